package db

import (
	"context"
	"time"
)

// KnowsBrowser reports whether that browser has signed in to that account.
func (r Reader) KnowsBrowser(ctx context.Context, email, browser string) (bool, error) {
	return one(ctx, r, value[bool], `
		SELECT EXISTS (SELECT 1 FROM known_browsers JOIN users ON users.id = user_id WHERE email = ? AND browser = ?)`,
		email, digest(browser))
}

// UserOfBrowser is an account that the browser has signed in to, or zero.
func (r Reader) UserOfBrowser(ctx context.Context, browser string) (int64, error) {
	return one(ctx, r, value[int64], `SELECT coalesce(min(user_id), 0) FROM known_browsers WHERE browser = ?`, digest(browser))
}

// RememberBrowser records a sign-in from a browser, and keeps only the account's latest ones.
func (tx *Tx) RememberBrowser(ctx context.Context, userID int64, browser string, now time.Time, keep int) error {
	err := tx.run(ctx, `INSERT OR REPLACE INTO known_browsers (user_id, browser, last_used_at) VALUES (?, ?, ?)`,
		userID, digest(browser), millis(now))
	if err != nil {
		return err
	}
	return tx.run(ctx, `
		DELETE FROM known_browsers WHERE user_id = ?1 AND browser NOT IN
			(SELECT browser FROM known_browsers WHERE user_id = ?1 ORDER BY last_used_at DESC LIMIT ?2)`, userID, keep)
}
