package news_test

import (
	"database/sql"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"dogear/app/news"
	"dogear/db"
)

// racingClock gains its step each time that it is read.
type racingClock struct{ gained, step atomic.Int64 }

func (c *racingClock) Now() time.Time {
	return time.Now().Add(time.Duration(c.gained.Add(c.step.Load())))
}

func TestAroundFindsNothingIfTheSearchGivesUp(t *testing.T) {
	succeed := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx, path, clock := t.Context(), filepath.Join(t.TempDir(), "dogear.db"), &racingClock{}
	database, err := db.Open(ctx, path, db.Options{ReadClock: clock})
	succeed(err)
	defer func() { succeed(database.Close()) }()
	raw, err := sql.Open("sqlite", path)
	succeed(err)
	defer func() { succeed(raw.Close()) }()
	_, err = raw.ExecContext(ctx, `INSERT INTO feeds (user_id, url, url_key, host, created_at) VALUES (1, 'a', 'a', '', 0);
		INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title)
		SELECT 1, 1, value, 0, value, '', '', 'Harbour' FROM json_each('[1, 2, 3]')`)
	succeed(err)
	succeed(database.Write(ctx, func(tx *db.Tx) error { // this commit indexes the entries
		_, err := tx.InsertUser(ctx, "ada@site.test", "hash", time.Unix(1, 0))
		return err
	}))
	service := news.New(database, nil, time.Now)
	entry, err := service.Get(ctx, 1, 2)
	succeed(err)

	for step, want := range map[time.Duration][2]int64{0: {3, 1}, db.SearchTime: {}} {
		clock.step.Store(int64(step))
		around, err := service.Around(ctx, 1, entry, news.Query{Text: "harbour"})
		if got := [2]int64{around.Previous.ID, around.Next.ID}; err != nil || got != want {
			t.Errorf("when a read takes %v, the entry is between %v (%v), want %v", step, got, err, want)
		}
	}
}
