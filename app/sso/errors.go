package sso

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"time"

	"dogear/app/fault"
)

// What can go wrong on the way to the provider and back. Those of the kind Unavailable are the admin's to mend.
var (
	ErrNotConfigured = fault.Declare(fault.NotFound, "OIDC_NOT_CONFIGURED", "This server has no single sign-on")
	ErrDenied        = fault.Declare(fault.Forbidden, "OIDC_ACCESS_DENIED", "The provider denied access")
	ErrStateExpired  = fault.Declare(fault.Validation, "OIDC_STATE_EXPIRED", "The sign-in has expired or was used")
	ErrBadAnswer     = fault.Declare(fault.Validation, "OIDC_INVALID_ANSWER", "The provider's answer could not be accepted")
	ErrNotAfresh     = fault.Declare(fault.Forbidden, "OIDC_NOT_AFRESH", "The provider did not ask to sign in afresh")
	ErrUnreachable   = fault.Declare(fault.Unavailable, "OIDC_PROVIDER_UNREACHABLE", "The provider cannot be reached")
	ErrClientRefused = fault.Declare(fault.Unavailable, "OIDC_CLIENT_REFUSED", "The provider refused this server's client id or secret")
	ErrWrongIssuer   = fault.Declare(fault.Unavailable, "OIDC_WRONG_ISSUER", "The provider is not the configured issuer")
	ErrClockSkew     = fault.Declare(fault.Unavailable, "OIDC_CLOCK_SKEW", "The clocks of the provider and this server differ")
)

const (
	retryWait      = time.Minute
	maxDetailRunes = 500
)

// failed gives an error its detail for the log.
func failed(err *fault.Error, format string, args ...any) error {
	return err.ForAdmin(fmt.Sprintf(format, args...))
}

// fitForLog shortens an error's detail and strikes secrets from it: providers quote what they were sent.
func fitForLog(err error, secrets ...string) error {
	failure, ok := errors.AsType[*fault.Error](err)
	if !ok || failure.Detail() == "" {
		return err
	}
	detail := failure.Detail()
	for _, secret := range secrets {
		if secret != "" {
			detail = strings.NewReplacer(secret, "[secret]", url.QueryEscape(secret), "[secret]").Replace(detail)
		}
	}
	if failure.Kind() == fault.Unavailable && failure.Wait() == 0 {
		failure = failure.RetryAfter(retryWait)
	}
	return failure.ForAdmin(fmt.Sprintf("%.*s", maxDetailRunes, detail))
}

// refusal reads an error of OAuth (RFC 6749, 4.1.2.1 and 5.2).
func refusal(code, description string) error {
	err := ErrBadAnswer
	switch code {
	case "access_denied", "login_required", "consent_required", "interaction_required", "account_selection_required":
		err = ErrDenied
	case "server_error", "temporarily_unavailable":
		err = ErrUnreachable
	case "invalid_client", "unauthorized_client":
		return failed(ErrClientRefused, "check --oidc-client-id and --oidc-client-secret: the provider says %s (%s)", code, description)
	case "invalid_grant":
		err = ErrStateExpired
	}
	return failed(err, "the provider says %s (%s)", code, description)
}
