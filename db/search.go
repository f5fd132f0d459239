package db

import (
	"context"
	"math"
	"slices"
	"time"
)

// States is a set of the marks that a link can have.
type States int

// The marks, with the values that they have in link_places.
const (
	StateRead States = 1 << iota
	StateStarred
	stateTrashed
)

// Search selects among one user's links outside the trash. Its zero value selects them all.
type Search struct {
	// A link must meet all of Wanted and none of Unwanted.
	Wanted, Unwanted Criteria
	// A link must have all of the marks in Is and none of those in IsNot.
	Is, IsNot States
	// From and Until bound the time of saving, unless they are nil. Until is itself too late.
	From, Until *time.Time
	// Collection is an id, or zero for any.
	Collection int64
	// KeptEntry is an id, or zero. That entry passes Is and IsNot, whatever its marks.
	KeptEntry int64
}

// Match is a link that a search found. Place orders links by date, and no two share one.
type Match struct{ Place, ID int64 }

// Places is a range of Match.Place, both ends included.
type Places struct{ Low, High int64 }

// Everywhere is the range that holds every place.
var Everywhere = Places{math.MinInt64, math.MaxInt64}

// narrow cuts a range down to the search's dates.
func (s Search) narrow(within Places) Places {
	if s.From != nil {
		within.Low = max(within.Low, firstPlace(*s.From))
	}
	if s.Until != nil {
		within.High = min(within.High, firstPlace(*s.Until)-1)
	}
	return within
}

func scanMatch(row scanner) (Match, error) {
	var m Match
	err := row.Scan(&m.Place, &m.ID)
	return m, err
}

// placeSuits tests a row of link_places for the marks in ?1, against those in ?2, and for the collection ?3.
const placeSuits = `state & ?1 = ?1 AND state & ?2 = 0
	AND (?3 = 0 OR EXISTS (SELECT 1 FROM link_collections AS held WHERE held.link_id = link_places.link_id AND collection_id = ?3))`

const linkMatchesByPlace = `SELECT place, link_id FROM link_search CROSS JOIN link_places ON place = link_search.rowid
	WHERE link_search MATCH ?4 AND link_search.rowid BETWEEN ?5 AND ?6 AND ` + placeSuits + `
	ORDER BY link_search.rowid`

// Matches reads what the search finds within a range, newest first. A negative limit is none.
func (r Reader) Matches(ctx context.Context, userID int64, search Search, within Places, limit int) ([]Match, error) {
	p, err := r.plan(ctx, userID, search)
	if err != nil {
		return nil, err
	}
	within = search.narrow(within)
	if query, found := p.onlyQuery(); found {
		return all(ctx, r, scanMatch, linkMatchesByPlace+` DESC LIMIT ?7 + 0`,
			int(search.Is), int(search.IsNot|stateTrashed), search.Collection, query, within.Low, within.High, limit)
	}
	return p.matches(ctx, within, limit, func(places []int64) ([]Match, error) { return r.MatchesAmong(ctx, search, places) })
}

// Candidates reads up to limit places that meet the search's criteria and dates, oldest first.
// MatchesAmong tells which of them match.
func (r Reader) Candidates(ctx context.Context, userID int64, search Search, limit int) ([]int64, error) {
	p, err := r.plan(ctx, userID, search)
	if err != nil {
		return nil, err
	}
	within := search.narrow(Everywhere)
	if query, found := p.onlyQuery(); found {
		return all(ctx, r, value[int64], `SELECT rowid FROM link_search WHERE link_search MATCH ? AND rowid BETWEEN ? AND ? ORDER BY rowid LIMIT ? + 0`,
			query, within.Low, within.High, limit)
	}
	return p.oldest(ctx, within, limit)
}

// MatchesAmong keeps the candidates that have the search's marks and collection, in their order.
func (r Reader) MatchesAmong(ctx context.Context, search Search, places []int64) ([]Match, error) {
	return all(ctx, r, scanMatch, `SELECT place, link_id FROM json_each(?4) CROSS JOIN link_places ON place = value WHERE `+placeSuits,
		int(search.Is), int(search.IsNot|stateTrashed), search.Collection, idList(places))
}

// MayMatch is false only if fewer than count links match. It reads only the full-text index or
// the counts of tags, so the links that it counts may be in any state and collection.
func (r Reader) MayMatch(ctx context.Context, userID int64, search Search, count int) (bool, error) {
	p, err := r.plan(ctx, userID, search)
	if err != nil {
		return false, err
	}
	query, found := p.onlyQuery()
	if !found {
		return p.atMost() >= count, nil
	}
	return one(ctx, r, value[bool], `SELECT count(*) = ?2 FROM (SELECT 1 FROM link_search WHERE link_search MATCH ?1 LIMIT ?2 + 0)`, query, count)
}

// FoundLink is a link as a list has it, with the start of its notes and of its article.
type FoundLink struct {
	Link               Link
	Notes, ArticleText string
}

// FoundLinks reads those of the ids that are the user's links outside the trash, in that order,
// with up to textBytes of each text. The cut may fall inside a character.
func (r Reader) FoundLinks(ctx context.Context, userID int64, ids []int64, textBytes int) ([]FoundLink, error) {
	var notes, article string
	columns := newLiveScanner(&notes, &article)
	links, err := allInto(ctx, make([]FoundLink, 0, len(ids)), r, func(row scanner) (FoundLink, error) {
		link, err := columns.scan(row)
		return FoundLink{link, notes, article}, err
	}, `SELECT `+liveColumns+`, iif(octet_length(notes) <= ?3, notes, CAST(substr(CAST(notes AS BLOB), 1, ?3) AS TEXT)),
			CASE WHEN link_id IS NULL THEN '' WHEN octet_length(text) <= ?3 THEN text ELSE CAST(substr(CAST(text AS BLOB), 1, ?3) AS TEXT) END
		FROM (SELECT value AS chosen FROM json_each(?2)) CROSS JOIN links ON id = chosen LEFT JOIN articles ON ?3 AND link_id = id
		WHERE user_id = ?1 AND trash_mark IS NULL`, userID, idList(ids), textBytes)
	// ORDER BY would copy every text through SQLite's sorter.
	slices.SortFunc(links, func(a, b FoundLink) int { return slices.Index(ids, a.Link.ID) - slices.Index(ids, b.Link.ID) })
	return links, err
}
