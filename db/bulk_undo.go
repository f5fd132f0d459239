package db

import (
	"context"
	"encoding/json"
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

// InsertBulkChange records a change and its steps, and returns its id.
func (tx *Tx) InsertBulkChange(ctx context.Context, userID int64, change BulkChange, request string, steps []BulkStep, now time.Time) (int64, error) {
	id, err := one(ctx, tx.Reader, value[int64], `
		INSERT INTO bulk_changes (user_id, kind, request, link_count, created_at) VALUES (?, ?, ?, ?, ?) RETURNING id`,
		userID, change.Kind, request, change.Count, millis(now))
	if err != nil {
		return 0, err
	}
	for _, step := range steps {
		err := tx.run(ctx, `INSERT INTO bulk_steps (change_id, target, link_ids) VALUES (?, ?, ?)`, id, step.Target, idList(step.LinkIDs))
		if err != nil {
			return 0, err
		}
	}
	return id, nil
}

// TakeBulkSteps removes and returns the steps of one of the user's changes.
func (tx *Tx) TakeBulkSteps(ctx context.Context, userID, id int64) ([]BulkStep, error) {
	return all(ctx, tx.Reader, func(row scanner) (step BulkStep, err error) {
		var ids []byte
		if err = row.Scan(&step.Target, &ids); err == nil {
			err = json.Unmarshal(ids, &step.LinkIDs)
		}
		return step, err
	}, `DELETE FROM bulk_steps WHERE change_id = (SELECT id FROM bulk_changes WHERE user_id = ? AND id = ?) RETURNING target, link_ids`, userID, id)
}

// DeleteOldBulkChanges forgets anyone's changes that were made by then.
func (tx *Tx) DeleteOldBulkChanges(ctx context.Context, then time.Time) error {
	return tx.run(ctx, `DELETE FROM bulk_changes WHERE created_at <= ?`, millis(then))
}
