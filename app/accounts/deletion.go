package accounts

import (
	"context"
	"errors"

	"dogear/app/fault"
	"dogear/app/jobs"
	"dogear/db"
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
			if some, err := tx.HasUsers(ctx); err != nil || !some {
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

// Erasing is the work that is left of deleting accounts.
type Erasing = db.Erasing

// Erasing says how much EraseRetired would wait for.
func (s *Service) Erasing(ctx context.Context) (Erasing, error) {
	left, err := s.db.Erasing(ctx)
	return left, fault.FromDB(err, meaning)
}

// EraseRetired waits for the jobs that remove all that retired accounts own.
func (s *Service) EraseRetired(ctx context.Context) error {
	// An older database may have a retired account without its job.
	retired, err := s.db.RetiredUsers(ctx)
	for _, userID := range retired {
		err = errors.Join(err, s.db.Write(ctx, func(tx *db.Tx) error { return tx.QueueErasure(ctx, userID) }))
	}
	if err == nil {
		err = jobs.New(s.db, s.now).FinishAll(ctx, func(job jobs.Job) bool { return job.Kind == db.AccountErasure })
	}
	return fault.FromDB(err, meaning)
}
