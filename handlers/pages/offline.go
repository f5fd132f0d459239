package pages

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"dogear/app/offline"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
	"dogear/static"
)

// notKeptPath is what the service worker shows for an address that it has no copy of.
const notKeptPath = "/offline"

// maxHighlightForms bounds the pages that a device keeps for editing highlights.
const maxHighlightForms = 500

func offlineSettings() p.Route[none, none] {
	return p.Route[none, none]{
		DuringJobs: true,
		View:       func(*call, none, none) (reply, error) { return p.Show(components.OfflineSettings()), nil },
	}
}

func notKept() p.Route[none, none] {
	return p.Route[none, none]{
		View: func(c *call, _, _ none) (reply, error) {
			if !c.ForCopy() { // the server has answered, so the page would be untrue
				return p.Redirect(ui.OfflineSettingsPath), nil
			}
			return p.Show(components.NotKept()), nil
		},
	}
}

// serviceWorker differs for every release, which is how a browser learns that it is to be replaced.
func (s site) serviceWorker() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Impersonal,
		View: func(*call, none, none) (reply, error) {
			script := fmt.Appendf(slices.Clip(static.Worker.Content), "// %s\n", s.releaseStamp())
			return p.Send(p.Content{Type: static.Worker.Type, Body: script}).Tagged(), nil
		},
	}
}

func (s site) releaseStamp() string {
	return offline.Stamp(append(static.PageFiles(), s.Offline.Release())...)
}

// deviceContents tells the service worker what to keep, the most needed first.
type deviceContents struct {
	Account string `json:"account"`
	// At is the time, in the user's words.
	At      string     `json:"at"`
	MaxSize int        `json:"max_size"`
	Files   []string   `json:"files"`
	Pages   []keptPage `json:"pages"`
}

// keptPage is fetched again when its stamp has changed.
type keptPage struct {
	Address string `json:"address"`
	Stamp   string `json:"stamp"`
}

func (s site) offlineContents() p.Route[none, none] {
	return p.Route[none, none]{
		View: func(c *call, _, _ none) (reply, error) {
			kept, err := s.Offline.Links(c, c.User.ID)
			if err != nil {
				return reply{}, err
			}
			collections, err := s.Collections.List(c, c.User.ID)
			var choices []string
			for _, collection := range collections {
				choices = append(choices, fmt.Sprint(collection.ID, " ", collection.Name))
			}
			frame := offline.Stamp(s.releaseStamp(), c.Language().Code, fmt.Sprint(c.User.Preferences))
			return p.JSON(deviceContents{
				Account: strconv.FormatInt(c.User.ID, 10), At: c.Language().DateTime(s.Now().In(c.User.Zone())),
				MaxSize: offline.MaxSize, Files: static.PageFiles(), Pages: pagesToKeep(kept, frame, offline.Stamp(choices...), s.Now()),
			}).Secret(), err
		},
	}
}

// pagesToKeep takes the stamps of what all pages have in common, and of what a link's form offers.
func pagesToKeep(kept []offline.Link, frame, choices string, now time.Time) []keptPage {
	page := func(address string, shown ...string) keptPage {
		return keptPage{Address: address, Stamp: offline.Stamp(append(shown, frame)...)}
	}
	var readers, forms, highlightForms []keptPage
	for _, link := range kept {
		readers = append(readers, page(components.LinkPath(link.ID, ""), link.Stamp))
		forms = append(forms,
			page(components.LinkPath(link.ID, "/edit"), strconv.Itoa(link.Version), link.FetchState, choices),
			page(components.LinkPath(link.ID, "/highlights/new"), link.DisplayTitle()))
		for _, id := range slices.Sorted(maps.Keys(link.Highlights)) {
			highlightForms = append(highlightForms, page(components.HighlightPath(id, "/edit"), strconv.Itoa(link.Highlights[id])))
		}
	}
	// Lists say how long ago a link was saved, and the other pages show what no stamp covers.
	hour, everyLink := now.Truncate(time.Hour).String(), offline.Stamp(fmt.Sprint(readers))
	return slices.Concat([]keptPage{
		page(notKeptPath), page(homePage, hour, everyLink), page(homePage+"?view=starred", hour, everyLink),
		page("/links/new", hour, choices), page(components.SettingsPath, hour), page(ui.OfflineSettingsPath),
	}, readers, forms, highlightForms[:min(len(highlightForms), maxHighlightForms)])
}
