package db

import (
	"context"
	"errors"
	"time"
)

// FeedCount counts the feeds that the importing user follows.
func (im *Importer) FeedCount(ctx context.Context) (int, error) {
	return one(ctx, im.tx.Reader, value[int], `SELECT count(*) FROM feeds WHERE user_id = ? AND left_at IS NULL`, im.userID)
}

// AdoptFeed makes a feed that was just added this import's. Until its first poll, the feed has the
// title and site that the file gave for it.
func (im *Importer) AdoptFeed(ctx context.Context, id int64, from Feed) error {
	err := im.tx.run(ctx, `
		UPDATE feeds SET own_title = ?, site_url = ?, created_at = ? WHERE user_id = ? AND id = ? AND succeeded_at IS NULL`,
		from.OwnTitle, from.SiteURL, millis(from.CreatedAt), im.userID, id)
	if err != nil {
		return err
	}
	if from.FullText {
		if err := im.tx.SetFeedFullText(ctx, im.userID, id, true); err != nil {
			return err
		}
	}
	return im.tx.run(ctx, `INSERT OR REPLACE INTO import_feeds (feed_id, import_id) VALUES (?, ?)`, id, im.importID)
}

// LeaveImportedFeeds deals with up to limit of the feeds that an import added, each once only. It
// returns how many it unsubscribed from, and whether that was the last of them.
func (tx *Tx) LeaveImportedFeeds(ctx context.Context, job Import, limit int, now time.Time) (left int, last bool, err error) {
	ids, err := all(ctx, tx.Reader, value[int64], `
		DELETE FROM import_feeds WHERE feed_id IN (SELECT feed_id FROM import_feeds WHERE import_id = ? LIMIT ?) RETURNING feed_id`,
		job.ID, limit)
	if err != nil {
		return 0, false, err
	}
	for _, id := range ids {
		if _, err = tx.Feed(ctx, job.UserID, id); errors.Is(err, ErrNoRow) {
			continue
		} else if err == nil {
			err = tx.SetFeedLeft(ctx, job.UserID, id, now)
		}
		if err != nil {
			return 0, false, err
		}
		left++
	}
	return left, len(ids) < limit, nil
}
