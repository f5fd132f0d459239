package media

import (
	"time"

	"dogear/app/fetch"
	"dogear/app/internal/worker"
	"dogear/db"
)

const (
	// Each step may hold a whole download.
	parallelSteps   = 4
	stepsPerAccount = 2
	stepsPerHost    = 2
	// backlogPause separates the requests to one host that nobody is waiting for.
	backlogPause = 200 * time.Millisecond
	// maxHostPause bounds how long one image's Retry-After holds up the host's others.
	maxHostPause = 10 * time.Second
)

// outcome is how a step ended.
type outcome struct {
	job        db.MediaJob
	retryAfter time.Duration
	// failed says that the fault was the server's, and nothing was recorded.
	failed bool
}

// turns knows whose step may start. Only Work's own goroutine uses it.
type turns struct {
	// running is by link: each takes one step at a time.
	running      map[int64]db.MediaJob
	lastAccount  int64
	hostRests    worker.Rests[string]
	accountRests worker.Rests[int64]
}

func newTurns() *turns {
	return &turns{running: map[int64]db.MediaJob{}, hostRests: worker.Rests[string]{}, accountRests: worker.Rests[int64]{}}
}

// hostOf is empty for a step that asks no site.
func hostOf(job db.MediaJob) string {
	if !job.Planned {
		return ""
	}
	return fetch.HostKey(job.Next)
}

// hasRoom also ends the rests that are over.
func (t *turns) hasRoom(now time.Time) bool {
	t.hostRests.EndBy(now)
	t.accountRests.EndBy(now)
	return len(t.running) < parallelSteps
}

// take reserves a turn for the job's next step, if that may start.
func (t *turns) take(job db.MediaJob) bool {
	host, ofAccount, ofHost := hostOf(job), 0, 0
	for _, other := range t.running {
		if other.UserID == job.UserID {
			ofAccount++
		}
		if host != "" && hostOf(other) == host {
			ofHost++
		}
	}
	_, busy := t.running[job.LinkID]
	resting := t.hostRests.Has(host) || t.accountRests.Has(job.UserID)
	if busy || resting || len(t.running) == parallelSteps || ofAccount == stepsPerAccount || ofHost == stepsPerHost {
		return false
	}
	t.running[job.LinkID], t.lastAccount = job, job.UserID
	return true
}

func (t *turns) release(ended outcome, now time.Time) {
	delete(t.running, ended.job.LinkID)
	if ended.failed {
		t.accountRests[ended.job.UserID] = now.Add(storeFailurePause)
	}
	pause := min(ended.retryAfter, maxHostPause)
	if ended.job.Priority < db.FetchByHand {
		pause = max(pause, backlogPause)
	}
	if host := hostOf(ended.job); host != "" && pause > 0 && now.Add(pause).After(t.hostRests[host]) {
		t.hostRests[host] = now.Add(pause)
	}
}

// nextChange is how long until a host's rest ends or the queue is worth another look.
func (t *turns) nextChange(now time.Time) time.Duration {
	return t.hostRests.NextEnd(now, pollInterval)
}
