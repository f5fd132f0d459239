package db

import (
	"context"
	"time"
)

// Sweep is the record of marking Count entries as read at once.
type Sweep struct {
	ID    int64
	Count int
}

func scanSweep(row scanner) (s Sweep, err error) {
	err = row.Scan(&s.ID, &s.Count)
	return s, err
}

// LastEntryID is an id that every entry still to come will exceed.
func (r Reader) LastEntryID(ctx context.Context) (int64, error) {
	return one(ctx, r, value[int64], `SELECT coalesce(max(id), 0) FROM entries`)
}

// Sweep reads one of the user's sweeps, if it was made after since.
func (r Reader) Sweep(ctx context.Context, userID, id int64, since time.Time) (Sweep, error) {
	return one(ctx, r, scanSweep, `SELECT id, entry_count FROM sweeps WHERE user_id = ? AND id = ? AND created_at > ?`, userID, id, millis(since))
}

// SweepFor reads the latest sweep that was asked for in these terms, unless it was undone.
func (r Reader) SweepFor(ctx context.Context, userID int64, scope NewsScope, through int64) (Sweep, error) {
	return one(ctx, r, scanSweep, `
		SELECT id, entry_count FROM sweeps WHERE user_id = ? AND feed_id = ? AND folder = ? AND through = ?
			AND octet_length(entry_ids) > 2 ORDER BY id DESC LIMIT 1`, userID, scope.Feed, scope.Folder, through)
}

const sweptEntries = `id IN (SELECT value FROM sweeps, json_each(entry_ids) WHERE sweeps.user_id = ?1 AND sweeps.id = ?2)`

// SweepEntries marks the scope's entries up to an id as read, or returns ErrNoRow if none is
// unread. Copies of an article in other feeds are marked too, but not counted.
func (tx *Tx) SweepEntries(ctx context.Context, userID int64, scope NewsScope, through int64, now time.Time) (Sweep, error) {
	sweep, err := one(ctx, tx.Reader, scanSweep, `
		WITH marked AS NOT MATERIALIZED (
			SELECT * FROM entries WHERE feed_id IN (`+feedsInScope+`) AND read = 0 AND hidden & 3 = 0 AND +id <= ?4)
		INSERT INTO sweeps (user_id, feed_id, folder, through, created_at, entry_count, entry_ids)
		SELECT ?1, ?2, ?3, ?4, ?5, sum(counted), json_group_array(id) FROM (
			SELECT id, `+listedInScope+` AS counted FROM marked
			UNION ALL SELECT same.id, 0 FROM marked`+withItsCopies+`WHERE (?2 <> 0 OR ?3 <> '') AND same.read = 0
		) HAVING count(*) > 0
		RETURNING id, entry_count`, userID, scope.Feed, scope.Folder, through, millis(now))
	if err != nil {
		return Sweep{}, err
	}
	return sweep, tx.run(ctx, `UPDATE entries SET read = 1 WHERE `+sweptEntries, userID, sweep.ID)
}

// UndoSweep makes a sweep's entries unread again. Repeating it changes nothing.
func (tx *Tx) UndoSweep(ctx context.Context, userID, id int64) error {
	if err := tx.run(ctx, `UPDATE entries SET read = 0 WHERE read = 1 AND `+sweptEntries, userID, id); err != nil {
		return err
	}
	return tx.run(ctx, `UPDATE sweeps SET entry_ids = '[]' WHERE user_id = ? AND id = ?`, userID, id)
}

// DeleteOldSweeps forgets anyone's sweeps that were made by then.
func (tx *Tx) DeleteOldSweeps(ctx context.Context, then time.Time) error {
	return tx.run(ctx, `DELETE FROM sweeps WHERE created_at <= ?`, millis(then))
}
