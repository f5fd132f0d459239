package searches

import (
	"context"
	"fmt"
	"slices"
	"time"

	"dogear/app/bulk"
	"dogear/app/collections"
	"dogear/app/fault"
	"dogear/app/search"
	"dogear/db"
)

// AnyVersion makes Save overwrite whatever is saved.
const AnyVersion = 0

// Save adds a search that has no ID, and else replaces the one with that ID and Version, which goes on
// searching links or the news as it did. Of a collection only the ID is read; Gone leaves one that is gone.
// It returns ErrNameTaken, ErrTooMany, ErrCannotAct, collections.ErrNotFound, or fault.ErrEditConflict
// if the version is stale and the search differs from what is saved.
func (s *Service) Save(ctx context.Context, userID int64, wanted Search) (saved Search, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		saved, err = s.store(ctx, tx, userID, wanted)
		return err
	})
	return saved, fault.FromDB(err, meaning)
}

// SaveAndApply is Save, and applies the rule to the links that match now, as one change with one Undo.
// Either both happen or neither does. Its further errors are those of a search and of bulk's File.
func (s *Service) SaveAndApply(ctx context.Context, userID int64, wanted Search, zone *time.Location) (saved Search, change bulk.Change, err error) {
	ids, err := s.search.IDs(ctx, userID, Request(wanted, zone))
	if err != nil {
		return Search{}, bulk.Change{}, err
	}
	filing := wanted.Filing()
	filing.Tags = db.DistinctTags(filing.Tags)
	change, err = s.bulk.File(ctx, userID, bulk.Filing{
		Filing: filing, IDs: ids, Source: fmt.Sprint(wanted.Within.ID, " ", wanted.Query),
		Along: func(tx *db.Tx) (err error) {
			saved, err = s.store(ctx, tx, userID, wanted)
			return fault.FromDB(err, meaning)
		},
	})
	return saved, change, err
}

func (s *Service) store(ctx context.Context, tx *db.Tx, userID int64, wanted Search) (saved Search, err error) {
	if wanted.ID != 0 {
		if saved, err = tx.SavedSearch(ctx, userID, wanted.ID); err != nil {
			return Search{}, err
		}
		wanted.InNews = saved.InNews
	}
	if wanted.InNews {
		wanted.Within = Collection{}
	}
	if wanted.Within, err = resolve(ctx, tx, userID, wanted.Within, saved.Within); err != nil {
		return Search{}, err
	}
	if wanted.Collection, err = resolve(ctx, tx, userID, wanted.Collection, saved.Collection); err != nil {
		return Search{}, err
	}
	wanted.Tags = db.DistinctTags(wanted.Tags)
	switch {
	case wanted.ID == 0:
		wanted.CreatedAt = s.now()
		wanted.ID, err = Add(ctx, tx, userID, wanted)
	case same(wanted, saved):
	case wanted.Version != AnyVersion && wanted.Version != saved.Version:
		err = fault.ErrEditConflict.With("version", saved.Version)
	default:
		if err = checkRule(wanted); err == nil {
			err = tx.UpdateSavedSearch(ctx, userID, wanted)
		}
	}
	if err != nil {
		return Search{}, err
	}
	return tx.SavedSearch(ctx, userID, wanted.ID)
}

// Add stores a new search as it is given, for a caller that has a transaction and knows the collections
// to be the user's. It returns the id, or ErrNameTaken, ErrTooMany or ErrCannotAct.
func Add(ctx context.Context, tx *db.Tx, userID int64, wanted Search) (int64, error) {
	if err := Admit(ctx, tx, userID, wanted); err != nil {
		return 0, err
	}
	id, err := tx.InsertSavedSearch(ctx, userID, wanted)
	return id, fault.FromDB(err, meaning)
}

// Admit returns the ErrTooMany or ErrCannotAct that Add would, and writes nothing.
func Admit(ctx context.Context, tx *db.Tx, userID int64, wanted Search) error {
	if err := checkRule(wanted); err != nil {
		return err
	}
	others, err := tx.CountSavedSearches(ctx, userID, wanted.Name)
	if err == nil && others >= Max {
		return ErrTooMany.With("max", Max)
	}
	return err
}

// checkRule refuses a search of which a part would be left out: as a rule it would reach links that nobody meant.
func checkRule(wanted Search) error {
	switch {
	case !wanted.IsRule():
	case wanted.InNews:
		return ErrCannotAct.With("reason", "news").On("q")
	case !search.IsUnderstood(wanted.Query):
		return ErrCannotAct.With("reason", "unclear").On("q")
	}
	return nil
}

// resolve checks a collection that was chosen in place of before.
func resolve(ctx context.Context, tx *db.Tx, userID int64, chosen, before Collection) (Collection, error) {
	if chosen.ID == before.ID {
		return before, nil
	}
	if chosen.ID == 0 {
		return Collection{}, nil
	}
	found, err := tx.Collection(ctx, userID, chosen.ID)
	return Collection{ID: found.ID, Name: found.Name}, fault.FromDB(err, fault.Meaning{Missing: collections.ErrNotFound})
}

func same(a, b Search) bool {
	return a.Name == b.Name && a.Query == b.Query && a.Within == b.Within &&
		slices.Equal(a.Tags, b.Tags) && a.Collection == b.Collection && a.Star == b.Star && a.Archive == b.Archive
}
