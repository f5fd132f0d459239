package news

import (
	"context"
	"errors"

	"dogear/app/fault"
	"dogear/app/jobs"
	"dogear/db"
)

// Sweep is the record of one MarkAllRead. It is zero if nothing was unread.
type Sweep = db.Sweep

// Newest returns the id that makes MarkAllRead spare whatever arrives from now on.
func (s *Service) Newest(ctx context.Context) (int64, error) {
	id, err := s.db.LastEntryID(ctx)
	return id, fromDB(err)
}

// MarkAllRead marks the scope's entries as read, up to the id through. Dates do not count: an old
// article may arrive late. Repeating it returns the first sweep again.
func (s *Service) MarkAllRead(ctx context.Context, userID int64, scope Scope, through int64) (sweep Sweep, err error) {
	job, err := jobs.New(s.db, s.now).Do(ctx, userID, func() (jobs.Job, error) {
		return s.db.PlanSweep(db.ForWork(ctx, userID), userID, scope, through)
	})
	if sweep = SweptBy(job); errors.Is(err, db.ErrNoRow) {
		sweep, err = s.db.SweepFor(ctx, userID, scope, through)
	}
	if errors.Is(err, db.ErrNoRow) {
		return Sweep{}, nil
	}
	return sweep, fromDB(err)
}

// SweptBy is the sweep that MarkAllRead's job has made.
func SweptBy(job jobs.Job) Sweep { return Sweep{ID: job.Subject, Count: job.Changed} }

// Sweep returns one of the user's sweeps, or ErrSweepExpired.
func (s *Service) Sweep(ctx context.Context, userID, id int64) (Sweep, error) {
	sweep, err := s.db.Sweep(ctx, userID, id, s.now().Add(-db.SweepLifetime))
	return sweep, fault.FromDB(err, fault.Meaning{Missing: ErrSweepExpired})
}

// Undo makes the entries that a sweep marked unread again. Repeating it changes nothing.
func (s *Service) Undo(ctx context.Context, userID int64, sweep Sweep) error {
	_, err := jobs.New(s.db, s.now).Do(ctx, userID, func() (jobs.Job, error) {
		return jobs.Job{Kind: db.UnsweepNews, Subject: sweep.ID, Changed: sweep.Count}, nil
	})
	return fromDB(err)
}
