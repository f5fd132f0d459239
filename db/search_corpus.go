package db

import "context"

// corpus is what a search runs over: one user's links, or their news.
type corpus struct {
	Reader
	userID int64
	isNews bool
}

func (c corpus) words() vocabulary { return vocabularyOf(c.userID) }

func (c corpus) everything() indexed { return indexed{in: c, query: c.words().everything()} }

// newestMatching reads up to limit places in a range that match an FTS5 query, newest first.
func (c corpus) newestMatching(ctx context.Context, query string, within Places, limit int) ([]int64, error) {
	if c.isNews {
		return all(ctx, c.Reader, value[int64], `
			SELECT rowid FROM entry_search WHERE entry_search MATCH ? AND rowid BETWEEN ? AND ? ORDER BY rowid DESC LIMIT ? + 0`,
			query, within.Low, within.High, limit)
	}
	return all(ctx, c.Reader, value[int64], `
		SELECT rowid FROM link_search WHERE link_search MATCH ? AND rowid BETWEEN ? AND ? ORDER BY rowid DESC LIMIT ? + 0`,
		query, within.Low, within.High, limit)
}

// matchingAmong tells which of the places, given newest first, match an FTS5 query.
func (c corpus) matchingAmong(ctx context.Context, query string, places []int64) ([]int64, error) {
	span := spanOf(places)
	if c.isNews {
		return all(ctx, c.Reader, value[int64], `
			SELECT rowid FROM entry_search WHERE entry_search MATCH ? AND rowid BETWEEN ? AND ? AND +rowid IN (SELECT value FROM json_each(?))`,
			query, span.Low, span.High, idList(places))
	}
	return all(ctx, c.Reader, value[int64], `
		SELECT rowid FROM link_search WHERE link_search MATCH ? AND rowid BETWEEN ? AND ? AND +rowid IN (SELECT value FROM json_each(?))`,
		query, span.Low, span.High, idList(places))
}

// markedAmong tells which of the places have the search's marks.
func (c corpus) markedAmong(ctx context.Context, search Search, places []int64) ([]int64, error) {
	if c.isNews {
		return all(ctx, c.Reader, value[int64], `
			SELECT place FROM (SELECT value AS chosen FROM json_each(?1)) CROSS JOIN entry_places ON place = chosen CROSS JOIN entries ON id = entry_id
			WHERE (read + 2 * starred) & ?2 = ?2 AND (read + 2 * starred) & ?3 = 0 OR id = ?4`,
			idList(places), int(search.Is), int(search.IsNot), search.KeptEntry)
	}
	return all(ctx, c.Reader, value[int64], `SELECT place FROM json_each(?1) CROSS JOIN link_places ON place = value WHERE state & ?2 = ?2 AND state & ?3 = 0`,
		idList(places), int(search.Is), int(search.IsNot))
}
