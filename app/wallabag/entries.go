package wallabag

import (
	"context"
	"slices"

	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/app/media"
	"dogear/db"
)

// linksPerRead does not count their texts, which are read one at a time.
const linksPerRead = 50

// Entry is a link with all that a client is told of it.
type Entry struct {
	db.StampedLink
	// HTML is the stored text, if that was asked for.
	HTML string
	// Copies are its stored images, by their addresses.
	Copies      map[string]media.Item
	Annotations []Annotation
}

// Annotation is a highlight with its place in the text, which is nil if the text no longer has its words.
type Annotation struct {
	highlights.Highlight
	Range *highlights.Range
}

// Entry reads one with its text, or returns links.ErrNotFound.
func (s *Service) Entry(ctx context.Context, userID, id int64) (entry Entry, err error) {
	if err := s.stamp(ctx, userID, db.StampUnpublished); err != nil {
		return Entry{}, err
	}
	err = s.EachEntry(ctx, userID, []int64{id}, true, func(found Entry) error {
		found.Stamp = found.OwnStamp
		entry = found
		return nil
	})
	if err == nil && entry.ID == 0 {
		err = links.ErrNotFound
	}
	return entry, err
}

func (s *Service) stamp(ctx context.Context, userID int64, scope db.StampScope) error {
	return fromDB(s.db.StampLinks(ctx, userID, scope, s.now))
}

// EachEntry hands over those of a Page that are still there. It holds no reader while it waits for use.
func (s *Service) EachEntry(ctx context.Context, userID int64, ids []int64, withText bool, use func(Entry) error) error {
	for some := range slices.Chunk(ids, linksPerRead) {
		found, err := s.db.StampedLinks(ctx, userID, some)
		if err != nil {
			return fromDB(err)
		}
		for _, link := range found {
			entry, err := s.complete(ctx, link, withText)
			if err == nil {
				err = use(entry)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Service) complete(ctx context.Context, link db.StampedLink, withText bool) (entry Entry, err error) {
	entry.StampedLink = link
	if withText {
		if entry.HTML, err = s.db.ArticleHTML(ctx, link.ID); err != nil {
			return Entry{}, fromDB(err)
		}
	}
	if link.HasCopies {
		if entry.Copies, err = s.media.Copies(ctx, link.UserID, link.ID); err != nil {
			return Entry{}, err
		}
	}
	if link.HasHighlights {
		entry.Annotations, err = s.Annotations(ctx, link.Link)
	}
	return entry, err
}

// Annotations are a link's highlights, the oldest first.
func (s *Service) Annotations(ctx context.Context, link links.Link) ([]Annotation, error) {
	marked, err := s.highlights.ToShow(ctx, link.UserID, link.ID)
	if err != nil {
		return nil, err
	}
	return s.Placed(ctx, link.ID, marked...)
}

// Placed finds highlights of one link in its text.
func (s *Service) Placed(ctx context.Context, linkID int64, marked ...highlights.Highlight) ([]Annotation, error) {
	text, err := s.db.ArticleHTML(ctx, linkID)
	ranges := highlights.Ranges(text, marked)
	annotations := make([]Annotation, len(marked))
	for i, h := range marked {
		annotations[i].Highlight = h
		if at, found := ranges[h.ID]; found {
			annotations[i].Range = &at
		}
	}
	return annotations, fromDB(err)
}
