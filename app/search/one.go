package search

import (
	"context"
	"slices"
	"strings"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
)

// Excluded says which marks keep a record out of a list, whatever else is true of it.
type Excluded struct{ Read, Unread, Starred, Unstarred bool }

func excludedBy(search db.Search) Excluded {
	return Excluded{
		Read: search.IsNot&db.StateRead != 0, Unread: search.Is&db.StateRead != 0,
		Starred: search.IsNot&db.StateStarred != 0, Unstarred: search.Is&db.StateStarred != 0,
	}
}

func (e Excluded) has(read, starred bool) bool {
	return read && e.Read || !read && e.Unread || starred && e.Starred || !starred && e.Unstarred
}

// FindAmong is Find in a library that holds only this link of the user's, which must have its
// Collections. It ignores After and Limit.
func (s *Service) FindAmong(ctx context.Context, link links.Link, request Request) (Results, error) {
	q := request.query()
	results := Results{Hints: q.hints, Excluded: excludedBy(q.Search)}
	switch {
	case q.matchesNothing, link.Trashed(), results.Excluded.has(link.Read, link.Starred),
		q.Collection != 0 && !slices.Contains(link.Collections, q.Collection):
		return results, nil
	case strings.TrimSpace(request.Text) == "":
		results.Links = []links.Link{link}
		return results, nil
	}
	ctx = s.db.ForSearch(ctx, link.UserID)
	matches, err := s.db.LinkMatches(ctx, link.UserID, link.ID, q.Search)
	if matches {
		err = s.read(ctx, link.UserID, []int64{link.ID}, q.Search, &results)
	}
	return results, fault.FromDB(err, fault.Meaning{})
}

// FindEntriesAmong is FindAmong for an entry.
func (s *Service) FindEntriesAmong(ctx context.Context, userID, id int64, request EntryRequest) (EntryResults, error) {
	q := request.query()
	results := EntryResults{Hints: q.hints, Excluded: excludedBy(q.Search)}
	if q.matchesNothing {
		return results, nil
	}
	matches, err := s.db.EntryIsListed(ctx, userID, id, request.Scope, q.Search)
	if matches && request.isSearch() {
		ctx = s.db.ForSearch(ctx, userID)
		matches, err = s.db.EntryMatchesWords(ctx, userID, id, request.Scope, q.Search)
	}
	if matches {
		err = s.readEntries(ctx, userID, []int64{id}, q.Search, &results)
	}
	return results, fault.FromDB(err, fault.Meaning{})
}
