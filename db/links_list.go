package db

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
)

// LinkPosition is a place in a list: the value that the list is sorted by, and the id that breaks
// ties. The zero value is the start.
type LinkPosition struct{ Key, ID int64 }

const trashView = "trash"

// linkViews holds each view's query. Every condition repeats that of a partial index.
var linkViews = map[string]string{
	"all":     pageQuery(`trash_mark IS NULL`, "saved_at"),
	"unread":  pageQuery(`trash_mark IS NULL AND read = 0`, "saved_at"),
	"archive": pageQuery(`trash_mark IS NULL AND read = 1`, "saved_at"),
	"starred": pageQuery(`trash_mark IS NULL AND starred = 1`, "saved_at"),
	trashView: pageQuery(`trash_mark IS NOT NULL`, "trash_mark"),
}

// pageQuery merges two seeks: the rest of the position's own key, then the lower keys. Written as
// (key, id) < (?, ?), SQLite would seek by key alone and walk through an import's equal dates.
func pageQuery(condition, key string) string {
	return fmt.Sprintf(`%[1]s WHERE user_id = ?1 AND %[2]s AND %[3]s = ?2 AND id < ?3
		UNION ALL %[1]s WHERE user_id = ?1 AND %[2]s AND %[3]s < ?2
		ORDER BY %[3]s DESC, id DESC LIMIT ?4`, selectListedLink, condition, key)
}

// Links reads up to limit links of a view, newest first and without their notes. It also returns
// the position of the last one, or the zero position if no link follows it.
func (r Reader) Links(ctx context.Context, userID int64, view string, after LinkPosition, limit int) ([]Link, LinkPosition, error) {
	query, known := linkViews[view]
	if !known {
		return nil, LinkPosition{}, fmt.Errorf("no view is called %q", view)
	}
	if after == (LinkPosition{}) {
		after = LinkPosition{Key: math.MaxInt64}
	}
	found, err := allInto(ctx, make([]Link, 0, limit+1), r, newLinkScanner().scan, query, userID, after.Key, after.ID, limit+1)
	if err != nil || len(found) <= limit {
		return found, LinkPosition{}, err
	}
	last := found[limit-1]
	next := LinkPosition{Key: last.SavedAt.UnixMilli(), ID: last.ID}
	if view == trashView {
		next.Key = last.trashMark.Int64
	}
	return found[:limit], next, nil
}

// CompleteLinks reads the notes and the collections of listed links into them.
func (r Reader) CompleteLinks(ctx context.Context, userID int64, listed []Link) error {
	ids := make([]int64, len(listed))
	for i, link := range listed {
		ids[i] = link.ID
	}
	encoded, err := json.Marshal(ids)
	if err != nil {
		return err
	}
	_, err = all(ctx, r, func(row scanner) (turn int, err error) {
		var notes, collections string
		if err := row.Scan(&turn, &notes, &collections); err != nil {
			return 0, err
		}
		listed[turn].Notes = notes
		return turn, json.Unmarshal([]byte(collections), &listed[turn].Collections)
	}, `SELECT turn, notes, `+linkCollections+`
		FROM (SELECT key AS turn, value AS chosen FROM json_each(?2)) CROSS JOIN links ON id = chosen
		WHERE user_id = ?1`, userID, string(encoded))
	return err
}
