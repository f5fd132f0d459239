package search

import (
	"cmp"
	"context"
	"slices"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
)

// Neighbours are what stands beside a record in the results. Either is zero at an end.
type Neighbours[Record any] struct {
	Previous, Next Record
	// Page is where a page starts that shows the record's place. It is the request's After, unless
	// reading on has led off that page.
	Page Cursor
}

// After is the Next of Around.
func (s *Service) After(ctx context.Context, link links.Link, request Request) (links.Link, error) {
	around, err := s.Around(ctx, link, request)
	return around.Next, err
}

// Around finds a link's neighbours. The link may have left the results by being read or starred. The
// request's After may be that of any of their pages.
func (s *Service) Around(ctx context.Context, link links.Link, request Request) (Neighbours[links.Link], error) {
	around, q := Neighbours[links.Link]{Page: request.After}, request.query()
	sort := q.sorted(request.Sort)
	if q.isSearch(sort) {
		ctx = s.db.ForSearch(ctx, link.UserID)
	}
	found, err := s.linksFound(ctx, link.UserID, q, sort)
	if found == nil {
		return around, fault.FromDB(err, fault.Meaning{})
	}
	ids, err := beside(found, record{link.ID, link.SavedAt.UnixMilli(), int64(link.Minutes)}, request.After)
	if err != nil {
		return around, fault.FromDB(err, fault.Meaning{})
	}
	around.Page = ids.Page
	read, err := s.db.FoundLinks(ctx, link.UserID, []int64{ids.Previous, ids.Next}, 0)
	for _, each := range read {
		if each.Link.ID == ids.Previous {
			around.Previous = each.Link
		} else {
			around.Next = each.Link
		}
	}
	return around, fault.FromDB(err, fault.Meaning{})
}

// EntriesAround is Around for the news.
func (s *Service) EntriesAround(ctx context.Context, userID int64, entry db.Entry, request EntryRequest) (Neighbours[db.Entry], error) {
	around := Neighbours[db.Entry]{Page: request.After}
	if request.Kept = entry.ID; request.isSearch() {
		ctx = s.db.ForSearch(ctx, userID)
	}
	found, err := s.entriesFound(ctx, userID, request.query(), request)
	if found == nil {
		return around, fault.FromDB(err, fault.Meaning{})
	}
	ids, err := beside(found, record{id: entry.ID, date: entry.Position().Key}, request.After)
	if err != nil {
		return around, fault.FromDB(err, fault.Meaning{})
	}
	around.Page = ids.Page
	read, err := s.db.FoundEntries(ctx, userID, []int64{ids.Previous, ids.Next}, 0)
	for _, each := range read {
		if each.Entry.ID == ids.Previous {
			around.Previous = each.Entry
		} else {
			around.Next = each.Entry
		}
	}
	return around, fault.FromDB(err, fault.Meaning{})
}

// beside finds the ids around a record that was opened from a page.
func beside(found sequence, of record, page Cursor) (ids Neighbours[int64], err error) {
	ids.Page = page
	at, err := found.locate(of, found.own(page))
	if err != nil || at.IsZero() {
		return ids, err
	}
	previous, listed, err := neighbour(found.upTo, at, of.id)
	if err != nil {
		return ids, err
	}
	next, _, err := neighbour(found.after, at, of.id)
	if err != nil {
		return ids, err
	}
	ids.Previous, ids.Next = previous.id, next.id
	shown, _, err := pageOf(found, page, links.PageSize)
	switch {
	case err != nil, slices.Contains(shown, of.id), !listed && slices.Contains(shown, cmp.Or(next.id, previous.id)):
	case next.id != 0:
		ids.Page = previous.at
	default: // so that the last record, which may be about to leave, is not alone on its page
		ids.Page, err = pageBefore(found, at, links.PageSize)
	}
	return ids, err
}

// neighbour returns the first other record that look finds from a cursor, if any, and whether it found self too.
func neighbour(look func(Cursor, int) ([]stop, error), at Cursor, self int64) (other stop, foundSelf bool, err error) {
	stops, err := look(at, 2)
	if i := slices.IndexFunc(stops, func(s stop) bool { return s.id != self }); err == nil && i >= 0 {
		other = stops[i]
	}
	return other, slices.Contains(idsOf(stops), self), err
}
