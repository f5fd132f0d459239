package pages

import (
	"cmp"
	"slices"

	"dogear/app/rules"
	"dogear/app/searches"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

// searchOptions are all that the form of a saved search has, besides its name and its text.
type searchOptions struct {
	In string `body:"in,optional,hidden" choices:"links,news"`
	// Within stays as it is saved if it is left out: dropping it would widen a rule.
	Within     *int64   `body:"within,optional,hidden" rule:"collection"`
	Tags       []string `body:"tags,optional" rule:"tags"`
	Collection int64    `body:"collection,optional,hidden" rule:"collection"`
	Star       bool     `body:"star,optional,hidden"`
	Archive    bool     `body:"archive,optional,hidden"`
	Apply      bool     `body:"apply,optional,hidden"`
	Version    int      `body:"version,optional,hidden" rule:"count"`
}

// over is the search that the form asks for in place of saved, which is zero for a new one.
func (in searchOptions) over(saved searches.Search, name, text string) searches.Search {
	return searches.Search{
		ID: saved.ID, Version: in.Version, Name: name, Query: text, InNews: saved.InNews || saved.ID == 0 && in.In == "news",
		Within: searches.Collection{ID: *cmp.Or(in.Within, &saved.Within.ID)},
		Tags:   in.Tags, Collection: searches.Collection{ID: in.Collection}, Star: in.Star, Archive: in.Archive,
	}
}

type searchFields struct {
	Name string `body:"name" rule:"name"`
	Text string `body:"q" rule:"title"`
	searchOptions
}

func (s site) searchCollectionsExist(c *call, in searchFields) error {
	ids := []int64{*cmp.Or(in.Within, new(int64)), in.Collection}
	return s.Collections.Exist(c, c.User.ID, slices.DeleteFunc(ids, func(id int64) bool { return id <= 0 })...)
}

// showSearchForm shows the matches of the search that was sent, if any. Whether a refused one fills the form
// is for the pipeline to say.
func (s site) showSearchForm(c *call, form components.SearchForm, sent searches.Search) (_ reply, err error) {
	previewed := form.Shown
	if c.Changes() {
		previewed = sent
	}
	if form.Choices, err = s.linkChoices(c); err == nil {
		form.Preview, err = s.Searches.Preview(c, c.User.ID, previewed, c.User.Zone())
	}
	return p.Show(components.SavedSearchForm(form)), err
}

func (s site) saveSearch(c *call, in searchFields, before searches.Search) (reply, error) {
	wanted, back := in.over(before, in.Name, in.Text), p.Redirect(components.SearchesPath)
	if !in.Apply || !wanted.IsRule() {
		saved, err := s.Searches.Save(c, c.User.ID, wanted)
		return back.Saying(ui.Say("searches.done.saved")).AtVersion(saved.Version), err
	}
	saved, change, err := s.Searches.SaveAndApply(c, c.User.ID, wanted, c.User.Zone())
	notice := ui.Say("searches.done.unchanged")
	if change.Count > 0 {
		notice = bulkNotice(change)
	}
	return back.Saying(notice).AtVersion(saved.Version), err
}

type newSearch struct {
	searchFields
	// What the address suggests is judged only when the form is sent.
	SuggestedText   string `query:"q,optional"`
	SuggestedIn     string `query:"in,optional" choices:"links,news"`
	SuggestedWithin int64  `query:"collection,optional" rule:"count"`
}

func (in newSearch) suggested() searches.Search {
	name, _ := rules.Name.CheckText(in.SuggestedText) // a long search is no name
	return searches.Search{Name: name, Query: in.SuggestedText, InNews: in.SuggestedIn == "news", Within: searches.Collection{ID: in.SuggestedWithin}}
}

func (s site) newSearch() p.Route[newSearch, none] {
	return p.Route[newSearch, none]{
		Refs: func(c *call, in newSearch) error { return s.searchCollectionsExist(c, in.searchFields) },
		View: func(c *call, in newSearch, _ none) (reply, error) {
			return s.showSearchForm(c, components.SearchForm{Shown: in.suggested()}, in.over(searches.Search{}, in.Name, in.Text))
		},
		Do: func(c *call, in newSearch, _ none) (reply, error) {
			return s.saveSearch(c, in.searchFields, searches.Search{})
		},
	}
}

func (s site) editSearch() p.Route[searchFields, searches.Search] {
	return p.Route[searchFields, searches.Search]{
		Load: s.ownSearch,
		Refs: s.searchCollectionsExist,
		View: func(c *call, in searchFields, saved searches.Search) (reply, error) {
			form := components.SearchForm{Editing: true, ID: c.ID, Saved: saved, Shown: saved}
			return s.showSearchForm(c, form, in.over(saved, in.Name, in.Text))
		},
		Do: s.saveSearch,
	}
}
