package db

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openAt(t *testing.T, path string) *DB {
	t.Helper()
	database, err := Open(t.Context(), path, Options{BusyTimeout: 20 * time.Millisecond})
	succeed(t, err)
	t.Cleanup(func() { succeed(t, database.Close()) })
	return database
}

// openScratch opens a new database that also has a table of words.
func openScratch(t *testing.T) (database *DB, path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "odd ?#% name.db")
	database = openAt(t, path)
	succeed(t, execute(t, database, `CREATE TABLE words (word TEXT UNIQUE, user_id INTEGER REFERENCES users)`))
	return database, path
}

func execute(t *testing.T, database *DB, query string) error {
	return database.Write(t.Context(), func(tx *Tx) error { return tx.run(t.Context(), query) })
}

func addWord(t *testing.T, word string) func(*Tx) error {
	return func(tx *Tx) error { return tx.run(t.Context(), `INSERT INTO words (word) VALUES (?)`, word) }
}

func expectWords(t *testing.T, database *DB, want string) {
	t.Helper()
	words, err := all(t.Context(), database.Reader, value[string], `SELECT word FROM words ORDER BY word`)
	succeed(t, err)
	if got := strings.Join(words, " "); got != want {
		t.Errorf("stored words = %.80q, want %q", got, want)
	}
}

func expectCause(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Errorf("error = %v, want %v", err, want)
	}
}

func TestErrors(t *testing.T) {
	t.Run("constraints and missing rows are told apart", func(t *testing.T) {
		database, _ := openScratch(t)
		expectCause(t, execute(t, database, `INSERT INTO words (word) VALUES ('a'), ('a')`), ErrUnique)
		expectCause(t, execute(t, database, `INSERT INTO words VALUES ('a', 99)`), ErrForeignKey)
		_, err := one(t.Context(), database.Reader, value[string], `SELECT word FROM words`)
		expectCause(t, err, ErrNoRow)
	})
	t.Run("a foreign lock is busy, lets reads through and leaves no trace", func(t *testing.T) {
		database, path := openScratch(t)
		succeed(t, openAt(t, path).Write(t.Context(), func(*Tx) error {
			expectCause(t, database.Write(t.Context(), addWord(t, "locked")), ErrBusy)
			return database.Ping(t.Context())
		}))
		succeed(t, database.Write(t.Context(), addWord(t, "free")))
		expectWords(t, database, "free")
	})
	t.Run("a full database takes writes again once there is room", func(t *testing.T) {
		database, _ := openScratch(t)
		succeed(t, database.LimitPages(t.Context(), 1))
		expectCause(t, database.Write(t.Context(), addWord(t, strings.Repeat("x", 1<<20))), ErrFull)
		succeed(t, database.LimitPages(t.Context(), 100_000))
		succeed(t, database.Write(t.Context(), addWord(t, "room")))
		expectWords(t, database, "room")
	})
}

func TestOpen(t *testing.T) {
	t.Run("a second opening finds the data", func(t *testing.T) {
		database, path := openScratch(t)
		succeed(t, database.Write(t.Context(), addWord(t, "kept")))
		expectWords(t, openAt(t, path), "kept")
	})
	t.Run("a newer database is refused", func(t *testing.T) {
		database, path := openScratch(t)
		succeed(t, execute(t, database, `INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, 1)`))
		_, err := Open(t.Context(), path, Options{})
		if tooNew, ok := errors.AsType[*TooNewError](err); !ok || tooNew.Found != 9999 {
			t.Errorf("error = %v, want a TooNewError for schema 9999", err)
		}
	})
}

func TestEveryConnectionAsksForAFullSync(t *testing.T) {
	database, _ := openScratch(t)
	check := func(r Reader) {
		for _, pragma := range []string{`PRAGMA fullfsync`, `PRAGMA checkpoint_fullfsync`} {
			if on, err := one(t.Context(), r, value[bool], pragma); err != nil || !on {
				t.Errorf("%s gives %t, %v", pragma, on, err)
			}
		}
	}
	check(database.Reader)
	succeed(t, database.Write(t.Context(), func(tx *Tx) error {
		check(tx.Reader)
		return nil
	}))
}
