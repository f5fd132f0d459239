package db

import (
	"context"
	"math"
)

// NewsScope is one feed, else one folder, else all of a user's feeds.
type NewsScope struct {
	Feed   int64
	Folder string
}

// These conditions take the user as ?1, and a scope's feed and folder as ?2 and ?3.
const (
	feedsInScope = `SELECT id FROM feeds WHERE id = ?2 AND user_id = ?1 AND left_at IS NULL
		UNION ALL SELECT id FROM feeds WHERE ?2 = 0 AND user_id = ?1 AND left_at IS NULL AND ?3 IN ('', folder)`
	// An article that another feed brought first is listed only under its own feed.
	listedInScope = `(hidden = 0 OR hidden = 4 AND ?2 <> 0)`
)

// entryQueries holds the queries of Entries, by whether they are for all feeds and for unread entries.
var entryQueries = map[[2]bool]string{
	{true, true}:   allFeedsQuery(`AND read = 0`),
	{true, false}:  allFeedsQuery(``),
	{false, true}:  someFeedsQuery(`AND read = 0`),
	{false, false}: someFeedsQuery(``),
}

const (
	newestEntries = ` ORDER BY published_at DESC, entries.id DESC LIMIT ?6`
	olderEntries  = ` AND published_at <= ?4 AND (published_at < ?4 OR entries.id < ?5)` + newestEntries
)

func allFeedsQuery(condition string) string {
	return `SELECT ` + entryColumns + ` FROM entries` + withItsFeed + `WHERE entries.user_id = ?1 AND hidden = 0 ` + condition + olderEntries
}

// someFeedsQuery takes a page from each feed and keeps the newest. Walking all of the news instead
// would be slow for a quiet folder.
func someFeedsQuery(condition string) string {
	return `SELECT ` + entryColumns + ` FROM (
			SELECT entries.id AS listed FROM (` + feedsInScope + `) AS chosen CROSS JOIN entries ON entries.id IN (
				SELECT id FROM entries WHERE feed_id = chosen.id AND ` + listedInScope + ` ` + condition + olderEntries + `)` + newestEntries + `
		) CROSS JOIN entries ON entries.id = listed` + withItsFeed + newestEntries
}

// Entries reads up to limit entries, newest first. It also returns the position of the last one,
// or the zero position if none follows it.
func (r Reader) Entries(ctx context.Context, userID int64, scope NewsScope, onlyUnread bool, after LinkPosition, limit int) ([]Entry, LinkPosition, error) {
	if after == (LinkPosition{}) {
		after = LinkPosition{Key: math.MaxInt64}
	}
	query := entryQueries[[2]bool{scope == NewsScope{}, onlyUnread}]
	found, err := all(ctx, r, scanEntry, query, userID, scope.Feed, scope.Folder, after.Key, after.ID, limit+1)
	if err != nil || len(found) <= limit {
		return found, LinkPosition{}, err
	}
	return found[:limit], found[limit-1].Position(), nil
}
