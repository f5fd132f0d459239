package links

import (
	"time"

	"dogear/app/internal/worker"
	"dogear/db"
)

// hostRest is a time in which a host gets no requests but those asked for by hand; if it is
// strict, not even those.
type hostRest struct {
	host   string
	until  time.Time
	strict bool
}

// hostTurns knows which hosts may get a request. Only Work's own goroutine uses it.
type hostTurns struct {
	busy map[string]bool
	// closed has those of the resting hosts whose rest is strict.
	resting, closed worker.Rests[string]
}

func newHostTurns() *hostTurns {
	return &hostTurns{busy: map[string]bool{}, resting: worker.Rests[string]{}, closed: worker.Rests[string]{}}
}

// take reserves the job's host, if the job may start.
func (h *hostTurns) take(job db.FetchJob) bool {
	mustWait := h.closed.Has(job.Host) || h.resting.Has(job.Host) && job.Priority < db.FetchByHand
	if mustWait || h.busy[job.Host] || len(h.busy) == parallelFetches {
		return false
	}
	h.busy[job.Host] = true
	return true
}

func (h *hostTurns) release(rest hostRest) {
	delete(h.busy, rest.host)
	if h.resting[rest.host] = rest.until; rest.strict {
		h.closed[rest.host] = rest.until
	}
}

func (h *hostTurns) endRests(now time.Time) {
	h.resting.EndBy(now)
	h.closed.EndBy(now)
}

// nextChange is how long until a rest ends or the queue is worth another look.
func (h *hostTurns) nextChange(now time.Time) time.Duration {
	return h.resting.NextEnd(now, pollInterval)
}
