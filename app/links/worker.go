package links

import (
	"context"
	"maps"
	"time"

	"dogear/db"
)

const (
	parallelFetches = 4
	// pollInterval is how soon a retry, or a job from another process, is noticed.
	pollInterval = 2 * time.Second
	// hostPause separates requests to one host, except those that somebody is waiting for.
	hostPause = time.Second
	// maxHostPause bounds how long one link's Retry-After holds up the host's other links.
	maxHostPause = 10 * time.Minute
	// storeFailurePause keeps a full or locked database from turning into a stream of requests.
	storeFailurePause = 15 * time.Second
)

// Work fetches links as their jobs fall due, until ctx ends and its fetches have stopped. A job
// that is interrupted stays in the database for the next run. Call it once per database.
func (s *Service) Work(ctx context.Context) {
	if s.FetchingOff() {
		<-ctx.Done()
		return
	}
	// Pauses go by the real clock, as the timer that ends them does.
	hosts := newHostTurns()
	finished := make(chan hostRest)
	for ctx.Err() == nil {
		s.startDue(ctx, hosts, finished)
		select {
		case rest := <-finished:
			hosts.release(rest)
			if s.afterFetch != nil {
				s.afterFetch()
			}
		case <-s.queued:
		case <-time.After(hosts.nextChange(time.Now())):
		case <-ctx.Done():
		}
	}
	for len(hosts.busy) > 0 {
		hosts.release(<-finished)
	}
}

// AfterEachFetch has Work call tell when a fetch has ended. Call it before Work.
func (s *Service) AfterEachFetch(tell func()) { s.afterFetch = tell }

func (s *Service) wake() {
	select {
	case s.queued <- struct{}{}:
	default:
	}
}

// startDue starts as many due jobs as may run now. Each reports to finished.
func (s *Service) startDue(ctx context.Context, hosts *hostTurns, finished chan<- hostRest) {
	hosts.endRests(time.Now())
	if len(hosts.busy) == parallelFetches {
		return
	}
	// Enough hosts to fill every slot, even if all the busy and resting ones come first.
	jobs, err := s.db.DueFetchJobs(ctx, s.now(), parallelFetches+len(hosts.resting))
	if err != nil {
		s.log.ErrorContext(ctx, "cannot read the fetch queue", "error", err)
	}
	for _, job := range jobs {
		if hosts.take(job) {
			go func() { finished <- s.visit(ctx, job) }()
		}
	}
}

// visit runs a job and decides how long its host is then left alone.
func (s *Service) visit(ctx context.Context, job db.FetchJob) hostRest {
	retryAfter, err := s.run(ctx, job)
	if err != nil && ctx.Err() == nil {
		s.log.ErrorContext(ctx, "cannot store a fetch", "link_id", job.LinkID, "error", err)
		return hostRest{host: job.Host, until: time.Now().Add(storeFailurePause), strict: true}
	}
	return hostRest{host: job.Host, until: time.Now().Add(min(max(hostPause, retryAfter), maxHostPause))}
}

// hostRest is a time in which a host gets no requests but those asked for by hand; if it is
// strict, not even those.
type hostRest struct {
	host   string
	until  time.Time
	strict bool
}

// hostTurns knows which hosts may get a request. Only Work's own goroutine uses it.
type hostTurns struct {
	busy    map[string]bool
	resting map[string]hostRest
}

func newHostTurns() *hostTurns {
	return &hostTurns{busy: map[string]bool{}, resting: map[string]hostRest{}}
}

// take reserves the job's host, if the job may start.
func (h *hostTurns) take(job db.FetchJob) bool {
	rest, resting := h.resting[job.Host]
	mustWait := resting && (rest.strict || job.Priority < db.FetchByHand)
	if mustWait || h.busy[job.Host] || len(h.busy) == parallelFetches {
		return false
	}
	h.busy[job.Host] = true
	return true
}

func (h *hostTurns) release(rest hostRest) {
	delete(h.busy, rest.host)
	h.resting[rest.host] = rest
}

func (h *hostTurns) endRests(now time.Time) {
	maps.DeleteFunc(h.resting, func(_ string, rest hostRest) bool { return !rest.until.After(now) })
}

// nextChange is how long until a rest ends or the queue is worth another look.
func (h *hostTurns) nextChange(now time.Time) time.Duration {
	wait := pollInterval
	for _, rest := range h.resting {
		wait = min(wait, rest.until.Sub(now))
	}
	return wait
}
