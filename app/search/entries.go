package search

import (
	"cmp"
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
	// Starred leaves out what has no star. It shows hidden entries too, and those of feeds that were left.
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
	q := parse(r.Text, cmp.Or(r.Zone, time.UTC))
	q.KeptEntry = r.Kept
	if r.Unread {
		q.IsNot |= db.StateRead
	}
	if r.Starred {
		q.Is |= db.StateStarred
	}
	return q
}

// FindEntries is Find for the news.
func (s *Service) FindEntries(ctx context.Context, userID int64, request EntryRequest) (results EntryResults, err error) {
	q, limit := request.query(), pageSize(request.Limit)
	results.Hints, results.Excluded = q.hints, excludedBy(q.Search)
	switch {
	case strings.TrimSpace(request.Text) == "":
		results.Entries, results.Next.listed, err = s.db.Entries(ctx, userID, request.Scope, request.Unread, request.After.listed, limit)
	case !q.matchesNothing:
		err = s.fillEntries(ctx, userID, request.Scope, q.Search, request.After.ranked, limit, &results)
	}
	return results, fault.FromDB(err, fault.Meaning{})
}

func (s *Service) fillEntries(ctx context.Context, userID int64, scope db.NewsScope, search db.Search, after position, limit int, results *EntryResults) error {
	ctx = s.db.ForSearch(ctx, userID)
	if possible, err := SettlePhrases(ctx, userID, &search, s.db.EntriesMayMatch); !possible {
		return err
	}
	x := index{
		search: search,
		matches: func(search db.Search, within db.Places, limit int) ([]db.Match, error) {
			return s.db.EntryMatches(ctx, userID, scope, search, within, limit)
		},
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
	ids, next, err := x.page(after, limit)
	if err != nil || len(ids) == 0 {
		return err
	}
	results.Next.ranked = next
	return s.readEntries(ctx, userID, ids, search, results)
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
