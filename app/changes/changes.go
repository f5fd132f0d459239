// Package changes lists what a user can still undo, and undoes it. A change is recorded by the
// transaction that makes it. Every operation takes the owner's id, and treats anyone else's change
// as missing.
package changes

import (
	"context"
	"errors"
	"time"

	"dogear/app/bulk"
	"dogear/app/fault"
	"dogear/app/feeds"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/db"
)

type (
	// Change is something that was done, and can be undone for a while.
	Change = db.Change
	// Kind says what a change did.
	Kind = db.ChangeKind
)

// The kinds of change.
const (
	LinkRead    = db.LinkRead
	LinkUnread  = db.LinkUnread
	LinkTrashed = db.LinkTrashed
	EntryRead   = db.EntryRead
	EntryUnread = db.EntryUnread
	EntryLater  = db.EntryLater
	EntrySaved  = db.EntrySaved
	BulkChanged = db.BulkChanged
	Swept       = db.Swept
	FeedLeft    = db.FeedLeft

	HighlightDeleted = db.HighlightDeleted
)

// ErrExpired is also the answer for a change that was never made, or is someone else's.
var ErrExpired = fault.Declare(fault.NotFound, "CHANGE_EXPIRED", "The change is too old to be undone")

// purgeBatch is how many changes Purge deletes between two looks at the clock.
const purgeBatch = 200

// Service is safe for concurrent use.
type Service struct {
	db    *db.DB
	links *links.Service
	news  *news.Service
	bulk  *bulk.Service
	feeds *feeds.Service
	now   func() time.Time
}

// New returns a service that undoes the changes of these others.
func New(database *db.DB, l *links.Service, n *news.Service, b *bulk.Service, f *feeds.Service, now func() time.Time) *Service {
	return &Service{db: database, links: l, news: n, bulk: b, feeds: f, now: now}
}

// Get returns a change, undone or not, or ErrExpired.
func (s *Service) Get(ctx context.Context, userID, id int64) (Change, error) {
	change, err := s.db.Change(ctx, userID, id, s.now())
	return change, fault.FromDB(err, fault.Meaning{Missing: ErrExpired})
}

// Purge forgets every account's expired changes, and what was kept to undo them.
func (s *Service) Purge(ctx context.Context) error {
	now := s.now()
	return errors.Join(
		s.db.WriteInSteps(ctx, func(tx *db.Tx) (bool, error) {
			deleted, err := tx.DeleteExpiredChanges(ctx, now, purgeBatch)
			return deleted == purgeBatch, err
		}),
		s.db.WriteInSteps(ctx, func(tx *db.Tx) (bool, error) { return tx.ForgetOldBulkChange(ctx, now.Add(-bulk.UndoLifetime)) }),
		s.db.WriteInSteps(ctx, func(tx *db.Tx) (bool, error) { return tx.ForgetOldSweep(ctx, now.Add(-db.SweepLifetime)) }),
		s.purgeHighlights(ctx, now),
	)
}
