// Package jobs runs whatever grows with a library: in short steps that other writes pass between,
// and recorded so that it finishes after a crash. The steps themselves are in package db.
package jobs

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"dogear/app/fault"
	"dogear/db"
)

// retryInterval is how soon a job that has stopped, or that another process has left, is taken up.
const retryInterval = 10 * time.Second

type (
	// Job is what is being done, and how far it is.
	Job = db.Job
	// Run follows a job.
	Run = db.JobRun
)

// The kinds of job that an account can have.
const (
	ChangeLinks       = db.ChangeLinks
	UndoLinkChange    = db.UndoLinkChange
	SweepNews         = db.SweepNews
	UnsweepNews       = db.UnsweepNews
	TagRenaming       = db.TagRenaming
	TagMerging        = db.TagMerging
	TagDeletion       = db.TagDeletion
	CollectionRemoval = db.CollectionRemoval
	TrashEmptying     = db.TrashEmptying
	ImportUndo        = db.ImportUndo
	MediaQueueing     = db.MediaQueueing
)

// ErrPaused says that a job is partly done, and will be finished once the server can write again.
// With the reason "earlier", that job is not the one that was asked for, which has not begun.
var ErrPaused = fault.Declare(fault.Unavailable, "JOB_PAUSED", "A large change is recorded, and will be finished when the server can write again")

// UnderWayError is no failure: the caller's patience has ended, and the job goes on.
type UnderWayError struct{ Run *Run }

func (*UnderWayError) Error() string { return "the job is still under way" }

type patienceKey struct{}

// WithPatience makes whoever waits for a job return UnderWayError from then on.
func WithPatience(ctx context.Context, until time.Time) context.Context {
	return context.WithValue(ctx, patienceKey{}, until)
}

// Service keeps no state of its own, so any number may share a database.
type Service struct {
	db  *db.DB
	now func() time.Time
}

// New returns the service.
func New(database *db.DB, now func() time.Time) *Service { return &Service{db: database, now: now} }

// Do waits for the account's earlier job, and then does the one that plan returns; see db.StartJob.
// After ErrPaused and UnderWayError the job will still be finished. After any other error, which
// is plan's or the database's, nothing has changed.
func (s *Service) Do(ctx context.Context, userID int64, plan func() (Job, error)) (Job, error) {
	run, err := s.db.StartJob(ctx, userID, s.now, plan)
	if errors.Is(err, db.ErrJobAhead) {
		return Job{}, paused(err).With("reason", "earlier")
	}
	if err != nil {
		return Job{}, err
	}
	return wait(ctx, run)
}

// Unfinished returns the account's job, or nil. It is cheap enough for every request.
func (s *Service) Unfinished(userID int64) *Run { return s.db.JobOf(userID) }

// Inherited returns the jobs that an earlier run of the server left unfinished.
func (s *Service) Inherited() []*Run { return s.db.InheritedJobs() }

// Finish resumes a job if it has stopped, and waits for it. Its errors are ErrPaused, UnderWayError and ctx's.
func (s *Service) Finish(ctx context.Context, run *Run) error {
	s.db.ResumeJob(run, s.now)
	_, err := wait(ctx, run)
	return err
}

// FinishAll is Finish for every job that is wanted.
func (s *Service) FinishAll(ctx context.Context, wanted func(Job) bool) error {
	runs, err := s.db.RecordedJobs(ctx)
	for _, run := range runs {
		if wanted(run.State().Job) {
			err = errors.Join(err, s.Finish(ctx, run))
		}
	}
	return err
}

func wait(ctx context.Context, run *Run) (Job, error) {
	patient := ctx
	if until, limited := ctx.Value(patienceKey{}).(time.Time); limited {
		var stop context.CancelFunc
		patient, stop = context.WithDeadline(ctx, until)
		defer stop()
	}
	state, err := run.Wait(patient)
	switch {
	case state.Finished:
		return state.Job, nil
	case err == nil:
		return Job{}, paused(state.Failure)
	case ctx.Err() != nil:
		return Job{}, ctx.Err()
	}
	return Job{}, &UnderWayError{run}
}

func paused(cause error) *fault.Error { return ErrPaused.RetryAfter(retryInterval).Because(cause) }

// Work keeps every recorded job running until ctx ends. Closing the database then stops them between two steps.
func (s *Service) Work(ctx context.Context, log *slog.Logger) {
	for {
		runs, err := s.db.RecordedJobs(ctx)
		if err != nil && ctx.Err() == nil {
			log.ErrorContext(ctx, "cannot look for unfinished jobs", "error", err)
		}
		for _, run := range runs {
			if state := run.State(); state.Failure != nil {
				log.ErrorContext(ctx, "a job has stopped; it is tried again", "kind", state.Kind, "user_id", state.UserID, "error", state.Failure)
			}
			s.db.ResumeJob(run, s.now)
		}
		if db.Pause(ctx, retryInterval) != nil {
			return
		}
	}
}
