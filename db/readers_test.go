package db

import (
	"context"
	"errors"
	"path/filepath"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// stoppedClock moves only when a test moves it.
type stoppedClock struct{ ahead atomic.Int64 }

func (c *stoppedClock) Now() time.Time          { return time.Unix(1, c.ahead.Load()) }
func (c *stoppedClock) advance(d time.Duration) { c.ahead.Add(int64(d)) }

func openTimed(t *testing.T) (*DB, *stoppedClock) {
	t.Helper()
	clock := &stoppedClock{}
	database, err := Open(t.Context(), filepath.Join(t.TempDir(), "timed.db"), Options{ReadClock: clock})
	succeed(t, err)
	t.Cleanup(func() { succeed(t, database.Close()) })
	return database, clock
}

const counting = `WITH RECURSIVE counted (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted) `

// atEachRow reads a query's rows, and calls do for each.
func atEachRow(ctx context.Context, r Reader, query string, do func()) (int, error) {
	rows, err := all(ctx, r, func(scanner) (struct{}, error) { do(); return struct{}{}, nil }, query)
	return len(rows), err
}

func TestAReadIsInterruptedAfterItsFirstRowAndTheNextIsNot(t *testing.T) {
	database, clock := openTimed(t)
	for _, each := range []struct {
		ctx   context.Context
		limit time.Duration
		want  error
	}{
		{database.ForSearch(t.Context(), 1), SearchTime, ErrSearchTooSlow},
		{ForRequest(t.Context(), 1), RequestReadTime, ErrReadTooSlow},
		{ForWork(t.Context(), 1), workTime, ErrReadTooSlow},
		{t.Context(), workTime, ErrReadTooSlow},
	} {
		_, err := atEachRow(each.ctx, database.Reader, counting+`SELECT n FROM counted WHERE n = 1`, func() { clock.advance(each.limit) })
		if !errors.Is(err, each.want) {
			t.Errorf("past %s: %v, want %v", each.limit, err, each.want)
		}
		succeed(t, database.Ping(t.Context()))
	}
	if opened := len(database.pool.idle); opened != 1 {
		t.Errorf("%d connections were used, want the interrupted one again", opened)
	}
}

func TestASearchHasOneDeadlineForAllItsQueries(t *testing.T) {
	database, clock := openTimed(t)
	search, request := database.ForSearch(t.Context(), 1), ForRequest(t.Context(), 1)
	clock.advance(SearchTime - 1)
	succeed(t, database.Ping(search))
	clock.advance(1)
	if err := database.Ping(search); !errors.Is(err, ErrSearchTooSlow) {
		t.Errorf("the query after the deadline: %v", err)
	}
	clock.advance(time.Hour)
	succeed(t, database.Ping(request))
}

func TestEveryMatchEarnsTimeByFindingMatches(t *testing.T) {
	database, clock := openTimed(t)
	succeed(t, database.Ping(t.Context()))
	const matches = 100_000
	watchdog := database.pool.idle[0].watchdog
	found, err := atEachRow(database.ForEveryMatch(t.Context(), 1), database.Reader, counting+`SELECT n FROM counted LIMIT 100000`, func() {
		clock.advance(matchTime)
		watchdog.check()
	})
	if found != matches || err != nil {
		t.Errorf("%d matches, %v", found, err)
	}
	_, err = atEachRow(database.ForEveryMatch(t.Context(), 1), database.Reader, counting+`SELECT n FROM counted WHERE n = 1`, func() {
		clock.advance(SearchTime + matchTime)
	})
	if !errors.Is(err, ErrSearchTooSlow) {
		t.Errorf("with one match: %v", err)
	}
}

func TestTheWriterIsNeverInterrupted(t *testing.T) {
	database, clock := openTimed(t)
	late := database.ForSearch(t.Context(), 1)
	clock.advance(time.Hour)
	succeed(t, database.Write(late, func(tx *Tx) error {
		_, err := tx.CountTags(late, 1)
		return err
	}))
}

func TestClosingEndsAReadUnderWay(t *testing.T) {
	database, err := Open(t.Context(), filepath.Join(t.TempDir(), "closed.db"), Options{})
	succeed(t, err)
	closed := make(chan error)
	_, err = atEachRow(t.Context(), database.Reader, counting+`SELECT n FROM counted WHERE n = 1`, func() {
		go func() { closed <- database.Close() }()
	})
	succeed(t, <-closed)
	if err == nil || database.Ping(t.Context()) == nil {
		t.Error("a closed database was read")
	}
}

func TestSharesLeaveRoomForOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		shares := newShares(minReaders)
		expect := func(what string, c *claim, want int) {
			admitted := 0
			for enter(shares.route(c), time.Second) {
				admitted++
			}
			if admitted != want {
				t.Errorf("%s: %d at once, want %d", what, admitted, want)
			}
		}
		expect("one account's searches", &claim{account: 1, searchStart: time.Now()}, 2)
		expect("a second account's searches", &claim{account: 2, searchStart: time.Now()}, 2)
		expect("a third account's searches", &claim{account: 3, searchStart: time.Now()}, 0)
		expect("the third account's lists", &claim{account: 3}, 1)
		expect("a fourth account's lists", &claim{account: 4}, 0)
		expect("logins", unclaimed, 1)

		shares = newShares(minReaders)
		search := &claim{account: 1, searchStart: time.Now()}
		expect("one account's searches", search, 2)
		expect("that account's lists", &claim{account: 1}, 1)

		shares = newShares(2)
		for range quickRun {
			shares.noteQuery(search, quickQuery-1)
		}
		expect("quick searches on two cores", search, 2)
		leave(shares.route(search))
		leave(shares.route(search))
		shares.noteQuery(search, quickQuery)
		expect("slow searches on two cores", search, 1)
	})
}

func TestAReadPastItsShareWaitsUntilItsDeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		database := &DB{Reader: Reader{pool: &readerPool{now: time.Now, shares: newShares(minReaders)}}}
		route := database.pool.shares.route(&claim{account: 1})
		for enter(route, 0) {
			continue
		}
		started := time.Now()
		if err := database.Ping(database.ForSearch(t.Context(), 1)); !errors.Is(err, ErrNoSearchTurn) || time.Since(started) != SearchTime {
			t.Errorf("a search: %v after %s", err, time.Since(started))
		}
		if err := database.Ping(ForRequest(t.Context(), 1)); !errors.Is(err, ErrNoReadTurn) {
			t.Errorf("a list: %v", err)
		}
		time.AfterFunc(time.Second, func() { leave(route) })
		if !enter(route, 2*time.Second) {
			t.Error("a read did not get the turn that came free")
		}
	})
}
