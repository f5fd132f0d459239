package db

import (
	"context"
	"time"
)

const (
	// A step lasts for shortStep if another write waits for it, and else for up to longStep.
	shortStep = 4 * time.Millisecond
	longStep  = 15 * time.Millisecond
	// smallJob is the most records that a job's first transaction does whole.
	smallJob = 500
)

// stepClock starts a step, and returns the test for its end.
func (d *DB) stepClock() (enough func() bool) {
	started := time.Now()
	return func() bool {
		spent := time.Since(started)
		return spent > longStep || spent > shortStep && d.writer.queued.Load() > 0
	}
}

// firstStep does a small job whole, so that a failure leaves nothing of it, and records any other.
func (d *DB) firstStep(ctx context.Context, tx jobTx) error {
	how, err := recipeFor(tx.job.Kind)
	if err == nil && tx.job.Along != nil {
		err, tx.job.Along = tx.job.Along(tx.Tx), nil
	}
	if err == nil && how.begin != nil {
		err = how.begin(tx, ctx)
	}
	if err != nil {
		return err
	}
	more := max(len(tx.job.Records), tx.job.Total) > smallJob
	if !more {
		if more, err = d.trySmall(ctx, tx, how); err != nil {
			return err
		}
	}
	if !more {
		return nil
	}
	return tx.recordJob(ctx, tx.job)
}

func (d *DB) trySmall(ctx context.Context, tx jobTx, how recipe) (more bool, err error) {
	records, err := how.records(ctx, tx.Reader, *tx.job, smallJob+1)
	if err != nil || len(records) > smallJob {
		return true, err
	}
	// With many tags, large articles or feeds to leave, few records can be much work.
	enough, batches := d.stepClock(), 0
	return how.work(ctx, tx, records, func() bool {
		batches++
		return batches > smallJob/recordsPerBatch && enough()
	})
}

// takeSteps does a recorded job to its end, and tells progress after each step.
func (d *DB) takeSteps(ctx context.Context, job Job, now func() time.Time, progress func(Job)) (err error) {
	defer survive(&err)
	how, err := recipeFor(job.Kind)
	if err != nil {
		return err
	}
	records, err := how.records(ctx, d.Reader, job, -1)
	for more := true; more && err == nil; {
		if more, err = d.nextStep(ctx, &job, how, records, now); err == nil {
			progress(job)
		}
	}
	return err
}

// nextStep reads the job's position anew, so two processes can work on one job.
func (d *DB) nextStep(ctx context.Context, job *Job, how recipe, records []int64, now func() time.Time) (more bool, err error) {
	err = d.writeInTurn(ctx, func(tx *Tx) error {
		stored, err := one(ctx, tx.Reader, scanJob, selectJob+`WHERE id = ?`, job.ID)
		if err != nil {
			return unlessMissing(err)
		}
		*job = stored
		if more, err = how.work(ctx, jobTx{tx, job, now()}, records, d.stepClock()); err != nil {
			return err
		}
		return tx.saveJob(ctx, *job, more)
	})
	return more, err
}

// WriteInSteps repeats batch, in steps as short as a job's, until it has no more. It is for
// housekeeping, which needs no record because its next round goes on where a crash left it.
func (d *DB) WriteInSteps(ctx context.Context, batch func(*Tx) (more bool, err error)) (err error) {
	for more := true; more && err == nil; {
		err = d.writeInTurn(ctx, func(tx *Tx) (err error) {
			more, err = tx.repeat(ctx, d.stepClock(), func() (bool, error) { return batch(tx) })
			return err
		})
	}
	return err
}

// writeInTurn is Write for a step. However many jobs there are, another write waits for one step.
func (d *DB) writeInTurn(ctx context.Context, step func(*Tx) error) error {
	d.jobs.turn.Lock()
	defer d.jobs.turn.Unlock()
	if d.writer.takeKnock() {
		time.Sleep(LockHandover)
	}
	defer d.checkpoint(ctx)
	return d.Write(ctx, step)
}

// repeat does batches until there are no more, or enough says to stop.
func (tx *Tx) repeat(ctx context.Context, enough func() bool, batch func() (more bool, err error)) (more bool, err error) {
	for {
		if more, err = batch(); err != nil || !more {
			return false, err
		}
		// The commit would do this, outside the step's time.
		if err := tx.refreshIndexes(ctx); err != nil || enough() {
			return true, err
		}
	}
}

// LockHandover is the pause between the transactions of a long job that lets another process write.
const LockHandover = 2 * time.Millisecond

// Pause waits between the steps of a job. It ends early, with an error, if ctx does.
func Pause(ctx context.Context, length time.Duration) error {
	select {
	case <-time.After(length):
	case <-ctx.Done():
	}
	return ctx.Err()
}
