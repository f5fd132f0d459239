package db

import (
	"context"
	"time"
)

// Sweep is the record of marking Count entries as read at once.
type Sweep struct {
	ID    int64
	Count int
}

func scanSweep(row scanner) (s Sweep, err error) {
	err = row.Scan(&s.ID, &s.Count)
	return s, err
}

// LastEntryID is an id that every entry still to come will exceed.
func (r Reader) LastEntryID(ctx context.Context) (int64, error) {
	return one(ctx, r, value[int64], `SELECT coalesce(max(id), 0) FROM entries`)
}

// Sweep reads one of the user's sweeps, if it was made after since.
func (r Reader) Sweep(ctx context.Context, userID, id int64, since time.Time) (Sweep, error) {
	return one(ctx, r, scanSweep, `SELECT id, entry_count FROM sweeps WHERE user_id = ? AND id = ? AND created_at > ?`, userID, id, millis(since))
}

// SweepOfSearch reads the latest sweep that was asked for in these terms, unless it was undone.
// request is the digest of its search, or empty.
func (r Reader) SweepOfSearch(ctx context.Context, userID int64, scope NewsScope, request string, through int64) (Sweep, error) {
	return one(ctx, r, scanSweep, `
		SELECT id, entry_count FROM sweeps WHERE user_id = ? AND feed_id = ? AND folder = ? AND request = ? AND through = ?
			AND octet_length(entry_ids) > 2 ORDER BY id DESC LIMIT 1`, userID, scope.Feed, scope.Folder, request, through)
}

// SweepLifetime is how long a sweep can be undone.
const SweepLifetime = 24 * time.Hour

// PlanSweep returns the job that marks the scope's entries up to an id as read, or ErrNoRow if none
// is unread. Copies of an article in other feeds are marked too, but not counted.
func (r Reader) PlanSweep(ctx context.Context, userID int64, scope NewsScope, through int64) (Job, error) {
	return one(ctx, r, scanSweepJob(userID, JobTerms{Scope: scope, Target: through}), `WITH marked AS NOT MATERIALIZED (
			SELECT * FROM entries WHERE feed_id IN (`+feedsInScope+`) AND read = 0 AND hidden & 3 = 0 AND +id <= ?4)
		SELECT sum(counted), json_group_array(id) FROM (
			SELECT id, `+listedInScope+` AS counted FROM marked
			UNION ALL SELECT same.id, 0 FROM marked`+withItsCopies+`WHERE (?2 <> 0 OR ?3 <> '') AND same.read = 0
		) HAVING count(*) > 0`, userID, scope.Feed, scope.Folder, through)
}

// PlanSweepOfSearch is PlanSweep for the entries that a search has found in the scope. request is its digest.
func (r Reader) PlanSweepOfSearch(ctx context.Context, userID int64, scope NewsScope, request string, found []int64, through int64) (Job, error) {
	return one(ctx, r, scanSweepJob(userID, JobTerms{Scope: scope, Request: request, Target: through}), `WITH marked AS NOT MATERIALIZED (
			SELECT * FROM entries WHERE id IN (SELECT value FROM json_each(?2) WHERE value <= ?3) AND +user_id = ?1 AND +read = 0)
		SELECT sum(counted), json_group_array(DISTINCT id) FROM (
			SELECT id, 1 AS counted FROM marked
			UNION ALL SELECT same.id, 0 FROM marked`+withItsCopies+`WHERE same.read = 0
		) HAVING count(*) > 0`, userID, idList(found), through)
}

// scanSweepJob reads how many entries count, and the ids of all that are to be marked.
func scanSweepJob(userID int64, terms JobTerms) func(scanner) (Job, error) {
	return func(row scanner) (Job, error) {
		job := Job{UserID: userID, Kind: SweepNews, JobTerms: terms}
		err := row.Scan(&job.Changed, fromJSON(&job.Records))
		return job, err
	}
}

func (tx jobTx) recordSweep(ctx context.Context) (err error) {
	job := tx.job
	job.Subject, err = tx.insert(ctx, `
		INSERT INTO sweeps (user_id, feed_id, folder, request, through, created_at, entry_count, entry_ids) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
		job.UserID, job.Scope.Feed, job.Scope.Folder, job.Request, job.Target, millis(tx.now), job.Changed, idList(job.Records))
	job.Total, job.Records = len(job.Records), nil
	return err
}

func (r Reader) sweptEntries(ctx context.Context, job Job, limit int) ([]int64, error) {
	return all(ctx, r, value[int64], `SELECT value FROM sweeps, json_each(entry_ids) WHERE user_id = ? AND sweeps.id = ? LIMIT ?`,
		job.UserID, job.Subject, limit)
}

func (tx jobTx) markSwept(ctx context.Context, ids []int64) error {
	return tx.run(ctx, `UPDATE entries SET read = ?3 WHERE +user_id = ?1 AND id IN (SELECT value FROM json_each(?2)) AND read <> ?3`,
		tx.job.UserID, idList(ids), tx.job.Kind == SweepNews)
}

func (tx jobTx) offerSweepUndo(ctx context.Context) (more bool, err error) {
	if err := tx.run(ctx, `UPDATE sweeps SET created_at = ? WHERE id = ?`, millis(tx.now), tx.job.Subject); err != nil {
		return false, err
	}
	_, err = tx.InsertChange(ctx, tx.job.UserID, Change{Kind: Swept, Subject: tx.job.Subject}, tx.now, SweepLifetime)
	return false, err
}

func (tx jobTx) forgetSwept(ctx context.Context) (more bool, err error) {
	return false, tx.run(ctx, `UPDATE sweeps SET entry_ids = '[]' WHERE user_id = ? AND id = ?`, tx.job.UserID, tx.job.Subject)
}

// ForgetOldSweep is ForgetOldBulkChange for a sweep.
func (tx *Tx) ForgetOldSweep(ctx context.Context, then time.Time) (bool, error) {
	deleted, err := tx.exec(ctx, `
		DELETE FROM sweeps WHERE id = (SELECT id FROM sweeps WHERE created_at <= ?
			AND NOT EXISTS (SELECT 1 FROM jobs WHERE jobs.user_id = sweeps.user_id) LIMIT 1)`, millis(then))
	return deleted > 0, err
}
