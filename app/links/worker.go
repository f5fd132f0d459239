package links

import (
	"context"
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
