package pages

import (
	"cmp"
	"strings"

	"dogear/app/feeds"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/app/search"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

const newsPage = "/news"

// newsScope lets a feed win over a folder.
func newsScope(feed int64, folder string) news.Scope {
	if feed != 0 {
		return news.Scope{Feed: feed}
	}
	return news.Scope{Folder: folder}
}

// newsQuery names a page of the news, or the one that an entry was opened from.
type newsQuery struct {
	Feed   int64       `query:"feed,optional" rule:"count"`
	Folder string      `query:"folder,optional"`
	View   links.View  `query:"view,optional" choices:"unread,starred,all"`
	Sort   search.Sort `query:"sort,optional" choices:"newest,oldest"`
	Text   string      `query:"q,optional"`
	Cursor news.Cursor `query:"cursor,optional"`
}

func (in newsQuery) place() components.NewsPlace {
	place := components.NewsPlace{Scope: newsScope(in.Feed, in.Folder), View: in.View, Cursor: in.Cursor.String(), Sort: in.Sort}
	if strings.TrimSpace(in.Text) != "" {
		place.Search = in.Text
	}
	return place
}

// list is the list that the query names, still without its entries.
func (in newsQuery) list(c *call) (components.NewsList, news.Query) {
	usual := links.All
	if strings.TrimSpace(in.Text) == "" {
		in.Text, usual = "", links.Unread
	}
	chosen := chosenView(in.View, usual)
	in.View = cmp.Or(in.View, usual)
	list := components.NewsList{
		NewsPlace: in.place(), Chosen: chosen, Title: in.Folder, Text: in.Text, Later: !in.Cursor.IsZero(), Ranked: search.Ranks(in.Text),
	}
	return list, news.Query{
		Scope: list.Scope, Unread: in.View == links.Unread, Starred: in.View == links.Starred,
		Text: in.Text, Sort: in.Sort, After: in.Cursor, Zone: c.User.Zone(),
	}
}

func (s site) listNews() p.Route[newsQuery, none] {
	return p.Route[newsQuery, none]{
		View: func(c *call, in newsQuery, _ none) (reply, error) {
			list, err := s.findNews(c, in)
			return showResults(components.News(list), err)
		},
		Row: func(c *call, in newsQuery, _ none, row ui.Row) (reply, error) {
			switch changed := row.(type) {
			case components.ChangedEntry:
				return s.entryRow(c, in, changed)
			case components.ReturnedFeed:
				list, err := s.findNews(c, in)
				if list.Counts.Feeds == 1 { // the page had no feed, and so has no list to fill
					return p.Redirect(c.URL), err
				}
				return p.Show(components.News(list)), err
			}
			return reply{}, nil
		},
	}
}

func (s site) entryRow(c *call, in newsQuery, changed components.ChangedEntry) (reply, error) {
	list, query := in.list(c)
	query.Unread = query.Unread && !changed.Stays
	page, err := s.News.ListAmong(c, c.User.ID, changed.ID, query)
	return p.Show(components.EntryRowPart(changed, page, list.NewsPlace, nil)), err
}

func (s site) findNews(c *call, in newsQuery) (list components.NewsList, err error) {
	list, query := in.list(c)
	if err := s.describeScope(c, &list); err != nil {
		return list, err
	}
	// This comes before the list, so that an entry which arrives in between stays unread.
	if list.Newest, err = s.News.Newest(c); err != nil {
		return list, err
	}
	list.Page, err = s.News.List(c, c.User.ID, query)
	return list, err
}

// describeScope adds what the page says of its feeds.
func (s site) describeScope(c *call, list *components.NewsList) (err error) {
	if list.Counts, err = s.Places.Counts(c, c.User.ID); err != nil {
		return err
	}
	switch {
	case list.Feed != 0:
		feed, err := s.Feeds.Get(c, c.User.ID, list.Feed)
		list.Title, list.Problem = feed.Name(), feeds.Problem(feed)
		return err
	case list.Counts.Feeds == 0:
		starred, err := s.News.List(c, c.User.ID, news.Query{Starred: true, Limit: 1})
		list.HasStars = len(starred.Entries) > 0
		return err
	case list.Folder != "":
		exists, err := s.Places.HasFolder(c, c.User.ID, list.Folder)
		list.NoFolder = !exists
		return err
	}
	return nil
}
