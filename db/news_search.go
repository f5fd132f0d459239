package db

import (
	"context"
	"slices"
)

// entrySuits tests a row of entries for the scope in ?1 to ?3 and, unless its id is ?6, for the marks
// in ?4 and against those in ?5. Whoever asks for stars gets the hidden entries that have one too.
const entrySuits = `((read + 2 * starred) & ?4 = ?4 & 3 AND (read + 2 * starred) & ?5 = 0 OR entries.id = ?6)
	AND (` + listedInScope + ` OR (?4 & 2 OR ?4 & 8 AND starred) AND ` + standsForItsStar + `)
	AND (?2 = 0 AND ?3 = '' OR feed_id IN (` + feedsInScope + `))`

// entryMarks is ?4 of entrySuits: the marks that are wanted, plus 8 if a star is an alternative.
func (s Search) entryMarks() int {
	for _, choice := range s.Wanted.Choices {
		if slices.ContainsFunc(choice, func(term Search) bool { return term.Is&StateStarred != 0 }) {
			return int(s.Is) | 8
		}
	}
	return int(s.Is)
}

const entryMatchesByPlace = `SELECT place, entry_id FROM entry_search CROSS JOIN entry_places ON place = entry_search.rowid CROSS JOIN entries ON id = entry_id
	WHERE entry_search MATCH ?7 AND entry_search.rowid BETWEEN ?8 AND ?9 AND ` + entrySuits + `
	ORDER BY entry_search.rowid`

// EntryMatches is Matches for the entries in a scope. No entry has a tag or a collection.
func (r Reader) EntryMatches(ctx context.Context, userID int64, scope NewsScope, search Search, within Places, limit int) ([]Match, error) {
	p, err := r.newsPlan(ctx, userID, search)
	if err != nil {
		return nil, err
	}
	within = search.narrow(within)
	if query, found := p.onlyQuery(); found {
		return all(ctx, r, scanMatch, entryMatchesByPlace+` DESC LIMIT ?10`,
			userID, scope.Feed, scope.Folder, search.entryMarks(), int(search.IsNot), search.KeptEntry, query, within.Low, within.High, limit)
	}
	return p.matches(ctx, within, limit, func(places []int64) ([]Match, error) {
		return r.EntryMatchesAmong(ctx, userID, scope, search, places)
	})
}

// EntryCandidates is Candidates for entries.
func (r Reader) EntryCandidates(ctx context.Context, userID int64, search Search, limit int) ([]int64, error) {
	p, err := r.newsPlan(ctx, userID, search)
	if err != nil {
		return nil, err
	}
	within := search.narrow(Everywhere)
	if query, found := p.onlyQuery(); found {
		return all(ctx, r, value[int64], `SELECT rowid FROM entry_search WHERE entry_search MATCH ? AND rowid BETWEEN ? AND ? ORDER BY rowid LIMIT ? + 0`,
			query, within.Low, within.High, limit)
	}
	return p.oldest(ctx, within, limit)
}

// EntryMatchesAmong is MatchesAmong for the entries in a scope.
func (r Reader) EntryMatchesAmong(ctx context.Context, userID int64, scope NewsScope, search Search, places []int64) ([]Match, error) {
	return all(ctx, r, scanMatch, `
		SELECT place, entry_id FROM (SELECT value AS chosen FROM json_each(?7))
		CROSS JOIN entry_places ON place = chosen CROSS JOIN entries ON id = entry_id WHERE `+entrySuits,
		userID, scope.Feed, scope.Folder, search.entryMarks(), int(search.IsNot), search.KeptEntry, idList(places))
}

// EntriesMayMatch is MayMatch for entries.
func (r Reader) EntriesMayMatch(ctx context.Context, userID int64, search Search, count int) (bool, error) {
	p, err := r.newsPlan(ctx, userID, search)
	if err != nil {
		return false, err
	}
	query, found := p.onlyQuery()
	if !found {
		return true, nil
	}
	return one(ctx, r, value[bool], `SELECT count(*) = ?2 FROM (SELECT 1 FROM entry_search WHERE entry_search MATCH ?1 LIMIT ?2 + 0)`, query, count)
}

// FoundEntry is an entry with the start of its text.
type FoundEntry struct {
	Entry Entry
	Text  string
}

// FoundEntries is FoundLinks for entries.
func (r Reader) FoundEntries(ctx context.Context, userID int64, ids []int64, textBytes int) ([]FoundEntry, error) {
	return all(ctx, r, func(row scanner) (found FoundEntry, err error) {
		found.Entry, err = scanEntry(withTexts{row, []any{&found.Text}})
		return found, err
	}, `SELECT `+entryColumns+`,
			iif(?3, coalesce((SELECT CAST(substr(CAST(text AS BLOB), 1, ?3) AS TEXT) FROM entry_contents WHERE entry_id = entries.id), ''), '')
		FROM (SELECT key AS turn, value AS chosen FROM json_each(?2)) CROSS JOIN entries ON entries.id = chosen`+withItsFeed+`
		WHERE entries.user_id = ?1 ORDER BY turn`, userID, idList(ids), textBytes)
}

// withTexts is a row that has more columns than its scanner knows of.
type withTexts struct {
	scanner
	texts []any
}

func (w withTexts) Scan(into ...any) error {
	return w.scanner.Scan(append(into, w.texts...)...)
}
