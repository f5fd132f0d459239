// Package news is the entries of the feeds that a user follows: listing, finding and marking them.
// Every operation on an entry takes its owner's id, and answers ErrNotFound for anyone else's.
package news

import (
	"context"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/db"
)

type (
	// Entry is one item of a feed.
	Entry = db.Entry
	// Scope is one feed, else one folder, else all feeds.
	Scope = db.NewsScope
	// Source is a feed that a scope can name.
	Source = db.NewsSource
	// Query asks for one page of entries.
	Query = search.EntryRequest
	// Page is part of a list. Next is zero on the last page.
	Page = search.EntryResults
	// Cursor is a place in a list.
	Cursor = search.Cursor
)

// Service is safe for concurrent use.
type Service struct {
	db     *db.DB
	links  *links.Service
	search *search.Service
	now    func() time.Time
}

// New returns a service.
func New(database *db.DB, saved *links.Service, now func() time.Time) *Service {
	return &Service{db: database, links: saved, search: search.New(database), now: now}
}

// Get returns an entry of a feed that the user follows.
func (s *Service) Get(ctx context.Context, userID, id int64) (Entry, error) {
	entry, err := s.db.Entry(ctx, userID, id)
	return entry, fromDB(err)
}

// Content returns an entry's sanitised HTML, which is empty if it has none.
func (s *Service) Content(ctx context.Context, userID, id int64) (string, error) {
	html, err := s.db.EntryHTML(ctx, userID, id)
	return html, fromDB(err)
}

// List returns a page of entries, in the order of the query's Sort. A scope that names no
// feed of the user's is empty.
func (s *Service) List(ctx context.Context, userID int64, query Query) (Page, error) {
	return s.search.FindEntries(ctx, userID, query)
}

// ListAmong is List in news that hold only this entry. It ignores the query's After and Limit.
func (s *Service) ListAmong(ctx context.Context, userID, id int64, query Query) (Page, error) {
	return s.search.FindEntriesAmong(ctx, userID, id, query)
}

// Around returns the entries before and after one in a list, which it may have left by being read or
// losing its star. An ID is zero at an end of the list, and both are if a search gave up: the entry
// itself can still be read.
func (s *Service) Around(ctx context.Context, userID int64, entry Entry, query Query) (search.Neighbours[Entry], error) {
	around, err := s.search.EntriesAround(ctx, userID, entry, query)
	if fault.SearchGaveUp(err) {
		return around, nil
	}
	return around, err
}
