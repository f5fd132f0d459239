package pages

import (
	"cmp"
	"strings"

	"dogear/app/rules"
	"dogear/components/i18n"
	p "dogear/handlers/pipeline"
)

// offeredLanguage is the code of one of the catalogues.
type offeredLanguage string

func (o *offeredLanguage) UnmarshalText(text []byte) error {
	language := i18n.ByCode(string(text))
	if language == nil {
		return rules.ErrNotAChoice.With("choices", strings.Join(i18n.Codes(), ", "))
	}
	*o = offeredLanguage(language.Code)
	return nil
}

type languageSwitch struct {
	Code offeredLanguage `query:"lang,optional"`
}

// switchLanguage stores nothing on the server, so it is a link: a form's token would cost every
// reader of a shared page a cookie.
func switchLanguage() p.Route[languageSwitch, none] {
	return p.Route[languageSwitch, none]{
		Access: p.Anyone,
		View: func(c *call, in languageSwitch, _ none) (reply, error) {
			if in.Code != "" && c.Deliberate() {
				c.ChooseLanguage(string(in.Code))
			}
			return p.Redirect(cmp.Or(c.Next, c.Referer(), "/")), nil
		},
	}
}
