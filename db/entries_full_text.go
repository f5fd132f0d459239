package db

import (
	"context"
	"math"
	"time"
)

// parked is when the jobs of a feed that was left are due: never, unless it is followed again.
const parked = math.MaxInt64

// FullTextPlan is what is to be done about an entry's page. Its zero value is nothing.
type FullTextPlan struct {
	// Host is the site to fetch the page from, or empty if it is not to be fetched.
	Host string
	// Remarks replace those on the entry's full text, unless they are empty.
	Remarks string
}

// PlanFullText notes the remarks, and queues a job afresh or, without a host, ends it. The earliest due goes first.
func (tx *Tx) PlanFullText(ctx context.Context, userID, entryID int64, plan FullTextPlan, due time.Time) error {
	if plan == (FullTextPlan{}) {
		return nil
	}
	if plan.Remarks != "" {
		if err := tx.run(ctx, `UPDATE entries SET full_text_remarks = ? WHERE user_id = ? AND id = ?`, plan.Remarks, userID, entryID); err != nil {
			return err
		}
	}
	if plan.Host == "" {
		return tx.endFullTextJob(ctx, entryID)
	}
	return tx.run(ctx, `
		INSERT INTO full_text_jobs (entry_id, user_id, host, due_at) SELECT id, user_id, ?, ? FROM entries WHERE user_id = ? AND id = ?
		ON CONFLICT DO UPDATE SET host = excluded.host, due_at = excluded.due_at, attempts = 0`, plan.Host, millis(due), userID, entryID)
}

// FullTextState is how an entry stands with its page.
type FullTextState struct {
	ID       int64
	URL, Key string
	// Fetches is zero while the entry has the feed's own text.
	Fetches int
	Remarks string
}

const selectFullTextState = `SELECT id, url, url_key, full_texts, full_text_remarks FROM entries `

func scanFullTextState(row scanner) (s FullTextState, err error) {
	err = row.Scan(&s.ID, &s.URL, &s.Key, &s.Fetches, &s.Remarks)
	return s, err
}

// FullTextStates reads those of the user's entries that still exist.
func (r Reader) FullTextStates(ctx context.Context, userID int64, ids []int64) ([]FullTextState, error) {
	return all(ctx, r, scanFullTextState, selectFullTextState+`WHERE +user_id = ? AND id IN (SELECT value FROM json_each(?))`, userID, idList(ids))
}

// NewestUnread is FullTextStates for the first entries of a feed's unread list.
func (r Reader) NewestUnread(ctx context.Context, feedID int64, limit int) ([]FullTextState, error) {
	return all(ctx, r, scanFullTextState, selectFullTextState+`WHERE feed_id = ? AND read = 0 AND hidden & 1 = 0
		ORDER BY published_at DESC, id DESC LIMIT ?`, feedID, limit)
}

