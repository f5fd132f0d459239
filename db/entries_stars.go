package db

import (
	"context"
	"time"
)

// twinOfEntry selects as "twin" the copies of a row of entries in other feeds. Unlike withItsCopies it
// also holds where no feed shows the article, since a star outlasts hidden words and unsubscribing.
const twinOfEntry = ` entries AS twin INDEXED BY entries_by_url WHERE twin.user_id = entries.user_id AND twin.url_key = entries.url_key
	AND entries.url_key <> '' AND twin.story = entries.story AND twin.feed_id <> entries.feed_id `

// standsForItsStar is true of one starred copy of an article in the scope in ?1 to ?3: the one that the news shows, if any.
const standsForItsStar = `NOT EXISTS (SELECT 1 FROM` + twinOfEntry + `AND twin.starred
	AND (twin.hidden & 3, twin.id) < (entries.hidden & 3, entries.id) AND (?2 = 0 AND ?3 = '' OR twin.feed_id IN (` + feedsInScope + `)))`

// SetEntryStarred stars an entry and its copies in other feeds, or notes when they lost their star.
func (tx *Tx) SetEntryStarred(ctx context.Context, userID, id int64, starred bool, now time.Time) error {
	return tx.run(ctx, `UPDATE entries SET starred = ?3, unstarred_at = iif(?3, NULL, ?4) WHERE starred <> ?3 AND id IN (
		SELECT twin.id FROM entries CROSS JOIN`+twinOfEntry+`AND entries.user_id = ?1 AND entries.id = ?2
		UNION ALL SELECT id FROM entries WHERE user_id = ?1 AND id = ?2)`, userID, id, starred, millis(now))
}

// shareStars gives the star of each of these articles to the copies that came after it.
func (tx *Tx) shareStars(ctx context.Context, userID int64, keys []string) error {
	if len(keys) == 0 {
		return nil
	}
	return tx.run(ctx, `UPDATE entries SET starred = 1, unstarred_at = NULL WHERE starred = 0 AND id IN (
		SELECT twin.id FROM entries INDEXED BY entries_by_url CROSS JOIN`+twinOfEntry+`
			AND entries.user_id = ? AND entries.url_key IN (SELECT value FROM json_each(?)) AND entries.starred)`, userID, textList(keys))
}
