package db

import (
	"context"
	"time"
)

// undoSomeOfImport leaves one feed at a time, because its entries are rewritten with it.
func (tx jobTx) undoSomeOfImport(ctx context.Context) (more bool, err error) {
	undone, err := tx.Import(ctx, tx.job.UserID, tx.job.Subject)
	if err != nil || undone.State == ImportUndone {
		return false, err
	}
	moved, lastLinks, err := tx.TrashImportedLinks(ctx, undone, recordsPerBatch, tx.now)
	if err != nil {
		return false, err
	}
	left, lastFeeds, err := tx.LeaveImportedFeeds(ctx, undone, 1, tx.now)
	if err != nil {
		return false, err
	}
	undone.Trashed, undone.FeedsLeft = undone.Trashed+moved, undone.FeedsLeft+left
	undone.State, undone.FinishedAt = ImportUndoing, time.Time{}
	if lastLinks && lastFeeds {
		undone.State, undone.FinishedAt = ImportUndone, tx.now
	}
	tx.job.Done, tx.job.Total = undone.Trashed+undone.FeedsLeft, undone.Added
	return undone.Active(), tx.UpdateImport(ctx, undone)
}
