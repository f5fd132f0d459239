package db

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

var errChangedMind = errors.New("changed my mind")

func addThenFail(t *testing.T, word string) func(*Tx) error {
	return func(tx *Tx) error { return errors.Join(addWord(t, word)(tx), errChangedMind) }
}

func addThenPanic(t *testing.T, word string) func(*Tx) error {
	return func(tx *Tx) error { panic(fmt.Sprint("dropped it: ", addWord(t, word)(tx))) }
}

// commitTogether hands the writes to an idle writer as if all were waiting, and returns their errors.
func commitTogether(t *testing.T, database *DB, steps ...func(*Tx) error) []error {
	sharing := *database.writer
	sharing.queue = make(chan *write, len(steps))
	var writes []*write
	for _, do := range steps {
		writes = append(writes, &write{do: do, done: make(chan struct{})})
		sharing.queue <- writes[len(writes)-1]
	}
	for first := sharing.waiting(); first != nil; first = sharing.waiting() {
		sharing.commitTogether(t.Context(), first)
	}
	var errs []error
	for _, each := range writes {
		<-each.done
		errs = append(errs, each.err)
	}
	return errs
}

func TestWrite(t *testing.T) {
	t.Run("an error rolls back", func(t *testing.T) {
		database, _ := openScratch(t)
		expectCause(t, database.Write(t.Context(), addThenFail(t, "lost")), errChangedMind)
		expectWords(t, database, "")
	})
	t.Run("a panic rolls back and reaches the caller", func(t *testing.T) {
		database, _ := openScratch(t)
		defer func() {
			if cause := fmt.Sprint(recover()); !strings.Contains(cause, "dropped it") {
				t.Errorf("panic = %s", cause)
			}
			succeed(t, database.Write(t.Context(), addWord(t, "later")))
			expectWords(t, database, "later")
		}()
		succeed(t, database.Write(t.Context(), addThenPanic(t, "lost")))
	})
	t.Run("writes that share a commit fail alone", func(t *testing.T) {
		database, _ := openScratch(t)
		errs := commitTogether(t, database, addWord(t, "a"), addThenFail(t, "b"), addThenPanic(t, "c"), addWord(t, "a"), addWord(t, "d"))
		succeed(t, errors.Join(errs[0], errs[4]))
		expectCause(t, errs[1], errChangedMind)
		expectCause(t, errs[3], ErrUnique)
		if _, panicked := errors.AsType[*panicError](errs[2]); !panicked {
			t.Errorf("error = %v, want the panic", errs[2])
		}
		expectWords(t, database, "a d")
	})
	t.Run("a write that shares a full disk is stored only if it is told so", func(t *testing.T) {
		database, _ := openScratch(t)
		succeed(t, database.LimitPages(t.Context(), 1))
		errs := commitTogether(t, database, addWord(t, "small"), addWord(t, strings.Repeat("x", 1<<20)))
		expectCause(t, errs[1], ErrFull)
		if errs[0] == nil {
			expectWords(t, database, "small")
		} else {
			expectCause(t, errs[0], ErrFull)
			expectWords(t, database, "")
		}
	})
	t.Run("a closed database is busy", func(t *testing.T) {
		database, err := Open(t.Context(), filepath.Join(t.TempDir(), "closed.db"), Options{})
		succeed(t, err)
		succeed(t, database.Close())
		expectCause(t, database.Write(t.Context(), addWord(t, "late")), ErrBusy)
	})
}
