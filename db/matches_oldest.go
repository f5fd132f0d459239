package db

import (
	"context"
	"slices"
)

// OldestMatches is Matches the other way round.
func (r Reader) OldestMatches(ctx context.Context, userID int64, search Search, within Places, limit int) ([]Match, error) {
	p, err := r.plan(ctx, userID, search)
	if err != nil {
		return nil, err
	}
	within = search.narrow(within)
	if query, found := p.onlyQuery(); found {
		return all(ctx, r, scanMatch, linkMatchesByPlace+` LIMIT ?7 + 0`,
			int(search.Is), int(search.IsNot|stateTrashed), search.Collection, query, within.Low, within.High, limit)
	}
	return corpus{Reader: r, userID: userID}.climb(ctx, within, limit, func(within Places, limit int) ([]Match, error) {
		return p.matches(ctx, within, limit, func(places []int64) ([]Match, error) { return r.MatchesAmong(ctx, search, places) })
	})
}

// OldestEntryMatches is EntryMatches the other way round.
func (r Reader) OldestEntryMatches(ctx context.Context, userID int64, scope NewsScope, search Search, within Places, limit int) ([]Match, error) {
	p, err := r.newsPlan(ctx, userID, search)
	if err != nil {
		return nil, err
	}
	within = search.narrow(within)
	if query, found := p.onlyQuery(); found {
		return all(ctx, r, scanMatch, entryMatchesByPlace+` LIMIT ?10 + 0`,
			userID, scope.Feed, scope.Folder, search.entryMarks(), int(search.IsNot), search.KeptEntry, query, within.Low, within.High, limit)
	}
	return corpus{Reader: r, userID: userID, isNews: true}.climb(ctx, within, limit, func(within Places, limit int) ([]Match, error) {
		return p.matches(ctx, within, limit, func(places []int64) ([]Match, error) { return r.EntryMatchesAmong(ctx, userID, scope, search, places) })
	})
}

// climb finds the oldest matches with a plan, which walks only downwards. That finds a few soonest,
// wherever they lie. If there are more, it reads growing stretches from the bottom of the range.
func (c corpus) climb(ctx context.Context, within Places, limit int, newest func(Places, int) ([]Match, error)) ([]Match, error) {
	few := max(limit, shortestStretch)
	if limit < 0 {
		few = limit
	}
	matches, err := newest(within, few)
	if slices.Reverse(matches); len(matches) != few {
		return firstOf(matches, limit), err
	}
	matches = nil
	for length := few; len(matches) < limit; length *= stretchGrowth {
		top, err := c.ceiling(ctx, within, length)
		if err != nil {
			return nil, err
		}
		found, err := newest(Places{within.Low, top}, -1)
		if err != nil {
			return nil, err
		}
		slices.Reverse(found)
		if matches = append(matches, found...); top == within.High {
			break
		}
		within.Low = top + 1
	}
	return firstOf(matches, limit), nil
}

// ceiling is how far up a range its oldest count places reach, whoever they belong to.
func (c corpus) ceiling(ctx context.Context, within Places, count int) (int64, error) {
	const oldest = ` WHERE place BETWEEN ?1 AND ?2 ORDER BY place LIMIT 1 OFFSET ?3 + 0), ?2)`
	if c.isNews {
		return one(ctx, c.Reader, value[int64], `SELECT coalesce((SELECT place FROM entry_places`+oldest, within.Low, within.High, count-1)
	}
	return one(ctx, c.Reader, value[int64], `SELECT coalesce((SELECT place FROM link_places`+oldest, within.Low, within.High, count-1)
}
