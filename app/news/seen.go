package news

import (
	"context"
	"errors"

	"dogear/db"
)

// MarkSeen marks entries as read because they were opened or scrolled past, which leaves no change to
// undo. It returns those that are still there.
func (s *Service) MarkSeen(ctx context.Context, userID int64, ids []int64) (seen []Entry, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		seen = nil
		for _, id := range ids {
			entry, err := tx.Entry(ctx, userID, id)
			if errors.Is(err, db.ErrNoRow) {
				continue
			}
			if err == nil {
				err = tx.SetEntryRead(ctx, userID, id, true)
			}
			if err != nil {
				return err
			}
			entry.Read = true
			seen = append(seen, entry)
		}
		return nil
	})
	return seen, fromDB(err)
}
