package db

import (
	"database/sql"
	"errors"
	"fmt"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// What the database can say, whatever the table.
var (
	ErrNoRow      = errors.New("no such row")
	ErrUnique     = errors.New("unique constraint")
	ErrForeignKey = errors.New("foreign key constraint")
	ErrBusy       = errors.New("database is busy")
	ErrFull       = errors.New("database or disk is full")
	ErrDamaged    = errors.New("database is damaged")
)

// Why a read was given up.
var (
	ErrReadTooSlow   = errors.New("the read was cut off at its deadline")
	ErrSearchTooSlow = errors.New("the search was cut off at its deadline")
	ErrNoReadTurn    = errors.New("the read spent its time waiting for other reads")
	ErrNoSearchTurn  = errors.New("the search spent its time waiting for other searches")
)

// classify goes by SQLite's extended result code; its messages name no constraint.
func classify(err error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return ErrNoRow
	}
	failure, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return err
	}
	switch failure.Code() {
	case sqlite3.SQLITE_CONSTRAINT_UNIQUE, sqlite3.SQLITE_CONSTRAINT_PRIMARYKEY:
		return fmt.Errorf("%w: %w", ErrUnique, err)
	case sqlite3.SQLITE_CONSTRAINT_FOREIGNKEY:
		return fmt.Errorf("%w: %w", ErrForeignKey, err)
	case sqlite3.SQLITE_IOERR_SHMSIZE:
		return fmt.Errorf("%w: %w", ErrFull, err)
	}
	switch failure.Code() & 0xff {
	case sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED:
		return fmt.Errorf("%w: %w", ErrBusy, err)
	case sqlite3.SQLITE_CORRUPT:
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	case sqlite3.SQLITE_FULL:
		return fmt.Errorf("%w: %w", ErrFull, err)
	}
	return err
}

// unlessMissing drops ErrNoRow.
func unlessMissing(err error) error {
	if errors.Is(err, ErrNoRow) {
		return nil
	}
	return err
}
