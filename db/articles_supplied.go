package db

import (
	"context"
	"time"
)

// StoreSuppliedPage is StoreFetchedPage for a text that the user gave. It ends the link's fetch job,
// so that neither a retry nor a fetch that is under way replaces the text.
func (tx *Tx) StoreSuppliedPage(ctx context.Context, linkID int64, page FetchedPage, now time.Time) error {
	if err := tx.CancelFetch(ctx, linkID); err != nil {
		return err
	}
	// The end of a teaser is not the end of the article.
	err := tx.run(ctx, `UPDATE links SET progress = 0 WHERE id = ? AND minutes <> ?`, linkID, page.Minutes)
	if err != nil {
		return err
	}
	if err := tx.StoreFetchedPage(ctx, linkID, page, now); err != nil {
		return err
	}
	return tx.run(ctx, `UPDATE links SET supplied_at = ?2, modified_at = ?2 WHERE id = ?1`, linkID, millis(now))
}

// CancelFetch ends the job of a link that has its text, and forgets any failure.
func (tx *Tx) CancelFetch(ctx context.Context, linkID int64) error {
	if err := tx.DeleteFetchJob(ctx, linkID); err != nil {
		return err
	}
	return tx.change(ctx, `UPDATE links SET fetch_state = 'fetched', fetch_error = '' WHERE id = ?`, linkID)
}

// StoredText is what decides whether a fetch may replace a link's article.
type StoredText struct {
	Bytes    int
	Supplied bool
}

// StoredText does not read the text itself.
func (r Reader) StoredText(ctx context.Context, linkID int64) (StoredText, error) {
	return one(ctx, r, func(row scanner) (t StoredText, err error) {
		err = row.Scan(&t.Bytes, &t.Supplied)
		return t, err
	}, `SELECT coalesce(octet_length(text), 0), supplied_at IS NOT NULL FROM links LEFT JOIN articles ON link_id = id WHERE id = ?`, linkID)
}
