package search

import (
	"slices"

	"dogear/app/fault"
	"dogear/db"
)

// ranking is the sequence of an index's matches with the best first, and the rest by date. The first
// page fixes the floor, so a record added meanwhile pushes no other one out.
type ranking struct {
	index
	// matched and best are the ranked matches, newest first and best first, once they have been read.
	// One sequence is only ever asked about one floor.
	matched []db.Match
	best    []hit
}

func (r *ranking) own(c Cursor) Cursor {
	if c.sort != "" || c.ranked == (position{}) {
		return Cursor{}
	}
	return c
}

func (r *ranking) after(from Cursor, count int) ([]stop, error) {
	var hits []hit
	var err error
	rest := from.ranked
	switch {
	case from.IsZero():
		hits, rest, err = r.rankFirst(count)
	case rest.score != unranked:
		hits, err = r.ranked(rest)
		hits, rest = hits[countUpTo(hits, rest):], rest.startOfRest()
	}
	if err != nil || len(hits) >= count || rest.floor == db.Everywhere.Low {
		return stopsOf(hits), err
	}
	older, err := r.others(r.matches, rest, db.Places{Low: db.Everywhere.Low, High: rest.place - 1}, count-len(hits))
	return stopsOf(slices.Concat(hits, older)), err
}

func (r *ranking) upTo(from Cursor, count int) ([]stop, error) {
	var hits []hit
	var err error
	at := from.ranked
	if at.score == unranked && at.place < at.floor {
		hits, err = r.others(r.oldest, at, db.Places{Low: at.place, High: at.floor - 1}, count)
	}
	if at.score == unranked && at.whole && err == nil && len(hits) < count {
		var newer []hit
		newer, err = r.others(r.oldest, at, db.Places{Low: max(at.place, at.floor), High: db.Everywhere.High}, count-len(hits))
		hits = append(hits, newer...)
	}
	if err != nil || len(hits) >= count {
		return stopsOf(hits), err
	}
	best, err := r.ranked(at)
	for _, each := range slices.Backward(best[:countUpTo(best, at)]) {
		hits = append(hits, each)
	}
	return stopsOf(hits), err
}

func (r *ranking) locate(of record, page Cursor) (Cursor, error) {
	place, err := r.place(of.id)
	if err != nil {
		return Cursor{}, fault.UnlessGone(err)
	}
	at := page.ranked
	if page.IsZero() {
		if at, err = r.choose(); err != nil {
			return Cursor{}, err
		}
	}
	if at.score, at.place = unranked, place; place < at.floor {
		return Cursor{ranked: at}, nil
	}
	best, err := r.ranked(at)
	if err != nil {
		return Cursor{}, err
	}
	if i := slices.IndexFunc(best, func(h hit) bool { return h.id == of.id }); i >= 0 {
		return Cursor{ranked: best[i].position}, nil
	}
	return r.locateAbsent(at)
}

// choose finds the matches that a first page would rank, and returns a position with their floor.
func (r *ranking) choose() (from position, err error) {
	common, err := r.mayMatch(r.rankedSearch(true), rankedMatches)
	if err == nil {
		r.matched, from, err = r.newest(common)
	}
	return from, err
}

// locateAbsent places a record that is above the floor but was not ranked. It has left the results,
// or else its word only starts as the search's does.
func (r *ranking) locateAbsent(at position) (Cursor, error) {
	if at.whole {
		search := r.rankedSearch(true)
		if search.KeptEntry == 0 {
			search.Is, search.IsNot = 0, 0
		}
		if itself, err := r.matches(search, db.Places{Low: at.place, High: at.place}, 1); len(itself) == 0 {
			return Cursor{ranked: at}, err
		}
	}
	hits, err := r.bestFirst([]db.Match{{Place: at.place}}, at)
	return Cursor{ranked: hits[0].position}, err
}

// rankedAt reads again the matches that the first page chose.
func (r *ranking) rankedAt(at position) (_ []db.Match, err error) {
	if r.matched == nil {
		r.matched, err = r.matches(r.rankedSearch(at.whole), db.Places{Low: at.floor, High: db.Everywhere.High}, -1)
	}
	return r.matched, err
}

// ranked is rankedAt with the best first.
func (r *ranking) ranked(at position) ([]hit, error) {
	matches, err := r.rankedAt(at)
	if err == nil && r.best == nil {
		r.best, err = r.bestFirst(matches, at)
	}
	return r.best, err
}

// others reads the matches in a range that were not ranked with a position: at least count, if there are so many.
func (r *ranking) others(read readMatches, at position, within db.Places, count int) (hits []hit, err error) {
	shown := map[int64]bool{}
	if at.whole && within.High >= at.floor {
		ranked, err := r.rankedAt(at)
		if err != nil {
			return nil, err
		}
		for _, match := range ranked {
			shown[match.Place] = true
		}
	}
	matches, err := read(r.search, within, count+len(shown))
	for _, match := range matches {
		if !shown[match.Place] {
			hits = append(hits, hit{position{floor: at.floor, score: unranked, place: match.Place, whole: at.whole}, match.ID})
		}
	}
	return hits, err
}

// countUpTo is how many of the hits, which come best first, stand at a position or before it.
func countUpTo(hits []hit, at position) int {
	count, found := slices.BinarySearchFunc(hits, at, hit.compare)
	if found {
		count++
	}
	return count
}

func stopsOf(hits []hit) []stop {
	stops := make([]stop, len(hits))
	for i, each := range hits {
		stops[i] = stop{Cursor{ranked: each.position}, each.id}
	}
	return stops
}
