package db

import (
	"context"
	"errors"
	"iter"
	"math"
	"slices"

	"dogear/db/terms"
)

// condition is met by the links whose entries match an FTS5 query, if it has one, and by those of its tags.
type condition struct {
	query string
	tags  tagSet
}

// plan is how to find the links that meet some criteria. Those that involve no tag are one query
// together. Each of the others is a condition by itself, and the plan combines their places.
type plan struct {
	r Reader
	// A walk needs at least one that is wanted.
	wanted, unwanted []condition
}

func (r Reader) plan(ctx context.Context, userID int64, search Search) (plan, error) {
	wantedText, wanted, err := r.splitByTags(ctx, userID, search.Wanted)
	if err != nil {
		return plan{}, err
	}
	unwantedText, unwanted, err := r.splitByTags(ctx, userID, search.Unwanted)
	if len(wanted) == 0 || wantedText.Count()+unwantedText.Count() > 0 {
		wanted = slices.Insert(wanted, 0, condition{query: vocabularyOf(userID).expression(wantedText, unwantedText)})
	}
	return plan{r, wanted, unwanted}, err
}

// splitByTags parts the criteria that the full-text index answers alone from the others.
func (r Reader) splitByTags(ctx context.Context, userID int64, criteria Criteria) (text Criteria, others []condition, err error) {
	text.Sites = criteria.Sites
	for _, name := range criteria.Tags {
		var named condition
		if tag, err := r.TagNamed(ctx, userID, name); err == nil {
			named.tags = newTagSet([]Tag{tag})
		} else if !errors.Is(err, ErrNoRow) {
			return text, nil, err
		}
		others = append(others, named)
	}
	for _, phrase := range criteria.Phrases {
		anywhere, err := r.inTextOrTags(ctx, userID, wordToken, phrase)
		switch {
		case err != nil:
			return text, nil, err
		case anywhere.tags.isEmpty():
			text.Phrases = append(text.Phrases, phrase)
		default:
			others = append(others, anywhere)
		}
	}
	return text, others, nil
}

// inTextOrTags is the condition that a phrase is among a link's tokens of some kind, or in a tag's name.
func (r Reader) inTextOrTags(ctx context.Context, userID int64, kind string, phrase terms.Phrase) (condition, error) {
	tags, err := r.tagsWith(ctx, userID, phrase)
	return condition{vocabularyOf(userID).phrase(kind, phrase), newTagSet(tags)}, err
}

// onlyQuery returns the FTS5 query that is the whole plan, if there is one.
func (p plan) onlyQuery() (query string, found bool) {
	only := p.wanted[0]
	return only.query, len(p.wanted)+len(p.unwanted) == 1 && only.query != "" && only.tags.isEmpty()
}

// atMost is how many links the plan's filters by tag let through.
func (p plan) atMost() int {
	most := math.MaxInt
	for _, each := range p.wanted {
		if each.query == "" {
			most = min(most, each.tags.links)
		}
	}
	return most
}

// A walk's stretches grow quickly, because FTS5 reads all of a prefix's postings for each one.
const (
	shortestStretch = 200
	longestStretch  = 50_000
	stretchGrowth   = 4
)

// walk yields, newest first and a stretch at a time, the places in a range that meet the plan. It
// reads the links of the rarest condition, and tests them for the others. expected is how many
// the caller hopes to find, or negative for all.
func (p plan) walk(ctx context.Context, within Places, expected int) iter.Seq2[[]int64, error] {
	return func(yield func([]int64, error) bool) {
		length := max(shortestStretch, expected+expected/4)
		if expected < 0 {
			length = longestStretch / stretchGrowth
		}
		rarest, found, err := p.rarest(ctx, within, length)
		others := plan{p.r, slices.Concat(p.wanted[:rarest], p.wanted[rarest+1:]), p.unwanted}
		for err == nil {
			if found.places, err = others.keep(ctx, found.places); err != nil {
				break
			}
			if !yield(found.places, nil) || found.floor == within.Low {
				return
			}
			within.High, length = found.floor-1, min(length*stretchGrowth, longestStretch)
			found, err = p.r.newestMeeting(ctx, p.wanted[rarest], within, length)
		}
		yield(nil, err)
	}
}

// every returns all the places in a range that meet the plan, newest first.
func (p plan) every(ctx context.Context, within Places) (places []int64, err error) {
	for found, err := range p.walk(ctx, within, -1) {
		if err != nil {
			return nil, err
		}
		places = append(places, found...)
	}
	return places, nil
}

// stretch has, newest first, all the places that meet something from the top of a range down to floor.
type stretch struct {
	places []int64
	floor  int64
}

// rarest finds the wanted condition whose newest links reach furthest down a range, and those links.
func (p plan) rarest(ctx context.Context, within Places, length int) (index int, newest stretch, err error) {
	for i, each := range p.wanted {
		found, err := p.r.newestMeeting(ctx, each, within, length)
		if err != nil || found.floor == within.Low {
			return i, found, err
		}
		if i == 0 || found.floor < newest.floor {
			index, newest = i, found
		}
	}
	return index, newest, nil
}

// keep returns those of the places that meet the plan. They come and go newest first.
func (p plan) keep(ctx context.Context, places []int64) ([]int64, error) {
	for _, each := range p.wanted {
		failing, err := p.r.failing(ctx, each, places)
		if err != nil {
			return nil, err
		}
		places = without(places, failing)
	}
	for _, each := range p.unwanted {
		var err error
		if places, err = p.r.failing(ctx, each, places); err != nil {
			return nil, err
		}
	}
	return places, nil
}

// newestMeeting reads about length of the newest places in a range that meet a condition.
func (r Reader) newestMeeting(ctx context.Context, c condition, within Places, length int) (stretch, error) {
	var inText, tagged []int64
	var err error
	if c.query != "" {
		inText, err = all(ctx, r, value[int64], `
			SELECT rowid FROM link_search WHERE link_search MATCH ? AND rowid BETWEEN ? AND ? ORDER BY rowid DESC LIMIT ? + 0`,
			c.query, within.Low, within.High, length)
		if len(inText) == length {
			within.Low = inText[length-1]
		}
	}
	if err != nil || c.tags.isEmpty() {
		return stretch{inText, within.Low}, err
	}
	if c.tags.links > length {
		within.Low, err = r.taggedFloor(ctx, c.tags, within, length)
	}
	if err == nil {
		tagged, err = r.taggedWithin(ctx, c.tags, within)
	}
	places := slices.Concat(tagged, slices.DeleteFunc(inText, func(place int64) bool { return place < within.Low }))
	slices.Sort(places)
	slices.Reverse(places)
	return stretch{slices.Compact(places), within.Low}, err
}

// failing returns those of the places that do not meet a condition. They come and go newest first.
func (r Reader) failing(ctx context.Context, c condition, places []int64) ([]int64, error) {
	if c.query != "" && len(places) > 0 {
		span := spanOf(places)
		inText, err := all(ctx, r, value[int64], `
			SELECT rowid FROM link_search WHERE link_search MATCH ? AND rowid BETWEEN ? AND ? AND +rowid IN (SELECT value FROM json_each(?))`,
			c.query, span.Low, span.High, idList(places))
		if err != nil {
			return nil, err
		}
		places = without(places, inText)
	}
	tagged, err := r.taggedAmong(ctx, c.tags, places)
	return without(places, tagged), err
}

// without returns the places that are not among others, which it sorts.
func without(places, others []int64) []int64 {
	slices.Sort(others)
	return slices.DeleteFunc(slices.Clone(places), func(place int64) bool {
		_, found := slices.BinarySearch(others, place)
		return found
	})
}
