package pipeline

import (
	"slices"
	"sync"

	"dogear/app/jobs"
)

// untold has each account's latest few jobs whose end is yet to be told. A job keeps no records in memory.
type untold struct {
	mu        sync.Mutex
	byAccount map[int64][]*jobs.Run
}

// newUntold starts with the jobs that a restart has cut off from their requests.
func newUntold(service *jobs.Service) *untold {
	u := &untold{byAccount: map[int64][]*jobs.Run{}}
	if service != nil {
		for _, run := range service.Inherited() {
			u.add(run)
		}
	}
	return u
}

func (u *untold) has(run *jobs.Run) bool {
	u.mu.Lock()
	defer u.mu.Unlock()
	return slices.Contains(u.byAccount[run.State().UserID], run)
}

func (u *untold) add(run *jobs.Run) {
	u.mu.Lock()
	defer u.mu.Unlock()
	account := run.State().UserID
	if runs := u.byAccount[account]; !slices.Contains(runs, run) {
		u.byAccount[account] = append(runs[max(0, len(runs)+1-maxFlashesKept):], run)
	}
}

func (u *untold) takeFinished(account int64) (finished []jobs.Job) {
	u.mu.Lock()
	defer u.mu.Unlock()
	left := slices.DeleteFunc(u.byAccount[account], func(run *jobs.Run) bool {
		state := run.State()
		if state.Finished {
			finished = append(finished, state.Job)
		}
		return state.Finished
	})
	if u.byAccount[account] = left; len(left) == 0 {
		delete(u.byAccount, account)
	}
	return finished
}
