package db

import (
	"context"
	"time"
)

// FeedIconJob is a feed whose icon is to be looked for.
type FeedIconJob struct {
	FeedID, UserID int64
	// Named is the address that the feed gives for its icon, and Site is its site's. Either may be empty.
	Named, Site string
}

// WantFeedIcon records where a feed's icon is to be found. Another place brings the next try forward,
// but to no less than a day after the last: some feeds sign their addresses anew for each request.
func (tx *Tx) WantFeedIcon(ctx context.Context, feedID int64, named, site string, now time.Time) error {
	return tx.run(ctx, `
		INSERT INTO feed_icons (feed_id, named, site, due_at) VALUES (?1, ?2, ?3, ?4)
		ON CONFLICT DO UPDATE SET named = ?2, site = ?3, due_at = min(due_at, max(?4, tried_at + ?5)) WHERE named <> ?2 OR site <> ?3`,
		feedID, named, site, millis(now), (24 * time.Hour).Milliseconds())
}

// DueFeedIcon returns the job that fell due last, so that a new subscription waits for no backlog, or
// ErrNoRow. Icons wait for imports, and for the images of their own account's links.
func (r Reader) DueFeedIcon(ctx context.Context, now time.Time) (FeedIconJob, error) {
	if lowest, err := r.lowestPriority(ctx, now); err != nil {
		return FeedIconJob{}, err
	} else if lowest > FetchBacklog {
		return FeedIconJob{}, ErrNoRow
	}
	return one(ctx, r, func(row scanner) (j FeedIconJob, err error) {
		err = row.Scan(&j.FeedID, &j.UserID, &j.Named, &j.Site)
		return j, err
	}, `SELECT feed_id, user_id, named, site FROM feed_icons CROSS JOIN feeds ON feeds.id = feed_id
		WHERE feed_icons.due_at <= ?1 AND (named <> '' OR site <> '') AND left_at IS NULL AND `+ownerIsEnabled+`
			AND NOT EXISTS (SELECT 1 FROM media_jobs AS job WHERE job.user_id = feeds.user_id AND priority IN (?2, ?3, ?4) AND job.due_at <= ?1)
		ORDER BY feed_icons.due_at DESC LIMIT 1`, millis(now), FetchBacklog, FetchRetry, FetchByHand)
}

// PostponeFeedIcon records a try, and sets the next. It returns ErrNoRow if the feed is gone, or names
// other places by now.
func (tx *Tx) PostponeFeedIcon(ctx context.Context, job FeedIconJob, now, until time.Time) error {
	return tx.change(ctx, `UPDATE feed_icons SET tried_at = ?, due_at = ? WHERE feed_id = ? AND named = ? AND site = ?`,
		millis(now), millis(until), job.FeedID, job.Named, job.Site)
}

// AttachFeedIcon lets go of the icon that a feed had. It returns ErrNoRow if the feed is gone.
func (tx *Tx) AttachFeedIcon(ctx context.Context, feedID, mediaID int64) error {
	return tx.change(ctx, `UPDATE feed_icons SET media_id = ? WHERE feed_id = ?`, mediaID, feedID)
}

// FeedIconAddresses gives, by feed, the address that it names for its icon.
func (r Reader) FeedIconAddresses(ctx context.Context, userID int64) (map[int64]string, error) {
	addresses := map[int64]string{}
	err := eachRow(ctx, r, func(row scanner) error {
		var id int64
		var address string
		err := row.Scan(&id, &address)
		addresses[id] = address
		return err
	}, `SELECT feed_id, named FROM feeds CROSS JOIN feed_icons ON feed_id = id WHERE user_id = ? AND left_at IS NULL AND named <> ''`, userID)
	return addresses, err
}
