package pipeline

import (
	"net/http"

	"dogear/app/fault"
)

// The kinds that only HTTP raises.
const (
	wrongMethod     fault.Kind = "wrong method"
	tooLarge        fault.Kind = "too large"
	wrongMediaType  fault.Kind = "wrong media type"
	headersTooLarge            = "headers"
)

// The errors that HTTP itself raises.
var (
	ErrInvalidToken     = fault.Declare(fault.Validation, "INVALID_CSRF_TOKEN", "The form's CSRF token is missing or out of date")
	ErrMalformed        = fault.Declare(fault.Validation, "MALFORMED_REQUEST", "The request could not be read")
	ErrMethodNotAllowed = fault.Declare(wrongMethod, "METHOD_NOT_ALLOWED", "This method is not allowed here")
	ErrTooLarge         = fault.Declare(tooLarge, "REQUEST_TOO_LARGE", "The request is too large")
	ErrMediaType        = fault.Declare(wrongMediaType, "UNSUPPORTED_MEDIA_TYPE", "The body's media type is not supported here")
)

var statuses = map[fault.Kind]int{
	fault.Validation:   http.StatusBadRequest,
	fault.Unauthorized: http.StatusUnauthorized,
	fault.Forbidden:    http.StatusForbidden,
	fault.NotFound:     http.StatusNotFound,
	wrongMethod:        http.StatusMethodNotAllowed,
	fault.Conflict:     http.StatusConflict,
	tooLarge:           http.StatusRequestEntityTooLarge,
	wrongMediaType:     http.StatusUnsupportedMediaType,
	fault.RateLimited:  http.StatusTooManyRequests,
	fault.Unavailable:  http.StatusServiceUnavailable,
}

// StatusOf maps an error to its status. A kind with no mapping is internal.
func StatusOf(err *fault.Error) int {
	if err.Kind() == tooLarge && err.Meta()["reason"] == headersTooLarge {
		return http.StatusRequestHeaderFieldsTooLarge
	}
	if status, ok := statuses[err.Kind()]; ok {
		return status
	}
	return http.StatusInternalServerError
}

func isServerFault(err *fault.Error) bool { return StatusOf(err) >= http.StatusInternalServerError }
