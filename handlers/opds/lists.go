package opds

import (
	"cmp"
	"strconv"
	"strings"

	"dogear/app/collections"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/app/searches"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/components/ui"
)

// list is a view, a collection or a saved search.
type list struct {
	path string
	// name is empty for a view.
	name    string
	request search.Request
	// typed is a search within the list.
	typed string
}

func viewPath(view links.View) string { return root + "/" + string(view) }

func recordPath(kind string, id int64) string {
	return root + "/" + kind + "/" + strconv.FormatInt(id, 10)
}

func ofView(c *call, view links.View) list {
	return list{path: viewPath(view), request: search.Request{View: view, Zone: c.User.Zone()}}
}

func ofCollection(c *call, collection collections.Collection) list {
	return list{path: recordPath("collections", collection.ID), name: collection.Name, request: search.Request{Collection: collection.ID, Zone: c.User.Zone()}}
}

// ofSearch is not ranked, because KOReader's sync stops at the entry that came first the last time.
func ofSearch(c *call, saved searches.Search) list {
	request := searches.Request(saved, c.User.Zone())
	request.Sort = search.Newest
	return list{path: recordPath("searches", saved.ID), name: saved.Name, request: request}
}

func (s site) ownCollection(c *call) (list, error) {
	collection, err := s.Collections.Get(c, c.User.ID, c.ID)
	return ofCollection(c, collection), err
}

// ownSearch finds no search of the news, since books are made of links.
func (s site) ownSearch(c *call) (list, error) {
	saved, err := s.Searches.Get(c, c.User.ID, c.ID)
	if saved.InNews {
		return list{}, searches.ErrNotFound
	}
	return ofSearch(c, saved), err
}

type listQuery struct {
	Text string `query:"q,optional"`
}

func (l list) narrowed(in listQuery) list {
	l.typed = strings.TrimSpace(in.Text)
	l.request.Text = strings.TrimSpace(l.typed + " " + l.request.Text)
	return l
}

// address is that of one of the list's routes, with further parameters as name and value in turn.
func (l list) address(suffix string, pairs ...string) string {
	return ui.WithQuery(l.path+suffix, append(pairs, "q", l.typed)...)
}

// title names the list in the catalogue, or one part of it unless that is zero.
func (l list) title(language *i18n.Language, part int) string {
	name := cmp.Or(l.name, language.Text("views."+string(l.request.View)))
	return components.BookTitle(language, components.LinkList{Text: l.typed}, name, part)
}

// bookTitle is the one that the same book has when it is downloaded from a page.
func (l list) bookTitle(language *i18n.Language, part int) string {
	return components.BookTitle(language, components.ListOf(l.request.View, l.typed, 0), l.name, part)
}
