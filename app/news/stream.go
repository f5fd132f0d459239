package news

import (
	"context"
	"slices"
	"time"

	"dogear/db"
)

// What feed apps ask for. They keep a copy of the news, and compare it with lists of ids.

type (
	// Stream selects entries by their marks and their arrival.
	Stream = db.NewsStream
	// Position is a place in a stream, which stays valid while entries come and go. Zero is its start.
	Position = db.LinkPosition
	// WholeEntry is an entry with its content.
	WholeEntry = db.WholeEntry
	// Tally is how much is unread in a feed.
	Tally = db.FeedTally
)

// entriesPerRead keeps little in memory, however many entries are asked for.
const entriesPerRead = 20

// StreamIDs returns up to limit (at least one) ids, by the entries' dates. next is zero if none follows.
func (s *Service) StreamIDs(ctx context.Context, userID int64, stream Stream, oldestFirst bool, after Position, limit int) (ids []int64, next Position, err error) {
	limit = max(limit, 1)
	found, err := s.db.StreamPositions(ctx, userID, stream, db.Seek{Rising: oldestFirst, From: after, Limit: limit + 1})
	if len(found) > limit {
		found, next = found[:limit], found[limit-1]
	}
	for _, position := range found {
		ids = append(ids, position.ID)
	}
	return ids, next, fromDB(err)
}

// EachEntry hands over those of the entries that the user has. It holds no reader while it waits for use.
func (s *Service) EachEntry(ctx context.Context, userID int64, ids []int64, use func(WholeEntry) error) error {
	for some := range slices.Chunk(ids, entriesPerRead) {
		found, err := s.db.WholeEntries(ctx, userID, some)
		if err != nil {
			return fromDB(err)
		}
		for _, entry := range found {
			if err := use(entry); err != nil {
				return err
			}
		}
	}
	return nil
}

// Tallies returns one for each feed that the user follows.
func (s *Service) Tallies(ctx context.Context, userID int64) ([]Tally, error) {
	tallies, err := s.db.FeedTallies(ctx, userID)
	return tallies, fromDB(err)
}

// MarkReadUntil is MarkMatchesRead for what had arrived by then.
func (s *Service) MarkReadUntil(ctx context.Context, userID int64, query Query, then time.Time) error {
	through, err := s.db.LastUnreadBy(ctx, userID, query.Scope, then)
	if err == nil && through != 0 {
		_, err = s.MarkMatchesRead(ctx, userID, query, through)
	}
	return fromDB(err)
}
