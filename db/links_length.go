package db

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// lengthPositions merges the runs of links_by_length that have the marks in ?2 and lack those in ?3.
var lengthPositions = bothWays(func(rising bool) string {
	var runs []string
	for state := range StateRead | StateStarred + 1 {
		runs = append(runs, fmt.Sprintf(`SELECT minutes, id FROM links WHERE %[1]d & ?2 = ?2 AND %[1]d & ?3 = 0
			AND user_id = ?1 AND trash_mark IS NULL AND read + 2 * starred = %[1]d`, state))
	}
	return seekQuery(rising, `minutes`, `id`, runs...)
})

// IsView reports whether the search asks only whether links are read and starred.
func (s Search) IsView() bool {
	return s.IsList() && s.Wanted.Count() == 0 && s.Collection == 0 && s.From == nil && s.Until == nil
}

// PositionsByLength reads where links stand in a search whose IsView is true: either those whose
// length is known, or the others. Their key is their minutes.
func (r Reader) PositionsByLength(ctx context.Context, userID int64, search Search, known bool, seek Seek) ([]LinkPosition, error) {
	var minutes keyRange
	if known {
		minutes = keyRange{1, math.MaxInt64}
	}
	return all(ctx, r, scanPosition, lengthPositions[seek.Rising], seek.arguments(minutes, userID, int(search.Is), int(search.IsNot))...)
}

// LengthsOf gives the positions by length of some of the user's links, in no order.
func (r Reader) LengthsOf(ctx context.Context, userID int64, ids []int64) ([]LinkPosition, error) {
	// In order of id, neighbours share pages.
	return all(ctx, r, scanPosition, `SELECT minutes, id FROM (SELECT value AS chosen FROM json_each(?2)) CROSS JOIN links ON id = chosen
		WHERE user_id = ?1`, userID, idList(slices.Sorted(slices.Values(ids))))
}
