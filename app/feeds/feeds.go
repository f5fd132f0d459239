// Package feeds is subscriptions, and the polling that brings their entries. Every operation on a
// feed takes the owner's id, and answers ErrNotFound for anyone else's.
package feeds

import (
	"cmp"
	"context"
	"log/slog"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/internal/worker"
	"dogear/app/throttle"
	"dogear/db"
)

type (
	// Feed is one user's subscription.
	Feed = db.Feed
	// Folder is the feeds that share a folder name.
	Folder = db.Folder
)

// Service is safe for concurrent use.
type Service struct {
	db     *db.DB
	client *fetch.Client
	now    func() time.Time
	log    *slog.Logger

	refreshes *throttle.Limiter
	// polling and parsing have a place for each poll under way, and for each of those that is
	// using a processor.
	polling, parsing chan struct{}
	// fullTextQueued tells the worker that it may have a new job.
	fullTextQueued worker.Signal
	// entryLocks let one goroutine at a time work out and write changes to a feed's entries.
	entryLocks [64]sync.Mutex
}

// New returns a service that polls nothing until it is told to.
func New(database *db.DB, client *fetch.Client, now func() time.Time, log *slog.Logger) *Service {
	return &Service{
		db: database, client: client, now: now, log: log,
		refreshes: throttle.New(time.Minute, now),
		polling:   make(chan struct{}, parallelPolls),
		parsing:   make(chan struct{}, max(1, runtime.GOMAXPROCS(0)-1)), // one is left for pages

		fullTextQueued: worker.NewSignal(),
	}
}

// FetchingOff reports whether the server may fetch nothing at all.
func (s *Service) FetchingOff() bool { return s.client.Off() }

// Get returns a feed that the user follows.
func (s *Service) Get(ctx context.Context, userID, id int64) (Feed, error) {
	found, err := s.db.Feed(ctx, userID, id)
	return found, fault.FromDB(err, meaning)
}

// GetEvenIfLeft is Get, but also finds a feed that Resubscribe can bring back.
func (s *Service) GetEvenIfLeft(ctx context.Context, userID, id int64) (Feed, error) {
	found, err := s.db.FeedEvenIfLeft(ctx, userID, id)
	return found, fault.FromDB(err, meaning)
}

// List returns the user's feeds by folder and name. Those in no folder come first.
func (s *Service) List(ctx context.Context, userID int64) ([]Feed, error) {
	found, err := s.db.Feeds(ctx, userID)
	slices.SortStableFunc(found, func(a, b Feed) int {
		if a.Folder != b.Folder {
			return compareNames(a.Folder, b.Folder)
		}
		return compareNames(a.Name(), b.Name())
	})
	return found, fault.FromDB(err, meaning)
}

// Page returns up to limit (at least one) feeds with ids above after, oldest first. next is the
// after of the following page, or zero on the last.
func (s *Service) Page(ctx context.Context, userID, after int64, limit int) (page []Feed, next int64, err error) {
	limit = max(limit, 1)
	page, err = s.db.FeedsAfter(ctx, userID, after, limit+1)
	if len(page) > limit {
		page, next = page[:limit], page[limit-1].ID
	}
	return page, next, fault.FromDB(err, meaning)
}

// At returns the feed that the user follows at an address.
func (s *Service) At(ctx context.Context, userID int64, url string) (Feed, error) {
	at, err := parseAddress(url)
	if err != nil {
		return Feed{}, ErrNotFound
	}
	found, err := s.db.FeedAt(ctx, userID, at)
	if !found.LeftAt.IsZero() {
		return Feed{}, ErrNotFound
	}
	return found, fault.FromDB(err, meaning)
}

// IconAddresses gives, by feed, the address that it names for its icon.
func (s *Service) IconAddresses(ctx context.Context, userID int64) (map[int64]string, error) {
	addresses, err := s.db.FeedIconAddresses(ctx, userID)
	return addresses, fault.FromDB(err, meaning)
}

func compareNames(a, b string) int {
	return cmp.Or(strings.Compare(db.NameKey(a), db.NameKey(b)), strings.Compare(a, b))
}

// lockEntries returns what unlocks them. Feeds share locks, so hold only one at a time.
func (s *Service) lockEntries(feedID int64) (unlock func()) {
	lock := &s.entryLocks[feedID%int64(len(s.entryLocks))]
	lock.Lock()
	return lock.Unlock
}
