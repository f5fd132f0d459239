package pages

import (
	"errors"

	"dogear/app/searches"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

// previewedSearch is searchFields, which need not be filled in yet.
type previewedSearch struct {
	Name string `body:"name,optional" rule:"name"`
	Text string `body:"q,optional" rule:"title"`
	searchOptions
	// ID is the search that is being edited, if any.
	ID int64 `query:"search,optional" rule:"count"`
}

// previewSearch draws the form again with what it matches, for a browser without our script.
func (s site) previewSearch() p.Route[previewedSearch, none] {
	show := func(c *call, in previewedSearch, accepted bool) (reply, error) {
		// One that is gone is noticed when the form is saved.
		saved, err := s.Searches.Get(c, c.User.ID, in.ID)
		if err != nil && !errors.Is(err, searches.ErrNotFound) {
			return reply{}, err
		}
		form := components.SearchForm{Editing: in.ID != 0, ID: in.ID, Saved: saved, Shown: saved, Previewing: true}
		sent := in.over(saved, in.Name, in.Text)
		if accepted {
			form.Shown, form.Apply = sent, in.Apply
		}
		return s.showSearchForm(c, form, sent)
	}
	return p.Route[previewedSearch, none]{
		View: func(c *call, in previewedSearch, _ none) (reply, error) { return show(c, in, false) },
		Do:   func(c *call, in previewedSearch, _ none) (reply, error) { return show(c, in, true) },
	}
}

type matchesQuery struct {
	Text   string `query:"q,optional"`
	In     string `query:"in,optional" choices:"links,news"`
	Within int64  `query:"within,optional" rule:"collection"`
}

// searchMatches is what the form asks for while its search is typed.
func (s site) searchMatches() p.Route[matchesQuery, none] {
	return p.Route[matchesQuery, none]{
		View: func(c *call, in matchesQuery, _ none) (reply, error) {
			of := searches.Search{Query: in.Text, InNews: in.In == "news", Within: searches.Collection{ID: in.Within}}
			preview, err := s.Searches.Preview(c, c.User.ID, of, c.User.Zone())
			return p.Show(components.SearchMatchesPage(preview)), err
		},
	}
}
