package db

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
)

// ErrJobAhead refuses a job because the account's earlier one cannot go on. It wraps the reason.
var ErrJobAhead = errors.New("the account's earlier job has stopped")

// jobRuns are the unfinished jobs that this process knows of.
type jobRuns struct {
	mu     sync.Mutex
	byID   map[int64]*JobRun
	closed bool
	// inherited were unfinished when the database was opened.
	inherited []*JobRun
	// starting has a mutex per account, held from planning a job until it is recorded.
	starting sync.Map
	turn     sync.Mutex
	running  sync.WaitGroup
}

func (j *jobRuns) follow(job Job) *JobRun {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.byID[job.ID] == nil {
		j.byID[job.ID] = &JobRun{state: JobState{Job: job}}
	}
	return j.byID[job.ID]
}

// announce makes a job known before its commit, so that its owner never sees it half done. It counts
// as running, because whoever resumed it now would find none of its records.
func (j *jobRuns) announce(job Job) *JobRun {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.byID[job.ID] = &JobRun{state: JobState{Job: job}, rested: make(chan struct{})}
	return j.byID[job.ID]
}

// forget spares another job that has got the id of one that was rolled back.
func (j *jobRuns) forget(run *JobRun) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if id := run.State().ID; j.byID[id] == run {
		delete(j.byID, id)
	}
}

func (j *jobRuns) lockAccount(userID int64) (unlock func()) {
	kept, _ := j.starting.LoadOrStore(userID, new(sync.Mutex))
	account, _ := kept.(*sync.Mutex)
	account.Lock()
	return account.Unlock
}

// stop lets no job resume. Those that are running end when the writer closes.
func (j *jobRuns) stop() {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.closed = true
}

// JobOf returns the account's unfinished job, or nil. It reads only memory.
func (d *DB) JobOf(userID int64) *JobRun {
	d.jobs.mu.Lock()
	defer d.jobs.mu.Unlock()
	for _, run := range d.jobs.byID {
		if state := run.State(); state.UserID == userID && !state.Finished {
			return run
		}
	}
	return nil
}

// InheritedJobs returns those that were unfinished when the database was opened, however they stand now.
func (d *DB) InheritedJobs() []*JobRun { return d.jobs.inherited }

// RecordedJobs returns every unfinished job, those that another process or an earlier run left too.
func (d *DB) RecordedJobs(ctx context.Context) ([]*JobRun, error) {
	jobs, err := d.everyJob(ctx)
	runs := make([]*JobRun, len(jobs))
	for i, job := range jobs {
		runs[i] = d.jobs.follow(job)
	}
	return runs, err
}

// StartJob waits for the account's earlier job, asks plan for the next, and takes its first step.
// After an error nothing has changed. Otherwise the job will be finished, after a crash too. plan
// may read, and no other job of the account runs meanwhile; a Job without a Kind is nothing to do.
func (d *DB) StartJob(ctx context.Context, userID int64, now func() time.Time, plan func() (Job, error)) (*JobRun, error) {
	defer d.jobs.lockAccount(userID)()
	if err := d.finishEarlierJob(ctx, userID, now); err != nil {
		return nil, err
	}
	job, err := plan()
	job.UserID = userID
	var run *JobRun
	if err == nil && job.Kind != "" {
		err = d.Write(ctx, func(tx *Tx) error {
			err := d.firstStep(ctx, jobTx{tx, &job, now()})
			if err == nil && job.ID != 0 {
				run = d.jobs.announce(job)
			}
			return err
		})
	}
	switch {
	case err != nil:
		if run != nil {
			d.jobs.forget(run)
			run.rest(err)
		}
		return nil, err
	case run == nil:
		return &JobRun{state: JobState{Job: job, Finished: true}}, nil
	}
	d.jobs.mu.Lock()
	defer d.jobs.mu.Unlock()
	d.launch(run, now)
	return run, nil
}

func (d *DB) finishEarlierJob(ctx context.Context, userID int64, now func() time.Time) error {
	earlier, err := d.jobOf(ctx, userID)
	if err != nil {
		return unlessMissing(err)
	}
	run := d.jobs.follow(earlier)
	d.ResumeJob(run, now)
	state, err := run.Wait(ctx)
	if err == nil && !state.Finished {
		return fmt.Errorf("%w: %w", ErrJobAhead, state.Failure)
	}
	return err
}

// ResumeJob sets a job running, unless it is. It runs until it finishes, a step fails or the database closes.
func (d *DB) ResumeJob(run *JobRun, now func() time.Time) {
	d.jobs.mu.Lock()
	defer d.jobs.mu.Unlock()
	if d.jobs.byID[run.State().ID] == run && run.wake() {
		d.launch(run, now)
	}
}

// launch needs jobs.mu, and a run that counts as running already.
func (d *DB) launch(run *JobRun, now func() time.Time) {
	if d.jobs.closed {
		run.rest(errClosed)
		return
	}
	d.jobs.running.Go(func() {
		err := d.takeSteps(context.Background(), run.State().Job, now, run.advance)
		if err == nil {
			d.jobs.forget(run)
		}
		run.rest(err)
	})
}
