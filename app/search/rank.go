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
	search  db.Search
	matches func(search db.Search, within db.Places, limit int) ([]db.Match, error)
	scores  func(search db.Search, within db.Places) (map[int64]int64, error)
	// mayMatch is a cheap way to learn that there are fewer matches than count.
	mayMatch func(search db.Search, count int) (bool, error)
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
	if len(x.search.Wanted.Phrases) == 0 {
		return 0
	}
	return snippetSourceBytes
}

// hits returns the matches that follow a position: at least count of them, if there are so many.
func (x index) hits(after position, count int) (hits []hit, err error) {
	if after.score != unranked && len(x.search.Wanted.Phrases) > 0 {
		hits, after, err = x.rank(after)
		if err != nil || len(hits) >= count || after.floor == db.Everywhere.Low {
			return hits, err
		}
	}
	rest, err := x.byDate(after, count-len(hits))
	return append(hits, rest...), err
}

// rank returns the ranked matches that follow a position, and the position at which the others
// start. The first page fixes the floor, so a record added meanwhile pushes no other one out.
func (x index) rank(after position) (hits []hit, rest position, err error) {
	first := after == position{}
	var matches []db.Match
	if first {
		matches, after, err = x.newest()
	} else {
		matches, err = x.ranked(after)
	}
	rest = position{floor: after.floor, score: unranked, place: after.floor, whole: after.whole}
	if after.whole {
		rest.place = db.Everywhere.High // words that only start so may be of any date
	}
	if err != nil || len(matches) == 0 {
		return nil, rest, err
	}
	scores, err := x.scores(x.rankedSearch(after.whole), db.Places{Low: matches[len(matches)-1].Place, High: matches[0].Place})
	hits = make([]hit, 0, len(matches))
	for _, match := range matches {
		at := position{floor: after.floor, score: scores[match.Place], place: match.Place, whole: after.whole}
		if first || after.compare(at) < 0 {
			hits = append(hits, hit{at, match.ID})
		}
	}
	slices.SortFunc(hits, func(a, b hit) int { return a.compare(b.position) })
	return hits, rest, err
}

// newest chooses the matches to rank. It tries whole words first: FTS5 reads every posting of a
// prefix before it gives one, but stops early for a word.
func (x index) newest() (matches []db.Match, from position, err error) {
	if slices.ContainsFunc(x.search.Wanted.Phrases, func(p terms.Phrase) bool { return p.Prefix }) {
		from.whole, err = x.mayMatch(x.rankedSearch(true), rankedMatches)
	}
	if from.whole {
		matches, err = x.matches(x.rankedSearch(true), db.Everywhere, rankedMatches)
		from.whole = len(matches) == rankedMatches
	}
	if err == nil && !from.whole {
		matches, err = x.matches(x.search, db.Everywhere, rankedMatches)
	}
	if from.floor = db.Everywhere.Low; len(matches) == rankedMatches {
		from.floor = matches[rankedMatches-1].Place
	}
	return matches, from, err
}

// ranked reads again the matches that the first page chose.
func (x index) ranked(at position) ([]db.Match, error) {
	return x.matches(x.rankedSearch(at.whole), db.Places{Low: at.floor, High: db.Everywhere.High}, -1)
}

func (x index) rankedSearch(whole bool) db.Search {
	search := x.search
	if whole {
		search.Wanted.Phrases = slices.Clone(search.Wanted.Phrases)
		for i := range search.Wanted.Phrases {
			search.Wanted.Phrases[i].Prefix = false
		}
	}
	return search
}

// byDate returns the matches after a position that were not ranked, newest first.
func (x index) byDate(after position, count int) (hits []hit, err error) {
	older, shown := db.Everywhere, map[int64]bool{}
	if after.score == unranked {
		older.High = after.place - 1
	}
	if after.whole && after.place > after.floor {
		ranked, err := x.ranked(after)
		if err != nil {
			return nil, err
		}
		for _, match := range ranked {
			shown[match.Place] = true
		}
	}
	matches, err := x.matches(x.search, older, count+len(shown))
	for _, match := range matches {
		if !shown[match.Place] {
			hits = append(hits, hit{position{floor: after.floor, score: unranked, place: match.Place, whole: after.whole}, match.ID})
		}
	}
	return hits, err
}
