package db

import (
	"context"
	"sync/atomic"
	"time"
)

// How long reads may take, with their wait for a turn.
const (
	// SearchTime is for all the queries of a search together.
	SearchTime = 2 * time.Second
	// Where every match is asked for, each row that is found adds matchTime, up to maxEarned.
	matchTime = 100 * time.Microsecond
	maxEarned = 10 * time.Second
	// RequestReadTime is for each other query of a request.
	RequestReadTime = 10 * time.Second
	// workTime is for each query of an export, a command or the background work.
	workTime = 10 * time.Minute
)

// claim says whose share a read counts against, and how long it may take.
type claim struct {
	// account is zero for a read that is nobody's.
	account int64
	limit   time.Duration
	// searchStart is zero unless this is a search, whose queries have one limit between them.
	searchStart time.Time
	perRow      time.Duration
	// searchWait and earned are durations.
	searchWait, earned atomic.Int64
}

type claimKey struct{}

var unclaimed = &claim{limit: workTime}

func claimOf(ctx context.Context) *claim {
	if given, ok := ctx.Value(claimKey{}).(*claim); ok {
		return given
	}
	return unclaimed
}

// ForRequest counts the reads made with the context against an account's share.
func ForRequest(ctx context.Context, userID int64) context.Context {
	return context.WithValue(ctx, claimKey{}, &claim{account: userID, limit: RequestReadTime})
}

// ForWork is ForRequest for reads that may take long, such as an export's.
func ForWork(ctx context.Context, userID int64) context.Context {
	return context.WithValue(ctx, claimKey{}, &claim{account: userID, limit: workTime})
}

// ForSearch is ForRequest for the queries of one search, whose time starts now.
func (d *DB) ForSearch(ctx context.Context, userID int64) context.Context {
	return context.WithValue(ctx, claimKey{}, &claim{account: userID, limit: SearchTime, searchStart: d.pool.now()})
}

// ForEveryMatch is ForSearch for a search that reads all the matches. It earns time by finding them.
func (d *DB) ForEveryMatch(ctx context.Context, userID int64) context.Context {
	return context.WithValue(ctx, claimKey{}, &claim{account: userID, limit: SearchTime, searchStart: d.pool.now(), perRow: matchTime})
}

func (c *claim) isSearch() bool { return !c.searchStart.IsZero() }

func (c *claim) noteRow() {
	if c.perRow != 0 {
		c.earned.Add(int64(c.perRow))
	}
}

// deadline is that of a query which was asked for at that time.
func (c *claim) deadline(asked time.Time) time.Time {
	if c.isSearch() {
		return c.searchStart.Add(c.limit + min(time.Duration(c.earned.Load()), maxEarned))
	}
	return asked.Add(c.limit)
}

// cutOff says why a query was given up. One that mostly waited may be quick another time.
func (c *claim) cutOff(waited time.Duration) error {
	switch {
	case c.isSearch() && waited > c.limit/2:
		return ErrNoSearchTurn
	case c.isSearch():
		return ErrSearchTooSlow
	case waited > c.limit/2:
		return ErrNoReadTurn
	}
	return ErrReadTooSlow
}

// addWait returns how much of the claim's limit has gone into waiting.
func (c *claim) addWait(wait time.Duration) time.Duration {
	if c.isSearch() {
		return time.Duration(c.searchWait.Add(int64(wait)))
	}
	return wait
}
