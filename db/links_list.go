package db

import (
	"context"
	"fmt"
	"math"
)

// LinkPosition is a place in a list: the value that the list is sorted by, and the id that breaks
// ties. The zero value is the start.
type LinkPosition struct{ Key, ID int64 }

// liveViews are the views outside the trash.
var liveViews = map[string]Search{"all": {}, "unread": {IsNot: StateRead}, "archive": {Is: StateRead}, "starred": {Is: StateStarred}}

// listTrash merges two seeks, as seekQuery does.
const listTrash = selectListedLink + `WHERE user_id = ?1 AND trash_mark IS NOT NULL AND trash_mark = ?2 AND id < ?3
	UNION ALL ` + selectListedLink + `WHERE user_id = ?1 AND trash_mark IS NOT NULL AND trash_mark < ?2
	ORDER BY trash_mark DESC, id DESC LIMIT ?4`

// Links reads up to limit links of a view, newest first and without their notes. It also returns
// the position of the last one, or the zero position if no link follows it.
func (r Reader) Links(ctx context.Context, userID int64, view string, after LinkPosition, limit int) ([]Link, LinkPosition, error) {
	if search, live := liveViews[view]; live {
		return r.List(ctx, userID, search, after, limit)
	}
	if view != "trash" {
		return nil, LinkPosition{}, fmt.Errorf("no view is called %q", view)
	}
	if after == (LinkPosition{}) {
		after = LinkPosition{Key: math.MaxInt64}
	}
	found, err := all(ctx, r, newLinkScanner().scan, listTrash, userID, after.Key, after.ID, limit+1)
	if err != nil || len(found) <= limit {
		return found, LinkPosition{}, err
	}
	last := found[limit-1]
	return found[:limit], LinkPosition{Key: last.trashMark.Int64, ID: last.ID}, nil
}

// CompleteLinks reads into listed links what a list leaves out.
func (r Reader) CompleteLinks(ctx context.Context, userID int64, listed []Link) error {
	ids := make([]int64, len(listed))
	for i, link := range listed {
		ids[i] = link.ID
	}
	return eachRow(ctx, r, func(row scanner) error {
		var turn int
		var rest Link
		err := row.Scan(&turn, &rest.Notes, &rest.Author, (*millis)(&rest.PublishedAt), &rest.Remarks, (*millis)(&rest.SuppliedAt), fromJSON(&rest.Collections))
		if err != nil {
			return err
		}
		l := &listed[turn]
		l.Notes, l.Author, l.PublishedAt = rest.Notes, rest.Author, rest.PublishedAt
		l.Remarks, l.SuppliedAt, l.Collections = rest.Remarks, rest.SuppliedAt, rest.Collections
		return nil
	}, `SELECT turn, notes, author, published_at, remarks, supplied_at, `+linkCollections+`
		FROM (SELECT key AS turn, value AS chosen FROM json_each(?2)) CROSS JOIN links ON id = chosen
		WHERE user_id = ?1`, userID, idList(ids))
}
