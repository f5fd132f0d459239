package links

import (
	"context"
	"time"

	"dogear/db"
)

// TrashDays is how long a link stays in the trash before Purge deletes it.
const TrashDays = 30

const trashTime = TrashDays * 24 * time.Hour

// deleteBatch bounds one transaction, so that other writes get a turn while a large trash goes.
const deleteBatch = 200

// TrashSummary is the size of a trash, with the mark that lets EmptyTrash delete just those links.
type TrashSummary = db.TrashSummary

// Trash moves a link to the trash, where it is not fetched. Repeating it changes nothing.
func (s *Service) Trash(ctx context.Context, userID, id int64) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, link Link) error {
		if link.Trashed() {
			return nil
		}
		mark, err := tx.NextTrashMark(ctx, userID)
		if err != nil {
			return err
		}
		if _, err := tx.InsertChange(ctx, userID, db.Change{Kind: db.LinkTrashed, Subject: id, Detail: mark}, s.now(), trashTime); err != nil {
			return err
		}
		return tx.TrashLink(ctx, userID, id, mark, s.now())
	})
}

// Restore puts a link back as it was before Trash. Repeating it changes nothing.
func (s *Service) Restore(ctx context.Context, userID, id int64) (Link, error) {
	return s.change(ctx, userID, id, func(tx *db.Tx, _ Link) error {
		return tx.RestoreLink(ctx, userID, id, s.now())
	})
}

// TrashContents describes the user's trash as it is now.
func (s *Service) TrashContents(ctx context.Context, userID int64) (TrashSummary, error) {
	summary, err := s.db.TrashSummary(ctx, userID)
	return summary, fromDB(err)
}

// EmptyTrash deletes for good the links that have been in the trash ever since TrashContents gave
// mark. It returns how many it deleted, also when an error stops it part-way.
func (s *Service) EmptyTrash(ctx context.Context, userID, mark int64) (int, error) {
	return s.deleteInBatches(ctx, func(tx *db.Tx) (int64, error) {
		return tx.DeleteTrash(ctx, userID, mark, deleteBatch)
	})
}

// Purge deletes every user's links that were trashed more than TrashDays ago.
func (s *Service) Purge(ctx context.Context) error {
	before := s.now().Add(-trashTime)
	_, err := s.deleteInBatches(ctx, func(tx *db.Tx) (int64, error) {
		return tx.DeleteOldTrash(ctx, before, deleteBatch)
	})
	return err
}

func (s *Service) deleteInBatches(ctx context.Context, deleteSome func(*db.Tx) (int64, error)) (int, error) {
	total := 0
	for {
		var deleted int64
		err := s.db.Write(ctx, func(tx *db.Tx) (err error) {
			deleted, err = deleteSome(tx)
			return err
		})
		if err != nil {
			return total, fromDB(err)
		}
		total += int(deleted)
		if deleted < deleteBatch {
			return total, nil
		}
	}
}
