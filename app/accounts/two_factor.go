package accounts

import (
	"context"
	"errors"
	"fmt"
	"time"

	"dogear/app/fault"
	"dogear/app/onetime"
	"dogear/db"
)

const recoveryCodes = 10

// What can go wrong with a second factor.
var (
	ErrWrongCode     = fault.Declare(fault.Validation, "WRONG_CODE", "is not the right code")
	ErrCodeUsed      = fault.Declare(fault.Validation, "CODE_USED", "has been used")
	ErrTwoFactorOn   = fault.Declare(fault.Conflict, "TWO_FACTOR_ALREADY_ON", "The account has a second factor already")
	ErrCodesReplaced = fault.Declare(fault.Conflict, "RECOVERY_CODES_REPLACED", "The recovery codes have been replaced since")
	ErrTwoFactorOff  = fault.Declare(fault.Conflict, "TWO_FACTOR_OFF", "The account has no second factor")
)

// KeyToEnrol is the key to show. It is made from a secret of the login, so that it stays the same when
// the page is loaded again, and no other login and no copy of the database can know it. It changes by
// the hour, so that a look at the page today is worth nothing tomorrow.
func (s *Service) KeyToEnrol(user User, loginSecret string) (onetime.Key, error) {
	return keyOfHour(user, loginSecret, s.now())
}

func keyOfHour(user User, loginSecret string, at time.Time) (onetime.Key, error) {
	return onetime.KeyFrom(fmt.Sprintln(loginSecret, user.FactorVersion, at.Truncate(time.Hour).Unix()), user.Email)
}

// scannedKey finds the key that has the code: this hour's or the last one's. It is empty if neither has.
func (s *Service) scannedKey(user User, e Enrolment) (text string, step int64, err error) {
	for _, at := range []time.Time{s.now(), s.now().Add(-time.Hour)} {
		key, err := keyOfHour(user, e.LoginSecret, at)
		if err != nil {
			return "", 0, err
		}
		if step, matches := onetime.Read(e.Code).Step(key.Text, s.now()); matches {
			return key.Text, step, nil
		}
	}
	return "", 0, nil
}

// Enrolment is what turning on a second factor takes.
type Enrolment struct {
	Password, Code string
	// LoginID is the only login that stays, and LoginSecret what its key was made from.
	LoginID     int64
	LoginSecret string
}

// Enrol gives an account a second factor, and returns its recovery codes, which cannot be had again.
// It fails like ConfirmPassword, or with WRONG_CODE or TWO_FACTOR_ALREADY_ON.
func (s *Service) Enrol(ctx context.Context, user User, e Enrolment) (codes []string, err error) {
	if user.TwoFactor {
		return nil, ErrTwoFactorOn
	}
	key, step, err := s.scannedKey(user, e)
	if err != nil {
		return nil, err
	}
	err = s.ConfirmPassword(ctx, user, e.Password)
	if key == "" && (err == nil || errors.Is(err, ErrWrongPassword)) {
		problems := []fault.Field{{Path: "code", Err: ErrWrongCode.With("reason", "enrol")}}
		if err != nil {
			problems = append(problems, fault.From(err).Fields()...)
		}
		return nil, fault.Invalid(problems...)
	}
	if err != nil {
		return nil, err
	}
	err = s.whileConfirmed(ctx, user, func(tx *db.Tx, saved User) error {
		if saved.TwoFactor {
			return ErrTwoFactorOn
		}
		if err := tx.InsertFactor(ctx, user.ID, key); err != nil {
			return err
		}
		if err := useStep(ctx, tx, user.ID, step); err != nil {
			return err
		}
		if codes, err = renewRecoveryCodes(ctx, tx, user.ID); err != nil {
			return err
		}
		return tx.DeleteOtherLogins(ctx, user.ID, e.LoginID)
	})
	return codes, err
}

// RenewRecoveryCodes replaces those of that FactorVersion, so that an old form cannot end newer ones. It
// fails like ConfirmPassword, or with TWO_FACTOR_OFF or RECOVERY_CODES_REPLACED.
func (s *Service) RenewRecoveryCodes(ctx context.Context, user User, password string, version int) (codes []string, err error) {
	err = s.withPassword(ctx, user, password, func(tx *db.Tx, saved User) (err error) {
		if !saved.TwoFactor {
			return ErrTwoFactorOff
		}
		if saved.FactorVersion != version {
			return ErrCodesReplaced
		}
		codes, err = renewRecoveryCodes(ctx, tx, user.ID)
		return err
	})
	return codes, err
}

func renewRecoveryCodes(ctx context.Context, tx *db.Tx, userID int64) (shown []string, err error) {
	var plain []string
	for range recoveryCodes {
		code := onetime.NewRecoveryCode()
		plain, shown = append(plain, string(code)), append(shown, code.Grouped())
	}
	return shown, tx.SetRecoveryCodes(ctx, userID, plain)
}

// RecoveryCodesLeft counts those that are still unused.
func (s *Service) RecoveryCodesLeft(ctx context.Context, userID int64) (int, error) {
	left, err := s.db.RecoveryCodesLeft(ctx, userID)
	return left, fault.FromDB(err, meaning)
}

// TurnOffTwoFactor is ResetTwoFactor for the account's owner. It fails like ConfirmPassword.
func (s *Service) TurnOffTwoFactor(ctx context.Context, user User, password string) error {
	if !user.TwoFactor {
		return nil
	}
	return s.withPassword(ctx, user, password, func(tx *db.Tx, _ User) error { return tx.DeleteFactor(ctx, user.ID) })
}

// ResetTwoFactor removes an account's second factor, if it has one. The caller has checked who is asking.
func (s *Service) ResetTwoFactor(ctx context.Context, userID int64) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteFactor(ctx, userID) }), meaning)
}
