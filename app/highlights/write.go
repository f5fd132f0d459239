package highlights

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
)

// Create highlights a passage of a link's article, in the article's own words. A passage that is
// highlighted already stays one highlight, unless it would then have two notes.
func (s *Service) Create(ctx context.Context, userID, linkID int64, quote Quote, note string) (Highlight, error) {
	quote, err := s.anchor(ctx, userID, linkID, quote, Quote{})
	if err != nil {
		return Highlight{}, err
	}
	return s.store(ctx, userID, linkID, quote, note)
}

// CreateAt is Create for a passage that starts at a point of the article, or near it. One that is not
// in the article is kept as lost: it was marked in an earlier text, and its sender cannot mend it.
func (s *Service) CreateAt(ctx context.Context, userID, linkID int64, start Point, passage, note string) (Highlight, error) {
	article, err := s.db.Article(ctx, userID, linkID)
	if err != nil {
		return Highlight{}, fault.FromDB(err, fault.Meaning{Missing: links.ErrNotFound})
	}
	f := newFinder(article.HTML, 1)
	quote, found := f.anchor(Quote{Text: passage}, f.offsetOf(start))
	if !found {
		quote = Quote{Text: passage}
	}
	return s.store(ctx, userID, linkID, quote, note)
}

func (s *Service) store(ctx context.Context, userID, linkID int64, quote Quote, note string) (Highlight, error) {
	now := s.now()
	h := Highlight{
		LinkID: linkID, UserID: userID, Before: quote.Before, Text: quote.Text, After: quote.After, Note: note,
		Version: 1, CreatedAt: now, ModifiedAt: now,
	}
	err := s.db.Write(ctx, func(tx *db.Tx) error {
		id, err := insertOnce(ctx, tx, h)
		if err == nil {
			h, err = tx.Highlight(ctx, userID, id)
		}
		return err
	})
	return h, fault.FromDB(err, fault.Meaning{Missing: links.ErrNotFound})
}

func insertOnce(ctx context.Context, tx *db.Tx, h Highlight) (id int64, err error) {
	if err := requireLiveLink(ctx, tx, h); err != nil {
		return 0, err
	}
	switch same, err := tx.SameHighlight(ctx, h); {
	case errors.Is(err, db.ErrNoRow):
	case err != nil, h.Note == "", h.Note == same.Note:
		return same.ID, err
	case same.Note == "":
		same.Note, same.Version, same.ModifiedAt = h.Note, same.Version+1, h.ModifiedAt
		return same.ID, tx.UpdateHighlight(ctx, same)
	}
	if err := requireRoom(ctx, tx, h); err != nil {
		return 0, err
	}
	return tx.InsertHighlight(ctx, h)
}

// Patch names the parts of a highlight to set. A nil part keeps its value.
type Patch struct {
	Text, Note *string
	// Version, if given, must be the highlight's.
	Version *int64
}

// Update changes a highlight. New words must be in the article, but the present ones need not be. A
// stale version is fault.ErrEditConflict.
func (s *Service) Update(ctx context.Context, h Highlight, patch Patch) (Highlight, error) {
	return s.update(ctx, h, patch, false)
}

// Edit is Update for a form, whose stale version is no conflict if it changes nothing.
func (s *Service) Edit(ctx context.Context, h Highlight, version int64, text, note string) (Highlight, error) {
	return s.update(ctx, h, Patch{Text: &text, Note: &note, Version: &version}, true)
}

func (s *Service) update(ctx context.Context, h Highlight, patch Patch, repeatable bool) (saved Highlight, err error) {
	quote := quoteOf(h)
	if patch.Text != nil && !slices.Equal(strings.Fields(*patch.Text), strings.Fields(h.Text)) {
		if quote, err = s.anchor(ctx, h.UserID, h.LinkID, Quote{Text: *patch.Text}, quote); err != nil {
			return h, err
		}
	}
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if saved, err = tx.Highlight(ctx, h.UserID, h.ID); err != nil {
			return err
		}
		if !saved.DeletedAt.IsZero() {
			return ErrNotFound
		}
		if err := requireLiveLink(ctx, tx, saved); err != nil {
			return err
		}
		edited := patch.over(saved, quote)
		switch stale := patch.Version != nil && *patch.Version != saved.Version; {
		case edited == saved && (repeatable || !stale):
			return nil
		case stale:
			return fault.ErrEditConflict.With("version", saved.Version)
		}
		edited.Version, edited.ModifiedAt = saved.Version+1, s.now()
		if err := tx.UpdateHighlight(ctx, edited); err != nil {
			return err
		}
		saved, err = tx.Highlight(ctx, h.UserID, h.ID)
		return err
	})
	return saved, fault.FromDB(err, fault.Meaning{Missing: ErrNotFound})
}

// over takes the quote that the patch's text stands for.
func (p Patch) over(h Highlight, quote Quote) Highlight {
	if p.Text != nil {
		h.Before, h.Text, h.After = quote.Before, quote.Text, quote.After
	}
	if p.Note != nil {
		h.Note = *p.Note
	}
	return h
}

// Restore takes back a highlight's deletion, inside the transaction that undoes it.
func Restore(ctx context.Context, tx *db.Tx, h Highlight) error {
	if h.DeletedAt.IsZero() {
		return nil
	}
	if err := requireLiveLink(ctx, tx, h); err != nil {
		return err
	}
	if err := requireRoom(ctx, tx, h); err != nil {
		return err
	}
	h.DeletedAt = time.Time{}
	return tx.UpdateHighlight(ctx, h)
}

// anchor finds a quote in a link's article. Of equal occurrences it takes the nearest to the passage
// that it replaces, or else the first.
func (s *Service) anchor(ctx context.Context, userID, linkID int64, quote, replaced Quote) (Quote, error) {
	article, err := s.db.Article(ctx, userID, linkID)
	if err != nil {
		return Quote{}, fault.FromDB(err, fault.Meaning{Missing: links.ErrNotFound})
	}
	if article.HTML == "" {
		return Quote{}, ErrNotInArticle.With("reason", "no_text").On("text")
	}
	f := newFinder(article.HTML, 1)
	earlier, _ := f.find(replaced, 0)
	anchored, found := f.anchor(quote, earlier.start)
	if !found {
		return Quote{}, ErrNotInArticle.On("text")
	}
	return anchored, nil
}

// anchor gives a quote that was selected or copied in the article's own words.
func (f *finder) anchor(quote Quote, near int) (anchored Quote, found bool) {
	m, found := f.find(quote, near)
	if !found {
		quote.Text = f.withoutAsides(quote.Text)
		m, found = f.find(quote, near)
	}
	if !found {
		return Quote{}, false
	}
	anchored = f.quote(m)
	if utf8.RuneCountInString(anchored.Text) > db.MaxHighlightLength { // the article has more white space
		anchored.Text = quote.Text
	}
	return anchored, true
}

func requireLiveLink(ctx context.Context, tx *db.Tx, h Highlight) error {
	link, err := tx.Link(ctx, h.UserID, h.LinkID)
	if link.Trashed() {
		return links.ErrTrashed
	}
	return err
}

func requireRoom(ctx context.Context, tx *db.Tx, h Highlight) error {
	count, err := tx.CountHighlights(ctx, h.LinkID)
	if count >= db.MaxHighlightsOfLink {
		return ErrTooMany.With("max", db.MaxHighlightsOfLink)
	}
	return err
}
