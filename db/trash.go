package db

import (
	"context"
	"time"
)

// deletionsPerBatch is low because a link takes its article along.
const deletionsPerBatch = 20

// TrashSummary describes a user's trash at one moment.
type TrashSummary struct {
	Count int
	// Mark is the highest mark in the trash. Whatever is trashed later gets a higher one.
	Mark int64
}

// TrashSummary counts the user's trash.
func (r Reader) TrashSummary(ctx context.Context, userID int64) (TrashSummary, error) {
	return one(ctx, r, func(row scanner) (TrashSummary, error) {
		var s TrashSummary
		err := row.Scan(&s.Count, &s.Mark)
		return s, err
	}, `SELECT count(*), coalesce(max(trash_mark), 0) FROM links WHERE user_id = ? AND trash_mark IS NOT NULL`, userID)
}

// NextTrashMark returns a mark higher than any that the user has had.
func (tx *Tx) NextTrashMark(ctx context.Context, userID int64) (int64, error) {
	return one(ctx, tx.Reader, value[int64], `
		INSERT INTO trash_marks (user_id, last_mark) VALUES (?, 1)
		ON CONFLICT DO UPDATE SET last_mark = last_mark + 1 RETURNING last_mark`, userID)
}

// TrashLink moves a link to the trash and suspends its fetch job. One that is there keeps its mark.
func (tx *Tx) TrashLink(ctx context.Context, userID, id, mark int64, now time.Time) error {
	_, err := tx.TrashLinks(ctx, userID, []int64{id}, mark, now)
	return err
}

// RestoreLink takes a link out of the trash, if it is there, and makes its fetch job due.
func (tx *Tx) RestoreLink(ctx context.Context, userID, id int64, now time.Time) error {
	moved, err := tx.exec(ctx, `
		UPDATE links SET trash_mark = NULL, trashed_at = NULL, modified_at = ?3
		WHERE user_id = ?1 AND id = ?2 AND trash_mark IS NOT NULL`, userID, id, millis(now))
	if err != nil || moved == 0 {
		return err
	}
	return tx.run(ctx, `UPDATE fetch_jobs SET due_at = ? WHERE link_id = ?`, millis(now), id)
}

// DeleteTrash deletes at most limit of the user's links marked up to mark, and says how many.
func (tx *Tx) DeleteTrash(ctx context.Context, userID, mark int64, limit int) (int64, error) {
	return tx.exec(ctx, `DELETE FROM links WHERE id IN (SELECT id FROM links WHERE user_id = ? AND trash_mark <= ? LIMIT ?)`,
		userID, mark, limit)
}

func (tx jobTx) deleteSomeTrash(ctx context.Context) (more bool, err error) {
	deleted, err := tx.DeleteTrash(ctx, tx.job.UserID, tx.job.Target, deletionsPerBatch)
	tx.job.Changed += int(deleted)
	tx.job.Done = tx.job.Changed
	if more = deleted == deletionsPerBatch; err == nil && !more && tx.job.Changed > smallJob {
		err = tx.queueJob(ctx, searchTidying, 0)
	}
	return more, err
}

// DeleteOldTrash deletes at most limit of anyone's links trashed before then, and says how many.
func (tx *Tx) DeleteOldTrash(ctx context.Context, before time.Time, limit int) (int64, error) {
	return tx.exec(ctx, `DELETE FROM links WHERE id IN (SELECT id FROM links WHERE trashed_at < ? LIMIT ?)`,
		millis(before), limit)
}
