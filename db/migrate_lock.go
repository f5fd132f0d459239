package db

import (
	"context"
	"database/sql"
	"errors"
)

// lockSchema waits until no other process is checking or migrating the database at path. The lock
// is a transaction on an empty file beside it, so it works wherever SQLite does and ends with its process.
func lockSchema(ctx context.Context, path string) (unlock func(), err error) {
	pool, err := sql.Open("sqlite", fileURI(path+"-lock")+"?_txlock=immediate&_pragma=busy_timeout(200)&_pragma=journal_mode(OFF)")
	if err != nil {
		return nil, err
	}
	for {
		held, err := pool.BeginTx(context.WithoutCancel(ctx), nil)
		if err == nil {
			return func() { _, _ = held.Rollback(), pool.Close() }, nil // nothing was written
		}
		if !errors.Is(classify(err), ErrBusy) || ctx.Err() != nil {
			return nil, errors.Join(ctx.Err(), err, pool.Close())
		}
	}
}
