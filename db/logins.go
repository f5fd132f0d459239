package db

import (
	"context"
	"time"
)

// Login is one signed-in browser.
type Login struct {
	ID         int64
	User       User
	Device     string
	CreatedAt  time.Time
	LastUsedAt time.Time
}

const selectLogins = `SELECT logins.id, device, logins.created_at, last_used_at, confirmed_at, ` + userColumns + `
	FROM logins JOIN users ON users.id = user_id `

func scanLogin(row scanner) (Login, error) {
	var l Login
	own := []any{&l.ID, &l.Device, (*millis)(&l.CreatedAt), (*millis)(&l.LastUsedAt), (*millis)(&l.User.ConfirmedAt)}
	err := row.Scan(append(own, l.User.columns()...)...)
	return l, err
}

// LoginBySession finds the login of a session, if it was used after since.
func (r Reader) LoginBySession(ctx context.Context, session string, since time.Time) (Login, error) {
	return one(ctx, r, scanLogin, selectLogins+`WHERE session_key = ? AND last_used_at > ?`, digest(session), millis(since))
}

// Logins lists an account's logins that were used after since, the latest first.
func (r Reader) Logins(ctx context.Context, userID int64, since time.Time) ([]Login, error) {
	return all(ctx, r, scanLogin, selectLogins+`WHERE user_id = ? AND last_used_at > ? ORDER BY last_used_at DESC, logins.id DESC`,
		userID, millis(since))
}

// Login reads one of an account's logins.
func (r Reader) Login(ctx context.Context, userID, id int64) (Login, error) {
	return one(ctx, r, scanLogin, selectLogins+`WHERE user_id = ? AND logins.id = ?`, userID, id)
}

// InsertLogin ties a session to an account.
func (tx *Tx) InsertLogin(ctx context.Context, userID int64, session, device string, now time.Time) error {
	return tx.run(ctx, `INSERT INTO logins (user_id, session_key, device, created_at, last_used_at) VALUES (?1, ?2, ?3, ?4, ?4)`,
		userID, digest(session), device, millis(now))
}

// TouchLogin records a use.
func (tx *Tx) TouchLogin(ctx context.Context, id int64, now time.Time) error {
	return tx.change(ctx, `UPDATE logins SET last_used_at = ? WHERE id = ?`, millis(now), id)
}

// ConfirmLogin records that a login has signed in afresh.
func (tx *Tx) ConfirmLogin(ctx context.Context, userID, id int64, now time.Time) error {
	return tx.change(ctx, `UPDATE logins SET confirmed_at = ? WHERE user_id = ? AND id = ?`, millis(now), userID, id)
}

// DeleteLogin ends a login and its session.
func (tx *Tx) DeleteLogin(ctx context.Context, userID, id int64) error {
	return tx.run(ctx, `DELETE FROM logins WHERE user_id = ? AND id = ?`, userID, id)
}

// DeleteOtherLogins ends every login of the account but one, half-finished ones too; zero keeps none.
func (tx *Tx) DeleteOtherLogins(ctx context.Context, userID, keptID int64) error {
	if err := tx.run(ctx, `DELETE FROM half_logins WHERE user_id = ?`, userID); err != nil {
		return err
	}
	return tx.run(ctx, `DELETE FROM logins WHERE user_id = ? AND id <> ?`, userID, keptID)
}

// PurgeLogins removes logins not used after since, and expired sessions and half logins.
func (tx *Tx) PurgeLogins(ctx context.Context, since, now time.Time) error {
	if err := tx.run(ctx, `DELETE FROM logins WHERE last_used_at <= ?`, millis(since)); err != nil {
		return err
	}
	if err := tx.run(ctx, `DELETE FROM half_logins WHERE expires_at <= ?`, millis(now)); err != nil {
		return err
	}
	return tx.run(ctx, `DELETE FROM sessions WHERE expires_at <= ?`, millis(now))
}
