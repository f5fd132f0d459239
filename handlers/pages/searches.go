package pages

import (
	"dogear/app/searches"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func (s site) ownSearch(c *call) (searches.Search, error) { return s.Searches.Get(c, c.User.ID, c.ID) }

func (s site) listSearches() p.Route[none, none] {
	return p.Route[none, none]{
		View: func(c *call, _ none, _ none) (reply, error) {
			list, err := s.Searches.List(c, c.User.ID)
			return p.Show(components.SavedSearches(list)), err
		},
	}
}

func (s site) deleteSearch() p.Route[none, searches.Search] {
	return p.Route[none, searches.Search]{
		Load: s.ownSearch,
		View: func(_ *call, _ none, saved searches.Search) (reply, error) {
			return p.Show(components.DeleteSavedSearch(saved)), nil
		},
		Do: func(c *call, _ none, saved searches.Search) (reply, error) {
			return p.Redirect(components.SearchesPath).Saying(ui.Say("searches.done.deleted")), s.Searches.Delete(c, c.User.ID, saved.ID)
		},
	}
}
