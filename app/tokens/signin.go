package tokens

import (
	"context"
	"errors"
	"net/netip"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/app/throttle"
)

// ErrWrongCredentials does not say which of the two is wrong. Only the token's owner learns that, from its last error.
var ErrWrongCredentials = fault.Declare(fault.Unauthorized, "INVALID_APP_CREDENTIALS",
	"Sign in with the account's e-mail address, and an API token as the password")

// Attempt is an app that signs in with an e-mail address, and a token's secret as the password.
type Attempt struct {
	Email, Secret string
	Address       netip.Addr
}

func (a Attempt) email() string {
	email, _ := rules.Email.CheckText(a.Email)
	return email
}

// quotas are apart from those of passwords, so that an app with a revoked token does not lock its user
// out of the page that makes a new one. None is for the account alone: a secret cannot be guessed, and
// such a count would only let a stranger shut the account's apps out.
func (a Attempt) quotas() []throttle.Quota {
	network := throttle.Network(a.Address)
	return []throttle.Quota{{Key: network + " " + a.email(), Max: throttle.MaxFailures}, {Key: network, Max: throttle.MaxFailuresAlone}}
}

// CheckSignInRate returns RATE_LIMITED after too many failures. It counts nothing.
func (s *Service) CheckSignInRate(a Attempt) error { return s.failures.Check(a.quotas()...) }

// SignIn returns the token with its account, ErrWrongCredentials or RATE_LIMITED. It counts only
// afterwards, since an app may sign in with each of many requests at once.
func (s *Service) SignIn(ctx context.Context, a Attempt) (Bearer, error) {
	if err := s.CheckSignInRate(a); err != nil {
		return Bearer{}, err
	}
	bearer, err := s.Authenticate(ctx, a.Secret)
	if errors.Is(err, fault.ErrUnauthorized) || err == nil && bearer.User.Email != a.email() {
		_ = s.failures.Take(a.quotas()...) // it fails only if the count is full already
		return Bearer{}, ErrWrongCredentials
	}
	return bearer, err
}
