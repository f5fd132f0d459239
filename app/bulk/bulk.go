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
	"dogear/app/links"
	"dogear/db"
)

const (
	// UndoLifetime is how long a change can be undone.
	UndoLifetime = time.Hour
	// MaxOffered is the most collections that are offered in a list. With more, the user types a name.
	MaxOffered = 100
)

// Change is a change that was made. Its Count leaves out the links that needed none; if that is
// all of them it has no ID, and there is nothing to undo.
type Change = db.BulkChange

// Service holds the operations on many links.
type Service struct {
	db  *db.DB
	now func() time.Time
}

// New returns the service.
func New(database *db.DB, now func() time.Time) *Service { return &Service{db: database, now: now} }

// Collections lists the ids and names of the user's collections by name, stopping one past MaxOffered.
func (s *Service) Collections(ctx context.Context, userID int64) ([]collections.Collection, error) {
	found, err := s.db.FirstCollections(ctx, userID, MaxOffered+1)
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

// Apply makes the change in one transaction. Besides Check's errors and those of an incomplete
// request, it returns ErrTagLimit, and links.ErrTrashed for any change but Trash to a trashed link.
// A request that is repeated returns the change that it made the first time.
func (s *Service) Apply(ctx context.Context, userID int64, request Request) (Change, error) {
	if err := request.complete(); err != nil {
		return Change{}, err
	}
	var change Change
	err := s.db.Write(ctx, func(tx *db.Tx) error {
		trashed, collection, err := resolve(ctx, tx.Reader, userID, request)
		if err != nil {
			return err
		}
		if trashed > 0 && request.Kind != Trash {
			return links.ErrTrashed.With("reason", "bulk")
		}
		w, ids := write{tx: tx, userID: userID, now: s.now()}, request.IDs
		if request.Matching {
			if ids, err = tx.LinksSavedBy(ctx, userID, ids, request.Drawn); err != nil {
				return err
			}
		}
		steps, err := w.apply(ctx, request.Kind, ids, request.Tags, collection)
		if err == nil {
			change, err = w.record(ctx, request, steps)
		}
		return err
	})
	if err != nil {
		return Change{}, fault.FromDB(err, fault.Meaning{})
	}
	return change, nil
}

// record keeps what Undo needs, and forgets the changes that have expired.
func (w write) record(ctx context.Context, request Request, steps []db.BulkStep) (change Change, err error) {
	expired := w.now.Add(-UndoLifetime)
	change = Change{Kind: string(request.Kind), Count: len(linksOf(steps))}
	if change.Count == 0 {
		first, err := w.tx.BulkChangeFor(ctx, w.userID, request.digest(), expired)
		if errors.Is(err, db.ErrNoRow) {
			return change, nil
		}
		return first, err
	}
	if err := w.tx.DeleteOldBulkChanges(ctx, expired); err != nil {
		return change, err
	}
	if change.ID, err = w.tx.InsertBulkChange(ctx, w.userID, change, request.digest(), steps, w.now); err != nil {
		return change, err
	}
	_, err = w.tx.InsertChange(ctx, w.userID, db.Change{Kind: db.BulkChanged, Subject: change.ID}, w.now, UndoLifetime)
	return change, err
}

// Get returns a change that can still be undone, or ErrUndoExpired.
func (s *Service) Get(ctx context.Context, userID, id int64) (Change, error) {
	change, err := s.db.BulkChange(ctx, userID, id, s.now().Add(-UndoLifetime))
	return change, fault.FromDB(err, fault.Meaning{Missing: ErrUndoExpired})
}

// Undo reverses what a change did and nothing else, and counts the links that it put back. The
// second time it does nothing. It returns ErrUndoExpired as Get does.
func (s *Service) Undo(ctx context.Context, userID, id int64) (count int, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		w := write{tx: tx, userID: userID, now: s.now()}
		change, err := tx.BulkChange(ctx, userID, id, w.now.Add(-UndoLifetime))
		if err != nil {
			return err
		}
		steps, err := tx.TakeBulkSteps(ctx, userID, id)
		if err == nil {
			count, err = w.reverse(ctx, Kind(change.Kind), steps)
		}
		return err
	})
	return count, fault.FromDB(err, fault.Meaning{Missing: ErrUndoExpired})
}
