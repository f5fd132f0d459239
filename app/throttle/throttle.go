// Package throttle counts attempts per key within a window of time.
package throttle

import (
	"hash/maphash"
	"maps"
	"sync"
	"time"

	"dogear/app/fault"
)

// Quota allows Max attempts on Key in each window.
type Quota struct {
	Key string
	Max int
}

// Past maxKeys, further keys share sharedCounts counts. A flood of keys then takes no more memory, and
// can make a limit stricter but never lift one.
const (
	maxKeys      = 40_000
	sharedCounts = 16_000
)

// Limiter keeps its counts in memory, in 3 MB at most. A key's window starts with its first attempt.
type Limiter struct {
	window time.Duration
	now    func() time.Time
	seed   maphash.Seed

	mu        sync.Mutex
	counts    map[uint64]count // by hash, so that a long key costs no memory
	nextSweep time.Time
}

type count struct {
	used  int
	until time.Time
}

// New returns a limiter.
func New(window time.Duration, now func() time.Time) *Limiter {
	return &Limiter{window: window, now: now, seed: maphash.MakeSeed(), counts: map[uint64]count{}}
}

// Check returns RATE_LIMITED, with the wait, if any quota is used up.
func (l *Limiter) Check(quotas ...Quota) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.check(l.now(), quotas)
}

// Take is Check, and on success counts one attempt against every quota. Taking before the attempt
// and refunding after a good one keeps parallel attempts within the limit too.
func (l *Limiter) Take(quotas ...Quota) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	now := l.now()
	if now.After(l.nextSweep) {
		maps.DeleteFunc(l.counts, func(_ uint64, c count) bool { return !c.until.After(now) })
		l.nextSweep = now.Add(l.window)
	}
	if err := l.check(now, quotas); err != nil {
		return err
	}
	for _, quota := range quotas {
		key := l.place(now, quota)
		c := l.counts[key]
		if !c.until.After(now) {
			c = count{until: now.Add(l.window)}
		}
		c.used++
		l.counts[key] = c
	}
	return nil
}

// Refund undoes one Take.
func (l *Limiter) Refund(quotas ...Quota) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, quota := range quotas {
		key := l.place(l.now(), quota)
		if c := l.counts[key]; c.used > 1 {
			c.used--
			l.counts[key] = c
		} else {
			delete(l.counts, key)
		}
	}
}

// place is where a quota is counted. One that may have attempts in a shared count stays with that.
func (l *Limiter) place(now time.Time, quota Quota) uint64 {
	own := maphash.String(l.seed, quota.Key)
	shared := own % sharedCounts
	if _, counted := l.counts[own]; !counted && (len(l.counts) >= maxKeys || l.counts[shared].until.After(now)) {
		return shared
	}
	return own
}

func (l *Limiter) check(now time.Time, quotas []Quota) error {
	var wait time.Duration
	for _, quota := range quotas {
		if c := l.counts[l.place(now, quota)]; c.used >= quota.Max {
			wait = max(wait, c.until.Sub(now))
		}
	}
	if wait > 0 {
		return fault.ErrRateLimited.RetryAfter(wait)
	}
	return nil
}
