package db

import "context"

// LinkExtras is what a reader shows besides the link's own row.
type LinkExtras struct {
	LinkID int64
	// Highlights has each one's version, by id.
	Highlights map[int64]int
	// Images changes whenever one is stored, replaced or given up.
	Images string
}

// ExtrasOfLinks reads those of the user's links, in no order.
func (r Reader) ExtrasOfLinks(ctx context.Context, userID int64, ids []int64) ([]LinkExtras, error) {
	return all(ctx, r, func(row scanner) (e LinkExtras, err error) {
		err = row.Scan(&e.LinkID, fromJSON(&e.Highlights), &e.Images)
		return e, err
	}, `SELECT id,
			(SELECT json_group_object(CAST(id AS TEXT), version) FROM highlights WHERE link_id = links.id AND deleted_at IS NULL),
			(SELECT json_array(count(*), sum(media_id), sum(failure <> '')) FROM link_media WHERE link_id = links.id)
		FROM links WHERE +user_id = ?1 AND id IN (SELECT value FROM json_each(?2))`, userID, idList(ids))
}
