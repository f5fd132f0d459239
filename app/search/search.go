// Package search finds a user's links by what they type. No text is an error: what cannot be
// understood is searched for as words, or left out with a hint.
package search

import (
	"cmp"
	"context"
	"slices"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
)

const (
	// MaxLimit is the most links that a page can have.
	MaxLimit = 500
	// rankedMatches is how many of the newest matches come best first. The rest follow by date.
	rankedMatches = 1000
)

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
	After      Cursor
	// Limit is links.PageSize if it is zero, and at most MaxLimit.
	Limit int
	// Zone is where the days of before: and after: begin. Nil is UTC.
	Zone *time.Location
}

// Results is one page of matches. Its links have HasNotes but no Notes.
type Results struct {
	Links []links.Link
	// Snippets is by link id. A link has one if a word was found in its notes, summary or article.
	Snippets map[int64]Snippet
	// Next is zero on the last page.
	Next Cursor
	// Hints name the parts of the text that were left out.
	Hints []*fault.Error
}

func (r Request) query() query {
	q := parse(r.Text, cmp.Or(r.Zone, time.UTC))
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

// Find returns a page of the user's links: best first if the text has words, else newest first.
func (s *Service) Find(ctx context.Context, userID int64, request Request) (Results, error) {
	q, limit := request.query(), min(cmp.Or(max(request.Limit, 0), links.PageSize), MaxLimit)
	results := Results{Hints: q.hints}
	var err error
	switch {
	case q.matchesNothing:
	case q.IsList():
		results.Links, results.Next.listed, err = s.db.List(ctx, userID, q.Search, request.After.listed, limit)
	default:
		err = s.fill(ctx, userID, q.Search, request.After.ranked, limit, &results)
	}
	return results, fault.FromDB(err, fault.Meaning{})
}

// IDs returns every match, the last saved first. It ignores After and Limit.
func (s *Service) IDs(ctx context.Context, userID int64, request Request) ([]int64, error) {
	q := request.query()
	if q.matchesNothing {
		return nil, nil
	}
	matches, err := s.db.Matches(ctx, userID, q.Search, db.Everywhere, -1)
	ids := make([]int64, len(matches))
	for i, match := range matches {
		ids[i] = match.ID
	}
	return ids, fault.FromDB(err, fault.Meaning{})
}

// hit is a match with its position in the results.
type hit struct {
	position
	id int64
}

// fill gives results a page from the index.
func (s *Service) fill(ctx context.Context, userID int64, search db.Search, after position, limit int, results *Results) error {
	hits, err := s.hits(ctx, userID, search, after, limit+1)
	if err != nil || len(hits) == 0 {
		return err
	}
	if len(hits) > limit {
		hits, results.Next.ranked = hits[:limit], hits[limit-1].position
	}
	ids := make([]int64, len(hits))
	for i, each := range hits {
		ids[i] = each.id
	}
	textBytes := 0
	if len(search.Wanted.Phrases) > 0 {
		textBytes = snippetSourceBytes
	}
	found, err := s.db.FoundLinks(ctx, userID, ids, textBytes)
	results.Links, results.Snippets = make([]links.Link, len(found)), make(map[int64]Snippet, len(found))
	snippets := snipper{phrases: search.Wanted.Phrases}
	for i, each := range found {
		results.Links[i] = each.Link
		if snippet := snippets.best(each.Notes, each.Link.Description, each.ArticleText, each.Link.Excerpt); snippet != nil {
			results.Snippets[each.Link.ID] = snippet
		}
	}
	return err
}

// hits returns the matches that follow a position: at least count of them, if there are so many.
func (s *Service) hits(ctx context.Context, userID int64, search db.Search, after position, count int) ([]hit, error) {
	var hits []hit
	older := db.Everywhere
	switch {
	case after.score == unranked:
		older.High = after.place - 1
	case len(search.Wanted.Phrases) > 0:
		ranked, floor, err := s.rank(ctx, userID, search, after)
		if err != nil || len(ranked) >= count || floor == db.Everywhere.Low {
			return ranked, err
		}
		hits, older.High = ranked, floor-1
	}
	matches, err := s.db.Matches(ctx, userID, search, older, count-len(hits))
	for _, match := range matches {
		hits = append(hits, hit{position{score: unranked, place: match.Place}, match.ID})
	}
	return hits, err
}

// rank returns the ranked matches that follow a position, and the lowest place that is ranked. The
// first page fixes that floor, so a link saved meanwhile pushes no other one out.
func (s *Service) rank(ctx context.Context, userID int64, search db.Search, after position) (hits []hit, floor int64, err error) {
	within, limit, first := db.Everywhere, rankedMatches, after == position{}
	if !first {
		within.Low, limit = after.floor, -1
	}
	matches, err := s.db.Matches(ctx, userID, search, within, limit)
	if err != nil || len(matches) == 0 {
		return nil, within.Low, err
	}
	span := db.Places{Low: matches[len(matches)-1].Place, High: matches[0].Place}
	if len(matches) == limit {
		within.Low = span.Low
	}
	scores, err := s.db.Scores(ctx, userID, search.Wanted.Phrases, span)
	hits = make([]hit, 0, len(matches))
	for _, match := range matches {
		at := position{floor: within.Low, score: scores[match.Place], place: match.Place}
		if first || after.compare(at) < 0 {
			hits = append(hits, hit{at, match.ID})
		}
	}
	slices.SortFunc(hits, func(a, b hit) int { return a.compare(b.position) })
	return hits, within.Low, err
}
