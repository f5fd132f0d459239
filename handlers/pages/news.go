package pages

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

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

type newsPlace struct {
	Feed   int64      `query:"feed,optional" rule:"count"`
	Folder string     `query:"folder,optional"`
	View   links.View `query:"view,optional" choices:"unread,all"`
}

func (in newsPlace) place() components.NewsPlace {
	return components.NewsPlace{Scope: newsScope(in.Feed, in.Folder), View: in.View}
}

type newsQuery struct {
	newsPlace
	Text   string      `query:"q,optional"`
	Cursor news.Cursor `query:"cursor,optional"`
}

func (s site) listNews() p.Route[newsQuery, none] {
	return p.Route[newsQuery, none]{
		View: func(c *call, in newsQuery, _ none) (reply, error) {
			list, err := s.findNews(c, in)
			return p.Show(components.News(list)), err
		},
	}
}

func (s site) findNews(c *call, in newsQuery) (list components.NewsList, err error) {
	usual := links.All
	if strings.TrimSpace(in.Text) == "" {
		in.Text, usual = "", links.Unread
	}
	in.View = cmp.Or(in.View, usual)
	list = components.NewsList{NewsPlace: in.place(), Title: in.Folder, Text: in.Text, Later: !in.Cursor.IsZero()}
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
	list.Page, err = s.News.List(c, c.User.ID, news.Query{
		Scope: list.Scope, Unread: in.View == links.Unread, Text: in.Text, After: in.Cursor, Zone: c.User.Zone(),
	})
	return list, err
}

func (s site) ownEntry(c *call) (news.Entry, error) { return s.News.Get(c, c.User.ID, c.ID) }

func (s site) readEntry() p.Route[newsPlace, news.Entry] {
	return p.Route[newsPlace, news.Entry]{
		Load: s.ownEntry,
		View: func(c *call, in newsPlace, entry news.Entry) (reply, error) {
			html, err := s.News.Content(c, c.User.ID, entry.ID)
			if err != nil {
				return reply{}, err
			}
			next, err := s.News.After(c, c.User.ID, entry, in.place().Scope, in.View != links.All)
			return p.Show(components.EntryReader(entry, html, in.place(), next)), err
		},
	}
}

func (s site) markEntry(read bool) p.Route[none, news.Entry] {
	done, undo := "link.done.read", "/unread"
	if !read {
		done, undo = "link.done.unread", "/read"
	}
	return p.Route[none, news.Entry]{
		Load: s.ownEntry,
		Do: func(c *call, _ none, entry news.Entry) (reply, error) {
			_, err := s.News.SetRead(c, c.User.ID, entry.ID, read)
			return p.Redirect(newsPage).Saying(ui.Say(done).WithUndo(components.EntryPath(entry.ID, undo), nil)).Refreshing(), err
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
			linkID, err := s.News.ReadLater(c, c.User.ID, entry.ID)
			notice := ui.Say("news.done.later").WithLink(components.LinkPath(linkID, ""), "link.open")
			return p.Redirect(newsPage).Saying(notice).Refreshing(), err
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
			notice := ui.Say("news.done.nothing")
			if sweep.Count > 0 {
				notice = ui.SayCount("news.done.swept", sweep.Count).WithUndo("/news/read/"+strconv.FormatInt(sweep.ID, 10)+"/undo", nil)
			}
			return p.Redirect(newsPage).Saying(notice).Refreshing(), err
		},
	}
}

func (s site) undoMarkAllRead() p.Route[none, news.Sweep] {
	return p.Route[none, news.Sweep]{
		Load: func(c *call) (news.Sweep, error) { return s.News.Sweep(c, c.User.ID, c.ID) },
		Do: func(c *call, _ none, sweep news.Sweep) (reply, error) {
			err := s.News.Undo(c, c.User.ID, sweep)
			return p.Redirect(newsPage).Saying(ui.SayCount("news.done.undone", sweep.Count)).Refreshing(), err
		},
	}
}
