package media

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"time"

	"dogear/app/internal/worker"
	"dogear/db"
)

const (
	// jobsOffered is how far into an account's queue Work looks for a site that is free.
	jobsOffered = 8
	// pollInterval is how soon a later round, or a job that nobody told of, is noticed.
	pollInterval = time.Second
	// sweepInterval is how soon the space that a link has let go can be used again.
	sweepInterval = 5 * time.Second
	// storeFailurePause keeps a full or locked database from turning into a stream of requests.
	storeFailurePause = 15 * time.Second
)

// Work stores images and feeds' icons as they fall due, and sweeps those that are no longer used, until
// ctx ends and its downloads have stopped. Call it once per database.
func (s *Service) Work(ctx context.Context) {
	var chores sync.WaitGroup
	defer chores.Wait()
	chores.Go(func() {
		for db.Pause(ctx, sweepInterval) == nil {
			_ = s.Purge(ctx) // the hourly purge reports what keeps failing
		}
	})
	chores.Go(func() { s.workOnIcons(ctx) })
	if s.client.Off() {
		return
	}
	turns, finished := newTurns(), make(chan outcome)
	for ctx.Err() == nil {
		s.startDue(ctx, turns, finished)
		select {
		case ended := <-finished:
			turns.release(ended, time.Now())
		case <-s.queued:
		case <-time.After(turns.nextChange(time.Now())):
		case <-ctx.Done():
		}
	}
	for len(turns.running) > 0 {
		turns.release(<-finished, time.Now())
	}
}

// Wake tells Work that there may be a new job.
func (s *Service) Wake() { s.queued.Wake() }

// startDue starts as many steps as may run now, one for each account in turn. Each reports to finished.
func (s *Service) startDue(ctx context.Context, turns *turns, finished chan<- outcome) {
	if !turns.hasRoom(time.Now()) {
		return
	}
	due, err := s.dueJobs(ctx, turns.lastAccount)
	if err != nil {
		s.log.ErrorContext(ctx, "cannot read the queue of images", "error", err)
	}
	for range stepsPerAccount {
		for _, jobs := range due {
			if i := slices.IndexFunc(jobs, turns.take); i >= 0 {
				go func() { finished <- s.run(ctx, jobs[i]) }()
			}
		}
	}
}

// dueJobs has the first jobs of each account that has any, starting after that account.
func (s *Service) dueJobs(ctx context.Context, lastAccount int64) (due [][]db.MediaJob, err error) {
	accounts, err := s.db.AccountsAwaitingMedia(ctx)
	next, _ := slices.BinarySearch(accounts, lastAccount+1)
	for _, account := range slices.Concat(accounts[next:], accounts[:next]) {
		jobs, err := s.db.DueMediaJobs(ctx, account, s.now(), jobsOffered)
		if err != nil {
			return nil, err
		}
		if len(jobs) > 0 {
			due = append(due, jobs)
		}
		if len(due) == jobsOffered*parallelSteps {
			break
		}
	}
	return due, err
}

func (s *Service) run(ctx context.Context, job db.MediaJob) outcome {
	var retryAfter time.Duration
	err := worker.Survive(ctx, s.log, "storing an image panicked", slog.Int64("link_id", job.LinkID), func() (err error) {
		if retryAfter, err = s.step(ctx, job); err != nil && ctx.Err() == nil {
			s.log.ErrorContext(ctx, "cannot store an image", "link_id", job.LinkID, "error", err)
		}
		return err
	})
	return outcome{job: job, retryAfter: retryAfter, failed: err != nil}
}
