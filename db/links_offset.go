package db

import (
	"cmp"
	"context"
	"math"
	"time"
)

// LinkOrder is the order of a LinkSelection.
type LinkOrder int

// The orders. Ties go by id, so pages do not overlap.
const (
	NewestFirst LinkOrder = iota
	OldestFirst
	TitleAscending
	TitleDescending
	ModifiedAscending
	ModifiedDescending
)

const sortedTitle = `coalesce(nullif(title, ''), nullif(page_title, ''), url) COLLATE NOCASE`

var linkOrders = map[LinkOrder]string{
	NewestFirst: `saved_at DESC, id DESC`, OldestFirst: `saved_at, id`,
	TitleAscending: sortedTitle + `, id`, TitleDescending: sortedTitle + ` DESC, id DESC`,
	ModifiedAscending: `modified_at, id`, ModifiedDescending: `modified_at DESC, id DESC`,
}

// LinkSelection is a list for linkding's clients, which page by offset and expect a count.
type LinkSelection struct {
	// Search has no Collection here.
	Search
	// ToRead and ToShare are the values that those flags must have, unless they are nil.
	ToRead, ToShare *bool
	Untagged        bool
	// ModifiedAfter is ignored if it is zero.
	ModifiedAfter time.Time
	Order         LinkOrder
}

// linkSource finds the ids of a selection.
type linkSource struct {
	id, from, order string
	args            []any
}

// matching is the rows of link_places that meet a selection's criteria. from takes arg.
type matching struct{ from, newestFirst, arg string }

func matchingQuery(query string) matching {
	return matching{` FROM link_search CROSS JOIN link_places ON place = link_search.rowid AND link_search MATCH ?`, `link_search.rowid DESC`, query}
}

func matchingTag(set tagSet) matching {
	return matching{
		` FROM (SELECT link_id AS tagged, listed_at FROM link_tags WHERE tag_id = ? ->> 0) CROSS JOIN link_places ON link_id = tagged`,
		`listed_at DESC, place DESC`, cmp.Or(set.ids, "[]"),
	}
}

func matchingPlaces(places []int64) matching {
	return matching{` FROM (SELECT value AS met FROM json_each(?)) CROSS JOIN link_places ON place = met`, `place DESC`, idList(places)}
}

func (r Reader) linkSource(ctx context.Context, userID int64, s LinkSelection) (linkSource, error) {
	p, err := r.plan(ctx, userID, s.Search)
	if err != nil {
		return linkSource{}, err
	}
	if query, found := p.onlyQuery(); found {
		return s.source(userID, matchingQuery(query)), nil
	}
	if tagged, ok := p.wanted[0].(indexed); ok && len(s.Wanted.Tags) == 1 && s.IsList() {
		return s.source(userID, matchingTag(tagged.tags)), nil
	}
	places, err := p.every(ctx, Everywhere)
	return s.source(userID, matchingPlaces(places)), err
}

// source names only the conditions that are needed, so that counting and skipping can stay inside
// an index. The queries that result are a fixed set.
func (s LinkSelection) source(userID int64, matches matching) linkSource {
	searches := s.Wanted.Count()+s.Unwanted.Count() > 0
	needsRows := s.ToRead != nil || s.ToShare != nil || s.Untagged || !s.ModifiedAfter.IsZero() || s.From != nil || s.Until != nil
	if searches && !needsRows && s.Order == NewestFirst && s.Is&s.IsNot == 0 {
		return linkSource{
			id: `link_id`, from: matches.from + ` WHERE state & ? = ?`, order: matches.newestFirst,
			args: []any{matches.arg, int(s.Is | s.IsNot | stateTrashed), int(s.Is)},
		}
	}
	source := linkSource{id: `id`, from: ` FROM links WHERE trash_mark IS NULL`, order: linkOrders[s.Order]}
	if searches {
		source.from, source.args = matches.from+` CROSS JOIN links ON id = link_id WHERE trash_mark IS NULL`, []any{matches.arg}
	}
	where := func(needed bool, condition string, values ...any) {
		if needed {
			source.from, source.args = source.from+` AND `+condition, append(source.args, values...)
		}
	}
	where(true, `user_id = ?`, userID)
	where(s.Is&StateRead != 0, `read = 1`)
	where(s.IsNot&StateRead != 0, `read = 0`)
	where(needsRows || (s.Is|s.IsNot)&StateStarred != 0,
		`saved_at >= ? AND saved_at < ? AND coalesce(modified_at > ?, 1) AND starred BETWEEN ? AND ?
			AND coalesce(to_read = ?, 1) AND coalesce(to_share = ?, 1) AND (NOT ? OR tags = '')`,
		millisOr(s.From, math.MinInt64), millisOr(s.Until, math.MaxInt64), millis(s.ModifiedAfter),
		s.Is&StateStarred != 0, s.IsNot&StateStarred == 0, s.ToRead, s.ToShare, s.Untagged)
	return source
}

func millisOr(moment *time.Time, otherwise int64) int64 {
	if moment == nil {
		return otherwise
	}
	return moment.UnixMilli()
}

// SelectedLinks reads a stretch of a selection, with notes but without collections.
func (r Reader) SelectedLinks(ctx context.Context, userID int64, s LinkSelection, offset, limit int) ([]Link, error) {
	source, err := r.linkSource(ctx, userID, s)
	if err != nil {
		return nil, err
	}
	return all(ctx, r, newLinkScanner().scan, `SELECT `+linkColumns+`, notes, ''
		FROM (SELECT `+source.id+` AS chosen`+source.from+` ORDER BY `+source.order+` LIMIT ? OFFSET ?)
		CROSS JOIN links ON id = chosen WHERE user_id = ? ORDER BY `+linkOrders[s.Order], append(source.args, limit, offset, userID)...)
}

// CountSelectedLinks is the size of a selection.
func (r Reader) CountSelectedLinks(ctx context.Context, userID int64, s LinkSelection) (int, error) {
	source, err := r.linkSource(ctx, userID, s)
	if err != nil {
		return 0, err
	}
	return one(ctx, r, value[int], `SELECT count(*)`+source.from, source.args...)
}
