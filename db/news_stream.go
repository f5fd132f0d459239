package db

import (
	"context"
	"math"
	"time"
)

// NewsStream selects entries for a feed app, which asks by marks and by arrival. It has none of a
// feed that was left, not even starred ones: an app would have nowhere to put them.
type NewsStream struct {
	Scope NewsScope
	// Read and Starred are the marks that an entry must have, where they are not nil.
	Read, Starred *bool
	// Since and Until bound the arrival, and include their ends. Either may be zero.
	Since, Until time.Time
}

// streamQueries walk one index each. They take the marks as ?8 and ?9, and the arrival as ?10 and ?11.
func streamQueries(index, condition string) map[bool]string {
	return bothWays(func(rising bool) string {
		return seekQuery(rising, `published_at`, `id`, `SELECT published_at, id FROM entries INDEXED BY `+index+` WHERE `+condition+`
			AND (?8 IS NULL OR read = ?8) AND (?9 IS NULL OR starred = ?9) AND arrived_at BETWEEN ?10 AND ?11`)
	})
}

const inStreamScope = ` AND (?2 = 0 AND ?3 = '' OR +feed_id IN (` + feedsInScope + `))`

var (
	streamOfAll     = streamQueries(`entries_all`, `user_id = ?1 AND hidden = 0`+inStreamScope)
	streamOfUnread  = streamQueries(`entries_unread`, `user_id = ?1 AND hidden = 0 AND read = 0`+inStreamScope)
	streamOfStarred = streamQueries(`entries_starred`, `user_id = ?1 AND starred = 1 AND hidden & 2 = 0 AND `+standsForItsStar+inStreamScope)
	streamOfFeed    = streamQueries(`entries_by_feed`, `feed_id = ?2 AND +user_id = ?1 AND `+listedInScope)
)

// StreamPositions reads where a stream's entries stand, as Entry.Position has it.
func (r Reader) StreamPositions(ctx context.Context, userID int64, stream NewsStream, seek Seek) ([]LinkPosition, error) {
	queries := streamOfAll
	switch {
	case stream.Starred != nil && *stream.Starred:
		queries = streamOfStarred
	case stream.Scope.Feed != 0:
		queries = streamOfFeed
	case stream.Read != nil && !*stream.Read:
		queries = streamOfUnread
	}
	until := int64(math.MaxInt64)
	if !stream.Until.IsZero() {
		until = stream.Until.UnixMilli()
	}
	args := seek.arguments(everyKey, userID, stream.Scope.Feed, stream.Scope.Folder)
	return all(ctx, r, scanPosition, queries[seek.Rising], append(args, stream.Read, stream.Starred, stream.Since.UnixMilli(), until)...)
}

// WholeEntry is an entry with its content, and with what a feed app shows of its feed.
type WholeEntry struct {
	ID, FeedID                          int64
	URL, Title, Author, HTML            string
	EnclosureURL, EnclosureType         string
	Read, Starred                       bool
	PublishedAt, ArrivedAt              time.Time
	FeedTitle, FeedURL, SiteURL, Folder string
	// Excerpt is read only where there is no title.
	Excerpt string
}

// DisplayTitle is as Entry's.
func (e WholeEntry) DisplayTitle() string {
	return Entry{Title: e.Title, Excerpt: e.Excerpt, URL: e.URL, FeedTitle: e.FeedTitle}.DisplayTitle()
}

// WholeEntries reads those of the entries that are of feeds which the user follows, in the order given.
func (r Reader) WholeEntries(ctx context.Context, userID int64, ids []int64) ([]WholeEntry, error) {
	return allInto(ctx, make([]WholeEntry, 0, len(ids)), r, func(row scanner) (e WholeEntry, err error) {
		err = row.Scan(&e.ID, &e.FeedID, &e.URL, &e.Title, &e.Author, &e.HTML, &e.EnclosureURL, &e.EnclosureType, &e.Read, &e.Starred,
			(*millis)(&e.PublishedAt), (*millis)(&e.ArrivedAt), &e.FeedTitle, &e.FeedURL, &e.SiteURL, &e.Folder, &e.Excerpt)
		return e, err
	}, `SELECT entries.id, feed_id, entries.url, entries.title, author, coalesce(html, ''), enclosure_url, enclosure_type, read, starred,
			published_at, arrived_at, `+shownFeedTitle+`, feeds.url, site_url, folder, iif(entries.title = '', excerpt, '')
		FROM json_each(?2) AS wanted CROSS JOIN entries ON entries.id = wanted.value`+withItsFeed+`
		LEFT JOIN entry_contents ON entry_id = entries.id WHERE +entries.user_id = ?1 AND left_at IS NULL`, userID, idList(ids))
}

// UnstarredAmong lists those of the user's entries that have no star.
func (r Reader) UnstarredAmong(ctx context.Context, userID int64, ids []int64) ([]int64, error) {
	return all(ctx, r, value[int64], `SELECT id FROM entries WHERE +user_id = ? AND id IN (SELECT value FROM json_each(?)) AND NOT starred`,
		userID, idList(ids))
}

// LastUnreadBy is the highest id among the scope's unread entries that had arrived by then, or zero.
func (r Reader) LastUnreadBy(ctx context.Context, userID int64, scope NewsScope, then time.Time) (int64, error) {
	return one(ctx, r, value[int64], `SELECT coalesce(max(+id), 0) FROM entries WHERE feed_id IN (`+feedsInScope+`) AND read = 0 AND arrived_at <= ?4`,
		userID, scope.Feed, scope.Folder, millis(then))
}

// FeedTally is how much is unread in a feed.
type FeedTally struct {
	FeedID int64
	Folder string
	// UnreadInNews is Unread without the articles that another feed brought first.
	Unread, UnreadInNews int
	// Newest is when the latest entry arrived, or zero.
	Newest time.Time
}

// FeedTallies reads one for each feed that the user follows.
func (r Reader) FeedTallies(ctx context.Context, userID int64) ([]FeedTally, error) {
	return all(ctx, r, func(row scanner) (t FeedTally, err error) {
		err = row.Scan(&t.FeedID, &t.Folder, &t.Unread, &t.UnreadInNews, (*millis)(&t.Newest))
		return t, err
	}, `SELECT id, folder, unread_count, unread_in_news,
			(SELECT arrived_at FROM entries WHERE id = (SELECT max(+id) FROM entries WHERE feed_id = feeds.id))
		FROM feeds WHERE user_id = ? AND left_at IS NULL`, userID)
}
