package db

import (
	"context"
	"math"
	"time"
)

// The limits on highlights. Lengths are in characters.
const (
	MaxHighlightLength  = 10_000
	MaxHighlightNote    = 100_000
	MaxHighlightContext = 200
	MaxHighlightsOfLink = 1000
)

// Highlight is a passage that a user marked in a link's article, which need not have it any more.
type Highlight struct {
	ID, LinkID, UserID int64
	Text               string
	// Before and After are the words around the passage, which tell it from a repetition. Both may be empty.
	Before, After         string
	Note                  string
	Version               int64
	CreatedAt, ModifiedAt time.Time
	// DeletedAt is set on one that is kept only for Undo.
	DeletedAt time.Time
}

const selectHighlight = `SELECT highlights.id, link_id, highlights.user_id, text, text_before, text_after, note,
	highlights.version, created_at, highlights.modified_at, deleted_at FROM `

func scanHighlight(row scanner) (h Highlight, err error) {
	err = row.Scan(&h.ID, &h.LinkID, &h.UserID, &h.Text, &h.Before, &h.After, &h.Note,
		&h.Version, (*millis)(&h.CreatedAt), (*millis)(&h.ModifiedAt), (*millis)(&h.DeletedAt))
	return h, err
}

// Highlight reads one of the user's highlights, a deleted one too.
func (r Reader) Highlight(ctx context.Context, userID, id int64) (Highlight, error) {
	return one(ctx, r, scanHighlight, selectHighlight+`highlights WHERE id = ? AND user_id = ?`, id, userID)
}

// Highlights reads the highlights of one of the user's links, in the order in which they were stored.
func (r Reader) Highlights(ctx context.Context, userID, linkID int64) ([]Highlight, error) {
	return r.HighlightsAfter(ctx, userID, linkID, 0, -1)
}

// HighlightsAfter is Highlights for up to limit of those that follow an id. A negative limit is none.
func (r Reader) HighlightsAfter(ctx context.Context, userID, linkID, after int64, limit int) ([]Highlight, error) {
	return all(ctx, r, scanHighlight, selectHighlight+`highlights INDEXED BY highlights_by_link
		WHERE link_id = ? AND deleted_at IS NULL AND id > ? AND user_id = ? ORDER BY id LIMIT ? + 0`, linkID, after, userID, limit)
}

// HighlightsOfLinks is Highlights for several links, by link id.
func (r Reader) HighlightsOfLinks(ctx context.Context, userID int64, linkIDs []int64) (map[int64][]Highlight, error) {
	// The index gives each link's highlights by id.
	found, err := all(ctx, r, scanHighlight, selectHighlight+`(SELECT value AS chosen FROM json_each(?))
		CROSS JOIN highlights INDEXED BY highlights_by_link ON link_id = chosen WHERE deleted_at IS NULL AND user_id = ?`, idList(linkIDs), userID)
	byLink := map[int64][]Highlight{}
	for _, each := range found {
		byLink[each.LinkID] = append(byLink[each.LinkID], each)
	}
	return byLink, err
}

// HighlightPosition is a place in a user's highlights: a time in milliseconds, and the id that breaks
// ties. The zero value is the start.
type HighlightPosition struct{ CreatedAt, ID int64 }

// Position is the place that follows the highlight.
func (h Highlight) Position() HighlightPosition {
	return HighlightPosition{h.CreatedAt.UnixMilli(), h.ID}
}

// NewestHighlights reads up to limit of the user's highlights, but none of a link in the trash.
func (r Reader) NewestHighlights(ctx context.Context, userID int64, after HighlightPosition, limit int) ([]Highlight, error) {
	if after == (HighlightPosition{}) {
		after.CreatedAt = math.MaxInt64
	}
	return all(ctx, r, scanHighlight, selectHighlight+`highlights INDEXED BY highlights_by_user CROSS JOIN links ON links.id = link_id
		WHERE highlights.user_id = ? AND deleted_at IS NULL AND (created_at, highlights.id) < (?, ?) AND trash_mark IS NULL
		ORDER BY created_at DESC, highlights.id DESC LIMIT ? + 0`, userID, after.CreatedAt, after.ID, limit)
}

// CountHighlights counts a link's highlights.
func (r Reader) CountHighlights(ctx context.Context, linkID int64) (int, error) {
	return one(ctx, r, value[int], `SELECT count(*) FROM highlights WHERE link_id = ? AND deleted_at IS NULL`, linkID)
}

// SameHighlight reads the highlight of h's link that has its words and its context, and if possible
// its note, or returns ErrNoRow.
func (r Reader) SameHighlight(ctx context.Context, h Highlight) (Highlight, error) {
	return one(ctx, r, scanHighlight, selectHighlight+`highlights
		WHERE link_id = ? AND deleted_at IS NULL AND text_before = ? AND text_after = ? AND text = ?
		ORDER BY note <> ?, id LIMIT 1`, h.LinkID, h.Before, h.After, h.Text, h.Note)
}

// InsertHighlight stores a highlight as it is, and returns its id.
func (tx *Tx) InsertHighlight(ctx context.Context, h Highlight) (int64, error) {
	return tx.insert(ctx, `
		INSERT INTO highlights (link_id, user_id, version, created_at, modified_at, text_before, text_after, text, note)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		h.LinkID, h.UserID, h.Version, millis(h.CreatedAt), millis(h.ModifiedAt), h.Before, h.After, h.Text, h.Note)
}

// UpdateHighlight stores all of a highlight that can change, its deletion included.
func (tx *Tx) UpdateHighlight(ctx context.Context, h Highlight) error {
	return tx.change(ctx, `
		UPDATE highlights SET version = ?, modified_at = ?, deleted_at = ?, text_before = ?, text_after = ?, text = ?, note = ?
		WHERE id = ? AND user_id = ?`,
		h.Version, millis(h.ModifiedAt), millis(h.DeletedAt), h.Before, h.After, h.Text, h.Note, h.ID, h.UserID)
}

// PurgeHighlights removes at most limit of anyone's highlights deleted before then, and says how many.
func (tx *Tx) PurgeHighlights(ctx context.Context, before time.Time, limit int) (int64, error) {
	return tx.exec(ctx, `DELETE FROM highlights WHERE id IN (SELECT id FROM highlights WHERE deleted_at < ? LIMIT ?)`, millis(before), limit)
}
