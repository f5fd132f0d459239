package news

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"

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
	return s.sweep(ctx, userID, scope, "", through, func() (jobs.Job, error) {
		return s.db.PlanSweep(db.ForWork(ctx, userID), userID, scope, through)
	})
}

// MarkMatchesRead is MarkAllRead for what a query finds, on all of its pages.
func (s *Service) MarkMatchesRead(ctx context.Context, userID int64, query Query, through int64) (Sweep, error) {
	text := strings.TrimSpace(query.Text)
	if text == "" && !query.Starred {
		return s.MarkAllRead(ctx, userID, query.Scope, through)
	}
	query.Unread = true
	request := fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%t %s", query.Starred, text)))
	return s.sweep(ctx, userID, query.Scope, request, through, func() (jobs.Job, error) {
		found, err := s.search.EntryIDs(ctx, userID, query)
		if err != nil {
			return jobs.Job{}, err
		}
		return s.db.PlanSweepOfSearch(db.ForWork(ctx, userID), userID, query.Scope, request, found, through)
	})
}

// sweep does the job that plan returns. If nothing is unread, it looks for the sweep that this one repeats.
func (s *Service) sweep(ctx context.Context, userID int64, scope Scope, request string, through int64, plan func() (jobs.Job, error)) (sweep Sweep, err error) {
	job, err := jobs.New(s.db, s.now).Do(ctx, userID, plan)
	if sweep = SweptBy(job); errors.Is(err, db.ErrNoRow) {
		sweep, err = s.db.SweepOfSearch(ctx, userID, scope, request, through)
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
