package db

import (
	"context"
	"slices"
)

// AddHighlights gives highlights to a link that the user has already, whatever its article says.
// One whose words and note the link has is passed over. It returns how many it added, and how many
// were past MaxHighlightsOfLink. The caller keeps to the other limits.
func (im *Importer) AddHighlights(ctx context.Context, linkID int64, highlights []Highlight) (added, tooMany int, err error) {
	ids, tooMany, err := im.addNewHighlights(ctx, linkID, highlights)
	return len(ids), tooMany, err
}

// GainHighlights is AddHighlights for a link that is not this import's, and from which undoing takes them.
func (im *Importer) GainHighlights(ctx context.Context, linkID int64, highlights []Highlight) (added, tooMany int, err error) {
	ids, tooMany, err := im.addNewHighlights(ctx, linkID, highlights)
	if err != nil || len(ids) == 0 {
		return 0, tooMany, err
	}
	err = im.tx.run(ctx, `INSERT INTO import_highlights (highlight_id, import_id) SELECT value, ? FROM json_each(?)`, im.importID, idList(ids))
	if err != nil {
		return 0, 0, err
	}
	// Left to the commit, the links of many batches would keep other writes waiting.
	return len(ids), tooMany, im.tx.refreshSearch(ctx)
}

func (im *Importer) addNewHighlights(ctx context.Context, linkID int64, highlights []Highlight) (ids []int64, tooMany int, err error) {
	if len(highlights) == 0 {
		return nil, 0, nil
	}
	known, err := im.tx.Highlights(ctx, im.userID, linkID)
	if err != nil {
		return nil, 0, err
	}
	for _, h := range highlights {
		switch {
		case slices.ContainsFunc(known, h.addsNothingTo):
		case len(known)+len(ids) >= MaxHighlightsOfLink:
			tooMany++
		default:
			id, err := im.insertHighlight(ctx, linkID, h)
			if err != nil {
				return nil, 0, err
			}
			ids = append(ids, id)
		}
	}
	return ids, tooMany, nil
}

// addsNothingTo takes a note that was edited for a later form of this one.
func (h Highlight) addsNothingTo(known Highlight) bool {
	samePlace := h.Before+h.After == "" || h.Before == known.Before && h.After == known.After
	return h.Text == known.Text && samePlace && (h.Note == "" || h.Note == known.Note || known.Version > 1)
}

// addHighlightsOf stores the highlights of links that Add has just stored.
func (im *Importer) addHighlightsOf(ctx context.Context, links []*ImportedLink) error {
	for _, l := range links {
		for _, h := range l.Highlights {
			if _, err := im.insertHighlight(ctx, l.ID, h); err != nil {
				return err
			}
		}
	}
	return nil
}

// insertHighlight fills in the version and the times that a file does not give.
func (im *Importer) insertHighlight(ctx context.Context, linkID int64, h Highlight) (int64, error) {
	h.LinkID, h.UserID, h.Version = linkID, im.userID, max(h.Version, 1)
	if h.CreatedAt.IsZero() {
		h.CreatedAt = im.now
	}
	if h.ModifiedAt.IsZero() {
		h.ModifiedAt = h.CreatedAt
	}
	return im.tx.InsertHighlight(ctx, h)
}
