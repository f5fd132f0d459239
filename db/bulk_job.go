package db

import (
	"cmp"
	"context"
	"slices"
	"time"
)

// The values of Action for a change to many links.
const (
	BulkRead    = "read"
	BulkUnread  = "unread"
	BulkStar    = "star"
	BulkUnstar  = "unstar"
	BulkTag     = "tag"
	BulkCollect = "collect"
	BulkTrash   = "trash"
	// BulkFile does all of a Filing.
	BulkFile = "file"
)

// BulkUndoLifetime is how long a change to many links can be undone.
const BulkUndoLifetime = time.Hour

// changeLinks keeps what really changed, for the Undo.
func (tx jobTx) changeLinks(ctx context.Context, ids []int64) error {
	job := tx.job
	steps, err := tx.applyBulk(ctx, ids)
	steps = slices.DeleteFunc(steps, BulkStep.isEmpty)
	if err != nil || len(steps) == 0 {
		return err
	}
	if job.Subject == 0 {
		if job.Subject, err = tx.insertBulkChange(ctx, job.UserID, BulkChange{Kind: job.Action}, job.Request, tx.now); err != nil {
			return err
		}
	}
	if err := tx.insertBulkPart(ctx, job.Subject, job.Done, steps); err != nil {
		return err
	}
	return tx.settleBulk(ctx, steps)
}

func (tx jobTx) applyBulk(ctx context.Context, ids []int64) ([]BulkStep, error) {
	job := tx.job
	var changed []int64
	var err error
	switch job.Action {
	case BulkRead, BulkUnread:
		changed, err = tx.SetLinksRead(ctx, job.UserID, ids, job.Action == BulkRead, tx.now)
	case BulkStar, BulkUnstar:
		changed, err = tx.SetLinksStarred(ctx, job.UserID, ids, job.Action == BulkStar, tx.now)
	case BulkTag:
		return tx.appendTags(ctx, ids)
	case BulkFile:
		return tx.fileLinks(ctx, job.UserID, ids, job.Filing, tx.now)
	case BulkCollect:
		changed, err = tx.CollectLinks(ctx, job.UserID, ids, job.Target)
	case BulkTrash:
		if job.Target == 0 {
			if job.Target, err = tx.NextTrashMark(ctx, job.UserID); err != nil {
				return nil, err
			}
		}
		changed, err = tx.TrashLinks(ctx, job.UserID, ids, job.Target, tx.now)
	}
	return []BulkStep{{Target: job.Target, LinkIDs: changed}}, err
}

func (tx jobTx) appendTags(ctx context.Context, ids []int64) (steps []BulkStep, err error) {
	for _, name := range tx.job.Names {
		var step BulkStep
		if step.Target, _, err = tx.EnsureTag(ctx, tx.job.UserID, name, tx.now); err != nil {
			return nil, err
		}
		if step.LinkIDs, err = tx.AppendTag(ctx, tx.job.UserID, ids, step.Target); err != nil {
			return nil, err
		}
		steps = append(steps, step)
	}
	return steps, nil
}

// settleBulk counts the links that steps have changed, and renews those whose filing it was.
func (tx jobTx) settleBulk(ctx context.Context, steps []BulkStep) error {
	changed := linksOf(steps)
	tx.job.Changed += len(changed)
	switch tx.job.Action {
	case BulkTag:
		return tx.RetagLinks(ctx, tx.job.UserID, changed, tx.now)
	case BulkCollect:
		return tx.ReviseLinks(ctx, tx.job.UserID, changed, tx.now)
	case BulkFile:
		return tx.reviseFiled(ctx, tx.job.UserID, steps, tx.now)
	}
	return nil
}

func (tx jobTx) offerBulkUndo(ctx context.Context) (more bool, err error) {
	job := tx.job
	if job.Subject == 0 {
		return false, nil
	}
	err = tx.run(ctx, `UPDATE bulk_changes SET link_count = ?, created_at = ? WHERE id = ?`, job.Changed, millis(tx.now), job.Subject)
	if err == nil {
		_, err = tx.InsertChange(ctx, job.UserID, Change{Kind: BulkChanged, Subject: job.Subject}, tx.now, BulkUndoLifetime)
	}
	return false, err
}

func (tx jobTx) undoBulkPart(ctx context.Context) (more bool, err error) {
	steps, err := tx.takeBulkPart(ctx, tx.job.UserID, tx.job.Subject)
	if err != nil || len(steps) == 0 {
		return false, err
	}
	links := 0
	for i, step := range steps {
		links = max(links, len(step.LinkIDs))
		if steps[i].LinkIDs, err = tx.reverseBulk(ctx, step); err != nil {
			return false, err
		}
	}
	tx.job.Done += links
	return true, tx.settleBulk(ctx, steps)
}

func (tx jobTx) reverseBulk(ctx context.Context, step BulkStep) (changed []int64, err error) {
	switch userID, action := tx.job.UserID, cmp.Or(step.Action, tx.job.Action); action {
	case BulkRead, BulkUnread:
		changed, err = tx.SetLinksRead(ctx, userID, step.LinkIDs, action != BulkRead, tx.now)
	case BulkStar, BulkUnstar:
		changed, err = tx.SetLinksStarred(ctx, userID, step.LinkIDs, action != BulkStar, tx.now)
	case BulkTag:
		changed, err = tx.WithdrawTag(ctx, userID, step.LinkIDs, step.Target)
	case BulkCollect:
		changed, err = tx.UncollectLinks(ctx, userID, step.LinkIDs, step.Target)
	case BulkTrash:
		changed, err = tx.restoreLinks(ctx, userID, step.LinkIDs, step.Target, tx.now)
	}
	return changed, err
}
