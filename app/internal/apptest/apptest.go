// Package apptest has what the tests of several app packages set up alike.
package apptest

import (
	"flag"
	"log"
	"strconv"
	"testing"
	"time"

	"dogear/db"
)

// RunSeeded is a TestMain for property tests: each makes that many checks, from a fixed seed. The
// -rapid flags on the command line override both.
func RunSeeded(m *testing.M, checks int) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(checks), "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}

// OpenDB opens a database until the test ends.
func OpenDB(t testing.TB, path string) *db.DB {
	t.Helper()
	database, err := db.Open(t.Context(), path, db.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := database.Close(); err != nil {
			t.Error(err)
		}
	})
	return database
}

// AddUser returns the id of a new account, to which no password signs in.
func AddUser(t testing.TB, database *db.DB, email string, now time.Time) int64 {
	t.Helper()
	var user db.User
	err := database.Write(t.Context(), func(tx *db.Tx) (err error) {
		user, err = tx.InsertUser(t.Context(), email, "hash", now)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return user.ID
}
