package accounts

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/netip"
	"time"

	"dogear/app/fault"
	"dogear/app/onetime"
	"dogear/app/throttle"
	"dogear/db"
)

// HalfLoginLifetime is how long a sign-in waits for its code.
const HalfLoginLifetime = 15 * time.Minute

const (
	maxHalfLogins = 20
	// maxDailyGuesses keeps the chance of guessing a code at about 3% in a year of trying.
	maxDailyGuesses = 30
	// stepsRemembered is an hour, so that a code stays used when the server's clock is set back.
	stepsRemembered = 120
)

// ErrCodeNeeded is no failure to show: the caller of StartLogin goes on to ask for the code.
var ErrCodeNeeded = errors.New("the account has a second factor")

// ErrSignInExpired is for a code that no sign-in is waiting for.
var ErrSignInExpired = fault.Declare(fault.Conflict, "SIGN_IN_EXPIRED", "No sign-in is waiting for a code")

// StartHalfLogin returns the secret with which a browser may try codes for an account, and nothing else.
func (s *Service) StartHalfLogin(ctx context.Context, userID int64) (secret string, err error) {
	secret = rand.Text()
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		return tx.InsertHalfLogin(ctx, userID, secret, s.now().Add(HalfLoginLifetime), maxHalfLogins)
	})
	return secret, fault.FromDB(err, fault.Meaning{Missing: ErrSignInExpired})
}

// HalfLoginFor returns the account that waits for a code, or SIGN_IN_EXPIRED.
func (s *Service) HalfLoginFor(ctx context.Context, secret string) (User, error) {
	user, err := s.db.UserByHalfLogin(ctx, secret, s.now())
	return user, fault.FromDB(err, fault.Meaning{Missing: ErrSignInExpired})
}

// CodeAttempt is someone giving a code.
type CodeAttempt struct {
	// HalfLogin is its secret, and Code is as it was typed.
	HalfLogin, Code string
	Address         netip.Addr
}

// guessQuotas are the account's, whoever guesses and whatever its password is by then. Recovery codes
// cannot be guessed and are counted by address, so that they still let in an owner whom guesses have locked out.
func guessQuotas(user User, a CodeAttempt) (short throttle.Quota, daily []throttle.Quota) {
	key := fmt.Sprintf("code %d %d", user.ID, user.FactorVersion)
	if onetime.Read(a.Code).IsRecovery() {
		return throttle.Quota{Key: key + " " + throttle.Network(a.Address), Max: throttle.MaxFailures}, nil
	}
	return throttle.Quota{Key: key, Max: throttle.MaxFailures}, []throttle.Quota{{Key: key, Max: maxDailyGuesses}}
}

// CheckCodeRate returns RATE_LIMITED after too many wrong codes. It counts nothing.
func (s *Service) CheckCodeRate(ctx context.Context, a CodeAttempt) error {
	user, err := s.HalfLoginFor(ctx, a.HalfLogin)
	if errors.Is(err, ErrSignInExpired) {
		return nil
	} else if err != nil {
		return err
	}
	code := onetime.Read(a.Code)
	short, daily := guessQuotas(user, a)
	if err = cmp.Or(s.dailyGuesses.Check(daily...), s.attempts.Check(short)); err != nil && !code.IsRecovery() {
		return fault.From(err).With("reason", "code")
	}
	return err
}

// Accepted is whom a code has let in.
type Accepted struct {
	User              User
	WasRecovery       bool
	RecoveryCodesLeft int
}

// AcceptCode uses up a half login and a code of either sort. It can return SIGN_IN_EXPIRED,
// RATE_LIMITED, and WRONG_CODE or CODE_USED on code.
func (s *Service) AcceptCode(ctx context.Context, a CodeAttempt) (Accepted, error) {
	user, err := s.HalfLoginFor(ctx, a.HalfLogin)
	if err != nil {
		return Accepted{}, err
	}
	code := onetime.Read(a.Code)
	short, daily := guessQuotas(user, a)
	if err := s.attempts.Take(short); err != nil {
		return Accepted{}, err
	}
	if err = s.dailyGuesses.Take(daily...); err != nil {
		s.attempts.Refund(short)
		return Accepted{}, err
	}
	accepted := Accepted{User: user, WasRecovery: code.IsRecovery()}
	err = s.db.Write(ctx, func(tx *db.Tx) (err error) {
		// A new password may have ended it by now.
		if _, err := tx.UserByHalfLogin(ctx, a.HalfLogin, s.now()); err != nil {
			return err
		}
		if err := s.useCode(ctx, tx, user.ID, code); err != nil {
			return err
		}
		if accepted.RecoveryCodesLeft, err = tx.RecoveryCodesLeft(ctx, user.ID); err != nil {
			return err
		}
		return tx.DeleteHalfLogin(ctx, a.HalfLogin)
	})
	if !errors.Is(err, ErrWrongCode) {
		s.attempts.Refund(short)
		s.dailyGuesses.Refund(daily...)
	}
	return accepted, fault.FromDB(err, fault.Meaning{Missing: ErrSignInExpired})
}

func (s *Service) useCode(ctx context.Context, tx *db.Tx, userID int64, code onetime.Code) error {
	if code.IsRecovery() {
		return useRecoveryCode(ctx, tx, userID, code)
	}
	key, err := tx.FactorKey(ctx, userID)
	if err != nil {
		return err
	}
	step, matches := code.Step(key, s.now())
	if !matches {
		return ErrWrongCode.On("code")
	}
	return useStep(ctx, tx, userID, step)
}

func useStep(ctx context.Context, tx *db.Tx, userID, step int64) error {
	first, err := tx.UseStep(ctx, userID, step, step-stepsRemembered)
	if err == nil && !first {
		return ErrCodeUsed.On("code")
	}
	return err
}

func useRecoveryCode(ctx context.Context, tx *db.Tx, userID int64, code onetime.Code) error {
	first, err := tx.UseRecoveryCode(ctx, userID, string(code))
	switch {
	case errors.Is(err, db.ErrNoRow):
		return ErrWrongCode.With("reason", "recovery").On("code")
	case err == nil && !first:
		return ErrCodeUsed.With("reason", "recovery").On("code")
	}
	return err
}
