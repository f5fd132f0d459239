package collections

import (
	"context"
	"crypto/rand"

	"dogear/app/fault"
	"dogear/db"
)

// Share gives a collection an unguessable token, unless it has one.
func (s *Service) Share(ctx context.Context, userID, id int64) (Collection, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, saved Collection) error {
		if saved.ShareToken != "" {
			return nil
		}
		return tx.SetShareToken(ctx, userID, id, rand.Text())
	})
}

// Unshare revokes the token for good: sharing again gives a new one.
func (s *Service) Unshare(ctx context.Context, userID, id int64) (Collection, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, _ Collection) error { return tx.SetShareToken(ctx, userID, id, "") })
}

// Shared returns the collection that has this token, or ErrNotShared. Anyone may call it.
func (s *Service) Shared(ctx context.Context, token string) (Collection, error) {
	found, err := s.db.SharedCollection(ctx, token)
	return found, fault.FromDB(err, fault.Meaning{Missing: ErrNotShared})
}
