package accounts

import (
	"context"

	"dogear/app/fault"
	"dogear/app/throttle"
	"dogear/db"
)

// ResetPassword replaces the password of the account that claim names, and ends all its logins.
// claim runs inside the transaction, so that a race has one winner and a failure uses nothing up.
func (s *Service) ResetPassword(ctx context.Context, password string, claim func(*db.Tx) (User, error)) (user User, err error) {
	hash, err := hashPassword(ctx, password)
	if err != nil {
		return User{}, err
	}
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		if user, err = claim(tx); err != nil {
			return err
		}
		user.PasswordHash = hash
		if err := tx.SetPasswordHash(ctx, user.ID, hash); err != nil {
			return err
		}
		return tx.DeleteOtherLogins(ctx, user.ID, 0)
	})
	return user, fault.FromDB(err, meaning)
}

// Network is the attempt's address, as rate limits count it.
func (a Attempt) Network() string { return throttle.Network(a.Address) }
