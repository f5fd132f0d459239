package news

import (
	"context"

	"dogear/db"
)

// SetStarred gives an entry a star, or takes it off. A starred entry is never pruned, and stays when
// its feed is left; so does one that lost its star within the last week. Repeating it changes nothing.
func (s *Service) SetStarred(ctx context.Context, userID, id int64, starred bool) (entry Entry, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if entry, err = tx.Entry(ctx, userID, id); err != nil {
			return err
		}
		entry.Starred = starred
		return tx.SetEntryStarred(ctx, userID, id, starred, s.now())
	})
	return entry, fromDB(err)
}
