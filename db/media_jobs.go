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
