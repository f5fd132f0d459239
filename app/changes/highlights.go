package changes

import (
	"context"
	"time"

	"dogear/app/fault"
	"dogear/app/highlights"
	"dogear/db"
)

// highlightLifetime is how long a deleted highlight can be brought back.
const highlightLifetime = 30 * 24 * time.Hour

// DeleteHighlight deletes a highlight with an Undo. It returns the change's id, or zero if that is
// out of reach because the highlight was deleted long before.
func (s *Service) DeleteHighlight(ctx context.Context, userID, id int64) (deleted highlights.Highlight, changeID int64, err error) {
	change := Change{Kind: HighlightDeleted, Subject: id}
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if deleted, err = tx.Highlight(ctx, userID, id); err != nil || !deleted.DeletedAt.IsZero() {
			return err
		}
		deleted.DeletedAt = s.now()
		if changeID, err = tx.InsertChange(ctx, userID, change, deleted.DeletedAt, highlightLifetime); err != nil {
			return err
		}
		return tx.UpdateHighlight(ctx, deleted)
	})
	if err == nil && changeID == 0 {
		changeID, err = s.repeated(ctx, userID, change)
	}
	return deleted, changeID, fault.FromDB(err, fault.Meaning{Missing: highlights.ErrNotFound})
}

func (s *Service) undoHighlightDeletion(ctx context.Context, userID int64, change Change) (h highlights.Highlight, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if h, err = tx.Highlight(ctx, userID, change.Subject); err != nil {
			return err
		}
		if err := once(ctx, tx, userID, change, func() error { return highlights.Restore(ctx, tx, h) }); err != nil {
			return err
		}
		h, err = tx.Highlight(ctx, userID, change.Subject)
		return err
	})
	return h, fault.FromDB(err, fault.Meaning{Missing: highlights.ErrNotFound})
}

func (s *Service) purgeHighlights(ctx context.Context, now time.Time) error {
	return s.db.WriteInSteps(ctx, func(tx *db.Tx) (bool, error) {
		purged, err := tx.PurgeHighlights(ctx, now.Add(-highlightLifetime), purgeBatch)
		return purged == purgeBatch, err
	})
}
