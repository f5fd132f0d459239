package search

import (
	"slices"

	"dogear/app/links"
	"dogear/db"
	"dogear/db/terms"
)

// rankedMatches is how many of the newest matches come best first. The rest follow by date.
const rankedMatches = 1000

type readMatches func(search db.Search, within db.Places, limit int) ([]db.Match, error)

// index answers one search, among links or among entries.
type index struct {
	search db.Search
	// matches come newest first, and oldest the other way round.
	matches, oldest readMatches
	// place is that of a record, whether it matches or not.
	place func(id int64) (int64, error)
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

// hasWords reports whether the search has something to rank its matches by.
func hasWords(search db.Search) bool { return len(search.Wanted.Phrases) > 0 }

// textBytes is how much of each text to read for its snippet.
func textBytes(search db.Search) int {
	if !hasWords(search) {
		return 0
	}
	return snippetSourceBytes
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
