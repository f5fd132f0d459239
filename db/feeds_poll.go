package db

import (
	"context"
	"time"
)

// DueFeed is an address that at least one follower is waiting for.
type DueFeed struct{ URL, Host string }

// DueFeeds lists the addresses to poll, the longest overdue first.
func (r Reader) DueFeeds(ctx context.Context, now time.Time) ([]DueFeed, error) {
	return all(ctx, r, func(row scanner) (DueFeed, error) {
		var due DueFeed
		err := row.Scan(&due.URL, &due.Host)
		return due, err
	}, `SELECT url, host FROM feeds INDEXED BY feeds_due WHERE left_at IS NULL AND due_at <= ? AND `+ownerIsEnabled+`
		GROUP BY url ORDER BY min(due_at)`, millis(now))
}

// Followers lists every enabled user's subscription to an address.
func (r Reader) Followers(ctx context.Context, url string) ([]Feed, error) {
	return all(ctx, r, scanFeed, selectFeed+`WHERE url = ? AND left_at IS NULL AND `+ownerIsEnabled+` ORDER BY id`, url)
}

// RecordPoll saves the fields of a feed that polling owns, unless its address has changed meanwhile.
func (tx *Tx) RecordPoll(ctx context.Context, f Feed) error {
	return tx.run(ctx, `
		UPDATE feeds SET own_title = ?, site_url = ?, language = ?, etag = ?, last_modified = ?,
			succeeded_at = ?, due_at = ?, failures = ?, problem = ?,
			unconditional = ?, remarks = ?, read_at = ? WHERE id = ? AND url = ?`,
		f.OwnTitle, f.SiteURL, f.Language, f.ETag, f.LastModified,
		millis(f.SucceededAt), millis(f.DueAt), f.Failures, f.StoredProblem,
		f.Unconditional, f.StoredRemarks, millis(f.ReadAt), f.ID, f.URL)
}

// PublishingSpan returns how many entries are among a feed's newest, up to limit, and the date of the
// oldest of them.
func (r Reader) PublishingSpan(ctx context.Context, feedID int64, limit int) (count int, since time.Time, err error) {
	count, err = one(ctx, r, func(row scanner) (n int, err error) {
		err = row.Scan(&n, (*millis)(&since))
		return n, err
	}, `SELECT count(*), min(published_at) FROM (
		SELECT published_at FROM entries WHERE feed_id = ? ORDER BY published_at DESC LIMIT ?)`, feedID, limit)
	return count, since, err
}
