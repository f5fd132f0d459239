package search

import (
	"context"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
)

// After returns the link that follows one in the results, or the zero Link if none does. The link may
// have left them by being read or starred. The request's After may be that of any of their pages.
func (s *Service) After(ctx context.Context, link links.Link, request Request) (links.Link, error) {
	_, next, err := s.linksBeside(ctx, link, request, sides{next: true})
	return next, err
}

// Before is After in the other direction.
func (s *Service) Before(ctx context.Context, link links.Link, request Request) (links.Link, error) {
	previous, _, err := s.linksBeside(ctx, link, request, sides{previous: true})
	return previous, err
}

// Around is Before and After, but ranks or sorts the matches only once.
func (s *Service) Around(ctx context.Context, link links.Link, request Request) (previous, next links.Link, err error) {
	return s.linksBeside(ctx, link, request, sides{previous: true, next: true})
}

func (s *Service) linksBeside(ctx context.Context, link links.Link, request Request, wanted sides) (previous, next links.Link, err error) {
	q := request.query()
	sort := q.sorted(request.Sort)
	if q.isSearch(sort) {
		ctx = s.db.ForSearch(ctx, link.UserID)
	}
	found, err := s.linksFound(ctx, link.UserID, q, sort)
	if found == nil {
		return previous, next, fault.FromDB(err, fault.Meaning{})
	}
	ids, err := beside(found, record{link.ID, link.SavedAt.UnixMilli(), int64(link.Minutes)}, request.After, wanted)
	if err != nil {
		return previous, next, fault.FromDB(err, fault.Meaning{})
	}
	read, err := s.db.FoundLinks(ctx, link.UserID, ids[:], 0)
	for _, each := range read {
		if each.Link.ID == ids[0] {
			previous = each.Link
		} else {
			next = each.Link
		}
	}
	return previous, next, fault.FromDB(err, fault.Meaning{})
}

// EntriesAround is Around for the news.
func (s *Service) EntriesAround(ctx context.Context, userID int64, entry db.Entry, request EntryRequest) (previous, next db.Entry, err error) {
	if request.Kept = entry.ID; request.isSearch() {
		ctx = s.db.ForSearch(ctx, userID)
	}
	found, err := s.entriesFound(ctx, userID, request.query(), request)
	if found == nil {
		return previous, next, fault.FromDB(err, fault.Meaning{})
	}
	ids, err := beside(found, record{id: entry.ID, date: entry.Position().Key}, request.After, sides{previous: true, next: true})
	if err != nil {
		return previous, next, fault.FromDB(err, fault.Meaning{})
	}
	read, err := s.db.FoundEntries(ctx, userID, ids[:], 0)
	for _, each := range read {
		if each.Entry.ID == ids[0] {
			previous = each.Entry
		} else {
			next = each.Entry
		}
	}
	return previous, next, fault.FromDB(err, fault.Meaning{})
}

type sides struct{ previous, next bool }

// beside returns the ids before and after a record, which was opened from a page. Zero is none.
func beside(found sequence, of record, page Cursor, wanted sides) (ids [2]int64, err error) {
	at, err := found.locate(of, found.own(page))
	if err != nil || at.IsZero() {
		return ids, err
	}
	if wanted.previous {
		ids[0], err = neighbour(found.upTo, at, of.id)
	}
	if wanted.next && err == nil {
		ids[1], err = neighbour(found.after, at, of.id)
	}
	return ids, err
}
