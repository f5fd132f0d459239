package api

import (
	"time"

	"dogear/app/fault"
	"dogear/app/feeds"
	"dogear/app/news"
	"dogear/app/search"
	p "dogear/handlers/pipeline"
)

type apiEntry struct {
	ID          int64            `json:"id"`
	FeedID      int64            `json:"feed_id"`
	URL         string           `json:"url" doc:"Empty if the feed gives none."`
	Title       string           `json:"title" doc:"Empty if the feed gives none."`
	Heading     string           `json:"heading" doc:"The title, else the entry's first words. Never empty."`
	Author      string           `json:"author"`
	Excerpt     string           `json:"excerpt"`
	PublishedAt time.Time        `json:"published_at"`
	Read        bool             `json:"read"`
	Starred     bool             `json:"starred" doc:"A starred entry is never pruned, and stays when its feed is unsubscribed."`
	LinkID      *int64           `json:"link_id" doc:"The saved link that has the same address, or null."`
	Remarks     []p.FieldProblem `json:"remarks" doc:"What is missing from the content, and why it is not the full text that its feed is set to fetch."`
	Enclosure   *apiEnclosure    `json:"enclosure,omitempty" doc:"The first sound or film, such as a podcast's episode. Other files are links in the content."`
	Content     *string          `json:"content,omitempty" doc:"Sanitised HTML. Only when one entry is read."`
}

type apiEnclosure struct {
	URL  string `json:"url"`
	Type string `json:"type"`
}

func entryOf(e news.Entry) apiEntry {
	shown := apiEntry{
		ID: e.ID, FeedID: e.FeedID, URL: e.URL, Title: e.Title, Author: e.Author, Excerpt: e.Excerpt,
		PublishedAt: e.PublishedAt, Read: e.Read, Starred: e.Starred, LinkID: p.NullIfZero(e.LinkID),
		Heading: e.DisplayTitle(), Remarks: listOf(fault.RestoreAll(e.Remarks), p.ProblemOf),
	}
	if e.EnclosureURL != "" {
		shown.Enclosure = &apiEnclosure{URL: e.EnclosureURL, Type: e.EnclosureType}
	}
	return shown
}

type entryQuery struct {
	View string      `query:"view,optional" choices:"all,unread,starred" doc:"All unless given."`
	Sort search.Sort `query:"sort,optional" choices:"newest,oldest" doc:"By the date of publication. Newest unless given."`
	paging[news.Cursor]
}

func (s site) pageOfEntries(c *call, in entryQuery, scope news.Scope) (reply, error) {
	page, err := s.News.List(c, c.User.ID, news.Query{
		Scope: scope, Unread: in.View == "unread", Starred: in.View == "starred", Sort: in.Sort, After: in.Cursor, Limit: in.Limit,
	})
	return p.JSON(pageOf(page.Entries, entryOf, page.Next.String())), err
}

func (s site) listNews() p.Route[entryQuery, none] {
	return p.Route[entryQuery, none]{
		Doc: p.Doc{Summary: "List the entries of all feeds, the newest first", Answer: p.Gives[apiPage[apiEntry]](), Errors: raises(errCursor)},
		Do:  func(c *call, in entryQuery, _ none) (reply, error) { return s.pageOfEntries(c, in, news.Scope{}) },
	}
}

func (s site) listEntries() p.Route[entryQuery, feeds.Feed] {
	return p.Route[entryQuery, feeds.Feed]{
		Doc: p.Doc{
			Summary: "List a feed's entries, the newest first",
			Answer:  p.Gives[apiPage[apiEntry]](), Errors: raises(feeds.ErrNotFound, errCursor),
		},
		Load: s.ownFeed,
		Do: func(c *call, in entryQuery, feed feeds.Feed) (reply, error) {
			return s.pageOfEntries(c, in, news.Scope{Feed: feed.ID})
		},
	}
}

type sweepFields struct {
	Through int64 `body:"through" rule:"count" doc:"The highest id that you have seen. Entries that arrived later have higher ids, and stay unread."`
}

type apiSwept struct {
	Marked int `json:"marked" doc:"How many entries were unread before."`
}

func (s site) markFeedRead() p.Route[sweepFields, feeds.Feed] {
	return p.Route[sweepFields, feeds.Feed]{
		Doc:  p.Doc{Summary: "Mark a feed's entries as read, up to an id", Answer: p.Gives[apiSwept](), Errors: raises(feeds.ErrNotFound)},
		Load: s.ownFeed,
		Do: func(c *call, in sweepFields, feed feeds.Feed) (reply, error) {
			sweep, err := s.News.MarkAllRead(c, c.User.ID, news.Scope{Feed: feed.ID}, in.Through)
			return p.JSON(apiSwept{Marked: sweep.Count}), err
		},
	}
}

func (s site) ownEntry(c *call) (news.Entry, error) { return s.News.Get(c, c.User.ID, c.ID) }

func (s site) readEntry() p.Route[none, news.Entry] {
	return p.Route[none, news.Entry]{
		Doc:  p.Doc{Summary: "Read an entry with its content", Answer: p.Gives[apiEntry](), Errors: raises(news.ErrNotFound)},
		Load: s.ownEntry,
		Do: func(c *call, _ none, entry news.Entry) (reply, error) {
			content, err := s.News.Content(c, c.User.ID, entry.ID)
			shown := entryOf(entry)
			shown.Content = &content
			return p.JSON(shown), err
		},
	}
}

type entryPatch struct {
	Read    *bool `body:"read"`
	Starred *bool `body:"starred"`
}

func (s site) patchEntry() p.Route[entryPatch, news.Entry] {
	return p.Route[entryPatch, news.Entry]{
		Doc:  p.Doc{Summary: "Mark an entry as read or unread, or star it", Answer: p.Gives[apiEntry](), Errors: raises(news.ErrNotFound)},
		Load: s.ownEntry,
		Do: func(c *call, in entryPatch, entry news.Entry) (reply, error) {
			entry, err := s.News.Mark(c, c.User.ID, entry.ID, news.Marks(in))
			return p.JSON(entryOf(entry)), err
		},
	}
}
