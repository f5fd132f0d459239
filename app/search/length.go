package search

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"dogear/db"
)

// seekLengths reads a stretch of the links whose length is known, or of the others.
type seekLengths func(known bool, seek db.Seek) ([]db.LinkPosition, error)

// byLength has an index for a view. For anything else it reads the length of every match, once.
func (s *Service) byLength(ctx context.Context, userID int64, search db.Search, sort Sort) keyed {
	lengths := func(known bool, seek db.Seek) ([]db.LinkPosition, error) {
		return s.db.PositionsByLength(ctx, userID, search, known, seek)
	}
	if !search.IsView() {
		sorted := sync.OnceValues(func() ([]db.LinkPosition, error) { return s.sortedLengths(ctx, userID, search) })
		lengths = func(known bool, seek db.Seek) ([]db.LinkPosition, error) {
			positions, err := sorted()
			return seekAmong(positions, known, seek), err
		}
	}
	found := keyed{sort: sort}
	found.seek = func(seek db.Seek) ([]db.LinkPosition, error) {
		return unknownLast(lengths, seek, seek.Rising == found.rising())
	}
	return found
}

// unknownLast seeks in the list that has the links of known length and then the others.
func unknownLast(lengths seekLengths, seek db.Seek, forward bool) ([]db.LinkPosition, error) {
	known := seek.From.Key > 0 || seek.From == db.LinkPosition{}
	found, err := lengths(known, seek)
	if err != nil || len(found) == seek.Limit || known != forward {
		return found, err
	}
	rest, err := lengths(!known, db.Seek{Rising: seek.Rising, Limit: seek.Limit - len(found)})
	return append(found, rest...), err
}

func (s *Service) sortedLengths(ctx context.Context, userID int64, search db.Search) ([]db.LinkPosition, error) {
	ids, err := s.matchingIDs(ctx, userID, search)
	if err != nil {
		return nil, err
	}
	positions, err := s.db.LengthsOf(ctx, userID, ids)
	slices.SortFunc(positions, byKey)
	return positions, err
}

func (s *Service) matchingIDs(ctx context.Context, userID int64, search db.Search) (ids []int64, err error) {
	if search.IsList() {
		positions, err := s.db.PositionsByDate(ctx, userID, search, db.Seek{Rising: true, Limit: -1})
		for _, each := range positions {
			ids = append(ids, each.ID)
		}
		return ids, err
	}
	matches, err := s.db.OldestMatches(ctx, userID, search, db.Everywhere, -1)
	return matchIDs(matches), err
}

func byKey(a, b db.LinkPosition) int {
	return cmp.Or(cmp.Compare(a.Key, b.Key), cmp.Compare(a.ID, b.ID))
}

// seekAmong is seekLengths in positions that are sorted byKey.
func seekAmong(positions []db.LinkPosition, known bool, seek db.Seek) (found []db.LinkPosition) {
	walk, direction := slices.Backward(positions), -1
	if seek.Rising {
		walk, direction = slices.All(positions), 1
	}
	for _, each := range walk {
		if len(found) == seek.Limit {
			break
		}
		beyond := byKey(each, seek.From) * direction
		if known == (each.Key > 0) && (seek.From == db.LinkPosition{} || beyond > 0 || beyond == 0 && seek.Inclusive) {
			found = append(found, each)
		}
	}
	return found
}
