package news

import (
	"context"
	"slices"

	"dogear/db"
)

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
		if entry, err = tx.Entry(ctx, userID, id); err == nil && marks.Read != nil {
			entry.Read = *marks.Read
			err = tx.SetEntryRead(ctx, userID, id, entry.Read)
		}
		if err != nil || marks.Starred == nil {
			return err
		}
		entry.Starred = *marks.Starred
		return tx.SetEntryStarred(ctx, userID, id, entry.Starred, s.now())
	})
	return entry, fromDB(err)
}

// marksPerWrite lets other writes pass while an app sends a day's reading.
const marksPerWrite = 100

// MarkMany sets marks on those of the entries that the user has. If it fails part of the way,
// repeating it does the rest.
func (s *Service) MarkMany(ctx context.Context, userID int64, ids []int64, marks Marks) error {
	for some := range slices.Chunk(ids, marksPerWrite) {
		if err := s.db.Write(ctx, func(tx *db.Tx) (err error) {
			for _, id := range some {
				if err == nil && marks.Read != nil {
					err = tx.SetEntryRead(ctx, userID, id, *marks.Read)
				}
				if err == nil && marks.Starred != nil {
					err = tx.SetEntryStarred(ctx, userID, id, *marks.Starred, s.now())
				}
			}
			return err
		}); err != nil {
			return fromDB(err)
		}
	}
	return nil
}
