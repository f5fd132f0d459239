package db

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
)

// Job is work that grows with a library. Its kind says what Subject and the terms mean.
type Job struct {
	ID int64
	// UserID is zero for a job of the server's own.
	UserID  int64
	Kind    JobKind
	Subject int64
	JobTerms
	// Done and Total count records, to show progress. Changed counts those that needed the change.
	Done, Total, Changed int
	// Records are the ids of those to handle, for a kind that does not find them itself.
	Records []int64
	// Along, if given, is a write that shares the transaction of the first step. Its error refuses the job.
	Along func(*Tx) error

	// position is the last record that was handled, or the phase of a kind that lists none.
	position int64
}

// Percent is how far the job is. It stays below 100, since the end is told apart.
func (j Job) Percent() int { return min(99, 100*j.Done/max(1, j.Total)) }

// JobTerms are what was asked for.
type JobTerms struct {
	Action  string    `json:"action,omitzero"`
	Target  int64     `json:"target,omitzero"`
	Names   []string  `json:"names,omitzero"`
	Scope   NewsScope `json:"scope,omitzero"`
	Request string    `json:"request,omitzero"`
	Filing  Filing    `json:"filing,omitzero"`
}

func (t JobTerms) stored() string {
	encoded, _ := json.Marshal(t) // texts and numbers always encode
	return string(encoded)
}

const selectJob = `SELECT id, coalesce(user_id, 0), kind, subject, terms, position, done, total, changed FROM jobs `

func scanJob(row scanner) (j Job, err error) {
	err = row.Scan(&j.ID, &j.UserID, &j.Kind, &j.Subject, fromJSON(&j.JobTerms), &j.position, &j.Done, &j.Total, &j.Changed)
	return j, err
}

func (r Reader) everyJob(ctx context.Context) ([]Job, error) {
	return all(ctx, r, scanJob, selectJob+`ORDER BY id`)
}

func (r Reader) jobOf(ctx context.Context, userID int64) (Job, error) {
	return one(ctx, r, scanJob, selectJob+`WHERE user_id = ?`, userID)
}

// givenRecords lists a job's Records, which it has in memory only until it is recorded.
func (r Reader) givenRecords(ctx context.Context, job Job, _ int) ([]int64, error) {
	if job.ID == 0 {
		return job.Records, nil
	}
	ids, err := one(ctx, r, jsonValue[[]int64], `SELECT ids FROM job_records WHERE job_id = ?`, job.ID)
	if errors.Is(err, ErrNoRow) { // another process has finished the job
		return nil, nil
	}
	return ids, err
}

// recordJob gives an account's job its ID.
func (tx *Tx) recordJob(ctx context.Context, job *Job) (err error) {
	job.ID, err = tx.insert(ctx, `
		INSERT INTO jobs (user_id, kind, subject, terms, position, done, total, changed) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
		job.UserID, string(job.Kind), job.Subject, job.stored(), job.position, job.Done, job.Total, job.Changed)
	if errors.Is(err, ErrUnique) {
		return fmt.Errorf("%w: another process has just started a job for the account", ErrBusy)
	}
	if err != nil || job.Records == nil {
		return err
	}
	records := idList(job.Records)
	job.Records = nil
	return tx.run(ctx, `INSERT INTO job_records (job_id, ids) VALUES (?, ?)`, job.ID, records)
}

// queueJob records a job of the server's own, unless there is one like it. The server starts it within seconds.
func (tx *Tx) queueJob(ctx context.Context, kind JobKind, subject int64) error {
	return tx.run(ctx, `
		INSERT INTO jobs (kind, subject) SELECT ?1, ?2
		WHERE NOT EXISTS (SELECT 1 FROM jobs WHERE user_id IS NULL AND kind = ?1 AND subject = ?2)`, string(kind), subject)
}

// saveJob notes how far a job has come, or forgets one that has no more to do.
func (tx *Tx) saveJob(ctx context.Context, job Job, more bool) error {
	if !more {
		return tx.run(ctx, `DELETE FROM jobs WHERE id = ?`, job.ID)
	}
	return tx.run(ctx, `UPDATE jobs SET subject = ?, terms = ?, position = ?, done = ?, total = ?, changed = ? WHERE id = ?`,
		job.Subject, job.stored(), job.position, job.Done, job.Total, job.Changed, job.ID)
}
