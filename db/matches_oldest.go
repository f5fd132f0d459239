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
		return all(ctx, r, scanMatch, `
			SELECT place, link_id FROM link_search CROSS JOIN link_places ON place = link_search.rowid
			WHERE link_search MATCH ?4 AND link_search.rowid BETWEEN ?5 AND ?6 AND `+placeSuits+`
			ORDER BY link_search.rowid LIMIT ?7 + 0`,
			int(search.Is), int(search.IsNot|stateTrashed), search.Collection, query, within.Low, within.High, limit)
	}
	// A plan walks only downwards. That finds a few matches soonest, wherever they lie.
	few := max(limit, shortestStretch)
	if limit < 0 {
		few = limit
	}
	matches, err := r.Matches(ctx, userID, search, within, few)
	if slices.Reverse(matches); len(matches) == few {
		matches, err = r.climb(ctx, userID, search, within, limit)
	}
	if limit >= 0 && len(matches) > limit {
		matches = matches[:limit]
	}
	return matches, err
}

// climb reads growing stretches from the bottom of a range, until it has count matches or more.
func (r Reader) climb(ctx context.Context, userID int64, search Search, within Places, count int) (matches []Match, err error) {
	for length := max(count, shortestStretch); len(matches) < count; length *= stretchGrowth {
		top, err := one(ctx, r, value[int64], `SELECT coalesce(
			(SELECT place FROM link_places WHERE place BETWEEN ?1 AND ?2 ORDER BY place LIMIT 1 OFFSET ?3 + 0), ?2)`, within.Low, within.High, length)
		if err != nil {
			return nil, err
		}
		found, err := r.Matches(ctx, userID, search, Places{within.Low, top}, -1)
		if err != nil {
			return nil, err
		}
		slices.Reverse(found)
		if matches = append(matches, found...); top == within.High {
			break
		}
		within.Low = top + 1
	}
	return matches, nil
}

// OldestEntryMatches is EntryMatches the other way round.
func (r Reader) OldestEntryMatches(ctx context.Context, userID int64, scope NewsScope, search Search, within Places, limit int) ([]Match, error) {
	within = search.narrow(within)
	return all(ctx, r, scanMatch, `
		SELECT place, entry_id FROM entry_search CROSS JOIN entry_places ON place = entry_search.rowid CROSS JOIN entries ON id = entry_id
		WHERE entry_search MATCH ?7 AND entry_search.rowid BETWEEN ?8 AND ?9 AND `+entrySuits+`
		ORDER BY entry_search.rowid LIMIT ?10 + 0`,
		userID, scope.Feed, scope.Folder, int(search.Is), int(search.IsNot), search.KeptEntry,
		vocabularyOf(userID).expression(search.Wanted, search.Unwanted), within.Low, within.High, limit)
}
