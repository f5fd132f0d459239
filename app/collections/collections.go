// Package collections keeps named sets of links. Every operation takes the owner's id, and answers
// ErrNotFound for anyone else's collection.
package collections

import (
	"context"
	"time"

	"dogear/app/fault"
	"dogear/db"
)

// What can go wrong with a collection.
var (
	// ErrNotFound is for a collection that is gone, or someone else's.
	ErrNotFound = fault.Declare(fault.NotFound, "COLLECTION_NOT_FOUND", "Collection not found")
	// ErrNameTaken is raised on the field "name".
	ErrNameTaken = fault.Declare(fault.Validation, "COLLECTION_NAME_TAKEN", "is the name of another collection")
	// ErrNotEmpty carries the collection's "id" and the "count" of its links.
	ErrNotEmpty = fault.Declare(fault.Conflict, "COLLECTION_NOT_EMPTY", "The collection holds links")
	// ErrNotShared is for a token that was revoked, or never given out.
	ErrNotShared = fault.Declare(fault.NotFound, "SHARE_NOT_FOUND", "Nothing is shared at this address")
)

// Collection is a named set of links.
type Collection = db.Collection

var meaning = fault.Meaning{Missing: ErrNotFound, Unique: ErrNameTaken.On("name")}

// Service holds the operations on collections.
type Service struct {
	db  *db.DB
	now func() time.Time
}

// New returns the service.
func New(database *db.DB, now func() time.Time) *Service { return &Service{db: database, now: now} }

// Get returns one collection.
func (s *Service) Get(ctx context.Context, userID, id int64) (Collection, error) {
	found, err := s.db.Collection(ctx, userID, id)
	return found, fault.FromDB(err, meaning)
}

// List returns the user's collections by name.
func (s *Service) List(ctx context.Context, userID int64) ([]Collection, error) {
	found, err := s.db.Collections(ctx, userID)
	return found, fault.FromDB(err, meaning)
}

// PageSize is how many collections PageByName returns at most.
const PageSize = 50

// PageByName returns the page of List that follows a db.NameKey, and whether more follow it.
func (s *Service) PageByName(ctx context.Context, userID int64, afterKey string) (page []Collection, more bool, err error) {
	page, err = s.db.CollectionsByName(ctx, userID, afterKey, PageSize+1)
	return page[:min(len(page), PageSize)], len(page) > PageSize, fault.FromDB(err, meaning)
}

// Page returns up to limit (at least one) collections with ids above after, oldest first: a rename
// then moves nothing between pages. next is the after of the following page, or zero on the last.
func (s *Service) Page(ctx context.Context, userID, after int64, limit int) (page []Collection, next int64, err error) {
	limit = max(limit, 1)
	page, err = s.db.CollectionsAfter(ctx, userID, after, limit+1)
	if len(page) > limit {
		page, next = page[:limit], page[limit-1].ID
	}
	return page, next, fault.FromDB(err, meaning)
}

// Exist returns ErrNotFound unless every id is a collection of the user's.
func (s *Service) Exist(ctx context.Context, userID int64, ids ...int64) error {
	if len(ids) == 0 {
		return nil
	}
	owned, err := s.db.OwnsCollections(ctx, userID, ids)
	if err == nil && !owned {
		return ErrNotFound
	}
	return fault.FromDB(err, meaning)
}
