package db

import (
	"context"
	"time"
)

// ResetMail is a reset link that is still to be mailed.
type ResetMail struct {
	ID int64
	// UserID is zero when the address that was given has no usable account.
	UserID int64
	// Language is the one that the request was made in.
	Language           string
	RequestedAt, DueAt time.Time
	Failures           int
}

func scanResetMail(row scanner) (ResetMail, error) {
	var m ResetMail
	err := row.Scan(&m.ID, &m.UserID, &m.Language, (*millis)(&m.RequestedAt), (*millis)(&m.DueAt), &m.Failures)
	return m, err
}

// QueueResetMail writes one row whether or not the address has an account. It takes the place of
// the account's waiting mail, if there is one.
func (tx *Tx) QueueResetMail(ctx context.Context, email, language string, now time.Time) error {
	return tx.run(ctx, `
		INSERT OR REPLACE INTO reset_mails (user_id, language, requested_at, due_at)
		VALUES ((SELECT id FROM users WHERE email = ?1 AND NOT disabled), ?2, ?3, ?3)`, email, language, millis(now))
}

// NextResetMail finds the mail that is due first.
func (r Reader) NextResetMail(ctx context.Context) (ResetMail, error) {
	return one(ctx, r, scanResetMail, `
		SELECT id, coalesce(user_id, 0), language, requested_at, due_at, failures FROM reset_mails ORDER BY due_at, id LIMIT 1`)
}

// PostponeResetMail counts a failure and sets the next attempt. It returns ErrNoRow if the mail has
// left the queue.
func (tx *Tx) PostponeResetMail(ctx context.Context, id int64, until time.Time) error {
	return tx.change(ctx, `UPDATE reset_mails SET failures = failures + 1, due_at = ? WHERE id = ?`, millis(until), id)
}

// DeleteResetMail takes a mail out of the queue.
func (tx *Tx) DeleteResetMail(ctx context.Context, id int64) error {
	return tx.run(ctx, `DELETE FROM reset_mails WHERE id = ?`, id)
}
