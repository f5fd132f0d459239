package db

import (
	"context"
	"errors"
)

// Secret reads a named key.
func (r Reader) Secret(ctx context.Context, name string) ([]byte, error) {
	return one(ctx, r, value[[]byte], `SELECT value FROM secrets WHERE name = ?`, name)
}

// SecretOr reads a named key, after storing fresh under that name if there is none.
func (d *DB) SecretOr(ctx context.Context, name string, fresh []byte) ([]byte, error) {
	key, err := d.Secret(ctx, name)
	if !errors.Is(err, ErrNoRow) {
		return key, err
	}
	if err := d.Write(ctx, func(tx *Tx) error { return tx.InsertSecret(ctx, name, fresh) }); err != nil {
		return nil, err
	}
	return d.Secret(ctx, name)
}

// InsertSecret stores a named key, unless there is one.
func (tx *Tx) InsertSecret(ctx context.Context, name string, secret []byte) error {
	return tx.run(ctx, `INSERT INTO secrets (name, value) VALUES (?, ?) ON CONFLICT DO NOTHING`, name, secret)
}
