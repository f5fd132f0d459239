package search

import (
	"context"

	"dogear/app/fault"
	"dogear/db"
)

// EntryIDs is IDs for the news, in no order. It ignores Sort, After, Kept and Limit.
func (s *Service) EntryIDs(ctx context.Context, userID int64, request EntryRequest) ([]int64, error) {
	request.Sort, request.After, request.Kept, request.Limit = "", Cursor{}, 0, MaxLimit
	if !request.isSearch() {
		return s.listedEntryIDs(db.ForWork(ctx, userID), userID, request)
	}
	q := request.query()
	if q.matchesNothing {
		return nil, nil
	}
	ctx = s.db.ForEveryMatch(ctx, userID)
	if possible, err := SettlePhrases(ctx, userID, &q.Search, s.db.EntriesMayMatch); !possible {
		return nil, fault.FromDB(err, fault.Meaning{})
	}
	matches, err := s.db.EntryMatches(ctx, userID, request.Scope, q.Search, db.Everywhere, -1)
	return matchIDs(matches), fault.FromDB(err, fault.Meaning{})
}

func (s *Service) listedEntryIDs(ctx context.Context, userID int64, request EntryRequest) (ids []int64, err error) {
	for {
		page, err := s.FindEntries(ctx, userID, request)
		for _, entry := range page.Entries {
			ids = append(ids, entry.ID)
		}
		if request.After = page.Next; err != nil || page.Next.IsZero() {
			return ids, err
		}
	}
}
