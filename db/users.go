package db

import (
	"context"
	"time"
)

// User is an account.
type User struct {
	ID    int64
	Email string
	// PasswordHash is empty for an account with no password.
	PasswordHash string
	Admin        bool
	CreatedAt    time.Time
	// Disabled accounts keep their data, and cannot be used.
	Disabled bool
	Preferences
	// Issuer is the provider at which the account has an identity, if any.
	Issuer string
	// TwoFactor says that signing in takes a code. FactorVersion goes up with each set of recovery codes.
	TwoFactor     bool
	FactorVersion int
	// ConfirmedAt is set only in a Login's user: it is when that login last signed in afresh.
	ConfirmedAt time.Time
}

const userColumns = `users.id, users.email, users.password_hash, users.admin, users.created_at, users.disabled,
	users.language, users.time_zone, users.theme, users.reader_font, users.reader_size, users.shortcuts_off,
	users.compact_rows, users.unread_when_opened, users.read_when_passed, users.save_app_stars,
	coalesce((SELECT issuer FROM identities WHERE identities.user_id = users.id), ''),
	EXISTS (SELECT 1 FROM second_factors WHERE second_factors.user_id = users.id), users.factor_version`

func (u *User) columns() []any {
	return []any{
		&u.ID, &u.Email, &u.PasswordHash, &u.Admin, (*millis)(&u.CreatedAt), &u.Disabled,
		&u.Language, &u.TimeZone, &u.Theme, &u.ReaderFont, &u.ReaderSize, &u.ShortcutsOff,
		&u.CompactRows, &u.UnreadWhenOpened, &u.ReadWhenPassed, &u.SaveAppStars,
		&u.Issuer, &u.TwoFactor, &u.FactorVersion,
	}
}

func scanUser(row scanner) (User, error) {
	var u User
	err := row.Scan(u.columns()...)
	return u, err
}

// UserByEmail finds an account by its normalised address.
func (r Reader) UserByEmail(ctx context.Context, email string) (User, error) {
	return one(ctx, r, scanUser, `SELECT `+userColumns+` FROM users WHERE email = ?`, email)
}

// UserByID finds an account.
func (r Reader) UserByID(ctx context.Context, id int64) (User, error) {
	return one(ctx, r, scanUser, `SELECT `+userColumns+` FROM users WHERE id = ? AND NOT retired`, id)
}

// Users lists every account, oldest first.
func (r Reader) Users(ctx context.Context) ([]User, error) {
	return all(ctx, r, scanUser, `SELECT `+userColumns+` FROM users WHERE NOT retired ORDER BY id`)
}

// HasUsers reports whether any account exists, apart from those that are being erased.
func (r Reader) HasUsers(ctx context.Context) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM users WHERE NOT retired)`)
}

// LacksAdmin reports whether no account is an enabled admin.
func (r Reader) LacksAdmin(ctx context.Context) (bool, error) {
	return one(ctx, r, value[bool], `SELECT NOT EXISTS (SELECT 1 FROM users WHERE admin AND NOT disabled)`)
}

// InsertUser adds an account. The first one is the admin.
func (tx *Tx) InsertUser(ctx context.Context, email, passwordHash string, now time.Time) (User, error) {
	return one(ctx, tx.Reader, scanUser, `
		INSERT INTO users (email, password_hash, admin, created_at)
		VALUES (?, ?, NOT EXISTS (SELECT 1 FROM users WHERE NOT retired), ?) RETURNING `+userColumns, email, passwordHash, millis(now))
}

// SetPasswordHash replaces an account's password.
func (tx *Tx) SetPasswordHash(ctx context.Context, userID int64, hash string) error {
	return tx.change(ctx, `UPDATE users SET password_hash = ? WHERE id = ?`, hash, userID)
}

// SetEmail replaces an account's address.
func (tx *Tx) SetEmail(ctx context.Context, userID int64, email string) error {
	return tx.change(ctx, `UPDATE users SET email = ? WHERE id = ? AND NOT retired`, email, userID)
}

// DeleteUser removes an account and, by cascade, all that it owns.
func (tx *Tx) DeleteUser(ctx context.Context, userID int64) error {
	return tx.change(ctx, `DELETE FROM users WHERE id = ?`, userID)
}
