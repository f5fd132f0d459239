package db

import (
	"context"
	"slices"
)

// knownKeys lists those of the arrivals' keys that an entry of the user's has.
func (r Reader) knownKeys(ctx context.Context, userID int64, arrivals []Arrival) ([]string, error) {
	var keys []string
	for _, a := range arrivals {
		if a.Key != "" {
			keys = append(keys, a.Key)
		}
	}
	if len(keys) == 0 {
		return nil, nil
	}
	return all(ctx, r, value[string], `SELECT value FROM json_each(?2)
		WHERE EXISTS (SELECT 1 FROM entries WHERE user_id = ?1 AND url_key = value)`, userID, textList(keys))
}

// storyOf tells which of the articles at its address an arrival is: one that another feed has with
// the same date or title, or undated with the same words, and else a new one. A feed has each once.
func (r Reader) storyOf(ctx context.Context, feed Feed, a Arrival) (int64, error) {
	return one(ctx, r, value[int64], `SELECT coalesce(
		(SELECT story FROM entries e INDEXED BY entries_by_url LEFT JOIN seen_items seen ON entry_id = id
			WHERE user_id = ?1 AND url_key = ?3 AND e.feed_id != ?2
				AND (?4 != '' AND e.title = ?4 COLLATE NOCASE OR date = ?5 AND (date != 0 OR words IN (?6, 0)))
				AND story NOT IN (SELECT story FROM entries INDEXED BY entries_by_url WHERE user_id = ?1 AND url_key = ?3 AND feed_id = ?2)
			ORDER BY date = ?5 DESC, id DESC LIMIT 1),
		(SELECT max(story) + 1 FROM entries INDEXED BY entries_by_url WHERE user_id = ?1 AND url_key = ?3), 0)`,
		feed.UserID, feed.ID, a.Key, a.Title, a.Seen.Date, a.Seen.Words)
}

// settleCopies leaves each of these articles in the news once: from the first feed that shows it.
func (tx *Tx) settleCopies(ctx context.Context, userID int64, keys []string) error {
	keys = slices.DeleteFunc(keys, func(key string) bool { return key == "" })
	if len(keys) == 0 {
		return nil
	}
	return tx.run(ctx, `
		UPDATE entries SET hidden = hidden & ~4 | settled.copy FROM (
			SELECT id, hidden & 4 AS was, iif(feed_id != (
				SELECT feed_id FROM entries first INDEXED BY entries_by_url
				WHERE first.user_id = ?1 AND first.url_key = e.url_key AND first.story = e.story AND first.hidden & 3 = 0
				ORDER BY first.id LIMIT 1), 4, 0) AS copy
			FROM entries e INDEXED BY entries_by_url WHERE user_id = ?1 AND url_key IN (SELECT value FROM json_each(?2))
		) AS settled WHERE entries.id = settled.id AND settled.was != settled.copy`, userID, textList(keys))
}
