package pages

import (
	"cmp"
	"strconv"
	"strings"

	"dogear/app/links"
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
	Cursor search.Cursor `query:"cursor,optional"`
}

// findLinks reads one page of the user's links, in one collection unless that is zero.
func (s site) findLinks(c *call, in listQuery, collection int64) (list components.LinkList, err error) {
	usual := links.All
	if strings.TrimSpace(in.Text) == "" {
		if in.Text = ""; collection == 0 {
			usual = links.Unread
		}
	}
	list = components.LinkList{
		View: cmp.Or(in.View, usual), Text: in.Text, Collection: collection, Later: !in.Cursor.IsZero(), Fetching: !s.Links.FetchingOff(),
	}
	list.Results, err = s.Search.Find(c, c.User.ID, search.Request{
		Text: in.Text, View: list.View, Collection: collection, After: in.Cursor, Zone: c.User.Zone(),
	})
	if err != nil {
		return list, err
	}
	if len(list.Links) == 0 {
		some, err := s.Links.HasAny(c, c.User.ID)
		list.Starting = !some
		return list, err
	}
	list.Collections, err = s.Bulk.Collections(c, c.User.ID)
	return list, err
}

func (s site) listLinks() p.Route[listQuery, none] {
	return p.Route[listQuery, none]{
		View: func(c *call, in listQuery, _ none) (reply, error) {
			list, err := s.findLinks(c, in, 0)
			return p.Show(components.Links(list)), err
		},
	}
}

func (s site) linkSummary() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load:  s.ownLink,
		State: notTrashed,
		View: func(_ *call, _ none, link links.Link) (reply, error) {
			return p.Show(components.LinkSummaryPage(link, !s.Links.FetchingOff())), nil
		},
	}
}

func (s site) readLink() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.ownLink,
		State: func(c *call, link links.Link) error {
			if !link.Trashed() && !link.EverFetched() {
				return p.Detour(links.ErrNotFetched, components.LinkPath(link.ID, "/fetch"))
			}
			return notTrashed(c, link)
		},
		View: func(c *call, _ none, link links.Link) (reply, error) {
			article, err := s.Links.Article(c, c.User.ID, link.ID)
			return p.Show(components.Reader(link, article.HTML)), err
		},
	}
}

func (s site) fetchLink() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load:  s.ownLink,
		State: notTrashed,
		View: func(c *call, _ none, link links.Link) (reply, error) {
			if !c.Changes() && link.EverFetched() && link.FetchState != links.Pending {
				return p.Redirect(components.LinkPath(link.ID, "")), nil
			}
			return p.Show(components.FetchStatus(link, !s.Links.FetchingOff())), nil
		},
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			_, err := s.Links.Refetch(c, c.User.ID, link.ID)
			return p.Redirect(components.LinkPath(link.ID, "/fetch")).Refreshing(), err
		},
	}
}
