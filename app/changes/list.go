package changes

import (
	"context"
	"errors"
	"slices"

	"dogear/app/fault"
	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/db"
)

// Listed is a change with what a list says of it.
type Listed struct {
	Change
	// Title names the link, the entry, the feed or the highlight.
	Title string
	// Count is how many records a bulk change or a sweep touched, and BulkKind what the former did.
	Count    int
	BulkKind string
}

// List returns a page of the changes that still stand, newest first, from below the id before unless
// that is zero. next is the before of the following page, or zero.
func (s *Service) List(ctx context.Context, userID, before int64) (page []Listed, next int64, err error) {
	standing, err := s.db.StandingChanges(ctx, userID, before, links.PageSize+1, s.now())
	if err != nil {
		return nil, 0, fault.FromDB(err, fault.Meaning{})
	}
	if len(standing) > links.PageSize {
		standing, next = standing[:links.PageSize], standing[links.PageSize-1].ID
	}
	for _, change := range standing {
		// A mark that was set, taken off and set again stands twice.
		if slices.ContainsFunc(page, func(later Listed) bool { return later.Kind == change.Kind && later.Subject == change.Subject }) {
			continue
		}
		switch listed, err := s.describe(ctx, userID, change); {
		case err == nil:
			page = append(page, listed)
		case !errors.Is(err, db.ErrNoRow): // the subject may have gone just now
			return nil, 0, fault.FromDB(err, fault.Meaning{})
		}
	}
	return page, next, nil
}

func (s *Service) describe(ctx context.Context, userID int64, change Change) (Listed, error) {
	anyAge := change.MadeAt.AddDate(0, 0, -1)
	switch change.Kind {
	case LinkRead, LinkUnread, LinkTrashed:
		link, err := s.db.Link(ctx, userID, change.Subject)
		return Listed{Change: change, Title: link.DisplayTitle()}, err
	case BulkChanged:
		made, err := s.db.BulkChange(ctx, userID, change.Subject, anyAge)
		return Listed{Change: change, Count: made.Count, BulkKind: made.Kind}, err
	case Swept:
		sweep, err := s.db.Sweep(ctx, userID, change.Subject, anyAge)
		return Listed{Change: change, Count: sweep.Count}, err
	case FeedLeft:
		feed, err := s.db.FeedEvenIfLeft(ctx, userID, change.Subject)
		return Listed{Change: change, Title: feed.Name()}, err
	case HighlightDeleted:
		highlight, err := s.db.Highlight(ctx, userID, change.Subject)
		return Listed{Change: change, Title: highlights.Opening(highlight)}, err
	default:
		entry, err := s.db.Entry(ctx, userID, change.Subject)
		return Listed{Change: change, Title: entry.DisplayTitle()}, err
	}
}
