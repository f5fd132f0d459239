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
	removed, lastHighlights, err := tx.removeGainedHighlights(ctx, undone.ID)
	if err != nil {
		return false, err
	}
	undone.HighlightsRemoved += removed
	undone.Trashed, undone.FeedsLeft = undone.Trashed+moved, undone.FeedsLeft+left
	undone.State, undone.FinishedAt = ImportUndoing, time.Time{}
	if lastLinks && lastFeeds && lastHighlights {
		undone.State, undone.FinishedAt = ImportUndone, tx.now
	}
	tx.job.Done, tx.job.Total = undone.Trashed+undone.FeedsLeft+undone.HighlightsRemoved, undone.Undoable()
	return undone.Active(), tx.UpdateImport(ctx, undone)
}

// removeGainedHighlights deletes a few of those that an import gave to older links, and says whether they
// were the last. One that was edited since stays: there is no trash to bring its note back from.
func (tx jobTx) removeGainedHighlights(ctx context.Context, importID int64) (removed int, last bool, err error) {
	// Each may have its link's article indexed again.
	ids, err := all(ctx, tx.Reader, value[int64], `
		DELETE FROM import_highlights WHERE highlight_id IN (
			SELECT highlight_id FROM import_highlights WHERE import_id = ? LIMIT ?) RETURNING highlight_id`, importID, linksPerRead)
	if err != nil || len(ids) == 0 {
		return 0, true, err
	}
	deleted, err := tx.exec(ctx, `
		UPDATE highlights SET deleted_at = ? WHERE id IN (SELECT value FROM json_each(?)) AND +deleted_at IS NULL AND version = 1`,
		millis(tx.now), idList(ids))
	if err != nil {
		return 0, false, err
	}
	// Left to the commit, that work would not count towards the length of this step.
	return int(deleted), len(ids) < linksPerRead, tx.refreshSearch(ctx)
}
