package accounts

import (
	"context"
	"errors"
	"strconv"
	"time"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/app/throttle"
	"dogear/db"
)

// ErrWrongPassword is for someone who is signed in, and so may be told which part is wrong.
var ErrWrongPassword = fault.Declare(fault.Validation, "WRONG_PASSWORD", "is not this account's password")

// ErrNotConfirmed refuses a dangerous change to an account that has no password to ask for.
var ErrNotConfirmed = fault.Declare(fault.Conflict, "CONFIRMATION_NEEDED", "Sign in afresh to confirm this change")

// confirmationLifetime is how long signing in afresh stands in for the password.
const confirmationLifetime = 10 * time.Minute

// MustSignInAfresh reports whether a login's user has to do that before a dangerous change.
func (s *Service) MustSignInAfresh(user User) bool {
	return !s.offer.AsksPassword(user) && !s.now().Before(user.ConfirmedAt.Add(confirmationLifetime))
}

// confirmQuota is apart from signing in, so that guesses in a stolen login cannot lock the owner out.
func confirmQuota(user User) throttle.Quota {
	return throttle.Quota{Key: "confirm " + strconv.FormatInt(user.ID, 10), Max: throttle.MaxFailures}
}

// CheckConfirmRate returns RATE_LIMITED after too many wrong passwords. It counts nothing.
func (s *Service) CheckConfirmRate(user User) error { return s.attempts.Check(confirmQuota(user)) }

// ConfirmPassword returns WRONG_PASSWORD, on current_password, or RATE_LIMITED. Where no password is
// asked for, it returns CONFIRMATION_NEEDED unless the user's login has just signed in afresh.
func (s *Service) ConfirmPassword(ctx context.Context, user User, password string) error {
	if s.MustSignInAfresh(user) {
		return ErrNotConfirmed
	}
	if !s.offer.AsksPassword(user) {
		return nil
	}
	if err := s.attempts.Take(confirmQuota(user)); err != nil {
		return err
	}
	matches, err := passwordMatches(ctx, password, user.PasswordHash)
	if err == nil && !matches {
		return ErrWrongPassword.On("current_password")
	}
	s.attempts.Refund(confirmQuota(user))
	return err
}

// ChangeEmail gives an account another address. It fails like ConfirmPassword, or with EMAIL_TAKEN.
func (s *Service) ChangeEmail(ctx context.Context, user User, password, email string) error {
	email, err := rules.Email.Require("email", email)
	if err != nil {
		return err
	}
	if err := s.ConfirmPassword(ctx, user, password); err != nil || email == user.Email {
		return err
	}
	// Each try tells whether an address has an account.
	if err := s.attempts.Take(throttle.Quota{Key: "readdress " + strconv.FormatInt(user.ID, 10), Max: throttle.MaxFailures}); err != nil {
		return err
	}
	return s.whileConfirmed(ctx, user, func(tx *db.Tx, _ User) error { return tx.SetEmail(ctx, user.ID, email) })
}

// ChangePassword replaces the password and ends every login but keptLogin. It fails like ConfirmPassword.
func (s *Service) ChangePassword(ctx context.Context, user User, current, chosen string, keptLogin int64) error {
	if err := s.ConfirmPassword(ctx, user, current); err != nil {
		return err
	}
	hash, err := hashPassword(ctx, chosen)
	if err != nil {
		return err
	}
	return s.whileConfirmed(ctx, user, func(tx *db.Tx, _ User) error {
		return replacePassword(ctx, tx, user.ID, hash, keptLogin)
	})
}

// withPassword is whileConfirmed after ConfirmPassword.
func (s *Service) withPassword(ctx context.Context, user User, password string, do func(tx *db.Tx, saved User) error) error {
	if err := s.ConfirmPassword(ctx, user, password); err != nil {
		return err
	}
	return s.whileConfirmed(ctx, user, do)
}

// whileConfirmed writes unless the password was replaced while it was being checked. do gets the
// account as it is by then.
func (s *Service) whileConfirmed(ctx context.Context, user User, do func(tx *db.Tx, saved User) error) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error {
		saved, err := tx.UserByID(ctx, user.ID)
		switch {
		case errors.Is(err, db.ErrNoRow):
			return fault.ErrUnauthorized
		case err != nil:
			return err
		case saved.PasswordHash != user.PasswordHash:
			return ErrWrongPassword.On("current_password")
		}
		return do(tx, saved)
	}), meaning)
}
