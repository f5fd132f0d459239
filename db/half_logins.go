package db

import (
	"context"
	"time"
)

// UserByHalfLogin finds the account whose code a browser has been asked for.
func (r Reader) UserByHalfLogin(ctx context.Context, key string, now time.Time) (User, error) {
	return one(ctx, r, scanUser, `
		SELECT `+userColumns+` FROM users WHERE id = (SELECT user_id FROM half_logins WHERE key = ? AND expires_at > ?)`,
		digest(key), millis(now))
}

// InsertHalfLogin stores a hash of the key, and keeps only the account's latest ones.
func (tx *Tx) InsertHalfLogin(ctx context.Context, userID int64, key string, expiresAt time.Time, keep int) error {
	err := tx.run(ctx, `
		DELETE FROM half_logins WHERE user_id = ?1 AND key NOT IN
			(SELECT key FROM half_logins WHERE user_id = ?1 ORDER BY expires_at DESC LIMIT ?2)`, userID, keep-1)
	if err != nil {
		return err
	}
	return tx.run(ctx, `INSERT INTO half_logins (key, user_id, expires_at) VALUES (?, ?, ?)`, digest(key), userID, millis(expiresAt))
}

// DeleteHalfLogin ends a half login, if it exists.
func (tx *Tx) DeleteHalfLogin(ctx context.Context, key string) error {
	return tx.run(ctx, `DELETE FROM half_logins WHERE key = ?`, digest(key))
}
