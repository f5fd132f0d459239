// Package privatefeeds gives a list or a saved search a secret address, at which a feed reader can follow it.
// But for At, every operation takes the owner's id or feed, and answers ErrNotFound for anyone else's.
package privatefeeds

import (
	"cmp"
	"context"
	"crypto/rand"
	"log/slog"
	"slices"
	"time"

	"dogear/app/collections"
	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/app/search"
	"dogear/app/searches"
	"dogear/app/throttle"
	"dogear/db"
)

// Max is how many private feeds an account can have.
const Max = 100

// What can go wrong with a private feed.
var (
	// ErrNotFound is also for a feed whose source was deleted, or whose account is closed.
	ErrNotFound = fault.Declare(fault.NotFound, "PRIVATE_FEED_NOT_FOUND", "Private feed not found")
	// ErrTooMany carries the "max".
	ErrTooMany = fault.Declare(fault.Conflict, "TOO_MANY_PRIVATE_FEEDS", "The account has as many private feeds as it can have")
)

var meaning = fault.Meaning{Missing: ErrNotFound}

type (
	// Feed is a secret address, and what is shown there.
	Feed = db.PrivateFeed
	// Source is what a feed shows. Its View is a links.View.
	Source = db.FeedSource
)

// Service is safe for concurrent use.
type Service struct {
	db             *db.DB
	search         *search.Service
	now            func() time.Time
	log            *slog.Logger
	reads, touches *throttle.Limiter
}

// New returns a service.
func New(database *db.DB, finder *search.Service, now func() time.Time, log *slog.Logger) *Service {
	return &Service{db: database, search: finder, now: now, log: log, reads: throttle.New(time.Minute, now), touches: throttle.New(time.Minute, now)}
}

// Draft is the feed that Create would make, without an address. It fails if the source's saved search or
// collection is not the user's.
func (s *Service) Draft(ctx context.Context, userID int64, source Source) (Feed, error) {
	return draft(ctx, s.db.Reader, userID, source)
}

func draft(ctx context.Context, r db.Reader, userID int64, source Source) (Feed, error) {
	feed := Feed{UserID: userID, Source: source}
	feed.Source.View = cmp.Or(source.View, string(links.All))
	switch {
	case source.Search != 0:
		saved, err := r.SavedSearch(ctx, userID, source.Search)
		if err != nil {
			return Feed{}, fault.FromDB(err, fault.Meaning{Missing: searches.ErrNotFound})
		}
		feed.Source, feed.Name = Source{Search: saved.ID}, saved.Name
	case source.Collection != 0:
		collection, err := r.Collection(ctx, userID, source.Collection)
		if err != nil {
			return Feed{}, fault.FromDB(err, fault.Meaning{Missing: collections.ErrNotFound})
		}
		feed.Name = collection.Name
	}
	return feed, nil
}

// Create gives a source an address. If it has one already, that is the answer.
func (s *Service) Create(ctx context.Context, userID int64, source Source) (feed Feed, err error) {
	var problem *fault.Error
	if source.Query, problem = rules.Title.CheckText(source.Query); problem != nil {
		return Feed{}, problem.On("q")
	}
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		if feed, err = draft(ctx, tx.Reader, userID, source); err != nil {
			return err
		}
		others, err := tx.PrivateFeeds(ctx, userID)
		if err != nil {
			return err
		}
		if same := slices.IndexFunc(others, func(other Feed) bool { return other.Source == feed.Source }); same >= 0 {
			feed = others[same]
			return nil
		}
		if len(others) >= Max {
			return ErrTooMany.With("max", Max)
		}
		feed.Token, feed.CreatedAt = rand.Text(), s.now()
		feed.ID, err = tx.InsertPrivateFeed(ctx, feed)
		return err
	})
	return feed, fault.FromDB(err, meaning)
}

// Get returns one private feed.
func (s *Service) Get(ctx context.Context, userID, id int64) (Feed, error) {
	feed, err := s.db.PrivateFeed(ctx, userID, id)
	return feed, fault.FromDB(err, meaning)
}

// List returns the user's private feeds, the newest first.
func (s *Service) List(ctx context.Context, userID int64) ([]Feed, error) {
	list, err := s.db.PrivateFeeds(ctx, userID)
	return list, fault.FromDB(err, meaning)
}

// Revoke ends an address for good.
func (s *Service) Revoke(ctx context.Context, userID, id int64) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeletePrivateFeed(ctx, userID, id) }), meaning)
}

// At returns the feed that has this token. Anyone may call it.
func (s *Service) At(ctx context.Context, token string) (Feed, error) {
	feed, err := s.db.PrivateFeedAt(ctx, token)
	return feed, fault.FromDB(err, meaning)
}
