package db

import (
	"context"
	"sync"
)

// JobRun follows a job in this process. It is safe for concurrent use.
type JobRun struct {
	mu    sync.Mutex
	state JobState
	// rested is closed when the job finishes or stops, and is nil unless it is running.
	rested chan struct{}
}

// JobState is how a job stands.
type JobState struct {
	Job
	Finished bool
	// Failure is why the job last stopped, unless it has made a step since.
	Failure error
}

// State is the job as it is now.
func (r *JobRun) State() JobState {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.state
}

// Wait returns once the job has finished or stopped, or with ctx's error. The job goes on without its caller.
func (r *JobRun) Wait(ctx context.Context) (JobState, error) {
	r.mu.Lock()
	rested := r.rested
	r.mu.Unlock()
	if rested != nil {
		select {
		case <-rested:
		case <-ctx.Done():
			return r.State(), ctx.Err()
		}
	}
	return r.State(), nil
}

// wake reports whether the job had stopped.
func (r *JobRun) wake() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.rested != nil || r.state.Finished {
		return false
	}
	r.rested = make(chan struct{})
	return true
}

func (r *JobRun) advance(job Job) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.state = JobState{Job: job}
}

func (r *JobRun) rest(failure error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.state.Finished, r.state.Failure = failure == nil, failure
	close(r.rested)
	r.rested = nil
}
