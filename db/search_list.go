package db

import (
	"context"
	"fmt"
)

// IsList reports whether List can answer the search: it has no criteria, or only one tag and no
// collection.
func (s Search) IsList() bool {
	return s.Unwanted.Count() == 0 && (s.Wanted.Count() == 0 || s.Wanted.Count() == 1 && len(s.Wanted.Tags) == 1 && s.Collection == 0)
}

// dateList has the queries that walk one index by date. They take the user as ?1, the marks that a
// link must have and lack as ?2 and ?3, and a tag or a collection as ?8.
type dateList struct {
	newestLinks string
	positions   map[bool]string
}

var (
	listAll        = viewList(`trash_mark IS NULL`)
	listUnread     = viewList(`trash_mark IS NULL AND read = 0`)
	listArchive    = viewList(`trash_mark IS NULL AND read = 1`)
	listStarred    = viewList(`trash_mark IS NULL AND starred = 1`)
	listTag        = filedList(`link_tags`, `tag_id = (SELECT id FROM tags WHERE user_id = ?1 AND name_key = ?8)`)
	listCollection = filedList(`link_collections`, `collection_id = (SELECT id FROM collections WHERE user_id = ?1 AND id = ?8)`)
)

const inStates = `(read + 2 * starred) & ?2 = ?2 AND (read + 2 * starred) & ?3 = 0`

// viewList takes the condition of a partial index.
func viewList(condition string) dateList {
	query := func(rising bool, columns string) string {
		return seekQuery(rising, `saved_at`, `id`, `SELECT `+columns+` FROM links WHERE user_id = ?1 AND `+condition+` AND `+inStates)
	}
	return dateList{query(false, liveColumns), bothWays(func(rising bool) string { return query(rising, `saved_at, id`) })}
}

// filedList is for the links in a tag or a collection.
func filedList(table, condition string) dateList {
	filed := fmt.Sprintf(`SELECT listed_at, link_id AS listed FROM %s
		WHERE %s AND (?2 | ?3 = 0 OR (SELECT %s FROM links WHERE id = link_id))`, table, condition, inStates)
	positions := bothWays(func(rising bool) string { return seekQuery(rising, `listed_at`, `listed`, filed) })
	return dateList{`SELECT ` + liveColumns + ` FROM (` + positions[false] + `)
		CROSS JOIN links ON id = listed ORDER BY listed_at DESC, listed DESC`, positions}
}

// byDate chooses the index for a search whose IsList is true, and gives its queries' arguments.
func (s Search) byDate(userID int64, seek Seek) (dateList, []any) {
	dates := everyKey
	if s.From != nil {
		dates.low = s.From.UnixMilli()
	}
	if s.Until != nil {
		dates.high = s.Until.UnixMilli() - 1
	}
	if s.Is&s.IsNot != 0 {
		seek.Limit = 0
	}
	args := seek.arguments(dates, userID, int(s.Is), int(s.IsNot))
	switch {
	case len(s.Wanted.Tags) > 0:
		return listTag, append(args, NameKey(s.Wanted.Tags[0]))
	case s.Collection != 0:
		return listCollection, append(args, s.Collection)
	case s.Is&StateStarred != 0:
		return listStarred, args
	case s.Is&StateRead != 0:
		return listArchive, args
	case s.IsNot&StateRead != 0:
		return listUnread, args
	}
	return listAll, args
}

// List is Links for a search whose IsList is true.
func (r Reader) List(ctx context.Context, userID int64, search Search, after LinkPosition, limit int) ([]Link, LinkPosition, error) {
	list, args := search.byDate(userID, Seek{From: after, Limit: limit + 1})
	found, err := allInto(ctx, make([]Link, 0, limit+1), r, newLiveScanner().scan, list.newestLinks, args...)
	if err != nil || len(found) <= limit {
		return found, LinkPosition{}, err
	}
	last := found[limit-1]
	return found[:limit], LinkPosition{Key: last.SavedAt.UnixMilli(), ID: last.ID}, nil
}

// PositionsByDate reads where links stand in a search whose IsList is true. Their key is the time of saving.
func (r Reader) PositionsByDate(ctx context.Context, userID int64, search Search, seek Seek) ([]LinkPosition, error) {
	list, args := search.byDate(userID, seek)
	return all(ctx, r, scanPosition, list.positions[seek.Rising], args...)
}
