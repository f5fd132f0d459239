// Package searches keeps searches under a name, and runs those that are rules on the links that arrive.
// Every operation takes the owner's id, and answers ErrNotFound for anyone else's search.
package searches

import (
	"context"
	"log/slog"
	"time"

	"dogear/app/bulk"
	"dogear/app/fault"
	"dogear/app/internal/worker"
	"dogear/app/search"
	"dogear/db"
)

// Max is how many saved searches an account can have.
const Max = 100

// What can go wrong with a saved search.
var (
	ErrNotFound = fault.Declare(fault.NotFound, "SAVED_SEARCH_NOT_FOUND", "Saved search not found")
	// ErrNameTaken is raised on the field "name".
	ErrNameTaken = fault.Declare(fault.Validation, "SAVED_SEARCH_NAME_TAKEN", "is the name of another saved search")
	// ErrTooMany carries the "max".
	ErrTooMany = fault.Declare(fault.Conflict, "SAVED_SEARCH_LIMIT", "The account has as many saved searches as it can")
	// ErrCannotAct is raised on the field "q". Its "reason" is news, or unclear for a search that is not wholly understood.
	ErrCannotAct = fault.Declare(fault.Validation, "SAVED_SEARCH_CANNOT_ACT", "cannot be a rule")
)

var meaning = fault.Meaning{Missing: ErrNotFound, Unique: ErrNameTaken.On("name")}

type (
	// Search is a search with a name, and what it does to the links that it finds, if anything.
	Search = db.SavedSearch
	// Collection is one that a Search names.
	Collection = db.SearchCollection
)

// Gone stands for the id of a collection that has been deleted.
const Gone = db.GoneCollection

// Service is safe for concurrent use.
type Service struct {
	db     *db.DB
	search *search.Service
	bulk   *bulk.Service
	// fetchingOff says that no text is worth waiting for.
	fetchingOff bool
	now         func() time.Time
	log         *slog.Logger
	// woken tells Work that a link may be due.
	woken worker.Signal
	// lanes has a value for each rule that is being tested.
	lanes chan struct{}
}

// New returns a service that runs no rule until Work or RunDue is called.
func New(database *db.DB, fetchingOff bool, now func() time.Time, log *slog.Logger) *Service {
	return &Service{
		db: database, search: search.New(database), bulk: bulk.New(database, now), fetchingOff: fetchingOff, now: now, log: log,
		woken: worker.NewSignal(), lanes: make(chan struct{}, parallelTests),
	}
}

// Get returns one saved search.
func (s *Service) Get(ctx context.Context, userID, id int64) (Search, error) {
	found, err := s.db.SavedSearch(ctx, userID, id)
	return found, fault.FromDB(err, meaning)
}

// List returns the user's saved searches by name.
func (s *Service) List(ctx context.Context, userID int64) ([]Search, error) {
	found, err := s.db.SavedSearches(ctx, userID)
	return found, fault.FromDB(err, meaning)
}

// Delete removes a saved search. What it has done to links stays.
func (s *Service) Delete(ctx context.Context, userID, id int64) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteSavedSearch(ctx, userID, id) }), meaning)
}

// Request is the search of links that a saved one stands for. No link is in a collection that is Gone.
func Request(saved Search, zone *time.Location) search.Request {
	return search.Request{Text: saved.Query, Collection: saved.Within.ID, Zone: zone}
}
