package changes

import (
	"context"
	"errors"

	"dogear/app/fault"
	"dogear/app/feeds"
	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/db"
)

// Outcome is what an undo touched, as it is now. A record that it did not touch has no ID.
type Outcome struct {
	Link  links.Link
	Entry news.Entry
	Feed  feeds.Feed

	Highlight highlights.Highlight
	// Count is how many links of a bulk change, or entries of a sweep, were put back.
	Count int
}

// Latest returns the newest change that still stands, or one with no ID. press names the request, so
// that a repeat of it gets the same change and not the one before; it may be empty.
func (s *Service) Latest(ctx context.Context, userID int64, press string) (change Change, err error) {
	standing, err := s.db.StandingChanges(ctx, userID, 0, 1, s.now())
	if err != nil {
		return Change{}, fault.FromDB(err, fault.Meaning{})
	}
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if change, err = tx.ChangeChosenBy(ctx, userID, press); !errors.Is(err, db.ErrNoRow) {
			return err
		}
		if len(standing) == 0 {
			return nil
		}
		change = standing[0]
		return tx.ChooseChange(ctx, userID, change.ID, press)
	})
	return change, fault.FromDB(err, fault.Meaning{})
}

// Undo reverses a change. Repeating it changes nothing. If its subject is gone, it returns that
// subject's own error.
func (s *Service) Undo(ctx context.Context, userID int64, change Change) (out Outcome, err error) {
	switch change.Kind {
	case BulkChanged:
		out.Count, err = s.bulk.Undo(ctx, userID, change.Subject)
	case Swept:
		var sweep news.Sweep
		if sweep, err = s.news.Sweep(ctx, userID, change.Subject); err == nil {
			out.Count, err = sweep.Count, s.news.Undo(ctx, userID, sweep)
		}
	case FeedLeft:
		out.Feed, err = s.feeds.Resubscribe(ctx, userID, change.Subject)
	case HighlightDeleted:
		out.Highlight, err = s.undoHighlightDeletion(ctx, userID, change)
	case LinkTrashed:
		out.Link, err = s.links.Restore(ctx, userID, change.Subject)
	case LinkRead, LinkUnread:
		out.Link, err = s.undoLinkMark(ctx, userID, change)
	case EntryRead, EntryUnread, EntryLater, EntrySaved:
		out, err = s.undoEntryMark(ctx, userID, change)
	}
	return out, err
}

// once runs reverse unless the change has been undone: its mark may have been set again since.
func once(ctx context.Context, tx *db.Tx, userID int64, change Change, reverse func() error) error {
	err := tx.SetChangeUndone(ctx, userID, change.ID)
	if errors.Is(err, db.ErrNoRow) {
		return nil
	}
	if err != nil {
		return err
	}
	return reverse()
}

func (s *Service) undoLinkMark(ctx context.Context, userID int64, change Change) (link links.Link, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		err := once(ctx, tx, userID, change, func() error {
			return tx.SetLinkRead(ctx, userID, change.Subject, change.Kind == LinkUnread, s.now())
		})
		if err != nil {
			return err
		}
		if link, err = tx.Link(ctx, userID, change.Subject); link.Trashed() {
			return links.ErrTrashed
		}
		return err
	})
	return link, fault.FromDB(err, fault.Meaning{Missing: links.ErrNotFound})
}

// undoEntryMark moves the link that "Read later" saved to the trash, since it may have notes by now.
func (s *Service) undoEntryMark(ctx context.Context, userID int64, change Change) (out Outcome, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		err := once(ctx, tx, userID, change, func() error {
			if err := s.trashIfAny(ctx, tx, userID, change.Detail); err != nil || change.Kind == EntrySaved {
				return err
			}
			return tx.SetEntryRead(ctx, userID, change.Subject, change.Kind == EntryUnread)
		})
		if err != nil {
			return err
		}
		if out.Link, err = tx.Link(ctx, userID, change.Detail); err != nil && !errors.Is(err, db.ErrNoRow) {
			return err
		}
		out.Entry, err = tx.Entry(ctx, userID, change.Subject)
		return err
	})
	return out, fault.FromDB(err, fault.Meaning{Missing: news.ErrNotFound})
}

func (s *Service) trashIfAny(ctx context.Context, tx *db.Tx, userID, linkID int64) error {
	if linkID == 0 {
		return nil
	}
	mark, err := tx.NextTrashMark(ctx, userID)
	if err != nil {
		return err
	}
	return tx.TrashLink(ctx, userID, linkID, mark, s.now())
}
