package feeds

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"dogear/app/internal/worker"
	"dogear/db"
)

const (
	parallelPages = 4
	// pagesPerAccount leaves room for others beside an account whose sites are slow.
	pagesPerAccount = 2
	// pagePause separates two requests for pages of one host.
	pagePause = time.Second
	// maxPagePause bounds how long one page's Retry-After holds up the host's others.
	maxPagePause = 10 * time.Minute
)

// pageVisit is a job that has ended, and how long its host is then left alone.
type pageVisit struct {
	job  db.FullTextJob
	rest time.Duration
}

// workOnFullTexts fetches entries' pages as their jobs fall due, until ctx ends and its fetches have stopped.
func (s *Service) workOnFullTexts(ctx context.Context) {
	if s.FetchingOff() {
		if err := s.sayFetchingIsOff(ctx); err != nil && ctx.Err() == nil {
			s.log.ErrorContext(ctx, "cannot note that fetching is off", "error", err)
		}
		return
	}
	turns, ended := newPageTurns(), make(chan pageVisit)
	for ctx.Err() == nil {
		s.startFullTexts(ctx, turns, ended)
		select {
		case visit := <-ended:
			turns.release(visit, time.Now())
		case <-s.fullTextQueued:
		case <-time.After(turns.nextChange(time.Now())):
		case <-ctx.Done():
		}
	}
	for len(turns.busy) > 0 {
		turns.release(<-ended, time.Now())
	}
}

// startFullTexts starts as many due jobs as may run now. Each reports to ended.
func (s *Service) startFullTexts(ctx context.Context, turns *pageTurns, ended chan<- pageVisit) {
	for {
		offered, err := s.db.DueFullTextJobs(ctx, s.now(), turns.closedHosts(time.Now()))
		if err != nil {
			s.log.ErrorContext(ctx, "cannot read the queue of full texts", "error", err)
		}
		job, mayStart := turns.take(offered)
		if !mayStart {
			return
		}
		go func() { ended <- s.visitPage(ctx, job) }()
	}
}

func (s *Service) visitPage(ctx context.Context, job db.FullTextJob) pageVisit {
	retryAfter, err := s.fetchFullText(ctx, job)
	if err != nil && ctx.Err() == nil {
		s.log.ErrorContext(ctx, "cannot store a full text", "entry_id", job.EntryID, "error", err)
		return pageVisit{job, storeFailurePause}
	}
	return pageVisit{job, min(max(pagePause, retryAfter), maxPagePause)}
}

// pageTurns decides whose page is next. Only workOnFullTexts's own goroutine uses it.
type pageTurns struct {
	// busy has the job under way at each host.
	busy    map[string]db.FullTextJob
	resting worker.Rests[string]
	// served has the number of each account's latest turn.
	served map[int64]int
	turn   int
}

func newPageTurns() *pageTurns {
	return &pageTurns{busy: map[string]db.FullTextJob{}, resting: worker.Rests[string]{}, served: map[int64]int{}}
}

// closedHosts lists those that may get no request now.
func (t *pageTurns) closedHosts(now time.Time) []string {
	t.resting.EndBy(now)
	return slices.AppendSeq(slices.Collect(maps.Keys(t.busy)), maps.Keys(t.resting))
}

// take reserves the host of the job whose account has waited longest, if one may start.
func (t *pageTurns) take(offered []db.FullTextJob) (db.FullTextJob, bool) {
	underWay := map[int64]int{}
	for _, job := range t.busy {
		underWay[job.UserID]++
	}
	offered = slices.DeleteFunc(offered, func(job db.FullTextJob) bool { return underWay[job.UserID] >= pagesPerAccount })
	if len(offered) == 0 || len(t.busy) >= parallelPages {
		return db.FullTextJob{}, false
	}
	job := slices.MinFunc(offered, func(a, b db.FullTextJob) int { return cmp.Compare(t.served[a.UserID], t.served[b.UserID]) })
	t.turn++
	t.busy[job.Host], t.served[job.UserID] = job, t.turn
	return job, true
}

func (t *pageTurns) release(visit pageVisit, now time.Time) {
	delete(t.busy, visit.job.Host)
	t.resting[visit.job.Host] = now.Add(visit.rest)
}

// nextChange is how long until a pause ends or the queue is worth another look.
func (t *pageTurns) nextChange(now time.Time) time.Duration {
	return t.resting.NextEnd(now, lookInterval)
}
