package db

import (
	"context"
	"time"
)

// EveryFeedID lists the feeds of all users.
func (r Reader) EveryFeedID(ctx context.Context) ([]int64, error) {
	return all(ctx, r, value[int64], `SELECT id FROM feeds`)
}

// FeedsBeingFiltered lists the feeds whose hidden words have yet to reach all their entries.
func (r Reader) FeedsBeingFiltered(ctx context.Context) ([]Feed, error) {
	return all(ctx, r, scanFeed, selectFeed+`WHERE filtering`)
}

// Retention says which entries are kept. A starred one always is, and does not count towards Entries.
type Retention struct {
	// Entries is the most that a feed keeps. Past it, read and hidden ones go first, then the oldest.
	Entries int
	// ReadSince is when a read or hidden entry must have arrived, or last been spared.
	ReadSince time.Time
	// LeftSince is when a feed that is no longer followed must have been left, and an entry have lost its star.
	LeftSince time.Time
}

// prunable is true of an entry that has no star, and has had none since the time in ?4.
const prunable = ` starred = 0 AND (unstarred_at IS NULL OR unstarred_at < ?4) `

const staleEntries = `
	SELECT id FROM entries WHERE feed_id = ?1 AND` + prunable + `AND (
		(read OR hidden & 1) AND max(arrived_at, spared_at) < ?3
		OR (SELECT left_at FROM feeds WHERE id = ?1) < ?4)
	UNION SELECT id FROM (
		SELECT id FROM entries WHERE feed_id = ?1 AND (SELECT count(*) FROM entries WHERE feed_id = ?1) > ?2 AND` + prunable + `
		ORDER BY read OR hidden & 1, published_at DESC, id DESC LIMIT -1 OFFSET ?2)
	LIMIT ?5`

// HasStaleEntries reports whether PruneEntries has work, without taking the write lock.
func (r Reader) HasStaleEntries(ctx context.Context, feedID int64, keep Retention) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (`+staleEntries+`)`, feedID, keep.Entries, millis(keep.ReadSince), millis(keep.LeftSince), 1)
}

// PruneEntries deletes up to limit of the feed's entries that are not to be kept.
func (tx *Tx) PruneEntries(ctx context.Context, feedID int64, keep Retention, limit int) error {
	return tx.run(ctx, `DELETE FROM entries WHERE id IN (`+staleEntries+`)`, feedID, keep.Entries, millis(keep.ReadSince), millis(keep.LeftSince), limit)
}

// EntriesToSpare lists the feed's unread entries that neither arrived nor were spared since then.
func (r Reader) EntriesToSpare(ctx context.Context, feedID int64, since time.Time) ([]int64, error) {
	return all(ctx, r, value[int64], `
		SELECT id FROM entries WHERE feed_id = ? AND read = 0 AND hidden & 1 = 0 AND max(arrived_at, spared_at) < ?`, feedID, millis(since))
}

// SpareEntries starts the entries' time anew, so that they do not vanish as soon as they are read.
func (tx *Tx) SpareEntries(ctx context.Context, ids []int64, now time.Time) error {
	return tx.run(ctx, `UPDATE entries SET spared_at = ? WHERE id IN (SELECT value FROM json_each(?))`, millis(now), idList(ids))
}

// DeleteLeftFeeds deletes the feeds that were left before then. One that has an entry to keep for its
// star stays, but forgets what else it has listed, so that following it again brings that anew.
func (tx *Tx) DeleteLeftFeeds(ctx context.Context, before time.Time) error {
	if err := tx.run(ctx, `DELETE FROM feeds WHERE left_at < ?1 AND NOT EXISTS (
		SELECT 1 FROM entries WHERE feed_id = feeds.id AND (starred OR unstarred_at >= ?1))`, millis(before)); err != nil {
		return err
	}
	if err := tx.run(ctx, `DELETE FROM seen_items WHERE feed_id IN (SELECT id FROM feeds WHERE left_at < ?)
		AND NOT EXISTS (SELECT 1 FROM entries WHERE id = entry_id)`, millis(before)); err != nil {
		return err
	}
	return tx.run(ctx, `UPDATE feeds SET etag = '', last_modified = '', failures = 0, problem = '', due_at = left_at
		WHERE left_at < ? AND due_at IS NOT left_at`, millis(before))
}
