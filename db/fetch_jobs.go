package db

import (
	"context"
	"time"
)

// FetchPriority orders the jobs that are due: the highest goes first.
type FetchPriority int

// The priorities, as stored.
const (
	// FetchBacklog is for links that arrive in bulk.
	FetchBacklog FetchPriority = iota
	// FetchRetry is for later tries at what was asked for by hand.
	FetchRetry
	// FetchByHand is for a link that somebody is waiting for.
	FetchByHand
)

// FetchJob is a link waiting to be fetched.
type FetchJob struct {
	LinkID         int64
	URL, Key, Host string
	Priority       FetchPriority
	// Attempts counts the failures since the job was queued.
	Attempts int
}

const fetchJobColumns = `job.link_id, links.url, links.url_key, job.host, job.priority, job.attempts`

func scanFetchJob(row scanner) (FetchJob, error) {
	var j FetchJob
	err := row.Scan(&j.LinkID, &j.URL, &j.Key, &j.Host, &j.Priority, &j.Attempts)
	return j, err
}

// dueFetchJobsQuery reads one priority, so that it is a single range of an index.
const dueFetchJobsQuery = `SELECT ` + fetchJobColumns + ` FROM fetch_queues AS queue
	CROSS JOIN fetch_jobs AS job ON job.link_id = (
		SELECT link_id FROM fetch_jobs
		WHERE host = queue.host AND priority = queue.priority AND due_at = queue.due_at ORDER BY link_id LIMIT 1)
	CROSS JOIN links ON links.id = job.link_id
	WHERE queue.priority = ? AND queue.due_at <= ? ORDER BY queue.due_at LIMIT ?`

// DueFetchJobs offers, for each priority from the highest down, the first due job of up to that
// many hosts, longest due first. Its cost does not depend on how many jobs wait. The backlog
// rests while an import runs, which every stored fetch would slow down.
func (r Reader) DueFetchJobs(ctx context.Context, now time.Time, hosts int) ([]FetchJob, error) {
	lowest, err := r.lowestPriority(ctx, now)
	if err != nil {
		return nil, err
	}
	var due []FetchJob
	for priority := FetchByHand; priority >= lowest; priority-- {
		jobs, err := all(ctx, r, scanFetchJob, dueFetchJobsQuery, priority, millis(now), hosts)
		if err != nil {
			return nil, err
		}
		due = append(due, jobs...)
	}
	return due, nil
}

func (r Reader) lowestPriority(ctx context.Context, now time.Time) (FetchPriority, error) {
	importing, err := one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM imports WHERE finished_at IS NULL AND lease_until > ?)`, millis(now))
	if importing {
		return FetchRetry, err
	}
	return FetchBacklog, err
}

// FetchJob reads a link's job, due or not.
func (r Reader) FetchJob(ctx context.Context, linkID int64) (FetchJob, error) {
	return one(ctx, r, scanFetchJob, `SELECT `+fetchJobColumns+`
		FROM fetch_jobs AS job JOIN links ON links.id = job.link_id WHERE job.link_id = ?`, linkID)
}

// QueueFetch makes one of the user's links pending, with a fresh job that is due now. The link
// must be outside the trash.
func (tx *Tx) QueueFetch(ctx context.Context, userID, linkID int64, host string, priority FetchPriority, now time.Time) error {
	err := tx.change(ctx, `
		UPDATE links SET fetch_state = 'pending', fetch_error = '' WHERE user_id = ? AND id = ? AND trash_mark IS NULL`,
		userID, linkID)
	if err != nil {
		return err
	}
	return tx.run(ctx, `
		INSERT INTO fetch_jobs (link_id, host, priority, due_at) VALUES (?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET host = excluded.host, priority = excluded.priority, due_at = excluded.due_at, attempts = 0`,
		linkID, host, priority, millis(now))
}

// PostponeFetch counts a failure and sets the next try. A suspended job stays suspended.
func (tx *Tx) PostponeFetch(ctx context.Context, linkID int64, priority FetchPriority, until time.Time) error {
	return tx.change(ctx, `
		UPDATE fetch_jobs SET attempts = attempts + 1, priority = ?, due_at = iif(due_at IS NULL, NULL, ?) WHERE link_id = ?`,
		priority, millis(until), linkID)
}

// DeleteFetchJob ends a link's job.
func (tx *Tx) DeleteFetchJob(ctx context.Context, linkID int64) error {
	return tx.run(ctx, `DELETE FROM fetch_jobs WHERE link_id = ?`, linkID)
}
