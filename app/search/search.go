// Package search finds a user's links and news by what they type. No text is an error: what cannot
// be understood is searched for as words, or left out with a hint.
package search

import (
	"cmp"
	"context"
	"slices"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
	"dogear/db/terms"
)

// MaxLimit is the most that a page can have.
const MaxLimit = 500

func pageSize(limit int) int { return min(cmp.Or(max(limit, 0), links.PageSize), MaxLimit) }

// Service searches. It is safe for concurrent use.
type Service struct{ db *db.DB }

// New returns a service that reads from database.
func New(database *db.DB) *Service { return &Service{db: database} }

// Request asks for one page of matches. Its zero value is the first page of all links.
type Request struct {
	Text string
	// View is All if it is empty. The trash is never searched.
	View links.View
	// Collection is an id, or zero for any.
	Collection int64
	Sort       Sort
	After      Cursor
	// Limit is links.PageSize if it is zero, and at most MaxLimit.
	Limit int
	// Zone is where the days of before: and after: begin. Nil is UTC.
	Zone *time.Location
}

// Results is one page of matches. Its links have HasNotes but no Notes.
type Results struct {
	Links []links.Link
	// Snippets is by link id. A link has one if a word was found in its notes, highlights, summary or article.
	Snippets map[int64]Snippet
	// Titles has, by link id, the whole of each title in which a word was found.
	Titles map[int64]Snippet
	// Next is zero on the last page.
	Next Cursor
	// Previous is where the page before starts. It is zero if that is the first page, or this is.
	Previous Cursor
	// Hints name the parts of the text that were left out.
	Hints []*fault.Error
	// Excluded has the marks that would take a link out of the results.
	Excluded Excluded
}

func (r Request) query() query {
	q := parse(r.Text, r.Zone)
	q.Collection = r.Collection
	switch r.View {
	case links.Unread:
		q.IsNot |= db.StateRead
	case links.Archive:
		q.Is |= db.StateRead
	case links.Starred:
		q.Is |= db.StateStarred
	case links.Trash:
		q.matchesNothing = true
	case links.All:
	}
	return q
}

// Find returns a page of the user's links, in the order of the request's Sort.
func (s *Service) Find(ctx context.Context, userID int64, request Request) (Results, error) {
	q := request.query()
	results := Results{Hints: q.hints, Excluded: excludedBy(q.Search)}
	err := s.fill(ctx, userID, q, request, &results)
	return results, fault.FromDB(err, fault.Meaning{})
}

func (s *Service) fill(ctx context.Context, userID int64, q query, request Request, results *Results) error {
	sort, limit := q.sorted(request.Sort), pageSize(request.Limit)
	if q.isSearch(sort) {
		ctx = s.db.ForSearch(ctx, userID)
	}
	found, err := s.linksFound(ctx, userID, q, sort)
	if found == nil {
		return err
	}
	if q.IsList() && sort == "" { // the usual list takes one query
		results.Links, results.Next.listed, err = s.db.List(ctx, userID, q.Search, found.own(request.After).listed, limit)
	} else {
		var ids []int64
		if ids, results.Next, err = pageOf(found, request.After, limit); err == nil && len(ids) > 0 {
			err = s.read(ctx, userID, ids, q.Search, results)
		}
	}
	if err == nil {
		results.Previous, err = pageBefore(found, request.After, limit)
	}
	return err
}

// isSearch reports whether a page of links takes more than seeking in an index, and so is held to a search's limits.
func (q query) isSearch(sort Sort) bool { return !q.IsList() || sort.byLength() && !q.IsView() }

// linksFound takes a sort as q.sorted gives it. It returns nil if nothing can match, and with an error.
func (s *Service) linksFound(ctx context.Context, userID int64, q query, sort Sort) (found sequence, err error) {
	possible := !q.matchesNothing
	if possible {
		possible, err = SettlePhrases(ctx, userID, &q.Search, s.db.MayMatch)
	}
	switch {
	case !possible:
	case sort.byLength():
		found = s.byLength(ctx, userID, q.Search, sort)
	case q.IsList():
		found = keyed{sort, func(seek db.Seek) ([]db.LinkPosition, error) {
			return s.db.PositionsByDate(ctx, userID, q.Search, seek)
		}}
	default:
		found = s.linkIndex(ctx, userID, q.Search).inOrder(sort)
	}
	return found, err
}

// IDs returns every match, the last saved first. It ignores Sort, After and Limit.
func (s *Service) IDs(ctx context.Context, userID int64, request Request) ([]int64, error) {
	q := request.query()
	if q.matchesNothing {
		return nil, nil
	}
	if !q.IsList() {
		ctx = s.db.ForEveryMatch(ctx, userID)
	}
	if possible, err := SettlePhrases(ctx, userID, &q.Search, s.db.MayMatch); !possible {
		return nil, fault.FromDB(err, fault.Meaning{})
	}
	matches, err := s.db.Matches(ctx, userID, q.Search, db.Everywhere, -1)
	return matchIDs(matches), fault.FromDB(err, fault.Meaning{})
}

func matchIDs(matches []db.Match) []int64 {
	ids := make([]int64, len(matches))
	for i, match := range matches {
		ids[i] = match.ID
	}
	return ids
}

func (s *Service) linkIndex(ctx context.Context, userID int64, search db.Search) index {
	return index{
		search: search,
		matches: func(search db.Search, within db.Places, limit int) ([]db.Match, error) {
			return s.db.Matches(ctx, userID, search, within, limit)
		},
		oldest: func(search db.Search, within db.Places, limit int) ([]db.Match, error) {
			return s.db.OldestMatches(ctx, userID, search, within, limit)
		},
		place: func(id int64) (int64, error) { return s.db.LinkPlace(ctx, userID, id) },
		scores: func(phrases []terms.Phrase, places []int64) (map[int64]int64, error) {
			return s.db.ScoresAmong(ctx, userID, phrases, places)
		},
		mayMatch:   func(search db.Search, count int) (bool, error) { return s.db.MayMatch(ctx, userID, search, count) },
		candidates: func(limit int) ([]int64, error) { return s.db.Candidates(ctx, userID, search, limit) },
		among:      func(places []int64) ([]db.Match, error) { return s.db.MatchesAmong(ctx, search, places) },
	}
}

// read gives results the links that a search has found, with their snippets.
func (s *Service) read(ctx context.Context, userID int64, ids []int64, search db.Search, results *Results) error {
	found, err := s.db.FoundLinks(ctx, userID, ids, textBytes(search))
	if err != nil {
		return err
	}
	highlights, err := s.db.HighlightTexts(ctx, userID, ids, textBytes(search))
	results.Links, results.Snippets = make([]links.Link, len(found)), make(map[int64]Snippet, len(found))
	results.Titles = map[int64]Snippet{}
	snippets := snipper{phrases: search.Wanted.Phrases}
	for i, each := range found {
		results.Links[i] = each.Link
		texts := slices.Concat([]string{each.Notes}, highlights[each.Link.ID], []string{each.Link.Description, each.ArticleText, each.Link.Excerpt})
		if snippet := snippets.best(texts...); snippet != nil {
			results.Snippets[each.Link.ID] = snippet
		}
		if title := snippets.whole(each.Link.DisplayTitle()); title != nil {
			results.Titles[each.Link.ID] = title
		}
	}
	return err
}
