package db

import (
	"context"
	"time"
)

// QueueMedia asks for the images of a link's text as it is now, and for another try at those that
// failed. Whoever stores a text calls it in the same transaction; StoreFetchedPage does.
func (tx *Tx) QueueMedia(ctx context.Context, linkID int64, now time.Time) error {
	// The images of a link that came in bulk wait, as its text did.
	return tx.run(ctx, `
		REPLACE INTO media_jobs (link_id, user_id, priority, due_at)
		SELECT id, user_id, coalesce((SELECT priority FROM fetch_jobs WHERE link_id = links.id), ?3), iif(trash_mark IS NULL, ?2, NULL)
		FROM links WHERE id = ?1`, linkID, millis(now), FetchByHand)
}

// MediaJob is a link whose images are to be stored.
type MediaJob struct {
	ID, UserID, LinkID int64
	Priority           FetchPriority
	// Attempts counts the rounds that have left a temporary failure.
	Attempts int
	// Planned says that the link's addresses have been listed for this round.
	Planned bool
	// Next is the first address that is still to be tried, if there is one, and Roles are its roles.
	Next  string
	Roles MediaRole
}

const selectMediaJob = `
	SELECT id, job.user_id, job.link_id, priority, attempts, planned, coalesce(address, ''), coalesce(roles, 0)
	FROM media_jobs AS job LEFT JOIN link_media AS next ON next.rowid = (
		SELECT rowid FROM link_media WHERE link_id = job.link_id AND (media_id IS NULL AND failure = '' OR renewing) ORDER BY position LIMIT 1) `

func scanMediaJob(row scanner) (j MediaJob, err error) {
	err = row.Scan(&j.ID, &j.UserID, &j.LinkID, &j.Priority, &j.Attempts, &j.Planned, &j.Next, &j.Roles)
	return j, err
}

// MediaJob reads a link's job, due or not.
func (r Reader) MediaJob(ctx context.Context, linkID int64) (MediaJob, error) {
	return one(ctx, r, scanMediaJob, selectMediaJob+`WHERE job.link_id = ?`, linkID)
}

// AccountsAwaitingMedia lists the accounts that have jobs, in order. It seeks from each to the next.
func (r Reader) AccountsAwaitingMedia(ctx context.Context) ([]int64, error) {
	return all(ctx, r, value[int64], `
		WITH RECURSIVE waiting (account) AS (
			SELECT 0 UNION ALL
			SELECT (SELECT min(user_id) FROM media_jobs WHERE user_id > account AND due_at IS NOT NULL) FROM waiting WHERE account IS NOT NULL)
		SELECT account FROM waiting CROSS JOIN users ON id = account WHERE NOT retired`)
}

// DueMediaJobs offers up to limit of an account's jobs for each priority, as DueFetchJobs does.
func (r Reader) DueMediaJobs(ctx context.Context, userID int64, now time.Time, limit int) ([]MediaJob, error) {
	lowest, err := r.lowestPriority(ctx, now)
	var due []MediaJob
	for priority := FetchByHand; priority >= lowest && err == nil; priority-- {
		due, err = allInto(ctx, due, r, scanMediaJob,
			selectMediaJob+`WHERE job.user_id = ? AND priority = ? AND due_at <= ? ORDER BY due_at LIMIT ? + 0`, userID, priority, millis(now), limit)
	}
	return due, err
}

// LinksAwaitingMedia counts the user's links outside the trash whose first round has not ended.
func (r Reader) LinksAwaitingMedia(ctx context.Context, userID int64) (int, error) {
	return one(ctx, r, value[int], `SELECT count(*) FROM media_jobs WHERE user_id = ? AND due_at IS NOT NULL AND attempts = 0`, userID)
}

// IconURL is the icon that the page of one of the user's links names, or empty.
func (r Reader) IconURL(ctx context.Context, userID, linkID int64) (string, error) {
	return one(ctx, r, value[string], `SELECT icon_url FROM links WHERE user_id = ? AND id = ?`, userID, linkID)
}

// MarkMediaJobPlanned returns ErrNoRow if the job has been replaced.
func (tx *Tx) MarkMediaJobPlanned(ctx context.Context, jobID int64) error {
	return tx.change(ctx, `UPDATE media_jobs SET planned = 1 WHERE id = ?`, jobID)
}

// RequeueMediaJob puts a job behind the others that are due. A suspended one stays suspended.
func (tx *Tx) RequeueMediaJob(ctx context.Context, jobID int64, now time.Time) error {
	return tx.run(ctx, `UPDATE media_jobs SET due_at = ? WHERE id = ? AND due_at IS NOT NULL`, millis(now), jobID)
}

// PostponeMediaJob ends a round and sets the next. A suspended job stays suspended.
func (tx *Tx) PostponeMediaJob(ctx context.Context, jobID int64, until time.Time) error {
	return tx.run(ctx, `
		UPDATE media_jobs SET attempts = attempts + 1, planned = 0, priority = min(priority, ?), due_at = iif(due_at IS NULL, NULL, ?)
		WHERE id = ?`, FetchRetry, millis(until), jobID)
}

// DeleteMediaJob ends a job, unless it has been replaced.
func (tx *Tx) DeleteMediaJob(ctx context.Context, jobID int64) error {
	return tx.run(ctx, `DELETE FROM media_jobs WHERE id = ?`, jobID)
}

func (r Reader) linksOutsideTrash(ctx context.Context, job Job, limit int) ([]int64, error) {
	return all(ctx, r, value[int64], `SELECT id FROM links WHERE user_id = ? AND trash_mark IS NULL LIMIT ?`, job.UserID, limit)
}

// queueMediaOfLinks passes over those that were never fetched: their turn comes with their text.
func (tx jobTx) queueMediaOfLinks(ctx context.Context, ids []int64) error {
	return tx.run(ctx, `
		REPLACE INTO media_jobs (link_id, user_id, priority, due_at)
		SELECT links.id, user_id, ?3, ?4 FROM json_each(?2) CROSS JOIN links ON links.id = value
		WHERE user_id = ?1 AND trash_mark IS NULL AND fetched_at IS NOT NULL
			AND NOT EXISTS (SELECT 1 FROM media_jobs WHERE link_id = links.id AND attempts = 0)`,
		tx.job.UserID, idList(ids), FetchBacklog, millis(tx.now))
}
