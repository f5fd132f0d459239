package bulk

import (
	"context"
	"slices"
	"time"

	"dogear/app/rules"
	"dogear/db"
)

// maxTaggings bounds tags times links in one change, which holds up every other write.
const maxTaggings = 300_000

// write is one user's transaction.
type write struct {
	tx     *db.Tx
	userID int64
	now    time.Time
}

// apply changes the links, and returns what really changed.
func (w write) apply(ctx context.Context, kind Kind, ids []int64, tags []string, collection int64) ([]db.BulkStep, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	var step db.BulkStep
	var err error
	switch kind {
	case Read, Unread:
		step.LinkIDs, err = w.tx.SetLinksRead(ctx, w.userID, ids, kind == Read, w.now)
	case Star, Unstar:
		step.LinkIDs, err = w.tx.SetLinksStarred(ctx, w.userID, ids, kind == Star, w.now)
	case Tag:
		return w.tag(ctx, ids, tags)
	case Collect:
		step.Target = collection
		if step.LinkIDs, err = w.tx.CollectLinks(ctx, w.userID, ids, collection); err == nil {
			err = w.tx.ReviseLinks(ctx, w.userID, step.LinkIDs, w.now)
		}
	case Trash:
		if step.Target, err = w.tx.NextTrashMark(ctx, w.userID); err == nil {
			step.LinkIDs, err = w.tx.TrashLinks(ctx, w.userID, ids, step.Target, w.now)
		}
	}
	return []db.BulkStep{step}, err
}

func (w write) tag(ctx context.Context, ids []int64, names []string) (steps []db.BulkStep, err error) {
	if most := max(1, maxTaggings/len(ids)); len(names) > most {
		return nil, rules.ErrTooMany.With("max", most).On("tags")
	}
	for _, name := range names {
		tagID, _, err := w.tx.EnsureTag(ctx, w.userID, name, w.now)
		if err != nil {
			return nil, err
		}
		tagged, err := w.tx.AppendTag(ctx, w.userID, ids, tagID)
		if err != nil {
			return nil, err
		}
		if len(tagged) > 0 {
			steps = append(steps, db.BulkStep{Target: tagID, LinkIDs: tagged})
		}
	}
	changed := linksOf(steps)
	over, err := w.tx.CountOvertagged(ctx, w.userID, changed, rules.Tags.MaxItems)
	if err != nil {
		return nil, err
	}
	if over > 0 {
		return nil, ErrTagLimit.With("max", rules.Tags.MaxItems).With("count", over).On("tags")
	}
	return steps, w.tx.RetagLinks(ctx, w.userID, changed, w.now)
}

// reverse takes steps back, and counts the links that changed.
func (w write) reverse(ctx context.Context, kind Kind, steps []db.BulkStep) (count int, err error) {
	for i, step := range steps {
		if steps[i].LinkIDs, err = w.reverseStep(ctx, kind, step); err != nil {
			return 0, err
		}
	}
	changed := linksOf(steps)
	if kind == Tag {
		return len(changed), w.tx.RetagLinks(ctx, w.userID, changed, w.now)
	}
	if kind == Collect {
		return len(changed), w.tx.ReviseLinks(ctx, w.userID, changed, w.now)
	}
	return len(changed), nil
}

func (w write) reverseStep(ctx context.Context, kind Kind, step db.BulkStep) (changed []int64, err error) {
	switch kind {
	case Read, Unread:
		changed, err = w.tx.SetLinksRead(ctx, w.userID, step.LinkIDs, kind != Read, w.now)
	case Star, Unstar:
		changed, err = w.tx.SetLinksStarred(ctx, w.userID, step.LinkIDs, kind != Star, w.now)
	case Tag:
		changed, err = w.tx.WithdrawTag(ctx, w.userID, step.LinkIDs, step.Target)
	case Collect:
		changed, err = w.tx.UncollectLinks(ctx, w.userID, step.LinkIDs, step.Target)
	case Trash:
		changed, err = w.tx.RestoreMarkedLinks(ctx, w.userID, step.Target, w.now)
	}
	return changed, err
}

// linksOf lists each link of the steps once.
func linksOf(steps []db.BulkStep) (ids []int64) {
	for _, step := range steps {
		ids = append(ids, step.LinkIDs...)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}
