package db

import (
	"context"
	"time"
)

// Draft is a form's content, URL-encoded, waiting to be shown again on Page.
type Draft struct {
	ID                   int64
	Page, Action, Fields string
}

func scanDraft(row scanner) (Draft, error) {
	var d Draft
	err := row.Scan(&d.ID, &d.Page, &d.Action, &d.Fields)
	return d, err
}

// Draft finds the newest draft for a page saved after since.
func (r Reader) Draft(ctx context.Context, userID int64, page string, since time.Time) (Draft, error) {
	return one(ctx, r, scanDraft, `
		SELECT id, page, action, fields FROM drafts WHERE user_id = ? AND page = ? AND saved_at > ? ORDER BY id DESC LIMIT 1`,
		userID, page, millis(since))
}

// InsertDraft stores a draft once, and keeps only the account's latest ones.
func (tx *Tx) InsertDraft(ctx context.Context, userID int64, d Draft, now time.Time, keep int) error {
	err := tx.run(ctx, `DELETE FROM drafts WHERE user_id = ? AND page = ? AND fields = ?`, userID, d.Page, d.Fields)
	if err != nil {
		return err
	}
	err = tx.run(ctx, `INSERT INTO drafts (user_id, page, action, fields, saved_at) VALUES (?, ?, ?, ?, ?)`,
		userID, d.Page, d.Action, d.Fields, millis(now))
	if err != nil {
		return err
	}
	return tx.run(ctx, `
		DELETE FROM drafts WHERE user_id = ?1 AND id NOT IN
			(SELECT id FROM drafts WHERE user_id = ?1 ORDER BY id DESC LIMIT ?2)`, userID, keep)
}

// DeleteDraft removes one draft of a page, if it is still there.
func (tx *Tx) DeleteDraft(ctx context.Context, userID int64, page string, id int64) error {
	return tx.run(ctx, `DELETE FROM drafts WHERE user_id = ? AND page = ? AND id = ?`, userID, page, id)
}

// PurgeDrafts removes the drafts not saved after since.
func (tx *Tx) PurgeDrafts(ctx context.Context, since time.Time) error {
	return tx.run(ctx, `DELETE FROM drafts WHERE saved_at <= ?`, millis(since))
}
