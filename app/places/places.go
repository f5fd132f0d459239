// Package places gathers what the navigation offers, with its counts. Every page asks, so each part
// is a bounded read of counters.
package places

import (
	"context"

	"dogear/app/fault"
	"dogear/db"
)

// The most that is offered of each kind. Their own pages have the rest.
const (
	maxFolders     = 40
	maxCollections = 20
	maxSearches    = 20
	// maxFeeds is for an account whose feeds are all offered, and maxFeedsOfFolder for any other.
	maxFeeds         = 40
	maxFeedsOfFolder = 100
)

type (
	// Counts are an account's totals.
	Counts = db.Counts
	// Feed is a followed feed.
	Feed = db.CountedFeed
)

// Places are where an account can go.
type Places struct {
	Counts
	Folders []db.Folder
	// Offered are some or all of the feeds, by folder.
	Offered     []Feed
	Collections []db.Collection
	// MoreCollections says that some were left out.
	MoreCollections bool
}

// Service is safe for concurrent use.
type Service struct{ db *db.DB }

// New returns a service.
func New(database *db.DB) *Service { return &Service{db: database} }

// Counts returns the user's totals.
func (s *Service) Counts(ctx context.Context, userID int64) (Counts, error) {
	counts, err := s.db.Counts(ctx, userID)
	return counts, fault.FromDB(err, fault.Meaning{})
}

// Searches returns the user's first saved searches, and whether there are more.
func (s *Service) Searches(ctx context.Context, userID int64) (first []db.SavedSearch, more bool, err error) {
	first, err = s.db.FirstSavedSearches(ctx, userID, maxSearches+1)
	return first[:min(len(first), maxSearches)], len(first) > maxSearches, fault.FromDB(err, fault.Meaning{})
}

// HasFolder reports whether a feed of the user's is in the folder.
func (s *Service) HasFolder(ctx context.Context, userID int64, name string) (bool, error) {
	exists, err := s.db.HasFolder(ctx, userID, name)
	return exists, fault.FromDB(err, fault.Meaning{})
}

// Of returns the user's places. Of many feeds, it has only those beside the part of the news that
// is being read, which is nil elsewhere.
func (s *Service) Of(ctx context.Context, userID int64, reading *db.NewsScope) (p Places, err error) {
	if p.Counts, err = s.db.Counts(ctx, userID); err == nil && p.Feeds > 0 {
		err = s.addNews(ctx, userID, reading, &p)
	}
	if err == nil {
		p.Collections, err = s.db.CountedCollections(ctx, userID, maxCollections+1)
	}
	if p.MoreCollections = len(p.Collections) > maxCollections; p.MoreCollections {
		p.Collections = p.Collections[:maxCollections]
	}
	return p, fault.FromDB(err, fault.Meaning{})
}

func (s *Service) addNews(ctx context.Context, userID int64, reading *db.NewsScope, p *Places) (err error) {
	if p.Folders, err = s.db.FirstFolders(ctx, userID, maxFolders); err != nil {
		return err
	}
	switch {
	case p.Feeds <= maxFeeds, p.Feeds <= maxFeedsOfFolder && reading != nil:
		p.Offered, err = s.db.FirstFeeds(ctx, userID, maxFeedsOfFolder)
	case reading != nil:
		p.Offered, err = s.db.FirstFeedsBeside(ctx, userID, *reading, maxFeedsOfFolder)
	}
	return err
}

// In returns the offered feeds of a folder, or with the empty name those that are in none.
func (p Places) In(folder string) (feeds []Feed) {
	for _, feed := range p.Offered {
		if feed.Folder == folder {
			feeds = append(feeds, feed)
		}
	}
	return feeds
}

// OffersEveryFeed reports whether Folders and In leave no feed out.
func (p Places) OffersEveryFeed() bool {
	shown := len(p.In(""))
	for _, folder := range p.Folders {
		shown += len(p.In(folder.Name))
	}
	return shown == p.Feeds
}
