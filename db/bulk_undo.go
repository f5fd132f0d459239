package db

import (
	"context"
	"slices"
	"time"
)

// BulkChange is the record of a change to Count links.
type BulkChange struct {
	ID    int64
	Kind  string
	Count int
}

// BulkStep lists the links that were given one tag, collection or trash mark: its Target. A change
// to a flag has no target.
type BulkStep struct {
	Target  int64
	LinkIDs []int64
	// Action is empty unless the change is a BulkFile, which does several things.
	Action string
}

func (s BulkStep) isEmpty() bool { return len(s.LinkIDs) == 0 }

// linksOf lists each link of the steps once.
func linksOf(steps []BulkStep) (ids []int64) {
	for _, step := range steps {
		ids = append(ids, step.LinkIDs...)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func scanBulkChange(row scanner) (c BulkChange, err error) {
	err = row.Scan(&c.ID, &c.Kind, &c.Count)
	return c, err
}

// BulkChange reads one of the user's changes, if it was made after since.
func (r Reader) BulkChange(ctx context.Context, userID, id int64, since time.Time) (BulkChange, error) {
	return one(ctx, r, scanBulkChange, `SELECT id, kind, link_count FROM bulk_changes WHERE user_id = ? AND id = ? AND created_at > ?`,
		userID, id, millis(since))
}

// BulkChangeFor reads the latest change that this request made after since, unless it was undone.
func (r Reader) BulkChangeFor(ctx context.Context, userID int64, request string, since time.Time) (BulkChange, error) {
	return one(ctx, r, scanBulkChange, `
		SELECT id, kind, link_count FROM bulk_changes WHERE user_id = ? AND request = ? AND created_at > ?
			AND EXISTS (SELECT 1 FROM bulk_steps WHERE change_id = id) ORDER BY id DESC LIMIT 1`, userID, request, millis(since))
}

func (tx *Tx) insertBulkChange(ctx context.Context, userID int64, change BulkChange, request string, now time.Time) (int64, error) {
	return tx.insert(ctx, `INSERT INTO bulk_changes (user_id, kind, request, link_count, created_at) VALUES (?, ?, ?, ?, ?)`,
		userID, change.Kind, request, change.Count, millis(now))
}

func (tx *Tx) insertBulkPart(ctx context.Context, changeID int64, part int, steps []BulkStep) error {
	for _, step := range steps {
		err := tx.run(ctx, `INSERT INTO bulk_steps (change_id, part, action, target, link_ids) VALUES (?, ?, ?, ?, ?)`,
			changeID, part, step.Action, step.Target, idList(step.LinkIDs))
		if err != nil {
			return err
		}
	}
	return nil
}

// takeBulkPart removes and returns the steps of one part of a change.
func (tx *Tx) takeBulkPart(ctx context.Context, userID, id int64) ([]BulkStep, error) {
	return all(ctx, tx.Reader, func(row scanner) (step BulkStep, err error) {
		err = row.Scan(&step.Action, &step.Target, fromJSON(&step.LinkIDs))
		return step, err
	}, `DELETE FROM bulk_steps WHERE change_id = (SELECT id FROM bulk_changes WHERE user_id = ?1 AND id = ?2)
			AND part = (SELECT min(part) FROM bulk_steps WHERE change_id = ?2) RETURNING action, target, link_ids`, userID, id)
}

// ForgetOldBulkChange deletes one of anyone's changes that was made by then, unless its owner has a
// job, and reports whether there was one.
func (tx *Tx) ForgetOldBulkChange(ctx context.Context, then time.Time) (bool, error) {
	deleted, err := tx.exec(ctx, `
		DELETE FROM bulk_changes WHERE id = (SELECT id FROM bulk_changes WHERE created_at <= ?
			AND NOT EXISTS (SELECT 1 FROM jobs WHERE jobs.user_id = bulk_changes.user_id) LIMIT 1)`, millis(then))
	return deleted > 0, err
}
