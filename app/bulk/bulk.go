// Package bulk changes many links at once, all or nothing, and undoes such changes. Every
// operation takes the owner's id, and treats anyone else's records as missing.
package bulk

import (
	"context"
	"errors"
	"slices"
	"time"

	"dogear/app/collections"
	"dogear/app/fault"
	"dogear/app/jobs"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

const (
	// UndoLifetime is how long a change can be undone.
	UndoLifetime = db.BulkUndoLifetime
	// MaxOffered is the most collections that are offered in a list. With more, the user types a name.
	MaxOffered = 100
	// maxTaggings bounds tags times links in one change.
	maxTaggings = 300_000
)

// Change is a change that was made. Its Count leaves out the links that needed none; if that is
// all of them it has no ID, and there is nothing to undo.
type Change = db.BulkChange

// Service holds the operations on many links.
type Service struct {
	db   *db.DB
	jobs *jobs.Service
	now  func() time.Time
}

// New returns the service.
func New(database *db.DB, now func() time.Time) *Service {
	return &Service{db: database, jobs: jobs.New(database, now), now: now}
}

// Collections lists the user's collections by name, without their descriptions, stopping one past MaxOffered.
func (s *Service) Collections(ctx context.Context, userID int64) ([]collections.Collection, error) {
	found, err := s.db.CountedCollections(ctx, userID, MaxOffered+1)
	return found, fault.FromDB(err, fault.Meaning{})
}

// Check returns links.ErrNotFound or collections.ErrNotFound if the request names a record that is
// not the user's.
func (s *Service) Check(ctx context.Context, userID int64, request Request) error {
	_, _, err := resolve(ctx, s.db.Reader, userID, request)
	return fault.FromDB(err, fault.Meaning{})
}

// resolve finds the records that a request names: how many of the links are trashed, and the
// collection, if it needs one.
func resolve(ctx context.Context, from db.Reader, userID int64, r Request) (trashed int, collection int64, err error) {
	if !r.Matching {
		ids := slices.Compact(slices.Sorted(slices.Values(r.IDs)))
		census, err := from.CountLinks(ctx, userID, ids)
		if err != nil {
			return 0, 0, err
		}
		if census.Owned < len(ids) {
			return 0, 0, links.ErrNotFound.With("reason", "bulk")
		}
		trashed = census.Trashed
	}
	switch {
	case r.Kind == Collect && r.Collection != 0:
		_, err = from.Collection(ctx, userID, r.Collection)
		collection = r.Collection
	case r.Kind == Collect && r.CollectionName != "":
		collection, err = from.CollectionCalled(ctx, userID, r.CollectionName)
	}
	return trashed, collection, fault.FromDB(err, fault.Meaning{Missing: collections.ErrNotFound})
}

// Reach returns the Through for a list that is about to be read.
func (s *Service) Reach(ctx context.Context, userID int64) (int64, error) {
	id, err := s.db.LastLinkID(ctx, userID)
	return id, fault.FromDB(err, fault.Meaning{})
}

// Apply makes the change, as a job. Besides Check's errors and those of an incomplete request, it
// returns ErrTagLimit, and links.ErrTrashed for any change but Trash to a trashed link. A request
// that is repeated returns the change that it made the first time.
func (s *Service) Apply(ctx context.Context, userID int64, request Request) (Change, error) {
	if err := request.complete(); err != nil {
		return Change{}, err
	}
	return s.do(ctx, userID, func() (jobs.Job, error) { return s.plan(db.ForWork(ctx, userID), userID, request) })
}

func (s *Service) do(ctx context.Context, userID int64, plan func() (jobs.Job, error)) (Change, error) {
	job, err := s.jobs.Do(ctx, userID, plan)
	if err != nil || job.Changed > 0 {
		return MadeBy(job), fault.FromDB(err, fault.Meaning{})
	}
	first, err := s.db.BulkChangeFor(ctx, userID, job.Request, s.now().Add(-UndoLifetime))
	if errors.Is(err, db.ErrNoRow) {
		return MadeBy(job), nil
	}
	return first, fault.FromDB(err, fault.Meaning{})
}

// MadeBy is the change that Apply's job has made.
func MadeBy(job jobs.Job) Change {
	return Change{ID: job.Subject, Kind: job.Action, Count: job.Changed}
}

// plan finds everything that would refuse the request, since a job that has begun must end.
func (s *Service) plan(ctx context.Context, userID int64, r Request) (jobs.Job, error) {
	trashed, collection, err := resolve(ctx, s.db.Reader, userID, r)
	if err != nil {
		return jobs.Job{}, err
	}
	if trashed > 0 && r.Kind != Trash {
		return jobs.Job{}, links.ErrTrashed.With("reason", "bulk")
	}
	job := jobs.Job{Kind: db.ChangeLinks, Records: r.IDs, JobTerms: db.JobTerms{Action: string(r.Kind), Target: collection, Request: r.digest()}}
	if r.Matching {
		job.Records, err = s.db.LinksThereAt(ctx, userID, r.IDs, db.Drawing{At: r.Drawn, Through: r.Through, Added: r.Added})
	}
	if job.Total = len(job.Records); err == nil && r.Kind == Tag && job.Total > 0 {
		job.Names, err = r.Tags, s.checkRoom(ctx, userID, job.Records, r.Tags)
	}
	return job, err
}

func checkTaggings(links int, tags []string) error {
	if most := max(1, maxTaggings/max(1, links)); len(tags) > most {
		return rules.ErrTooMany.With("max", most).On("tags")
	}
	return nil
}

func (s *Service) checkRoom(ctx context.Context, userID int64, ids []int64, tags []string) error {
	if err := checkTaggings(len(ids), tags); err != nil {
		return err
	}
	over, err := s.db.CountWithoutRoomFor(ctx, userID, slices.Compact(slices.Sorted(slices.Values(ids))), tags, rules.Tags.MaxItems)
	if over > 0 {
		return ErrTagLimit.With("max", rules.Tags.MaxItems).With("count", over).On("tags")
	}
	return err
}

// Get returns a change that can still be undone, or ErrUndoExpired.
func (s *Service) Get(ctx context.Context, userID, id int64) (Change, error) {
	change, err := s.db.BulkChange(ctx, userID, id, s.now().Add(-UndoLifetime))
	return change, fault.FromDB(err, fault.Meaning{Missing: ErrUndoExpired})
}

// Undo reverses what a change did and nothing else, and counts the links that it put back. The
// second time it does nothing. It returns ErrUndoExpired as Get does.
func (s *Service) Undo(ctx context.Context, userID, id int64) (count int, err error) {
	job, err := s.jobs.Do(ctx, userID, func() (jobs.Job, error) {
		change, err := s.Get(ctx, userID, id)
		return jobs.Job{Kind: db.UndoLinkChange, Subject: id, Total: change.Count, JobTerms: db.JobTerms{Action: change.Kind}}, err
	})
	return job.Changed, fault.FromDB(err, fault.Meaning{})
}
