package pages

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"dogear/app/fault"
	"dogear/app/feeds"
	"dogear/app/links"
	"dogear/app/news"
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
	View   links.View  `query:"view,optional" choices:"unread,all"`
	Text   string      `query:"q,optional"`
	Cursor news.Cursor `query:"cursor,optional"`
}

// place has a cursor only for a search: in a list by date, the entry itself says where it stands.
func (in newsQuery) place() components.NewsPlace {
	place := components.NewsPlace{Scope: newsScope(in.Feed, in.Folder), View: in.View}
	if strings.TrimSpace(in.Text) != "" {
		place.Search, place.Cursor = in.Text, in.Cursor.String()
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
	list := components.NewsList{NewsPlace: in.place(), Chosen: chosen, Title: in.Folder, Text: in.Text, Later: !in.Cursor.IsZero()}
	return list, news.Query{Scope: list.Scope, Unread: in.View == links.Unread, Text: in.Text, After: in.Cursor, Zone: c.User.Zone()}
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
				if len(list.Sources) == 1 { // the page had no feed, and so has no list to fill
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
	page, err := s.News.ListAmong(c, c.User.ID, changed.ID, query)
	if err != nil {
		return reply{}, err
	}
	counted, err := s.News.SourcesOf(c, c.User.ID, changed.ID)
	return p.Show(components.EntryRowPart(changed, page, list.NewsPlace, counted)), err
}

func (s site) findNews(c *call, in newsQuery) (list components.NewsList, err error) {
	list, query := in.list(c)
	if list.Sources, err = s.News.Sources(c, c.User.ID); err != nil {
		return list, err
	}
	if in.Feed != 0 {
		at := slices.IndexFunc(list.Sources, func(source news.Source) bool { return source.ID == in.Feed })
		if at < 0 {
			return list, feeds.ErrNotFound
		}
		list.Title = list.Sources[at].Title
	}
	// This comes before the list, so that an entry which arrives in between stays unread.
	if list.Newest, err = s.News.Newest(c); err != nil {
		return list, err
	}
	list.Page, err = s.News.List(c, c.User.ID, query)
	return list, err
}

func (s site) ownEntry(c *call) (news.Entry, error) { return s.News.Get(c, c.User.ID, c.ID) }

func (s site) readEntry() p.Route[newsQuery, news.Entry] {
	return p.Route[newsQuery, news.Entry]{
		Load: s.ownEntry,
		View: func(c *call, in newsQuery, entry news.Entry) (reply, error) {
			html, err := s.News.Content(c, c.User.ID, entry.ID)
			if err != nil {
				return reply{}, err
			}
			next, err := s.entryAfter(c, in, entry)
			return p.Show(components.EntryReader(entry, html, in.place(), next)), err
		},
		Row: forRow(func(c *call, in newsQuery, entry news.Entry, _ components.ChangedEntry) (reply, error) {
			next, err := s.entryAfter(c, in, entry) // another entry's change may alter which that is
			return p.Show(components.EntryMarks(entry, in.place(), next)), err
		}),
	}
}

// entryAfter has no ID at the end of a list, or of a page of a search.
func (s site) entryAfter(c *call, in newsQuery, entry news.Entry) (news.Entry, error) {
	_, query := in.list(c)
	if query.Text == "" {
		return s.News.After(c, c.User.ID, entry, query.Scope, query.Unread)
	}
	query.Kept = entry.ID
	page, err := s.News.List(c, c.User.ID, query)
	if fault.SearchGaveUp(err) {
		return news.Entry{}, nil // the entry itself can still be read
	}
	at := slices.IndexFunc(page.Entries, func(found news.Entry) bool { return found.ID == entry.ID })
	if at < 0 || at == len(page.Entries)-1 {
		return news.Entry{}, err
	}
	return page.Entries[at+1], err
}

func (s site) markEntry(read bool) p.Route[none, news.Entry] {
	return p.Route[none, news.Entry]{
		Load: s.ownEntry,
		Do: func(c *call, _ none, entry news.Entry) (reply, error) {
			entry, changeID, err := s.Changes.MarkEntry(c, c.User.ID, entry.ID, read)
			row := components.ChangedEntry{Entry: entry}
			return p.Redirect(newsPage).Saying(undoable(readNotice(read), row, changeID)).Changing(row), err
		},
	}
}

func (s site) readLater() p.Route[none, news.Entry] {
	return p.Route[none, news.Entry]{
		Load: s.ownEntry,
		State: func(_ *call, entry news.Entry) error {
			if !news.Savable(entry) {
				return p.Detour(news.ErrNoAddress, components.EntryPath(entry.ID, ""))
			}
			return nil
		},
		Do: func(c *call, _ none, entry news.Entry) (reply, error) {
			entry, changeID, err := s.Changes.ReadLater(c, c.User.ID, entry.ID)
			row := components.ChangedEntry{Entry: entry}
			notice := ui.Say("news.done.later").WithLink(components.LinkPath(entry.LinkID, ""), "link.open")
			return p.Redirect(newsPage).Saying(undoable(notice, row, changeID)).Changing(row), err
		},
	}
}

type sweepForm struct {
	Feed    int64  `body:"feed,optional,hidden" rule:"count"`
	Folder  string `body:"folder,optional,hidden" rule:"name"`
	Through int64  `body:"through,hidden"`
}

func (s site) markAllRead() p.Route[sweepForm, none] {
	return p.Route[sweepForm, none]{
		Refs: func(c *call, in sweepForm) (err error) {
			if in.Feed != 0 {
				_, err = s.Feeds.Get(c, c.User.ID, in.Feed)
			}
			return err
		},
		Do: func(c *call, in sweepForm, _ none) (reply, error) {
			sweep, err := s.News.MarkAllRead(c, c.User.ID, newsScope(in.Feed, in.Folder), in.Through)
			return p.Redirect(newsPage).Saying(sweptNotice(sweep)).Refreshing(), err
		},
	}
}

func sweptNotice(sweep news.Sweep) ui.Notice {
	if sweep.Count == 0 {
		return ui.Say("news.done.nothing")
	}
	return ui.SayCount("news.done.swept", sweep.Count).WithUndo("/news/read/"+strconv.FormatInt(sweep.ID, 10)+"/undo", nil)
}

func unsweptNotice(count int) ui.Notice { return ui.SayCount("news.done.undone", count) }

func (s site) undoMarkAllRead() p.Route[none, news.Sweep] {
	return p.Route[none, news.Sweep]{
		Load: func(c *call) (news.Sweep, error) { return s.News.Sweep(c, c.User.ID, c.ID) },
		Do: func(c *call, _ none, sweep news.Sweep) (reply, error) {
			err := s.News.Undo(c, c.User.ID, sweep)
			return p.Redirect(newsPage).Saying(unsweptNotice(sweep.Count)).Refreshing(), err
		},
	}
}
