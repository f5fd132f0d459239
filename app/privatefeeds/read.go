package privatefeeds

import (
	"cmp"
	"context"
	"strconv"
	"time"

	"dogear/app/article"
	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/app/searches"
	"dogear/app/throttle"
	"dogear/db"
)

// The limits of reading. An account's reads a minute let a reader ask for all of its feeds at once.
const (
	PageSize       = 50
	MaxTextBytes   = 128 << 10
	ReadsOfFeed    = 30
	readsOfAccount = 3 * Max
)

// Page is a part of a feed, the newest first.
type Page struct {
	Owner db.User
	// Saved is the search that the feed follows, if it follows one.
	Saved searches.Search
	Items []Item
	// Next is zero on the last page.
	Next search.Cursor
}

// Item is all that a feed gives away of a link or of an entry of the news.
type Item struct {
	// ID is an entry's if the Page's search is InNews, and else a link's.
	ID int64
	// URL is empty for an entry that has none.
	URL, Title, Author, Language, Summary string
	Tags                                  []string
	// Published is when a link was saved: by the article's own date, readers would file it among old ones.
	Published, Updated time.Time
	// HTML is the stored text, if any. Cut says that it is only the start.
	HTML string
	Cut  bool
}

// Read returns the page that follows a cursor, or RATE_LIMITED.
func (s *Service) Read(ctx context.Context, feed Feed, after search.Cursor) (Page, error) {
	key := strconv.FormatInt(feed.ID, 10)
	err := s.reads.Take(throttle.Quota{Key: key, Max: ReadsOfFeed}, throttle.Quota{Key: "account " + strconv.FormatInt(feed.UserID, 10), Max: readsOfAccount})
	if err != nil {
		return Page{}, err
	}
	page, err := s.page(ctx, feed, after)
	// Once a minute, so that reads do not queue for a busy database.
	if err == nil && s.touches.Take(throttle.Quota{Key: key, Max: 1}) == nil {
		if err := s.db.Write(ctx, func(tx *db.Tx) error { return tx.TouchPrivateFeed(ctx, feed.UserID, feed.ID, s.now()) }); err != nil {
			s.log.Error("recording a private feed's use failed", "error", err)
		}
	}
	return page, fault.FromDB(err, meaning)
}

func (s *Service) page(ctx context.Context, feed Feed, after search.Cursor) (page Page, err error) {
	if page.Owner, err = s.db.UserByID(ctx, feed.UserID); err != nil {
		return page, err
	}
	source := feed.Source
	request := search.Request{Text: source.Query, View: links.View(source.View), Collection: source.Collection, Zone: page.Owner.Zone()}
	if source.Search != 0 {
		if page.Saved, err = s.db.SavedSearch(ctx, feed.UserID, source.Search); err != nil {
			return page, err
		}
		request = searches.Request(page.Saved, request.Zone)
	}
	request.Sort, request.After, request.Limit = search.Newest, after, PageSize
	find := s.findLinks
	if page.Saved.InNews {
		find = s.findEntries
	}
	page.Items, page.Next, err = find(ctx, feed.UserID, request)
	return page, err
}

// findLinks lets a link that was deleted since it was found pass without its text, as findEntries does an entry.
func (s *Service) findLinks(ctx context.Context, userID int64, request search.Request) (items []Item, next search.Cursor, err error) {
	found, err := s.search.Find(ctx, userID, request)
	if err == nil {
		err = s.db.CompleteLinks(ctx, userID, found.Links)
	}
	if err != nil {
		return nil, next, err
	}
	for _, link := range found.Links {
		stored, err := s.db.Article(ctx, userID, link.ID)
		if fault.UnlessGone(err) != nil {
			return nil, next, err
		}
		items = append(items, Item{
			ID: link.ID, URL: link.URL, Title: link.DisplayTitle(), Author: link.Author, Language: link.Language, Summary: link.Summary(),
			Tags: link.Tags, Published: link.SavedAt, Updated: link.ChangedAt(),
		}.withText(stored.HTML))
	}
	return items, found.Next, nil
}

func (s *Service) findEntries(ctx context.Context, userID int64, request search.Request) (items []Item, next search.Cursor, err error) {
	found, err := s.search.FindEntries(ctx, userID, search.EntryRequest{
		Text: request.Text, Sort: request.Sort, After: request.After, Limit: request.Limit, Zone: request.Zone,
	})
	if err != nil {
		return nil, next, err
	}
	for _, entry := range found.Entries {
		markup, err := s.db.EntryHTML(ctx, userID, entry.ID)
		if fault.UnlessGone(err) != nil {
			return nil, next, err
		}
		items = append(items, Item{
			ID: entry.ID, URL: entry.URL, Title: entry.DisplayTitle(), Author: cmp.Or(entry.Author, entry.FeedTitle), Language: entry.Language,
			Summary: entry.Excerpt, Published: entry.PublishedAt, Updated: entry.PublishedAt,
		}.withText(markup))
	}
	return items, found.Next, nil
}

func (item Item) withText(markup string) Item {
	item.HTML, item.Cut = article.ForFeed(markup, MaxTextBytes)
	return item
}
