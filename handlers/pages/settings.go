package pages

import (
	"dogear/app/accounts"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func (s site) settings() p.Route[none, none] {
	return p.Route[none, none]{
		View: func(c *call, _ none, _ none) (reply, error) {
			space, err := s.Media.Space(c, c.User.ID)
			return p.Show(components.SettingsOf(space)), err
		},
	}
}

// An empty preference is its default.
type preferenceFields struct {
	Language     offeredLanguage `body:"language,optional"`
	TimeZone     string          `body:"time_zone,optional" rule:"time_zone"`
	Theme        string          `body:"theme,optional" choices:"light,dark"`
	ReaderFont   string          `body:"reader_font,optional" choices:"sans"`
	ReaderSize   string          `body:"reader_size,optional" choices:"small,large,largest"`
	Shortcuts    string          `body:"shortcuts,optional,hidden" choices:"off"`
	Density      string          `body:"density,optional,hidden" choices:"compact"`
	ReadOnOpen   string          `body:"read_on_open,optional,hidden" choices:"off"`
	ReadOnScroll string          `body:"read_on_scroll,optional,hidden" choices:"on"`
	SaveAppStars string          `body:"save_app_stars,optional,hidden" choices:"on"`
}

func (s site) setPreferences() p.Route[preferenceFields, none] {
	return p.Route[preferenceFields, none]{
		View: func(*call, preferenceFields, none) (reply, error) { return p.Show(components.Preferences()), nil },
		Do: func(c *call, in preferenceFields, _ none) (reply, error) {
			err := s.Accounts.SetPreferences(c, c.User.ID, accounts.Preferences{
				Language: string(in.Language), TimeZone: in.TimeZone, Theme: in.Theme,
				ReaderFont: in.ReaderFont, ReaderSize: in.ReaderSize, ShortcutsOff: in.Shortcuts == "off",
				CompactRows: in.Density == "compact", UnreadWhenOpened: in.ReadOnOpen == "off", ReadWhenPassed: in.ReadOnScroll == "on",
				SaveAppStars: in.SaveAppStars == "on",
			})
			if err != nil {
				return reply{}, err
			}
			c.ChooseLanguage(string(in.Language))
			// No swap: the theme and the language belong to the whole document.
			return p.Redirect(components.PreferencesPath).Saying(ui.Say("preferences.saved")), nil
		},
	}
}
