package changes

import (
	"context"
	"slices"
	"time"

	"dogear/app/fault"
	"dogear/app/news"
	"dogear/db"
)

// These are the buttons of a row. A program that sets the same marks through the API leaves no
// change behind: it may set thousands.

// markLifetime is how long they can be undone.
const markLifetime = 24 * time.Hour

// repeatReach is how many changes back a repeated press looks for the one that it made.
const repeatReach = 20

// MarkLink is links.SetRead with an Undo. It returns the change's id, or zero if there is nothing to undo.
func (s *Service) MarkLink(ctx context.Context, userID, id int64, read bool) (changeID int64, err error) {
	change := Change{Kind: db.LinkUnread, Subject: id}
	if read {
		change.Kind = db.LinkRead
	}
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		isNew, err := tx.MarkLinkRead(ctx, userID, id, read, s.now())
		if err == nil && isNew {
			changeID, err = tx.InsertChange(ctx, userID, change, s.now(), markLifetime)
		}
		return err
	})
	if err == nil && changeID == 0 {
		changeID, err = s.repeated(ctx, userID, change)
	}
	return changeID, fault.FromDB(err, fault.Meaning{})
}

// MarkEntry is MarkLink for an entry of the news, which it also returns.
func (s *Service) MarkEntry(ctx context.Context, userID, id int64, read bool) (news.Entry, int64, error) {
	return s.markEntry(ctx, userID, id, read, func(before news.Entry) (Change, bool) {
		if read {
			return Change{Kind: db.EntryRead, Subject: id}, !before.Read
		}
		return Change{Kind: db.EntryUnread, Subject: id}, before.Read
	})
}

// ReadLater is news.ReadLater with an Undo. The entry that it returns has its LinkID.
func (s *Service) ReadLater(ctx context.Context, userID, id int64) (news.Entry, int64, error) {
	linkID, added, err := s.news.SaveAsLink(ctx, userID, id)
	if err != nil {
		return news.Entry{}, 0, err
	}
	entry, changeID, err := s.markEntry(ctx, userID, id, true, func(before news.Entry) (Change, bool) {
		change := Change{Kind: db.EntryLater, Subject: id}
		if added {
			change.Detail = linkID
		}
		if added && before.Read {
			change.Kind = db.EntrySaved
		}
		return change, added || !before.Read
	})
	entry.LinkID = linkID
	return entry, changeID, err
}

// markEntry asks describe what the change is, and whether it changes anything.
func (s *Service) markEntry(ctx context.Context, userID, id int64, read bool, describe func(before news.Entry) (Change, bool)) (entry news.Entry, changeID int64, err error) {
	var change Change
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if entry, err = tx.Entry(ctx, userID, id); err != nil {
			return err
		}
		var isNew bool
		if change, isNew = describe(entry); isNew {
			if changeID, err = tx.InsertChange(ctx, userID, change, s.now(), markLifetime); err != nil {
				return err
			}
		}
		entry.Read = read
		return tx.SetEntryRead(ctx, userID, id, read)
	})
	if err == nil && changeID == 0 {
		changeID, err = s.repeated(ctx, userID, change)
	}
	return entry, changeID, fault.FromDB(err, fault.Meaning{Missing: news.ErrNotFound})
}

// repeated finds the change that a press which changed nothing repeats, if any.
func (s *Service) repeated(ctx context.Context, userID int64, change Change) (int64, error) {
	latest, err := s.db.StandingChanges(ctx, userID, 0, repeatReach, s.now())
	at := slices.IndexFunc(latest, func(made Change) bool {
		return made.Subject == change.Subject && (made.Kind == change.Kind || made.Kind == db.EntrySaved && change.Kind == db.EntryLater)
	})
	if at < 0 {
		return 0, err
	}
	return latest[at].ID, nil
}
