package news

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"dogear/db"
)

// SetRead marks an entry as read or unread. Repeating it changes nothing.
func (s *Service) SetRead(ctx context.Context, userID, id int64, read bool) (Entry, error) {
	return s.Mark(ctx, userID, id, Marks{Read: &read})
}

// SetStarred gives an entry a star, or takes it off. A starred entry is never pruned, and stays when
// its feed is left; so does one that lost its star within the last week. Repeating it changes nothing.
func (s *Service) SetStarred(ctx context.Context, userID, id int64, starred bool) (Entry, error) {
	return s.Mark(ctx, userID, id, Marks{Starred: &starred})
}

// Marks names the marks of an entry to set. A nil one keeps its value.
type Marks struct{ Read, Starred *bool }

// Mark is SetRead and SetStarred in one transaction.
func (s *Service) Mark(ctx context.Context, userID, id int64, marks Marks) (entry Entry, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if entry, err = tx.Entry(ctx, userID, id); err != nil {
			return err
		}
		entry.Read, entry.Starred = *cmp.Or(marks.Read, &entry.Read), *cmp.Or(marks.Starred, &entry.Starred)
		return s.mark(ctx, tx, userID, id, marks)
	})
	return entry, fromDB(err)
}

func (s *Service) mark(ctx context.Context, tx *db.Tx, userID, id int64, marks Marks) (err error) {
	if marks.Read != nil {
		err = tx.SetEntryRead(ctx, userID, id, *marks.Read)
	}
	if err == nil && marks.Starred != nil {
		err = tx.SetEntryStarred(ctx, userID, id, *marks.Starred, s.now())
	}
	return err
}

// marksPerWrite lets other writes pass while an app sends a day's reading.
const marksPerWrite = 100

// MarkMany sets marks on those of the entries that the user has. If it fails part of the way,
// repeating it does the rest.
func (s *Service) MarkMany(ctx context.Context, userID int64, ids []int64, marks Marks) error {
	for some := range slices.Chunk(ids, marksPerWrite) {
		if err := s.db.Write(ctx, func(tx *db.Tx) error {
			for _, id := range some {
				if err := s.mark(ctx, tx, userID, id, marks); err != nil {
					return err
				}
			}
			return nil
		}); err != nil {
			return fromDB(err)
		}
	}
	return nil
}

// MarkSeen marks entries as read because they were opened or scrolled past, which leaves no change to
// undo. It returns those that are still there.
func (s *Service) MarkSeen(ctx context.Context, userID int64, ids []int64) (seen []Entry, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		for _, id := range ids {
			entry, err := tx.Entry(ctx, userID, id)
			if errors.Is(err, db.ErrNoRow) {
				continue
			}
			if err == nil {
				err = tx.SetEntryRead(ctx, userID, id, true)
			}
			if err != nil {
				return err
			}
			entry.Read = true
			seen = append(seen, entry)
		}
		return nil
	})
	return seen, fromDB(err)
}
