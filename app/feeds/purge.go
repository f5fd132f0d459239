package feeds

import (
	"context"
	"time"

	"dogear/db"
)

const (
	day = 24 * time.Hour
	// keepRead is how long a read entry stays after it arrived. One that is read late still gets
	// half of that.
	keepRead = 60 * day
	// keepLeft is how long unsubscribing can be undone, and how long an entry outlasts its star.
	keepLeft = 7 * day
	// maxEntries is the most that one feed keeps, read or not, besides the starred ones.
	maxEntries = 2000
	pruneBatch = 100
)

// Purge removes old entries and the feeds that were left, and finishes applying hidden words where
// that was interrupted. It never touches saved links or starred entries.
func (s *Service) Purge(ctx context.Context) error {
	unfinished, err := s.db.FeedsBeingFiltered(ctx)
	if err != nil {
		return err
	}
	for _, feed := range unfinished {
		if err := s.filter(ctx, feed.UserID, feed.ID); err != nil {
			return err
		}
	}
	now := s.now()
	keep := db.Retention{Entries: maxEntries, ReadSince: now.Add(-keepRead), LeftSince: now.Add(-keepLeft)}
	ids, err := s.db.EveryFeedID(ctx)
	if err != nil || len(ids) == 0 {
		return err
	}
	for _, id := range ids {
		if err := s.prune(ctx, id, keep); err != nil {
			return err
		}
		if err := s.spareUnread(ctx, id, now); err != nil {
			return err
		}
	}
	return s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteLeftFeeds(ctx, keep.LeftSince) })
}

func (s *Service) prune(ctx context.Context, feedID int64, keep db.Retention) error {
	for ctx.Err() == nil {
		if stale, err := s.db.HasStaleEntries(ctx, feedID, keep); err != nil || !stale {
			return err
		}
		if err := s.db.Write(ctx, func(tx *db.Tx) error { return tx.PruneEntries(ctx, feedID, keep, pruneBatch) }); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (s *Service) spareUnread(ctx context.Context, feedID int64, now time.Time) error {
	ids, err := s.db.EntriesToSpare(ctx, feedID, now.Add(-keepRead/2))
	if err != nil || len(ids) == 0 {
		return err
	}
	return s.db.Write(ctx, func(tx *db.Tx) error { return tx.SpareEntries(ctx, ids, now) })
}
