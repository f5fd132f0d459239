package db

import (
	"errors"
	"os"
	"runtime"
	"testing"
)

func TestWriteLong(t *testing.T) {
	t.Run("steps share a commit, and fail together", func(t *testing.T) {
		database, _ := openScratch(t)
		steps := []func(*Tx) error{addWord(t, "a"), addThenFail(t, "b")}
		expectCause(t, database.WriteLong(t.Context(), func(tx *Tx, _ bool) (bool, error) {
			step := steps[0]
			steps = steps[1:]
			return len(steps) > 0, step(tx)
		}), errChangedMind)
		expectWords(t, database, "")
		expectCause(t, execute(t, database, `INSERT INTO words VALUES ('a', 99)`), ErrForeignKey)
	})
	t.Run("a waiting write ends it, and the next is brief", func(t *testing.T) {
		database, _ := openScratch(t)
		stored := make(chan error, 1)
		started := false
		succeed(t, database.WriteLong(t.Context(), func(tx *Tx, _ bool) (bool, error) {
			if started {
				runtime.Gosched()
				return true, nil
			}
			started = true
			go func() { stored <- database.Write(t.Context(), addWord(t, "other")) }()
			return true, addWord(t, "long")(tx)
		}))
		succeed(t, <-stored)
		expectWords(t, database, "long other")
		expectOneBriefStep(t, database)
	})
	t.Run("so does one in another process", func(t *testing.T) {
		database, path := openScratch(t)
		other, err := Open(t.Context(), path, Options{})
		succeed(t, err)
		defer func() { succeed(t, other.Close()) }()
		stored := make(chan error, 1)
		succeed(t, database.WriteLong(t.Context(), func(tx *Tx, _ bool) (bool, error) {
			go func() { stored <- other.Write(t.Context(), addWord(t, "other")) }()
			for len(stored) == 0 && !exists(database.writer.knockPath) {
				runtime.Gosched()
			}
			return true, addWord(t, "long")(tx)
		}))
		succeed(t, <-stored)
		expectWords(t, database, "long other")
		expectOneBriefStep(t, database)
		if exists(database.writer.knockPath) {
			t.Error("the knock was left behind")
		}
	})
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, os.ErrNotExist)
}

func expectOneBriefStep(t *testing.T, database *DB) {
	t.Helper()
	steps := 0
	succeed(t, database.WriteLong(t.Context(), func(_ *Tx, brief bool) (bool, error) {
		if steps++; !brief || steps > 1 {
			return false, errors.New("want one brief step")
		}
		return true, nil
	}))
}
