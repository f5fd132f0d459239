package db

import (
	"context"
	"time"
)

// Token lets a program act for a user. Its secret is not kept.
type Token struct {
	ID, UserID int64
	Name       string
	ReadOnly   bool
	CreatedAt  time.Time
	// LastUsedAt is zero for a token that was never used.
	LastUsedAt time.Time
	// LastError is the code of the latest refusal, or empty.
	LastError   string
	LastErrorAt time.Time
}

// Bearer is a token with its account.
type Bearer struct {
	Token Token
	User  User
}

const tokenColumns = `tokens.id, tokens.user_id, tokens.name, tokens.read_only, tokens.created_at, tokens.last_used_at,
	tokens.last_error, tokens.last_error_at`

func (t *Token) columns() []any {
	return []any{
		&t.ID, &t.UserID, &t.Name, &t.ReadOnly, (*millis)(&t.CreatedAt), (*millis)(&t.LastUsedAt), &t.LastError, (*millis)(&t.LastErrorAt),
	}
}

func scanToken(row scanner) (Token, error) {
	var t Token
	err := row.Scan(t.columns()...)
	return t, err
}

func scanBearer(row scanner) (Bearer, error) {
	var b Bearer
	err := row.Scan(append(b.Token.columns(), b.User.columns()...)...)
	return b, err
}

// Token reads one of the user's tokens.
func (r Reader) Token(ctx context.Context, userID, id int64) (Token, error) {
	return one(ctx, r, scanToken, `SELECT `+tokenColumns+` FROM tokens WHERE user_id = ? AND id = ?`, userID, id)
}

// Tokens lists the user's tokens by name.
func (r Reader) Tokens(ctx context.Context, userID int64) ([]Token, error) {
	return all(ctx, r, scanToken, `SELECT `+tokenColumns+` FROM tokens WHERE user_id = ? ORDER BY name_key`, userID)
}

// BearerOf finds the token that has this secret, whoever owns it, unless that account is disabled.
func (r Reader) BearerOf(ctx context.Context, secret string) (Bearer, error) {
	return one(ctx, r, scanBearer, `
		SELECT `+tokenColumns+`, `+userColumns+` FROM tokens JOIN users ON users.id = user_id
		WHERE secret_hash = ? AND NOT users.disabled`, digest(secret))
}

// InsertToken returns ErrUnique if the name is taken.
func (tx *Tx) InsertToken(ctx context.Context, userID int64, name, secret string, readOnly bool, now time.Time) (Token, error) {
	return one(ctx, tx.Reader, scanToken, `
		INSERT INTO tokens (user_id, name, name_key, secret_hash, read_only, created_at) VALUES (?, ?, ?, ?, ?, ?) RETURNING `+tokenColumns,
		userID, name, NameKey(name), digest(secret), readOnly, millis(now))
}

// TouchToken records a use, unless the token is gone.
func (tx *Tx) TouchToken(ctx context.Context, userID, id int64, now time.Time) error {
	return tx.run(ctx, `UPDATE tokens SET last_used_at = ? WHERE user_id = ? AND id = ?`, millis(now), userID, id)
}

// SetTokenError records a refusal, unless the token is gone.
func (tx *Tx) SetTokenError(ctx context.Context, id int64, code string, at time.Time) error {
	return tx.run(ctx, `UPDATE tokens SET last_error = ?, last_error_at = ? WHERE id = ?`, code, millis(at), id)
}

// DeleteToken removes one of the user's tokens.
func (tx *Tx) DeleteToken(ctx context.Context, userID, id int64) error {
	return tx.change(ctx, `DELETE FROM tokens WHERE user_id = ? AND id = ?`, userID, id)
}
