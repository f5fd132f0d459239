package db

import (
	"context"
	"slices"
	"time"
)

// Filing is what rules do to a link. It only ever adds.
type Filing struct {
	Tags        []string `json:"tags,omitzero"`
	Collections []int64  `json:"collections,omitzero"`
	Star        bool     `json:"star,omitzero"`
	Archive     bool     `json:"archive,omitzero"`
}

// fileLinks passes over the trash, and gives a link as many of the tags as it has room for. It returns
// the steps that changed something. reviseFiled must follow.
func (tx *Tx) fileLinks(ctx context.Context, userID int64, ids []int64, filing Filing, now time.Time) ([]BulkStep, error) {
	ids, err := all(ctx, tx.Reader, value[int64], `SELECT id FROM links WHERE`+amongLinks+`AND trash_mark IS NULL`, userID, idList(ids))
	if err != nil {
		return nil, err
	}
	var steps []BulkStep
	for _, name := range filing.Tags {
		steps = append(steps, BulkStep{Action: BulkTag})
		step := &steps[len(steps)-1]
		if step.Target, step.LinkIDs, err = tx.tagWhereThereIsRoom(ctx, userID, ids, name, now); err != nil {
			return nil, err
		}
	}
	for _, id := range filing.Collections {
		collected, err := tx.CollectLinks(ctx, userID, ids, id)
		if err != nil {
			return nil, err
		}
		steps = append(steps, BulkStep{Action: BulkCollect, Target: id, LinkIDs: collected})
	}
	starred, read := BulkStep{Action: BulkStar}, BulkStep{Action: BulkRead}
	if filing.Star {
		starred.LinkIDs, err = tx.SetLinksStarred(ctx, userID, ids, true, now)
	}
	if filing.Archive && err == nil {
		read.LinkIDs, err = tx.SetLinksRead(ctx, userID, ids, true, now)
	}
	return slices.DeleteFunc(append(steps, starred, read), BulkStep.isEmpty), err
}

// tagWhereThereIsRoom creates no tag that no link would have.
func (tx *Tx) tagWhereThereIsRoom(ctx context.Context, userID int64, ids []int64, name string, now time.Time) (tagID int64, tagged []int64, err error) {
	ids, err = all(ctx, tx.Reader, value[int64], `
		SELECT value FROM json_each(?) WHERE (SELECT count(*) FROM link_tags WHERE link_id = value) < ?`, idList(ids), MaxTagsOfLink)
	if err != nil || len(ids) == 0 {
		return 0, nil, err
	}
	if tagID, _, err = tx.EnsureTag(ctx, userID, name, now); err != nil {
		return 0, nil, err
	}
	tagged, err = tx.AppendTag(ctx, userID, ids, tagID)
	return tagID, tagged, err
}

// reviseFiled raises, once, the version of each link whose tags or collections the steps have changed.
func (tx *Tx) reviseFiled(ctx context.Context, userID int64, steps []BulkStep, now time.Time) error {
	filed := linksOf(slices.DeleteFunc(slices.Clone(steps), func(step BulkStep) bool {
		return step.Action != BulkTag && step.Action != BulkCollect
	}))
	if len(filed) == 0 {
		return nil
	}
	return tx.RetagLinks(ctx, userID, filed, now)
}
