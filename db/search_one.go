package db

import "context"

// LinkMatches reports whether a search finds one link.
func (r Reader) LinkMatches(ctx context.Context, userID, id int64, search Search) (bool, error) {
	within := search.narrow(Everywhere)
	places, err := all(ctx, r, value[int64], `SELECT place FROM link_places CROSS JOIN links ON id = link_id
		WHERE link_id = ? AND user_id = ? AND place BETWEEN ? AND ?`, id, userID, within.Low, within.High)
	if len(places) == 0 {
		return false, err
	}
	p, err := r.plan(ctx, userID, search)
	if err != nil {
		return false, err
	}
	if places, err = p.keep(ctx, places); err != nil {
		return false, err
	}
	matches, err := r.MatchesAmong(ctx, search, places)
	return len(matches) > 0, err
}

// EntryIsListed reports whether an entry is in a scope and has the search's marks.
func (r Reader) EntryIsListed(ctx context.Context, userID, id int64, scope NewsScope, search Search) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM entries WHERE id = ?7 AND user_id = ?1 AND `+entrySuits+`)`,
		userID, scope.Feed, scope.Folder, search.entryMarks(), int(search.IsNot), search.KeptEntry, id)
}

// EntryMatchesWords is LinkMatches for an entry.
func (r Reader) EntryMatchesWords(ctx context.Context, userID, id int64, scope NewsScope, search Search) (bool, error) {
	places, err := all(ctx, r, value[int64], `SELECT place FROM entry_places WHERE entry_id = ?`, id)
	if len(places) == 0 {
		return false, err
	}
	matches, err := r.EntryMatches(ctx, userID, scope, search, Places{places[0], places[0]}, 1)
	return len(matches) > 0, err
}
