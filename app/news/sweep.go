package news

import (
	"context"
	"errors"
	"time"

	"dogear/app/fault"
	"dogear/db"
)

// undoTime is how long a sweep can be undone.
const undoTime = 24 * time.Hour

// Sweep is the record of one MarkAllRead. It is zero if nothing was unread.
type Sweep = db.Sweep

// Newest returns the id that makes MarkAllRead spare whatever arrives from now on.
func (s *Service) Newest(ctx context.Context) (int64, error) {
	id, err := s.db.LastEntryID(ctx)
	return id, fromDB(err)
}

// MarkAllRead marks the scope's entries as read, up to the id through. Dates do not count: an old
// article may arrive late. Repeating it returns the first sweep again.
func (s *Service) MarkAllRead(ctx context.Context, userID int64, scope Scope, through int64) (sweep Sweep, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		err := tx.DeleteOldSweeps(ctx, s.now().Add(-undoTime))
		if err == nil {
			sweep, err = tx.SweepEntries(ctx, userID, scope, through, s.now())
		}
		if err == nil {
			_, err = tx.InsertChange(ctx, userID, db.Change{Kind: db.Swept, Subject: sweep.ID}, s.now(), undoTime)
		}
		if errors.Is(err, db.ErrNoRow) {
			sweep, err = tx.SweepFor(ctx, userID, scope, through)
		}
		if errors.Is(err, db.ErrNoRow) {
			return nil
		}
		return err
	})
	return sweep, fromDB(err)
}

// Sweep returns one of the user's sweeps, or ErrSweepExpired.
func (s *Service) Sweep(ctx context.Context, userID, id int64) (Sweep, error) {
	sweep, err := s.db.Sweep(ctx, userID, id, s.now().Add(-undoTime))
	return sweep, fault.FromDB(err, fault.Meaning{Missing: ErrSweepExpired})
}

// Undo makes the entries that a sweep marked unread again. Repeating it changes nothing.
func (s *Service) Undo(ctx context.Context, userID int64, sweep Sweep) error {
	return fromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.UndoSweep(ctx, userID, sweep.ID) }))
}
