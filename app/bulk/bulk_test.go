package bulk

import (
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"dogear/app/internal/apptest"
	"dogear/db"
)

// BenchmarkChangeAndUndo changes a whole library of 100,000 links, and changes it back.
func BenchmarkChangeAndUndo(b *testing.B) {
	ctx := b.Context()
	succeed := func(b *testing.B, err error) {
		b.Helper()
		if err != nil {
			b.Fatal(err)
		}
	}
	database := apptest.OpenDB(b, filepath.Join(b.TempDir(), "dogear.db"))

	var user db.User
	ids := make([]int64, 100_000)
	succeed(b, database.Write(ctx, func(tx *db.Tx) (err error) {
		user, err = tx.InsertUser(ctx, "ada@site.test", "hash", time.Now())
		for i := 0; i < len(ids) && err == nil; i++ {
			address := "https://site.test/" + strconv.Itoa(i)
			ids[i], err = tx.InsertLink(ctx, user.ID, db.LinkText{URL: address, Key: address}, time.Now())
		}
		return err
	}))

	service := New(database, time.Now)
	for _, kind := range []Kind{Read, Tag, Trash} {
		b.Run(string(kind), func(b *testing.B) {
			for b.Loop() {
				change, err := service.Apply(ctx, user.ID, Request{Kind: kind, IDs: ids, Matching: true, Drawn: time.Now(), Tags: []string{"walks"}})
				succeed(b, err)
				_, err = service.Undo(ctx, user.ID, change.ID)
				succeed(b, err)
			}
		})
	}
}
