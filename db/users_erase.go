package db

import (
	"context"
	"time"
)

// RetireUser closes every way into an account, frees its address, stops its imports and polls, and
// queues its erasure. It returns the files that those imports had in the spool.
func (tx *Tx) RetireUser(ctx context.Context, userID int64, now time.Time) (spools []string, err error) {
	err = tx.change(ctx, `
		UPDATE users SET retired = 1, disabled = 1, admin = 0, email = 'retired ' || id, password_hash = ''
		WHERE id = ? AND NOT retired`, userID)
	if err != nil {
		return nil, err
	}
	for _, statement := range []string{
		`DELETE FROM logins WHERE user_id = ?`,
		`DELETE FROM identities WHERE user_id = ?`,
		`DELETE FROM second_factors WHERE user_id = ?`,
		`DELETE FROM tokens WHERE user_id = ?`,
		`DELETE FROM invitations WHERE user_id = ?`,
		`DELETE FROM jobs WHERE user_id = ?`,
		`DELETE FROM saved_searches WHERE user_id = ?`,
		`UPDATE collections SET share_token = NULL WHERE user_id = ? AND share_token IS NOT NULL`,
	} {
		if err := tx.run(ctx, statement, userID); err != nil {
			return nil, err
		}
	}
	if err := tx.run(ctx, `UPDATE feeds SET left_at = ?, due_at = NULL WHERE user_id = ?`, millis(now), userID); err != nil {
		return nil, err
	}
	if err := tx.QueueErasure(ctx, userID); err != nil {
		return nil, err
	}
	return all(ctx, tx.Reader, value[string], `
		UPDATE imports SET state = 'failed', finished_at = ? WHERE user_id = ? AND finished_at IS NULL RETURNING spool`, millis(now), userID)
}

// RetiredUsers lists the accounts whose data is still to be erased.
func (r Reader) RetiredUsers(ctx context.Context) ([]int64, error) {
	return all(ctx, r, value[int64], `SELECT id FROM users WHERE retired ORDER BY id`)
}

// Erasing is the work that is left of deleting accounts.
type Erasing struct {
	Accounts int
	// Records counts their links and entries. When there are none, the search index is still being cleared.
	Records int
}

// Erasing counts what retired accounts still have.
func (r Reader) Erasing(ctx context.Context) (Erasing, error) {
	return one(ctx, r, func(row scanner) (e Erasing, err error) {
		err = row.Scan(&e.Accounts, &e.Records)
		return e, err
	}, `SELECT count(*), coalesce(sum((SELECT count(*) FROM links WHERE user_id = users.id) +
		(SELECT count(*) FROM entries WHERE user_id = users.id)), 0) FROM users WHERE retired`)
}

// erasures empty the tables in which one account can have very many rows, children first.
// Links go in order of date where they can, because neighbours then share pages.
var erasures = []string{
	`DELETE FROM links WHERE id IN (SELECT id FROM links WHERE user_id = ?1 AND trash_mark IS NULL ORDER BY saved_at LIMIT ?2)`,
	`DELETE FROM links WHERE id IN (SELECT id FROM links WHERE user_id = ?1 LIMIT ?2)`,
	`DELETE FROM media WHERE id IN (SELECT id FROM media WHERE user_id = ?1 LIMIT min(?2, 2))`, // each may be megabytes
	`DELETE FROM entries WHERE id IN (SELECT entries.id FROM feeds CROSS JOIN entries ON feed_id = feeds.id WHERE feeds.user_id = ?1 LIMIT ?2)`,
	`DELETE FROM seen_items WHERE entry_id IN (SELECT entry_id FROM feeds CROSS JOIN seen_items ON feed_id = id WHERE user_id = ?1 LIMIT ?2)`,
	`DELETE FROM import_notes WHERE id IN (
		SELECT import_notes.id FROM imports CROSS JOIN import_notes ON import_id = imports.id WHERE user_id = ?1 LIMIT ?2)`,
	`DELETE FROM changes WHERE id IN (SELECT id FROM changes WHERE user_id = ?1 LIMIT ?2)`,
	`DELETE FROM bulk_steps WHERE rowid IN (
		SELECT bulk_steps.rowid FROM bulk_changes CROSS JOIN bulk_steps ON change_id = id WHERE user_id = ?1 LIMIT ?2)`,
	`DELETE FROM receipts WHERE user_id = ?1 AND number IN (SELECT number FROM receipts WHERE user_id = ?1 LIMIT ?2)`,
	`DELETE FROM sweeps WHERE id IN (SELECT id FROM sweeps WHERE user_id = ?1 LIMIT ?2)`,
	`DELETE FROM feeds WHERE id IN (SELECT id FROM feeds WHERE user_id = ?1 LIMIT ?2)`,
	`DELETE FROM tags WHERE id IN (SELECT id FROM tags WHERE user_id = ?1 LIMIT ?2)`,
	`DELETE FROM collections WHERE id IN (SELECT id FROM collections WHERE user_id = ?1 LIMIT ?2)`,
}

// EraseSome deletes up to limit of an account's records, and reports whether there were any. What
// it leaves is little enough for DeleteUser.
func (tx *Tx) EraseSome(ctx context.Context, userID int64, limit int) (bool, error) {
	for _, statement := range erasures {
		if deleted, err := tx.exec(ctx, statement, userID, limit); err != nil || deleted > 0 {
			return deleted > 0, err
		}
	}
	return false, nil
}

// QueueErasure records the job that erases a retired account, unless there is one.
func (tx *Tx) QueueErasure(ctx context.Context, userID int64) error {
	return tx.queueJob(ctx, AccountErasure, userID)
}

// The phases of an erasure.
const (
	erasingRecords = iota
	startingScrubs
	scrubbing
)

// eraseSomeOfAccount deletes the account's own row last.
func (tx jobTx) eraseSomeOfAccount(ctx context.Context) (more bool, err error) {
	job := tx.job
	switch job.position {
	case erasingRecords:
		more, err = tx.EraseSome(ctx, job.Subject, deletionsPerBatch)
	case startingScrubs:
		err = tx.startScrubs(ctx)
	case scrubbing:
		more, err = tx.scrubBoth(ctx)
	default:
		return false, unlessMissing(tx.DeleteUser(ctx, job.Subject))
	}
	if !more {
		job.position++
	}
	return true, err
}
