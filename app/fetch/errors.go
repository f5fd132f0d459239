package fetch

import (
	"context"
	"crypto/tls"
	"errors"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"

	"dogear/app/fault"
)

// The ways in which a fetch fails. Their meta never holds an address.
var (
	ErrNoSuchHost        = fault.Declare(fault.Validation, "FETCH_NO_SUCH_HOST", "No site has this name")
	ErrTimedOut          = fault.Declare(fault.Validation, "FETCH_TIMED_OUT", "The site took too long to answer")
	ErrConnectionFailed  = fault.Declare(fault.Validation, "FETCH_CONNECTION_FAILED", "The connection to the site failed")
	ErrTLSFailed         = fault.Declare(fault.Validation, "FETCH_TLS_FAILED", "No secure connection to the site could be made")
	ErrNotFound          = fault.Declare(fault.Validation, "FETCH_NOT_FOUND", "The site has nothing at this address")
	ErrGone              = fault.Declare(fault.Validation, "FETCH_GONE", "The site has removed what was at this address")
	ErrBlocked           = fault.Declare(fault.Validation, "FETCH_BLOCKED", "The site refused the request")
	ErrSiteBusy          = fault.Declare(fault.Validation, "FETCH_SITE_BUSY", "The site is busy")
	ErrSiteError         = fault.Declare(fault.Validation, "FETCH_SITE_ERROR", "The site answered with an error")
	ErrTooLarge          = fault.Declare(fault.Validation, "FETCH_TOO_LARGE", "The answer is larger than 15 MB")
	ErrTooManyRedirects  = fault.Declare(fault.Validation, "FETCH_TOO_MANY_REDIRECTS", "The site redirected more than 10 times")
	ErrAddressNotAllowed = fault.Declare(fault.Validation, "FETCH_ADDRESS_NOT_ALLOWED", "The --fetch-from setting does not allow this address")
	ErrUnreadable        = fault.Declare(fault.Validation, "FETCH_UNREADABLE", "The answer could not be read")
	ErrConsentWall       = fault.Declare(fault.Validation, "FETCH_CONSENT_WALL", "The site redirected to a page that asks for consent or an age")
	ErrSignInWall        = fault.Declare(fault.Validation, "FETCH_SIGN_IN_WALL", "The site redirected to a sign-in page")
	ErrRegionWall        = fault.Declare(fault.Validation, "FETCH_REGION_WALL", "The site redirected to a page that says it is closed to this region")
	ErrBrowserWall       = fault.Declare(fault.Validation, "FETCH_BROWSER_WALL", "The site redirected to a page that asks for JavaScript or cookies")
)

// longestWait keeps a mistaken Retry-After from silencing a feed for years.
const longestWait = 24 * time.Hour

// Temporary reports whether the same fetch may well succeed later.
func Temporary(err error) bool {
	failure, ok := errors.AsType[*fault.Error](err)
	if !ok {
		return false
	}
	if failure.Is(ErrSiteError) {
		status, _ := failure.Meta()["status"].(int)
		return status >= http.StatusInternalServerError || status == http.StatusRequestTimeout
	}
	return failure.Is(ErrTimedOut) || failure.Is(ErrConnectionFailed) || failure.Is(ErrSiteBusy)
}

// classify names the failure behind an error of the transport.
func classify(err error) *fault.Error {
	if failure, ok := errors.AsType[*fault.Error](err); ok {
		return failure
	}
	if lookup, ok := errors.AsType[*net.DNSError](err); ok && lookup.IsNotFound {
		return ErrNoSuchHost.Because(err)
	}
	if network, ok := errors.AsType[net.Error](err); ok && network.Timeout() {
		return ErrTimedOut.Because(err)
	}
	if isTLSFailure(err) {
		return ErrTLSFailed.Because(err)
	}
	return ErrConnectionFailed.Because(err)
}

func isTLSFailure(err error) bool {
	_, badCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	// Most handshake failures, alerts included, have no exported type.
	return badCertificate || strings.Contains(err.Error(), "tls: ")
}

// refusal names the failure behind an answer that is not a success.
func refusal(ctx context.Context, answer *http.Response, body *packedBody, now time.Time) *fault.Error {
	switch answer.StatusCode {
	case http.StatusNotFound:
		return ErrNotFound
	case http.StatusGone:
		return ErrGone
	case http.StatusUnauthorized, http.StatusPaymentRequired, http.StatusForbidden, http.StatusUnavailableForLegalReasons:
		return ErrBlocked
	case http.StatusTooManyRequests, http.StatusServiceUnavailable:
		if start, err := body.start(ctx, startBytes); err == nil && newOutline(string(start)).isBotCheck() {
			return ErrBlocked
		}
		if wait := retryAfter(answer.Header.Get("Retry-After"), now); wait > 0 {
			return ErrSiteBusy.RetryAfter(wait)
		}
		return ErrSiteBusy
	}
	return ErrSiteError.With("status", answer.StatusCode)
}

func retryAfter(header string, now time.Time) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 64); err == nil {
		return time.Duration(min(seconds, uint64(longestWait/time.Second))) * time.Second
	}
	if date, err := http.ParseTime(header); err == nil {
		return min(date.Sub(now), longestWait)
	}
	return 0
}
