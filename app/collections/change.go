package collections

import (
	"cmp"
	"context"
	"errors"

	"dogear/app/fault"
	"dogear/app/jobs"
	"dogear/db"
)

// Input is what the user types about a collection.
type Input struct{ Name, Description string }

// AnyVersion makes Update overwrite whatever is saved.
const AnyVersion = 0

// Create adds a collection. A name that the user has already, in any case, is ErrNameTaken.
func (s *Service) Create(ctx context.Context, userID int64, in Input) (created Collection, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		id, err := tx.InsertCollection(ctx, userID, in.Name, in.Description, s.now())
		if err != nil {
			return err
		}
		created, err = tx.Collection(ctx, userID, id)
		return err
	})
	return created, fault.FromDB(err, meaning)
}

// Update replaces the name and the description. It returns ErrNameTaken, or fault.ErrEditConflict
// if version is stale and the input differs from what is saved.
func (s *Service) Update(ctx context.Context, userID, id int64, version int, in Input) (Collection, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, saved Collection) error {
		switch {
		case in == Input{Name: saved.Name, Description: saved.Description}:
			return nil
		case version != AnyVersion && version != saved.Version:
			return fault.ErrEditConflict.With("version", saved.Version)
		}
		return tx.UpdateCollection(ctx, userID, id, in.Name, in.Description)
	})
}

// Patch names the parts of a collection to set. A nil part keeps its value.
type Patch struct {
	Name, Description *string
	// Version, if given, must be the collection's.
	Version *int
}

// Patch is Update for some parts of a collection. A stale version is always a conflict.
func (s *Service) Patch(ctx context.Context, userID, id int64, patch Patch) (Collection, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, saved Collection) error {
		name, description := *cmp.Or(patch.Name, &saved.Name), *cmp.Or(patch.Description, &saved.Description)
		switch {
		case *cmp.Or(patch.Version, &saved.Version) != saved.Version:
			return fault.ErrEditConflict.With("version", saved.Version)
		case name == saved.Name && description == saved.Description:
			return nil
		}
		return tx.UpdateCollection(ctx, userID, id, name, description)
	})
}

// change runs apply on the collection in one transaction, and returns the result.
func (s *Service) change(ctx context.Context, userID, id int64, apply func(*db.Tx, Collection) error) (changed Collection, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		saved, err := tx.Collection(ctx, userID, id)
		if err != nil {
			return err
		}
		if err := apply(tx, saved); err != nil {
			return err
		}
		changed, err = tx.Collection(ctx, userID, id)
		return err
	})
	return changed, fault.FromDB(err, meaning)
}

// NotEmpty is ErrNotEmpty with the meta of that collection.
func NotEmpty(collection Collection) *fault.Error {
	return ErrNotEmpty.With("id", collection.ID).With("count", collection.LinkCount)
}

// Delete removes a collection, or returns ErrNotEmpty if it holds links outside the trash.
func (s *Service) Delete(ctx context.Context, userID, id int64) error {
	err := s.remove(ctx, userID, id, db.OnlyIfEmpty)
	if !errors.Is(err, db.ErrForeignKey) {
		return fault.FromDB(err, meaning)
	}
	collection, err := s.Get(ctx, userID, id)
	if err != nil {
		return err
	}
	return NotEmpty(collection)
}

// Dissolve removes a collection whatever it holds. The links stay in the library.
func (s *Service) Dissolve(ctx context.Context, userID, id int64) error {
	return fault.FromDB(s.remove(ctx, userID, id, ""), meaning)
}

func (s *Service) remove(ctx context.Context, userID, id int64, condition string) error {
	_, err := jobs.New(s.db, s.now).Do(ctx, userID, func() (jobs.Job, error) {
		return jobs.Job{Kind: db.CollectionRemoval, Subject: id, JobTerms: db.JobTerms{Action: condition}}, nil
	})
	return err
}
