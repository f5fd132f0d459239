package pages

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/offline"
	"dogear/app/search"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func (s site) ownLink(c *call) (links.Link, error) { return s.Links.Get(c, c.User.ID, c.ID) }

// notTrashed leads to the trash, which leads back once the link is restored.
func notTrashed(c *call, link links.Link) error {
	if !link.Trashed() {
		return nil
	}
	return p.Detour(links.ErrTrashed, ui.WithQuery("/trash", "link", strconv.FormatInt(link.ID, 10), "redirect_to", c.Page()))
}

type listQuery struct {
	View   links.View    `query:"view,optional" choices:"unread,archive,starred,all"`
	Text   string        `query:"q,optional"`
	Sort   search.Sort   `query:"sort,optional" choices:"newest,oldest,shortest,longest"`
	Cursor search.Cursor `query:"cursor,optional"`
}

// list is the list that the query names, in one collection unless that is zero, still without its links.
func (s site) list(c *call, in listQuery, collection int64) (components.LinkList, search.Request) {
	usual := links.All
	if strings.TrimSpace(in.Text) == "" {
		if in.Text = ""; collection == 0 {
			usual = links.Unread
		}
	}
	list := components.LinkList{
		View: cmp.Or(in.View, usual), Chosen: chosenView(in.View, usual), Text: in.Text, Collection: collection,
		Sort: in.Sort, Ranked: search.Ranks(in.Text), Later: !in.Cursor.IsZero(), Fetching: !s.Links.FetchingOff(),
	}
	return list, search.Request{Text: in.Text, View: list.View, Collection: collection, Sort: in.Sort, After: in.Cursor, Zone: c.User.Zone()}
}

// chosenView is empty for the view that the page would show anyway.
func chosenView(asked, usual links.View) links.View {
	if asked == usual {
		return ""
	}
	return asked
}

func (s site) findLinks(c *call, in listQuery, collection int64) (list components.LinkList, err error) {
	list, request := s.list(c, in, collection)
	if list.Through, err = s.Bulk.Reach(c, c.User.ID); err != nil {
		return list, err
	}
	if c.ForCopy() {
		request.Limit = offline.Length(list.View)
	}
	if list.Results, err = s.Search.Find(c, c.User.ID, request); err != nil {
		return list, err
	}
	if c.ForCopy() {
		list.Next = search.Cursor{} // no further page is kept
	}
	if len(list.Links) == 0 {
		some, err := s.Links.HasAny(c, c.User.ID)
		if list.Starting = !some; err != nil {
			return list, err
		}
	}
	if list.Collections, err = s.Bulk.Collections(c, c.User.ID); err != nil {
		return list, err
	}
	return s.withEmblems(c, list)
}

func (s site) withEmblems(c *call, list components.LinkList) (_ components.LinkList, err error) {
	var fetched []int64
	for i := range list.Links {
		if list.Links[i].EverFetched() {
			fetched = append(fetched, list.Links[i].ID)
		}
	}
	if len(fetched) > 0 {
		list.Emblems, err = s.Media.Emblems(c, c.User.ID, fetched...)
	}
	return list, err
}

// showResults keeps the page of a search that was given up, so that its text can be narrowed.
func showResults(page templ.Component, err error) (reply, error) {
	if fault.SearchGaveUp(err) {
		return reply{}, p.ShownOn(page, err)
	}
	return p.Show(page), err
}

// findChanged is findLinks among only the link that has changed.
func (s site) findChanged(c *call, in listQuery, collection int64, changed links.Link) (list components.LinkList, err error) {
	list, request := s.list(c, in, collection)
	if list.Results, err = s.Search.FindAmong(c, changed, request); err != nil {
		return list, err
	}
	return s.withEmblems(c, list)
}

func (s site) listLinks() p.Route[listQuery, none] {
	return p.Route[listQuery, none]{
		View: func(c *call, in listQuery, _ none) (reply, error) {
			list, err := s.findLinks(c, in, 0)
			return showResults(components.Links(list), err)
		},
		Row: forRow(func(c *call, in listQuery, _ none, changed components.ChangedLink) (reply, error) {
			list, err := s.findChanged(c, in, 0, changed.Link)
			return p.Show(components.LinkRowPart(changed, list)), err
		}),
	}
}

type watchedLinks struct {
	IDs []int64 `query:"ids,optional" rule:"ids"`
}

func (s site) linkSummaries() p.Route[watchedLinks, none] {
	return p.Route[watchedLinks, none]{
		View: func(c *call, in watchedLinks, _ none) (reply, error) {
			listed, err := s.Links.Among(c, c.User.ID, in.IDs)
			if err != nil {
				return reply{}, err
			}
			return s.showSummaries(c, in.IDs, listed)
		},
	}
}

func (s site) showSummaries(c *call, asked []int64, listed []links.Link) (reply, error) {
	list, err := s.withEmblems(c, components.LinkList{Results: search.Results{Links: listed}, Fetching: !s.Links.FetchingOff()})
	return p.Show(components.LinkSummariesOf(asked, list)), err
}

func (s site) linkSummary() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load:  s.ownLink,
		State: notTrashed,
		View: func(c *call, _ none, link links.Link) (reply, error) {
			return s.showSummaries(c, nil, []links.Link{link})
		},
	}
}
