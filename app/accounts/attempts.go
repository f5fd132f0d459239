package accounts

import (
	"context"
	"errors"
	"net/netip"

	"dogear/app/fault"
	"dogear/app/throttle"
	"dogear/db"
)

const (
	// Registrations, failed or not, per address and per e-mail address.
	maxRegistrations   = 20
	maxRegistrationsAs = 10
)

// Attempt is someone signing in or registering.
type Attempt struct {
	Email, Password string
	Address         netip.Addr
	// Browser is a random id that the visitor's browser keeps.
	Browser string
	// Language is the one that the visitor chose, if any. A new account starts with it.
	Language string
}

// Network is the attempt's address, as rate limits count it.
func (a Attempt) Network() string { return throttle.Network(a.Address) }

// signInQuotas counts a browser that the account knows apart, so that no stranger can lock it out.
func (s *Service) signInQuotas(ctx context.Context, a Attempt) ([]throttle.Quota, error) {
	user, err := s.db.UserByEmail(ctx, a.Email)
	if err != nil && !errors.Is(err, db.ErrNoRow) {
		return nil, fault.From(err)
	}
	account := a.Email + " " + user.PasswordHash // a new password starts a new count
	known, err := s.db.KnowsBrowser(ctx, a.Email, a.Browser)
	if known {
		return []throttle.Quota{{Key: "browser " + a.Browser + " " + account, Max: throttle.MaxFailures}}, nil
	}
	return []throttle.Quota{
		{Key: "pair " + a.Network() + " " + account, Max: throttle.MaxFailures},
		{Key: "address " + a.Network(), Max: throttle.MaxFailuresAlone},
		{Key: "account " + account, Max: throttle.MaxFailuresAlone},
	}, fault.FromDB(err, meaning)
}

// CheckSignInRate returns RATE_LIMITED after too many failures. It counts nothing.
func (s *Service) CheckSignInRate(ctx context.Context, a Attempt) error {
	quotas, err := s.signInQuotas(ctx, a)
	if err != nil {
		return err
	}
	return s.attempts.Check(quotas...)
}

// Authenticate returns the account, or INVALID_CREDENTIALS in like time whether or not it exists.
// Only the right password learns of ACCOUNT_DISABLED.
func (s *Service) Authenticate(ctx context.Context, a Attempt) (User, error) {
	quotas, err := s.signInQuotas(ctx, a)
	if err != nil {
		return User{}, err
	}
	if err := s.attempts.Take(quotas...); err != nil {
		return User{}, err
	}
	user, err := s.checkCredentials(ctx, a)
	if !errors.Is(err, ErrInvalidCredentials) {
		s.attempts.Refund(quotas...)
	}
	return user, err
}

func (s *Service) checkCredentials(ctx context.Context, a Attempt) (User, error) {
	user, err := s.db.UserByEmail(ctx, a.Email)
	if err != nil && !errors.Is(err, db.ErrNoRow) {
		return User{}, fault.From(err)
	}
	if user.PasswordHash == "" {
		user = User{PasswordHash: nobodysHash}
	}
	matches, err := passwordMatches(ctx, a.Password, user.PasswordHash)
	if err != nil {
		return User{}, err
	}
	if !matches || user.ID == 0 {
		return User{}, ErrInvalidCredentials
	}
	if user.Disabled {
		return User{}, ErrDisabled
	}
	return user, nil
}

func registrationQuotas(a Attempt) []throttle.Quota {
	return []throttle.Quota{
		{Key: "register from " + a.Network(), Max: maxRegistrations},
		{Key: "register as " + a.Email, Max: maxRegistrationsAs},
	}
}

// CheckRegistrationRate returns RATE_LIMITED after too many registrations. It counts nothing.
func (s *Service) CheckRegistrationRate(a Attempt) error {
	return s.attempts.Check(registrationQuotas(a)...)
}

// MayRegister returns REGISTRATION_CLOSED unless a visitor can create an account now.
func (s *Service) MayRegister(ctx context.Context) error { return s.mayRegister(ctx, s.db.Reader) }

func (s *Service) mayRegister(ctx context.Context, r db.Reader) error {
	if s.open {
		return nil
	}
	some, err := r.HasUsers(ctx)
	if some {
		return ErrRegistrationClosed
	}
	return fault.FromDB(err, meaning)
}

// Register creates a visitor's account. It can return RATE_LIMITED, REGISTRATION_CLOSED and EMAIL_TAKEN.
func (s *Service) Register(ctx context.Context, a Attempt) (User, error) {
	if err := s.attempts.Take(registrationQuotas(a)...); err != nil {
		return User{}, err
	}
	return s.create(ctx, a, func(tx *db.Tx) error { return s.mayRegister(ctx, tx.Reader) })
}
