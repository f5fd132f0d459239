package search

import (
	"context"
	"slices"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
	"dogear/db/terms"
)

// highlightsPerRead bounds how many highlights a search has in memory.
const highlightsPerRead = 100

// HighlightRequest asks for one page of highlights. Its zero value is the first page of all.
type HighlightRequest struct {
	// Text has words to find in a highlight, its note or its link's title, and filters for its link.
	Text  string
	After Cursor
	// Zone is where the days of before: and after: begin. Nil is UTC.
	Zone *time.Location
}

// FoundHighlight is a highlight with its link, and its texts whole with what was found in them.
type FoundHighlight struct {
	db.Highlight
	Link                             links.Link
	MarkedText, MarkedNote, LinkName Snippet
}

// HighlightResults is one page of highlights, the newest first.
type HighlightResults struct {
	Highlights []FoundHighlight
	// Next is zero on the last page.
	Next Cursor
	// Hints name the parts of the text that were left out.
	Hints []*fault.Error
}

// FindHighlights reads through the user's highlights until it has a page. The index cannot help: it
// knows a link's words, but not which highlight has them.
func (s *Service) FindHighlights(ctx context.Context, userID int64, request HighlightRequest) (HighlightResults, error) {
	q := parse(request.Text, request.Zone)
	results := HighlightResults{Hints: q.hints}
	if q.matchesNothing {
		return results, nil
	}
	if request.Text != "" {
		ctx = s.db.ForSearch(ctx, userID)
	}
	after := db.HighlightPosition{CreatedAt: request.After.listed.Key, ID: request.After.listed.ID}
	for len(results.Highlights) <= links.PageSize {
		batch, err := s.db.NewestHighlights(ctx, userID, after, highlightsPerRead)
		if err == nil {
			results.Highlights, err = s.appendMatching(ctx, results.Highlights, batch, q.Search)
		}
		if err != nil {
			return HighlightResults{Hints: q.hints}, fault.FromDB(err, fault.Meaning{})
		}
		if len(batch) < highlightsPerRead {
			break
		}
		after = batch[len(batch)-1].Position()
	}
	if len(results.Highlights) > links.PageSize {
		results.Highlights = results.Highlights[:links.PageSize]
		last := results.Highlights[links.PageSize-1].Position()
		results.Next.listed = db.LinkPosition{Key: last.CreatedAt, ID: last.ID}
	}
	return results, nil
}

// FindHighlightsAmong is FindHighlights in a library that has only this one. It ignores After.
func (s *Service) FindHighlightsAmong(ctx context.Context, h db.Highlight, request HighlightRequest) (results HighlightResults, err error) {
	if q := parse(request.Text, request.Zone); !q.matchesNothing && h.DeletedAt.IsZero() {
		results.Highlights, err = s.appendMatching(s.db.ForSearch(ctx, h.UserID), nil, []db.Highlight{h}, q.Search)
	}
	return results, fault.FromDB(err, fault.Meaning{})
}

func (s *Service) appendMatching(ctx context.Context, found []FoundHighlight, batch []db.Highlight, search db.Search) ([]FoundHighlight, error) {
	byID, err := s.linksOf(ctx, batch, search)
	marker := snipper{phrases: search.Wanted.Phrases}
	for _, h := range batch {
		link, suits := byID[h.LinkID]
		texts := []string{h.Text, h.Note, link.DisplayTitle()}
		has := func(phrase terms.Phrase) bool {
			one := snipper{phrases: []terms.Phrase{phrase}}
			return slices.ContainsFunc(texts, func(text string) bool { return one.occurrences(text) != nil })
		}
		if err == nil && suits {
			suits, err = s.hasWhatIsAsked(ctx, link, search, has)
		}
		if err == nil && suits {
			found = append(found, FoundHighlight{h, link, marker.laidOut(h.Text), marker.laidOut(h.Note), marker.laidOut(link.DisplayTitle())})
		}
	}
	return found, err
}

// hasWhatIsAsked settles a search's phrases and choices for one highlight. The filters in a choice
// are about its link, and are tried only if the words do not decide.
func (s *Service) hasWhatIsAsked(ctx context.Context, link links.Link, search db.Search, has func(terms.Phrase) bool) (bool, error) {
	lacks := func(phrase terms.Phrase) bool { return !has(phrase) }
	if slices.ContainsFunc(search.Wanted.PhrasesOf(0), lacks) || slices.ContainsFunc(search.Unwanted.Phrases, has) {
		return false, nil
	}
	var undecided []db.Choice
	for i, choice := range search.Wanted.Choices {
		met := slices.ContainsFunc(search.Wanted.PhrasesOf(i+1), has) ||
			slices.ContainsFunc(choice, func(term db.Search) bool { return slices.ContainsFunc(term.Unwanted.Phrases, lacks) })
		filters := slices.DeleteFunc(slices.Clone(choice), func(term db.Search) bool { return len(term.Unwanted.Phrases) > 0 })
		switch {
		case met:
		case len(filters) == 0:
			return false, nil
		default:
			undecided = append(undecided, filters)
		}
	}
	if len(undecided) == 0 {
		return true, nil
	}
	return s.db.LinkMatches(ctx, link.UserID, link.ID, db.Search{Wanted: db.Criteria{Choices: undecided}})
}

// linksOf reads, by id, those of the highlights' links that pass the filters outside the search's choices.
func (s *Service) linksOf(ctx context.Context, batch []db.Highlight, search db.Search) (map[int64]links.Link, error) {
	if len(batch) == 0 {
		return nil, nil
	}
	userID, ids := batch[0].UserID, make([]int64, len(batch))
	for i, h := range batch {
		ids[i] = h.LinkID
	}
	slices.Sort(ids)
	found, err := s.db.FoundLinks(ctx, userID, slices.Compact(ids), 0)
	if err != nil {
		return nil, err
	}
	search.Wanted.Phrases, search.Wanted.Choices, search.Unwanted.Phrases = nil, nil, nil
	filtered := search.Wanted.Count()+search.Unwanted.Count() > 0 || search.Is|search.IsNot != 0 || search.From != nil || search.Until != nil
	byID := map[int64]links.Link{}
	for _, each := range found {
		passes := true
		if filtered {
			if passes, err = s.db.LinkMatches(ctx, userID, each.Link.ID, search); err != nil {
				return nil, err
			}
		}
		if passes {
			byID[each.Link.ID] = each.Link
		}
	}
	return byID, nil
}

// laidOut is a whole text with its line breaks, and with every occurrence marked.
func (s *snipper) laidOut(text string) (snippet Snippet) {
	at := 0
	for _, each := range s.occurrences(text) {
		if from := max(at, each.start); each.end > at {
			snippet, at = append(snippet, Piece{text[at:from], false}, Piece{text[from:each.end], true}), each.end
		}
	}
	return append(snippet, Piece{text[at:], false})
}
