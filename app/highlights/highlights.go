// Package highlights keeps the passages that users mark in their articles, finds them again by their
// words, and draws them. Every operation takes the owner's id, and treats anyone else's highlight as
// missing. Package changes deletes and restores them.
package highlights

import (
	"context"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
	"dogear/db/terms"
)

// Highlight is a marked passage, with a note that may be empty.
type Highlight = db.Highlight

const (
	// Past shownNoteBytes of notes on one page, each further one is cut to clippedNoteBytes.
	shownNoteBytes   = 2 << 20
	clippedNoteBytes = 500

	openingBytes = 100
)

// Opening is the first words of a highlight, on one line, to name it by.
func Opening(h Highlight) string {
	line := strings.Join(strings.Fields(h.Text), " ")
	if len(line) <= openingBytes {
		return line
	}
	opening := terms.Clip(line, openingBytes)
	if space := strings.LastIndexByte(opening, ' '); space > 0 {
		opening = opening[:space]
	}
	return opening + "…"
}

// Service is safe for concurrent use.
type Service struct {
	db  *db.DB
	now func() time.Time
}

// New returns a service that keeps highlights in database.
func New(database *db.DB, now func() time.Time) *Service { return &Service{db: database, now: now} }

// OnLink is a highlight with its link.
type OnLink struct {
	Highlight
	Link links.Link
}

// Get returns a highlight, whose link may be in the trash, or ErrNotFound.
func (s *Service) Get(ctx context.Context, userID, id int64) (OnLink, error) {
	found, err := s.GetEvenIfDeleted(ctx, userID, id)
	if !found.DeletedAt.IsZero() {
		return OnLink{}, ErrNotFound
	}
	return found, err
}

// GetEvenIfDeleted is Get for as long as a deletion can be undone.
func (s *Service) GetEvenIfDeleted(ctx context.Context, userID, id int64) (found OnLink, err error) {
	if found.Highlight, err = s.db.Highlight(ctx, userID, id); err == nil {
		found.Link, err = s.db.Link(ctx, userID, found.LinkID)
	}
	return found, fault.FromDB(err, fault.Meaning{Missing: ErrNotFound})
}

// List returns up to limit of a link's highlights that follow an id, the oldest first. next is the
// after of the following page, or zero.
func (s *Service) List(ctx context.Context, userID, linkID, after int64, limit int) (page []Highlight, next int64, err error) {
	page, err = s.db.HighlightsAfter(ctx, userID, linkID, after, limit+1)
	if len(page) > limit {
		page, next = page[:limit], page[limit-1].ID
	}
	return page, next, fault.FromDB(err, fault.Meaning{})
}

// ToShow returns all of a link's highlights, but only as much of their notes as a page can hold.
func (s *Service) ToShow(ctx context.Context, userID, linkID int64) (shown []Highlight, err error) {
	noteBytes := 0
	for after := int64(0); ; {
		var page []Highlight
		page, after, err = s.List(ctx, userID, linkID, after, links.PageSize)
		for _, h := range page {
			if noteBytes += len(h.Note); noteBytes > shownNoteBytes && len(h.Note) > clippedNoteBytes {
				h.Note = terms.Clip(h.Note, clippedNoteBytes) + "…"
			}
			shown = append(shown, h)
		}
		if after == 0 {
			return shown, err
		}
	}
}
