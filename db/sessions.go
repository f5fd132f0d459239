package db

import (
	"context"
	"errors"
	"time"
)

// Sessions has the five methods of fiber.Storage.
type Sessions struct {
	db  *DB
	now func() time.Time
}

// Sessions returns the session storage.
func (d *DB) Sessions(now func() time.Time) *Sessions { return &Sessions{db: d, now: now} }

// Get returns nil for a session that is unknown or has expired.
func (s *Sessions) Get(key string) ([]byte, error) {
	data, err := one(context.Background(), s.db.Reader, value[[]byte],
		`SELECT data FROM sessions WHERE key = ? AND coalesce(expires_at > ?, 1)`, digest(key), millis(s.now()))
	if errors.Is(err, ErrNoRow) {
		return nil, nil
	}
	return data, err
}

// Set stores a session. A lifetime of zero never ends.
func (s *Sessions) Set(key string, data []byte, lifetime time.Duration) error {
	if key == "" || len(data) == 0 {
		return nil
	}
	var expires time.Time
	if lifetime > 0 {
		expires = s.now().Add(lifetime)
	}
	return s.write(`INSERT OR REPLACE INTO sessions (key, data, expires_at) VALUES (?, ?, ?)`, digest(key), data, millis(expires))
}

// Delete removes a session, if it exists.
func (s *Sessions) Delete(key string) error {
	return s.write(`DELETE FROM sessions WHERE key = ?`, digest(key))
}

// Reset removes every session.
func (s *Sessions) Reset() error { return s.write(`DELETE FROM sessions`) }

// Close does nothing: the database outlives its session storage.
func (s *Sessions) Close() error { return nil }

func (s *Sessions) write(query string, args ...any) error {
	ctx := context.Background()
	return s.db.Write(ctx, func(tx *Tx) error { return tx.run(ctx, query, args...) })
}
