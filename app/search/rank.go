package search

import (
	"slices"

	"dogear/db"
	"dogear/db/terms"
)

// rankedMatches is how many of the newest matches come best first. The rest follow by date.
const rankedMatches = 1000

// index answers one search, among links or among entries.
type index struct {
	phrases []terms.Phrase
	matches func(within db.Places, limit int) ([]db.Match, error)
	scores  func(within db.Places) (map[int64]int64, error)
}

// hit is a match with its position in the results.
type hit struct {
	position
	id int64
}

// page returns the ids that follow a position, and the position of the last if more follow it.
func (x index) page(after position, limit int) (ids []int64, next position, err error) {
	hits, err := x.hits(after, limit+1)
	if len(hits) > limit {
		hits, next = hits[:limit], hits[limit-1].position
	}
	for _, each := range hits {
		ids = append(ids, each.id)
	}
	return ids, next, err
}

// textBytes is how much of each text to read for its snippet.
func (x index) textBytes() int {
	if len(x.phrases) == 0 {
		return 0
	}
	return snippetSourceBytes
}

// hits returns the matches that follow a position: at least count of them, if there are so many.
func (x index) hits(after position, count int) ([]hit, error) {
	var hits []hit
	older := db.Everywhere
	switch {
	case after.score == unranked:
		older.High = after.place - 1
	case len(x.phrases) > 0:
		ranked, floor, err := x.rank(after)
		if err != nil || len(ranked) >= count || floor == db.Everywhere.Low {
			return ranked, err
		}
		hits, older.High = ranked, floor-1
	}
	matches, err := x.matches(older, count-len(hits))
	for _, match := range matches {
		hits = append(hits, hit{position{score: unranked, place: match.Place}, match.ID})
	}
	return hits, err
}

// rank returns the ranked matches that follow a position, and the lowest place that is ranked. The
// first page fixes that floor, so a record added meanwhile pushes no other one out.
func (x index) rank(after position) (hits []hit, floor int64, err error) {
	within, limit, first := db.Everywhere, rankedMatches, after == position{}
	if !first {
		within.Low, limit = after.floor, -1
	}
	matches, err := x.matches(within, limit)
	if err != nil || len(matches) == 0 {
		return nil, within.Low, err
	}
	span := db.Places{Low: matches[len(matches)-1].Place, High: matches[0].Place}
	if len(matches) == limit {
		within.Low = span.Low
	}
	scores, err := x.scores(span)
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
