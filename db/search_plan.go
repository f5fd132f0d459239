package db

import (
	"context"
	"iter"
	"math"
	"slices"
)

// plan is how to find the records that meet some criteria. Those that the full-text index answers
// alone are one query together. Each of the others is a condition by itself, and the plan combines their places.
type plan struct {
	// A walk needs at least one that is wanted.
	wanted, unwanted []condition
}

// plan is for the user's links.
func (r Reader) plan(ctx context.Context, userID int64, search Search) (plan, error) {
	return corpus{Reader: r, userID: userID}.plan(ctx, search)
}

func (r Reader) newsPlan(ctx context.Context, userID int64, search Search) (plan, error) {
	return corpus{Reader: r, userID: userID, isNews: true}.plan(ctx, search)
}

func (c corpus) plan(ctx context.Context, search Search) (plan, error) {
	wanted, err := c.conditions(ctx, search.Wanted, search.KeptEntry)
	if err != nil {
		return plan{}, err
	}
	unwanted, err := c.conditions(ctx, search.Unwanted, search.KeptEntry)
	wantedText, wanted := splitQueries(wanted)
	unwantedText, unwanted := splitQueries(unwanted)
	if len(wanted) == 0 || len(wantedText)+len(unwantedText) > 0 {
		wanted = slices.Insert(wanted, 0, condition(indexed{in: c, query: c.words().allOf(wantedText, unwantedText)}))
	}
	return plan{wanted, unwanted}, err
}

// onlyQuery returns the FTS5 query that is the whole plan, if there is one.
func (p plan) onlyQuery() (query string, found bool) {
	query, found = queryOf(p.wanted[0])
	return query, found && len(p.wanted)+len(p.unwanted) == 1
}

// atMost is how many links the plan's filters by tag let through.
func (p plan) atMost() int {
	most := math.MaxInt
	for _, each := range p.wanted {
		if filter, ok := each.(indexed); ok && filter.query == "" {
			most = min(most, filter.tags.links)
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
		others := plan{slices.Concat(p.wanted[:rarest], p.wanted[rarest+1:]), p.unwanted}
		for err == nil {
			if found.places, err = others.keep(ctx, found.places); err != nil {
				break
			}
			if !yield(found.places, nil) || found.floor == within.Low {
				return
			}
			within.High, length = found.floor-1, min(length*stretchGrowth, longestStretch)
			found, err = p.wanted[rarest].newest(ctx, within, length)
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

// oldest is the first limit of every, oldest first. A negative limit is none.
func (p plan) oldest(ctx context.Context, within Places, limit int) ([]int64, error) {
	places, err := p.every(ctx, within)
	slices.Reverse(places)
	return firstOf(places, limit), err
}

// firstOf takes a negative limit for none.
func firstOf[T any](found []T, limit int) []T {
	if limit >= 0 && len(found) > limit {
		return found[:limit]
	}
	return found
}

// matches walks a range until suiting has let limit places through. A negative limit is none.
func (p plan) matches(ctx context.Context, within Places, limit int, suiting func([]int64) ([]Match, error)) (matches []Match, err error) {
	for places, err := range p.walk(ctx, within, limit) {
		if err != nil {
			return nil, err
		}
		found, err := suiting(places)
		if err != nil {
			return nil, err
		}
		if matches = append(matches, found...); limit >= 0 && len(matches) >= limit {
			return matches[:limit], nil
		}
	}
	return matches, nil
}

// rarest finds the wanted condition whose newest links reach furthest down a range, and those links.
func (p plan) rarest(ctx context.Context, within Places, length int) (index int, newest stretch, err error) {
	for i, each := range p.wanted {
		found, err := each.newest(ctx, within, length)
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
		failing, err := each.failing(ctx, places)
		if err != nil {
			return nil, err
		}
		places = without(places, failing)
	}
	return either(p.unwanted).failing(ctx, places)
}
