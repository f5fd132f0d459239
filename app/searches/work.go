package searches

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"dogear/app/fault"
	"dogear/app/internal/worker"
	"dogear/db"
)

const (
	// pollInterval is how soon a link that nobody told of is noticed, such as an import's.
	pollInterval = time.Second
	// failurePause is how long an account's rules rest when the database is full, locked or crowded.
	failurePause = 15 * time.Second
)

// Work runs rules on links as they fall due, until ctx ends and it has stopped. Each account has a
// goroutine for as long as it has such links. Call it once per database.
func (s *Service) Work(ctx context.Context) {
	var running sync.WaitGroup
	defer running.Wait()
	var busy sync.Map
	for ctx.Err() == nil {
		accounts, err := s.dueAccounts(ctx)
		if err != nil && ctx.Err() == nil {
			s.log.ErrorContext(ctx, "cannot look for links that await rules", "error", err)
			_ = db.Pause(ctx, failurePause) // the loop asks whether ctx has ended
		}
		for _, userID := range accounts {
			if _, taken := busy.LoadOrStore(userID, true); !taken {
				running.Go(func() {
					defer busy.Delete(userID)
					if s.runAndLog(ctx, userID) != nil {
						_ = db.Pause(ctx, failurePause)
					}
				})
			}
		}
		s.woken.Sleep(ctx, pollInterval)
	}
}

// Wake tells Work that a link may be due.
func (s *Service) Wake() { s.woken.Wake() }

// RunDue runs the rules on every link that is due, and returns. It is for callers that do not run Work.
func (s *Service) RunDue(ctx context.Context) error {
	accounts, err := s.dueAccounts(ctx)
	for _, userID := range accounts {
		if err == nil {
			err = s.runFor(ctx, userID)
		}
	}
	return fault.FromDB(err, fault.Meaning{})
}

func (s *Service) dueAccounts(ctx context.Context) (accounts []int64, err error) {
	if s.fetchingOff {
		if err := s.stopAwaitingFetches(ctx); err != nil {
			return nil, err
		}
	}
	for last := int64(0); ; accounts = append(accounts, last) {
		if last, err = s.db.NextAccountWithArrivals(ctx, last); err != nil {
			return accounts, fault.UnlessGone(err)
		}
	}
}

func (s *Service) stopAwaitingFetches(ctx context.Context) error {
	waiting, err := s.db.ArrivalsAwaitFetching(ctx)
	if err != nil || !waiting {
		return err
	}
	return s.db.WriteInSteps(ctx, func(tx *db.Tx) (bool, error) { return tx.StopAwaitingFetches(ctx) })
}

// runAndLog is runFor that logs what stops it, a panic too.
func (s *Service) runAndLog(ctx context.Context, userID int64) error {
	return worker.Survive(ctx, s.log, "running rules panicked", slog.Int64("user_id", userID), func() error {
		err := s.runFor(ctx, userID)
		if err != nil && ctx.Err() == nil {
			s.log.ErrorContext(ctx, "cannot run rules; they are tried again", "user_id", userID, "error", err)
		}
		return err
	})
}
