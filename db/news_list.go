package db

import "context"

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

// entryList has the queries that walk one index by date.
type entryList struct {
	newestEntries string
	positions     map[bool]string
}

// entryLists is by whether a list is of all feeds, and of unread entries.
var entryLists = map[[2]bool]entryList{
	{true, true}:   allFeedsList(`hidden = 0 AND read = 0`),
	{true, false}:  allFeedsList(`hidden = 0`),
	{false, true}:  someFeedsList(listedInScope + ` AND read = 0`),
	{false, false}: someFeedsList(listedInScope),
}

// starredPositions leaves out read entries if ?8 is true.
var starredPositions = bothWays(func(rising bool) string {
	return seekQuery(rising, `published_at`, `id`, `SELECT published_at, id FROM entries WHERE user_id = ?1 AND starred = 1
		AND NOT (?8 AND read) AND (?2 = 0 AND ?3 = '' OR feed_id IN (`+feedsInScope+`)) AND `+standsForItsStar)
})

func allFeedsList(condition string) entryList {
	query := func(rising bool, selected string) string {
		return seekQuery(rising, `published_at`, `entries.id`, `SELECT `+selected+` WHERE entries.user_id = ?1 AND `+condition)
	}
	return entryList{
		query(false, entryColumns+` FROM entries`+withItsFeed),
		bothWays(func(rising bool) string { return query(rising, `published_at, entries.id FROM entries`) }),
	}
}

// someFeedsList takes a page from each feed and keeps the first. Walking all of the news instead
// would be slow for a quiet folder.
func someFeedsList(condition string) entryList {
	positions := bothWays(func(rising bool) string {
		ofFeed := seekQuery(rising, `published_at`, `id`, `SELECT published_at, id FROM entries WHERE feed_id = chosen.id AND `+condition)
		return `SELECT published_at AS listed_at, entries.id AS listed FROM (` + feedsInScope + `) AS chosen
			CROSS JOIN entries ON entries.id IN (SELECT id FROM (` + ofFeed + `))` + firstBy(rising, `listed_at`, `listed`)
	})
	return entryList{`SELECT ` + entryColumns + ` FROM (` + positions[false] + `) CROSS JOIN entries ON entries.id = listed` + withItsFeed +
		`ORDER BY listed_at DESC, listed DESC`, positions}
}

// Entries reads up to limit entries, newest first. It also returns the position of the last one,
// or the zero position if none follows it.
func (r Reader) Entries(ctx context.Context, userID int64, scope NewsScope, onlyUnread bool, after LinkPosition, limit int) ([]Entry, LinkPosition, error) {
	query := entryLists[[2]bool{scope == NewsScope{}, onlyUnread}].newestEntries
	found, err := all(ctx, r, scanEntry, query, Seek{From: after, Limit: limit + 1}.arguments(everyKey, userID, scope.Feed, scope.Folder)...)
	if err != nil || len(found) <= limit {
		return found, LinkPosition{}, err
	}
	return found[:limit], found[limit-1].Position(), nil
}

// NewsView is a list of the news.
type NewsView struct {
	Scope NewsScope
	// Unread and Starred each leave out the other entries. The starred ones are listed even if hidden, each article once.
	Unread, Starred bool
}

// EntryPositions reads where entries stand in a view, as Entry.Position has it.
func (r Reader) EntryPositions(ctx context.Context, userID int64, view NewsView, seek Seek) ([]LinkPosition, error) {
	queries, args := starredPositions, seek.arguments(everyKey, userID, view.Scope.Feed, view.Scope.Folder)
	if view.Starred {
		args = append(args, view.Unread)
	} else {
		queries = entryLists[[2]bool{view.Scope == NewsScope{}, view.Unread}].positions
	}
	return all(ctx, r, scanPosition, queries[seek.Rising], args...)
}
