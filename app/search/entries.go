package search

import (
	"context"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/db"
	"dogear/db/terms"
)

// EntryRequest asks for one page of the news. Its zero value is the first page of every entry.
type EntryRequest struct {
	Scope db.NewsScope
	// Unread leaves out what has been read.
	Unread bool
	// Starred leaves out what has no star. It shows hidden entries too, and among all feeds those that were left.
	Starred bool
	Text    string
	// Sort is as in Request, but entries have no order by length: that counts as none.
	Sort  Sort
	After Cursor
	// Kept is an entry that a search for Text finds in its place, read or not.
	Kept int64
	// Limit and Zone are as in Request.
	Limit int
	Zone  *time.Location
}

// EntryResults is Results for entries.
type EntryResults struct {
	Entries  []db.Entry
	Snippets map[int64]Snippet
	Titles   map[int64]Snippet
	Next     Cursor
	Previous Cursor
	Hints    []*fault.Error
	Excluded Excluded
}

func (r EntryRequest) query() query {
	q := parse(r.Text, r.Zone)
	q.KeptEntry = r.Kept
	if r.Unread {
		q.IsNot |= db.StateRead
	}
	if r.Starred {
		q.Is |= db.StateStarred
	}
	return q
}

// isSearch is false for a plain list, which an index has in order.
func (r EntryRequest) isSearch() bool { return strings.TrimSpace(r.Text) != "" }

// FindEntries is Find for the news.
func (s *Service) FindEntries(ctx context.Context, userID int64, request EntryRequest) (EntryResults, error) {
	q := request.query()
	results := EntryResults{Hints: q.hints, Excluded: excludedBy(q.Search)}
	err := s.fillEntries(ctx, userID, q, request, &results)
	return results, fault.FromDB(err, fault.Meaning{})
}

func (s *Service) fillEntries(ctx context.Context, userID int64, q query, request EntryRequest, results *EntryResults) error {
	if request.isSearch() {
		ctx = s.db.ForSearch(ctx, userID)
	}
	found, err := s.entriesFound(ctx, userID, q, request)
	if found == nil {
		return err
	}
	limit := pageSize(request.Limit)
	if !request.isSearch() && !request.Starred && request.Sort != Oldest { // the usual list takes one query
		results.Entries, results.Next.listed, err = s.db.Entries(ctx, userID, request.Scope, request.Unread, found.own(request.After).listed, limit)
	} else {
		var ids []int64
		if ids, results.Next, err = pageOf(found, request.After, limit); err == nil && len(ids) > 0 {
			err = s.readEntries(ctx, userID, ids, q.Search, results)
		}
	}
	if err == nil {
		results.Previous, err = pageBefore(found, request.After, limit)
	}
	return err
}

// entriesFound is linksFound for the news.
func (s *Service) entriesFound(ctx context.Context, userID int64, q query, request EntryRequest) (found sequence, err error) {
	sort, possible := q.sorted(request.Sort), !q.matchesNothing
	if sort.byLength() {
		sort = ""
	}
	if possible {
		possible, err = SettlePhrases(ctx, userID, &q.Search, s.db.EntriesMayMatch)
	}
	switch {
	case !request.isSearch():
		view := db.NewsView{Scope: request.Scope, Unread: request.Unread, Starred: request.Starred}
		found = keyed{sort, func(seek db.Seek) ([]db.LinkPosition, error) { return s.db.EntryPositions(ctx, userID, view, seek) }}
	case possible:
		found = s.entryIndex(ctx, userID, request.Scope, q.Search).inOrder(sort)
	}
	return found, err
}

func (s *Service) entryIndex(ctx context.Context, userID int64, scope db.NewsScope, search db.Search) index {
	return index{
		search: search,
		matches: func(search db.Search, within db.Places, limit int) ([]db.Match, error) {
			return s.db.EntryMatches(ctx, userID, scope, search, within, limit)
		},
		oldest: func(search db.Search, within db.Places, limit int) ([]db.Match, error) {
			return s.db.OldestEntryMatches(ctx, userID, scope, search, within, limit)
		},
		place: func(id int64) (int64, error) { return s.db.EntryPlace(ctx, userID, id) },
		scores: func(phrases []terms.Phrase, places []int64) (map[int64]int64, error) {
			return s.db.EntryScores(ctx, userID, phrases, db.Places{Low: places[len(places)-1], High: places[0]})
		},
		mayMatch: func(search db.Search, count int) (bool, error) {
			return s.db.EntriesMayMatch(ctx, userID, search, count)
		},
		candidates: func(limit int) ([]int64, error) { return s.db.EntryCandidates(ctx, userID, search, limit) },
		among: func(places []int64) ([]db.Match, error) {
			return s.db.EntryMatchesAmong(ctx, userID, scope, search, places)
		},
	}
}

func (s *Service) readEntries(ctx context.Context, userID int64, ids []int64, search db.Search, results *EntryResults) error {
	results.Snippets, results.Titles = make(map[int64]Snippet, len(ids)), map[int64]Snippet{}
	found, err := s.db.FoundEntries(ctx, userID, ids, textBytes(search))
	snippets := snipper{phrases: search.Wanted.Phrases}
	for _, each := range found {
		results.Entries = append(results.Entries, each.Entry)
		if snippet := snippets.best(each.Text, each.Entry.Excerpt); snippet != nil {
			results.Snippets[each.Entry.ID] = snippet
		}
		if title := snippets.whole(each.Entry.DisplayTitle()); title != nil {
			results.Titles[each.Entry.ID] = title
		}
	}
	return err
}
