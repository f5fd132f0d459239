package db

import "context"

// LinkMatches reports whether a search finds one link.
func (r Reader) LinkMatches(ctx context.Context, userID, id int64, search Search) (bool, error) {
	places, err := all(ctx, r, value[int64], `SELECT place FROM link_places WHERE link_id = ?`, id)
	if len(places) == 0 {
		return false, err
	}
	matches, err := r.Matches(ctx, userID, search, Places{places[0], places[0]}, 1)
	return len(matches) > 0, err
}

// EntryIsListed reports whether an entry is in a scope and has the search's marks.
func (r Reader) EntryIsListed(ctx context.Context, userID, id int64, scope NewsScope, search Search) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM entries WHERE id = ?7 AND user_id = ?1 AND `+entrySuits+`)`,
		userID, scope.Feed, scope.Folder, int(search.Is), int(search.IsNot), search.KeptEntry, id)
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
