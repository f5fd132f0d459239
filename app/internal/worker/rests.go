package worker

import (
	"maps"
	"time"
)

// Rests says until when each host, or account, is left alone. The times are the real clock's, like the
// timer that ends them.
type Rests[Who comparable] map[Who]time.Time

// Has reports a rest that EndBy has not ended.
func (r Rests[Who]) Has(who Who) bool {
	_, resting := r[who]
	return resting
}

// EndBy forgets the rests that are over by then.
func (r Rests[Who]) EndBy(now time.Time) {
	maps.DeleteFunc(r, func(_ Who, until time.Time) bool { return !until.After(now) })
}

// NextEnd is how long it is until a rest ends, but no longer than atMost.
func (r Rests[Who]) NextEnd(now time.Time, atMost time.Duration) time.Duration {
	for _, until := range r {
		atMost = min(atMost, until.Sub(now))
	}
	return atMost
}
