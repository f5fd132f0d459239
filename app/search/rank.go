package search

import (
	"slices"

	"dogear/app/links"
	"dogear/db"
	"dogear/db/terms"
)

// rankedMatches is how many of the newest matches come best first. The rest follow by date.
const rankedMatches = 1000

// index answers one search, among links or among entries.
type index struct {
	search  db.Search
	matches func(search db.Search, within db.Places, limit int) ([]db.Match, error)
	// scores is given places newest first.
	scores func(phrases []terms.Phrase, places []int64) (map[int64]int64, error)
	// mayMatch is a cheap way to learn that there are fewer matches than count.
	mayMatch func(search db.Search, count int) (bool, error)
	// candidates and among are matches in two steps: the full-text index, then the records' states.
	candidates func(limit int) ([]int64, error)
	among      func(places []int64) ([]db.Match, error)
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
func textBytes(search db.Search) int {
	if len(search.Wanted.Phrases) == 0 {
		return 0
	}
	return snippetSourceBytes
}

// hits returns the matches that follow a position: at least count of them, if there are so many.
func (x index) hits(after position, count int) (hits []hit, err error) {
	if after.score != unranked && len(x.search.Wanted.Phrases) > 0 {
		hits, after, err = x.rank(after, count)
		if err != nil || len(hits) >= count || after.floor == db.Everywhere.Low {
			return hits, err
		}
	}
	rest, err := x.byDate(after, count-len(hits))
	return append(hits, rest...), err
}

// rank returns the ranked matches that follow a position, at least count if there are so many, and
// the position at which the others start. The first page fixes the floor, so a record added
// meanwhile pushes no other one out.
func (x index) rank(after position, count int) (hits []hit, rest position, err error) {
	if after == (position{}) {
		return x.rankFirst(count)
	}
	matches, err := x.ranked(after)
	if err != nil {
		return nil, rest, err
	}
	hits, err = x.bestFirst(matches, after)
	return slices.DeleteFunc(hits, func(h hit) bool { return after.compare(h.position) >= 0 }), after.startOfRest(), err
}

// rankFirst counts whole words before it chooses a way: FTS5 reads every posting of a prefix before
// it gives one, but stops early for a word.
func (x index) rankFirst(count int) (hits []hit, rest position, err error) {
	var common bool
	overAPage, err := x.mayMatch(x.rankedSearch(true), count)
	if overAPage {
		common, err = x.mayMatch(x.rankedSearch(true), rankedMatches)
	}
	if err != nil {
		return nil, rest, err
	}
	if overAPage && !common {
		places, err := x.candidates(rankedMatches)
		if err != nil {
			return nil, rest, err
		}
		if len(places) < rankedMatches {
			hits, err = x.bestAmong(places, count)
			return hits, everyMatch.startOfRest(), err
		}
	}
	matches, from, err := x.newest(common)
	if err != nil {
		return nil, rest, err
	}
	hits, err = x.bestFirst(matches, from)
	return hits, from.startOfRest(), err
}

// bestAmong ranks candidates, and looks up only as many as it takes to find count matches. The
// records of a rare word lie all over the file, so that each costs a read.
func (x index) bestAmong(places []int64, count int) (hits []hit, err error) {
	unchecked := make([]db.Match, 0, len(places))
	for _, place := range slices.Backward(places) {
		unchecked = append(unchecked, db.Match{Place: place})
	}
	ranked, err := x.bestFirst(unchecked, everyMatch)
	for chunk := range slices.Chunk(ranked, max(count, links.PageSize)) {
		if err != nil || len(hits) >= count {
			break
		}
		chunk, err = x.lookUp(chunk)
		hits = append(hits, chunk...)
	}
	return hits, err
}

// lookUp gives ranked candidates their ids, and drops those that do not match.
func (x index) lookUp(candidates []hit) ([]hit, error) {
	places, ids := make([]int64, len(candidates)), make(map[int64]int64, len(candidates))
	for i, each := range candidates {
		places[i] = each.place
	}
	matches, err := x.among(places)
	for _, match := range matches {
		ids[match.Place] = match.ID
	}
	for i, each := range candidates {
		candidates[i].id = ids[each.place]
	}
	return slices.DeleteFunc(candidates, func(h hit) bool { return h.id == 0 }), err
}

// bestFirst scores and orders matches that come newest first. Their positions have the floor of from.
func (x index) bestFirst(matches []db.Match, from position) ([]hit, error) {
	if len(matches) == 0 {
		return nil, nil
	}
	places := make([]int64, len(matches))
	for i, match := range matches {
		places[i] = match.Place
	}
	scores, err := x.scores(x.rankedSearch(from.whole).Wanted.Phrases, places)
	hits := make([]hit, len(matches))
	for i, match := range matches {
		hits[i] = hit{position{floor: from.floor, score: scores[match.Place], place: match.Place, whole: from.whole}, match.ID}
	}
	slices.SortFunc(hits, func(a, b hit) int { return a.compare(b.position) })
	return hits, err
}

// newest chooses the matches to rank: those of whole words, if they are common enough.
func (x index) newest(common bool) (matches []db.Match, from position, err error) {
	if common && slices.ContainsFunc(x.search.Wanted.Phrases, func(p terms.Phrase) bool { return p.Prefix }) {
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