// PageHasOtherEntry reports whether another entry of the feed has another key that is page, with any fragment or none.
func (r Reader) PageHasOtherEntry(ctx context.Context, userID, feedID, entryID int64, page, key string) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM entries INDEXED BY entries_by_url
		WHERE user_id = ?1 AND url_key >= ?4 AND url_key < ?4 || '$' AND substr(url_key, length(?4) + 1, 1) IN ('', ' ', '#')
			AND feed_id = ?2 AND id <> ?3 AND url_key <> ?5)`, userID, feedID, entryID, page, key)
}

// FullTextBacklog counts the user's jobs, due or not, in the feeds that are followed.
func (r Reader) FullTextBacklog(ctx context.Context, userID int64) (int, error) {
	return one(ctx, r, value[int], `SELECT count(*) FROM full_text_jobs WHERE user_id = ? AND due_at < ?`, userID, int64(parked))
}

// FullTextJob is an entry whose page is to be fetched.
type FullTextJob struct {
	EntryID, UserID, FeedID int64
	URL, Host               string
	// Attempts counts the failures since the job was queued.
	Attempts int
}

const fullTextJobColumns = `job.entry_id, job.user_id, entries.feed_id, entries.url, job.host, job.attempts`

func scanFullTextJob(row scanner) (j FullTextJob, err error) {
	err = row.Scan(&j.EntryID, &j.UserID, &j.FeedID, &j.URL, &j.Host, &j.Attempts)
	return j, err
}

// DueFullTextJobs offers the first due job of each enabled account, passing over those for some hosts.
func (r Reader) DueFullTextJobs(ctx context.Context, now time.Time, exceptHosts []string) ([]FullTextJob, error) {
	return all(ctx, r, scanFullTextJob, `
		WITH RECURSIVE waiting(account) AS (
			SELECT min(user_id) FROM full_text_jobs
			UNION ALL SELECT (SELECT min(user_id) FROM full_text_jobs WHERE user_id > account) FROM waiting WHERE account IS NOT NULL)
		SELECT `+fullTextJobColumns+` FROM waiting CROSS JOIN users ON users.id = account AND NOT disabled
		CROSS JOIN full_text_jobs AS job ON job.entry_id = (
			SELECT entry_id FROM full_text_jobs WHERE user_id = account AND due_at <= ? AND host NOT IN (SELECT value FROM json_each(?))
			ORDER BY due_at, entry_id DESC LIMIT 1)
		CROSS JOIN entries ON entries.id = job.entry_id`, millis(now), textList(exceptHosts))
}

// FullTextJob reads an entry's job, due or not.
func (r Reader) FullTextJob(ctx context.Context, entryID int64) (FullTextJob, error) {
	return one(ctx, r, scanFullTextJob, `SELECT `+fullTextJobColumns+`
		FROM full_text_jobs AS job CROSS JOIN entries ON entries.id = job.entry_id WHERE job.entry_id = ?`, entryID)
}

// FullText is an entry's content as its page has it.
type FullText struct {
	HTML, Text, Excerpt string
	Minutes             int
	Remarks             string
}

// StoreFullText replaces an entry's content, and ends its job.
func (tx *Tx) StoreFullText(ctx context.Context, entryID int64, text FullText) error {
	if err := tx.run(ctx, `UPDATE entries SET full_texts = full_texts + 1, excerpt = ?, minutes = ?, full_text_remarks = ? WHERE id = ?`,
		text.Excerpt, text.Minutes, text.Remarks, entryID); err != nil {
		return err
	}
	if err := tx.run(ctx, `UPDATE entry_contents SET html = ?, text = ? WHERE entry_id = ?`, text.HTML, text.Text, entryID); err != nil {
		return err
	}
	return tx.endFullTextJob(ctx, entryID)
}

// GiveUpFullText ends an entry's job, and leaves it the content that it has.
func (tx *Tx) GiveUpFullText(ctx context.Context, entryID int64, remarks string) error {
	if err := tx.run(ctx, `UPDATE entries SET full_texts = full_texts + (full_texts > 0), full_text_remarks = ? WHERE id = ?`, remarks, entryID); err != nil {
		return err
	}
	return tx.endFullTextJob(ctx, entryID)
}

func (tx *Tx) endFullTextJob(ctx context.Context, entryID int64) error {
	return tx.run(ctx, `DELETE FROM full_text_jobs WHERE entry_id = ?`, entryID)
}

// PostponeFullText counts a failure and sets the next try. The remarks are for an entry that has no full text yet.
func (tx *Tx) PostponeFullText(ctx context.Context, entryID int64, remarks string, until time.Time) error {
	if err := tx.run(ctx, `UPDATE entries SET full_text_remarks = ? WHERE id = ? AND full_texts = 0`, remarks, entryID); err != nil {
		return err
	}
	return tx.run(ctx, `UPDATE full_text_jobs SET attempts = attempts + 1, due_at = max(due_at, ?) WHERE entry_id = ?`, millis(until), entryID)
}

// RemarkOnFullTextJobs gives these remarks to up to limit of anyone's entries that wait for their
// first full text and have others. It says how many that were.
func (tx *Tx) RemarkOnFullTextJobs(ctx context.Context, remarks string, limit int) (int64, error) {
	return tx.exec(ctx, `UPDATE entries SET full_text_remarks = ?1 WHERE id IN (
		SELECT id FROM full_text_jobs AS job CROSS JOIN entries ON id = entry_id
		WHERE job.user_id > 0 AND full_texts = 0 AND full_text_remarks <> ?1 LIMIT ?2)`, remarks, limit)
}

// cancelFullTexts ends a feed's jobs, and takes back the remarks that promised a text.
func (tx *Tx) cancelFullTexts(ctx context.Context, userID, feedID int64) error {
	ids, err := all(ctx, tx.Reader, value[int64], `
		DELETE FROM full_text_jobs WHERE +user_id = ? AND entry_id IN (SELECT id FROM entries WHERE feed_id = ?) RETURNING entry_id`, userID, feedID)
	if err != nil {
		return err
	}
	return tx.run(ctx, `UPDATE entries SET full_text_remarks = '' WHERE id IN (SELECT value FROM json_each(?)) AND full_texts = 0`, idList(ids))
}

// parkFullTexts sets a feed's jobs aside, or takes them up again. A starred entry stays in sight, so its job goes on.
func (tx *Tx) parkFullTexts(ctx context.Context, feedID int64, park bool) error {
	return tx.run(ctx, `UPDATE full_text_jobs SET due_at = iif(?2, ?3, 0)
		WHERE entry_id IN (SELECT id FROM entries WHERE feed_id = ?1 AND NOT (?2 AND starred)) AND (?2 OR due_at = ?3)`, feedID, park, int64(parked))
}
