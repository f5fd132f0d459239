package db

import (
	"context"
	"slices"
)

// AddHighlights gives highlights to a link that the user has already, whatever its article says.
// One whose words and note the link has is passed over. It returns how many it added, and how many
// were past MaxHighlightsOfLink. The caller keeps to the other limits.
func (im *Importer) AddHighlights(ctx context.Context, linkID int64, highlights []Highlight) (added, tooMany int, err error) {
	if len(highlights) == 0 {
		return 0, 0, nil
	}
	known, err := im.tx.Highlights(ctx, im.userID, linkID)
	if err != nil {
		return 0, 0, err
	}
	for _, h := range highlights {
		switch {
		case slices.ContainsFunc(known, h.addsNothingTo):
		case len(known)+added >= MaxHighlightsOfLink:
			tooMany++
		default:
			if err := im.insertHighlight(ctx, linkID, h); err != nil {
				return 0, 0, err
			}
			added++
		}
	}
	return added, tooMany, nil
}

func (h Highlight) addsNothingTo(known Highlight) bool {
	samePlace := h.Before+h.After == "" || h.Before == known.Before && h.After == known.After
	return h.Text == known.Text && samePlace && (h.Note == "" || h.Note == known.Note)
}

// addHighlightsOf stores the highlights of links that Add has just stored.
func (im *Importer) addHighlightsOf(ctx context.Context, links []*ImportedLink) error {
	for _, l := range links {
		for _, h := range l.Highlights {
			if err := im.insertHighlight(ctx, l.ID, h); err != nil {
				return err
			}
		}
	}
	return nil
}

// insertHighlight fills in the version and the times that a file does not give.
func (im *Importer) insertHighlight(ctx context.Context, linkID int64, h Highlight) error {
	h.LinkID, h.UserID, h.Version = linkID, im.userID, max(h.Version, 1)
	if h.CreatedAt.IsZero() {
		h.CreatedAt = im.now
	}
	if h.ModifiedAt.IsZero() {
		h.ModifiedAt = h.CreatedAt
	}
	_, err := im.tx.InsertHighlight(ctx, h)
	return err
}
