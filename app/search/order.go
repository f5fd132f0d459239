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
	order := Order{Hints: q.hints}
	if !q.matchesNothing && !q.IsList() {
		ctx := s.db.ForSearch(ctx, userID)
		if possible, err := SettlePhrases(ctx, userID, &q.Search, s.db.MayMatch); !possible {
			return order, fault.FromDB(err, fault.Meaning{})
		}
		best, next, err := s.linkIndex(ctx, userID, q.Search).page(position{}, rankedMatches)
		if order.IDs = best; err != nil || next == (position{}) {
			return order, fault.FromDB(err, fault.Meaning{})
		}
	}
	byDate, err := s.IDs(ctx, userID, request)
	ranked := slices.Sorted(slices.Values(order.IDs))
	for _, id := range byDate {
		if _, listed := slices.BinarySearch(ranked, id); !listed {
			order.IDs = append(order.IDs, id)
		}
	}
	return order, err
}
