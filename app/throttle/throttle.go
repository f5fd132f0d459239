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

// Limiter keeps its counts in memory. A key's window starts with its first attempt.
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
	if err := l.check(now, quotas); err != nil {
		return err
	}
	if now.After(l.nextSweep) {
		maps.DeleteFunc(l.counts, func(_ uint64, c count) bool { return !c.until.After(now) })
		l.nextSweep = now.Add(l.window)
	}
	for _, quota := range quotas {
		key := maphash.String(l.seed, quota.Key)
		c := l.counts[key]
		if !c.until.After(now) || c.used == 0 {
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
		key := maphash.String(l.seed, quota.Key)
		if c := l.counts[key]; c.used > 0 {
			c.used--
			l.counts[key] = c
		}
	}
}

func (l *Limiter) check(now time.Time, quotas []Quota) error {
	var wait time.Duration
	for _, quota := range quotas {
		if c := l.counts[maphash.String(l.seed, quota.Key)]; c.used >= quota.Max {
			wait = max(wait, c.until.Sub(now))
		}
	}
	if wait > 0 {
		return fault.ErrRateLimited.RetryAfter(wait)
	}
	return nil
}
