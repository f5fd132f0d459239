package db

import (
	"context"
	"time"
)

// SetEntryStarred stars an entry, or notes when it lost its star. Its copies in other feeds keep theirs.
func (tx *Tx) SetEntryStarred(ctx context.Context, userID, id int64, starred bool, now time.Time) error {
	return tx.run(ctx, `UPDATE entries SET starred = ?3, unstarred_at = iif(?3, NULL, ?4) WHERE user_id = ?1 AND id = ?2 AND starred <> ?3`,
		userID, id, starred, millis(now))
}
