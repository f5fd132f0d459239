package db

import (
	"context"
	"database/sql"
	"errors"
)

// Reader has the queries that change nothing. Both DB and Tx embed one.
type Reader struct {
	// DB has a pool. Tx has the writer's own connection, which is never interrupted: that would roll
	// back every write of a shared commit.
	pool     *readerPool
	prepared *statements
}

// with runs read on a query's statement. Only its deadline ends a read, and the end of ctx does not.
func (r Reader) with(ctx context.Context, query string, read func(context.Context, *sql.Stmt) error) error {
	ctx = context.WithoutCancel(ctx)
	on := func(connection *statements) error {
		stmt, err := connection.get(ctx, query)
		if err != nil {
			return err
		}
		return classify(read(ctx, stmt))
	}
	if r.pool == nil {
		return on(r.prepared)
	}
	return r.pool.lend(ctx, on)
}

// statements keeps a connection's queries prepared. Query texts are a fixed set: values are always
// arguments, and a list of values is one JSON argument read with json_each. SQLite compiles a simple
// SELECT again whenever a bare "LIMIT ?" is bound, so those that run for every list say "LIMIT ? + 0".
type statements struct {
	conn     *sql.Conn
	prepared map[string]*sql.Stmt
}

func newStatements(conn *sql.Conn) *statements {
	return &statements{conn: conn, prepared: map[string]*sql.Stmt{}}
}

func (s *statements) get(ctx context.Context, query string) (*sql.Stmt, error) {
	if stmt := s.prepared[query]; stmt != nil {
		return stmt, nil
	}
	stmt, err := s.conn.PrepareContext(ctx, query)
	if err != nil {
		return nil, classify(err)
	}
	s.prepared[query] = stmt
	return stmt, nil
}

func (s *statements) close() error {
	var errs []error
	for _, stmt := range s.prepared {
		errs = append(errs, stmt.Close())
	}
	return errors.Join(errs...)
}

// scanner is a row being read.
type scanner interface{ Scan(into ...any) error }

// value scans a row of one column.
func value[T any](row scanner) (T, error) {
	var v T
	err := row.Scan(&v)
	return v, err
}

// jsonValue is value for a column of JSON.
func jsonValue[T any](row scanner) (T, error) {
	var v T
	err := row.Scan(fromJSON(&v))
	return v, err
}

// one reads a single row, or returns ErrNoRow.
func one[T any](ctx context.Context, r Reader, scan func(scanner) (T, error), query string, args ...any) (row T, err error) {
	err = r.with(ctx, query, func(ctx context.Context, stmt *sql.Stmt) (err error) {
		row, err = scan(stmt.QueryRowContext(ctx, args...))
		return err
	})
	return row, err
}

// all reads every row.
func all[T any](ctx context.Context, r Reader, scan func(scanner) (T, error), query string, args ...any) ([]T, error) {
	return allInto(ctx, nil, r, scan, query, args...)
}

// allInto is all for large rows whose number is known: it appends them to found.
func allInto[T any](ctx context.Context, found []T, r Reader, scan func(scanner) (T, error), query string, args ...any) ([]T, error) {
	err := eachRow(ctx, r, func(row scanner) error {
		next, err := scan(row)
		found = append(found, next)
		return err
	}, query, args...)
	if err != nil {
		return nil, err
	}
	return found, nil
}

// eachRow hands every row to read, whose error ends the query.
func eachRow(ctx context.Context, r Reader, read func(scanner) error, query string, args ...any) error {
	return r.with(ctx, query, func(ctx context.Context, stmt *sql.Stmt) error {
		rows, err := stmt.QueryContext(ctx, args...)
		if err != nil {
			return err
		}
		defer func() { _ = rows.Close() }() // rows.Err reports what matters
		claim := claimOf(ctx)
		for rows.Next() {
			if err := read(rows); err != nil {
				return err
			}
			claim.noteRow()
		}
		return rows.Err()
	})
}

func (tx *Tx) result(ctx context.Context, query string, args ...any) (sql.Result, error) {
	ctx = context.WithoutCancel(ctx)
	stmt, err := tx.prepared.get(ctx, query)
	if err != nil {
		return nil, err
	}
	result, err := stmt.ExecContext(ctx, args...)
	return result, classify(err)
}

// exec runs a statement and returns how many rows it changed.
func (tx *Tx) exec(ctx context.Context, query string, args ...any) (int64, error) {
	result, err := tx.result(ctx, query, args...)
	if err != nil {
		return 0, err
	}
	return result.RowsAffected()
}

// insert returns the new row's id. RETURNING would build a table for it.
func (tx *Tx) insert(ctx context.Context, query string, args ...any) (int64, error) {
	result, err := tx.result(ctx, query, args...)
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

// run is exec for a statement whose count does not matter.
func (tx *Tx) run(ctx context.Context, query string, args ...any) error {
	_, err := tx.exec(ctx, query, args...)
	return err
}

// change is exec for a statement that must find its row; otherwise it returns ErrNoRow.
func (tx *Tx) change(ctx context.Context, query string, args ...any) error {
	changed, err := tx.exec(ctx, query, args...)
	if err == nil && changed == 0 {
		return ErrNoRow
	}
	return err
}
