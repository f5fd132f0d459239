package pages

import (
	"strings"

	"dogear/app"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

// Sidebar reads what the navigation offers on the page at an address.
func Sidebar(a *app.App) func(*p.Call, string) (ui.Sidebar, error) {
	return func(c *call, address string) (sidebar ui.Sidebar, err error) {
		if strings.HasPrefix(address, newsPage) { // a list, or an entry that was opened from one
			in, _ := p.QueryOf[newsQuery](c, address) // what is not valid stays zero
			sidebar.Reading, sidebar.Sort = new(newsScope(in.Feed, in.Folder)), in.Sort
		}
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
