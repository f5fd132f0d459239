package db

import (
	"context"
	"fmt"
	"math"
)

// IsList reports whether List can answer the search: it has no criteria, or only one tag and no
// collection.
func (s Search) IsList() bool {
	return s.Unwanted.Count() == 0 && (s.Wanted.Count() == 0 || s.Wanted.Count() == 1 && len(s.Wanted.Tags) == 1 && s.Collection == 0)
}

// The queries of List, by the index that they walk.
var (
	listAll        = listQuery(`trash_mark IS NULL`)
	listUnread     = listQuery(`trash_mark IS NULL AND read = 0`)
	listArchive    = listQuery(`trash_mark IS NULL AND read = 1`)
	listStarred    = listQuery(`trash_mark IS NULL AND starred = 1`)
	listTag        = filedQuery(`link_tags`, `tag_id = (SELECT id FROM tags WHERE user_id = ?1 AND name_key = ?8)`)
	listCollection = filedQuery(`link_collections`, `collection_id = (SELECT id FROM collections WHERE user_id = ?1 AND id = ?8)`)
)

const inStates = `(read + 2 * starred) & ?6 = ?6 AND (read + 2 * starred) & ?7 = 0`

// listQuery merges two seeks: the rest of the position's own date, then the earlier dates. Written as
// (saved_at, id) < (?, ?), SQLite would seek by date alone and walk through an import's equal dates.
// The condition must repeat that of a partial index.
func listQuery(condition string) string {
	return fmt.Sprintf(`%[1]s WHERE user_id = ?1 AND %[2]s AND saved_at = ?2 AND id < ?3 AND ?2 >= ?5
		UNION ALL %[1]s WHERE user_id = ?1 AND %[2]s AND saved_at < ?2 AND saved_at >= ?5
		ORDER BY saved_at DESC, id DESC LIMIT ?4`, `SELECT `+liveColumns+` FROM links`, condition+` AND `+inStates)
}

// filedQuery is listQuery for the links in a tag or a collection.
func filedQuery(table, condition string) string {
	filed := fmt.Sprintf(`SELECT listed_at, link_id AS listed FROM %s
		WHERE %s AND (?6 | ?7 = 0 OR (SELECT %s FROM links WHERE id = link_id))`, table, condition, inStates)
	return fmt.Sprintf(`SELECT %[1]s FROM (
			%[2]s AND listed_at = ?2 AND link_id < ?3 AND ?2 >= ?5
			UNION ALL %[2]s AND listed_at < ?2 AND listed_at >= ?5
			ORDER BY listed_at DESC, listed DESC LIMIT ?4
		) CROSS JOIN links ON id = listed ORDER BY listed_at DESC, listed DESC`, liveColumns, filed)
}

// List is Links for a search whose IsList is true.
func (r Reader) List(ctx context.Context, userID int64, search Search, after LinkPosition, limit int) ([]Link, LinkPosition, error) {
	from, until := int64(math.MinInt64), int64(math.MaxInt64)
	if search.From != nil {
		from = search.From.UnixMilli()
	}
	if search.Until != nil {
		until = search.Until.UnixMilli()
	}
	if after == (LinkPosition{}) || after.Key >= until {
		after = LinkPosition{Key: until}
	}
	query, args := listAll, []any{userID, after.Key, after.ID, limit + 1, from, int(search.Is), int(search.IsNot)}
	switch {
	case search.Is&search.IsNot != 0:
		return nil, LinkPosition{}, nil
	case len(search.Wanted.Tags) > 0:
		query, args = listTag, append(args, NameKey(search.Wanted.Tags[0]))
	case search.Collection != 0:
		query, args = listCollection, append(args, search.Collection)
	case search.Is&StateStarred != 0:
		query = listStarred
	case search.Is&StateRead != 0:
		query = listArchive
	case search.IsNot&StateRead != 0:
		query = listUnread
	}
	found, err := allInto(ctx, make([]Link, 0, limit+1), r, newLiveScanner().scan, query, args...)
	if err != nil || len(found) <= limit {
		return found, LinkPosition{}, err
	}
	last := found[limit-1]
	return found[:limit], LinkPosition{Key: last.SavedAt.UnixMilli(), ID: last.ID}, nil
}
