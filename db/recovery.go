package db

import (
	"context"
	"time"
)

// ResetLink lets its holder choose a new password for User.
type ResetLink struct {
	User      User
	ExpiresAt time.Time
	Used      bool
}

func scanResetLink(row scanner) (ResetLink, error) {
	var l ResetLink
	err := row.Scan(append(l.User.columns(), (*millis)(&l.ExpiresAt), &l.Used)...)
	return l, err
}

// ResetLinkByToken finds a link, unless its account is disabled.
func (r Reader) ResetLinkByToken(ctx context.Context, token string) (ResetLink, error) {
	return one(ctx, r, scanResetLink, `SELECT `+userColumns+`, expires_at, used
		FROM reset_links JOIN users ON users.id = user_id WHERE token_hash = ? AND NOT users.disabled`, digest(token))
}

// InsertResetLink stores a hash of the token.
func (tx *Tx) InsertResetLink(ctx context.Context, userID int64, token string, expiresAt time.Time) error {
	return tx.run(ctx, `INSERT INTO reset_links (token_hash, user_id, expires_at) VALUES (?, ?, ?)`,
		digest(token), userID, millis(expiresAt))
}

// UseResetLink marks a link as used.
func (tx *Tx) UseResetLink(ctx context.Context, token string) error {
	return tx.change(ctx, `UPDATE reset_links SET used = 1 WHERE token_hash = ?`, digest(token))
}

// PurgeResetLinks removes the links that expired before a time.
func (tx *Tx) PurgeResetLinks(ctx context.Context, before time.Time) error {
	return tx.run(ctx, `DELETE FROM reset_links WHERE expires_at < ?`, millis(before))
}
