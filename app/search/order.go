package search

import (
	"context"
	"slices"

	"dogear/app/fault"
)

// Order is all that a request finds.
type Order struct {
	// IDs are in the order of Find's pages.
	IDs []int64
	// Hints name the parts of the text that were left out.
	Hints []*fault.Error
}

// InOrder reads no link, and so no snippet. It ignores After and Limit.
func (s *Service) InOrder(ctx context.Context, userID int64, request Request) (Order, error) {
	q := request.query()
	order, sort := Order{Hints: q.hints}, q.sorted(request.Sort)
	var err error
	if sort == "" && hasWords(q.Search) {
		order.IDs, err = s.bestThenNewest(ctx, userID, request)
	} else {
		order.IDs, err = s.everyID(ctx, userID, q, sort)
	}
	return order, fault.FromDB(err, fault.Meaning{})
}

func (s *Service) everyID(ctx context.Context, userID int64, q query, sort Sort) ([]int64, error) {
	if q.isSearch(sort) {
		ctx = s.db.ForEveryMatch(ctx, userID)
	}
	found, err := s.linksFound(ctx, userID, q, sort)
	if found == nil {
		return nil, err
	}
	stops, err := found.after(Cursor{}, -1)
	return idsOf(stops), err
}

func (s *Service) bestThenNewest(ctx context.Context, userID int64, request Request) ([]int64, error) {
	found, err := s.linksFound(s.db.ForSearch(ctx, userID), userID, request.query(), "")
	if found == nil {
		return nil, err
	}
	ids, next, err := pageOf(found, Cursor{}, rankedMatches)
	if err != nil || next.IsZero() {
		return ids, err
	}
	byDate, err := s.IDs(ctx, userID, request)
	ranked := slices.Sorted(slices.Values(ids))
	for _, id := range byDate {
		if _, listed := slices.BinarySearch(ranked, id); !listed {
			ids = append(ids, id)
		}
	}
	return ids, err
}
