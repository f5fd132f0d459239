package accounts

import (
	"context"

	"dogear/app/fault"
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
		return replacePassword(ctx, tx, user.ID, hash, 0)
	})
	return user, fault.FromDB(err, meaning)
}
