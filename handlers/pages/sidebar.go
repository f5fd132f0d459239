package pages

import (
	"strings"

	"dogear/app"
	"dogear/app/news"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

// Sidebar reads what the navigation offers on the page at an address.
func Sidebar(a *app.App) func(*p.Call, string) (ui.Sidebar, error) {
	return func(c *call, address string) (sidebar ui.Sidebar, err error) {
		sidebar.Reading = newsAt(c, address)
		if sidebar.Places, err = a.Places.Of(c, c.User.ID, sidebar.Reading); err != nil || c.Partial() {
			return sidebar, err // a saved search has no count to bring up to date
		}
		saved, more, err := a.Places.Searches(c, c.User.ID)
		sidebar.MoreSearches = more
		for _, search := range saved {
			sidebar.Searches = append(sidebar.Searches, ui.SavedSearch{Name: search.Name, Address: components.SavedSearchAddress(search)})
		}
		return sidebar, err
	}
}

// newsAt is the scope of a list of the news, or of the one that an entry was opened from. Elsewhere it is nil.
func newsAt(c *call, address string) *news.Scope {
	if !strings.HasPrefix(address, newsPage) {
		return nil
	}
	in, _ := p.QueryOf[newsQuery](c, address) // what is not valid stays zero
	return new(newsScope(in.Feed, in.Folder))
}
