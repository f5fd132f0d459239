package accounts

import (
	"context"
	"errors"

	"dogear/app/fault"
	"dogear/db"
)

// Erasing goes in steps, because every other write waits for the one under way.
const (
	recordsPerStep    = 250
	indexPagesPerStep = 64
)

// Authority says on whose word an account is deleted.
type Authority int

// Only the operator may delete a server's only account, since its next visitor becomes the admin.
const (
	ByUser Authority = iota
	ByOperator
)

// Retire ends an account at once and for good, and returns the spool files of the imports that it
// stopped. It returns ErrLastAdmin if the server would be left without an admin.
func (s *Service) Retire(ctx context.Context, userID int64, by Authority) (spools []string, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		if spools, err = tx.RetireUser(ctx, userID, s.now()); err != nil {
			return err
		}
		if by == ByOperator {
			if some, err := tx.HasLiveUsers(ctx); err != nil || !some {
				return err
			}
		}
		return keepAnAdmin(ctx, tx)
	})
	if err != nil {
		return nil, fault.FromDB(err, meaning)
	}
	return spools, nil
}

// IsLastAdmin reports whether Retire would refuse that user now.
func (s *Service) IsLastAdmin(ctx context.Context, user User) (bool, error) {
	if !user.Admin {
		return false, nil
	}
	users, err := s.List(ctx)
	for _, other := range users {
		if other.ID != user.ID && other.Admin && !other.Disabled {
			return false, nil
		}
	}
	return true, err
}

// EraseRetired removes all that retired accounts own. If it is interrupted, the next call goes on.
func (s *Service) EraseRetired(ctx context.Context) error {
	retired, err := s.db.RetiredUsers(ctx)
	for _, userID := range retired {
		err = errors.Join(err, s.erase(ctx, userID))
	}
	return fault.FromDB(err, meaning)
}

// erase deletes the account's own row last: while that is there, work remains.
func (s *Service) erase(ctx context.Context, userID int64) error {
	err := s.inSteps(ctx, func(tx *db.Tx, _ bool) (bool, error) { return tx.EraseSome(ctx, userID, recordsPerStep) })
	if err != nil {
		return err
	}
	// A merge that is under way may have copied the account's words already, and a pass would only finish it.
	err = s.inSteps(ctx, func(tx *db.Tx, _ bool) (bool, error) { return tx.RewriteSearch(ctx, indexPagesPerStep, false) })
	if err != nil {
		return err
	}
	err = s.inSteps(ctx, func(tx *db.Tx, first bool) (bool, error) { return tx.RewriteSearch(ctx, indexPagesPerStep, first) })
	if err != nil {
		return err
	}
	err = s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteUser(ctx, userID) })
	if errors.Is(err, db.ErrNoRow) { // another call got there first
		return nil
	}
	return err
}

func (s *Service) inSteps(ctx context.Context, step func(tx *db.Tx, first bool) (more bool, err error)) error {
	for first := true; ; first = false {
		var more bool
		err := s.db.Write(ctx, func(tx *db.Tx) (err error) {
			more, err = step(tx, first)
			return err
		})
		if err != nil || !more {
			return err
		}
		if err := db.Pause(ctx, db.LockHandover); err != nil {
			return err
		}
	}
}
