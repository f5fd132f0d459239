package rules

import "dogear/app/fault"

// What can be wrong with one input. The texts follow the field's name: "url is required".
var (
	ErrRequired     = fault.Declare(fault.Validation, "REQUIRED", "is required")
	ErrTooLong      = fault.Declare(fault.Validation, "TOO_LONG", "is too long")
	ErrTooShort     = fault.Declare(fault.Validation, "TOO_SHORT", "is too short")
	ErrTooMany      = fault.Declare(fault.Validation, "TOO_MANY", "has too many items")
	ErrOutOfRange   = fault.Declare(fault.Validation, "OUT_OF_RANGE", "is out of range")
	ErrInvalidType  = fault.Declare(fault.Validation, "INVALID_TYPE", "has the wrong type")
	ErrInvalidText  = fault.Declare(fault.Validation, "INVALID_TEXT", "must be valid UTF-8 without NUL")
	ErrInvalidURL   = fault.Declare(fault.Validation, "INVALID_URL", "must be an http or https URL")
	ErrInvalidEmail = fault.Declare(fault.Validation, "INVALID_EMAIL", "must be an e-mail address")
	ErrInvalidTag   = fault.Declare(fault.Validation, "INVALID_TAG", "must not contain a comma")
	ErrInvalidTime  = fault.Declare(fault.Validation, "INVALID_TIME", "must be an RFC 3339 time, like 2024-05-17T09:30:00Z")
	ErrUnknownZone  = fault.Declare(fault.Validation, "UNKNOWN_TIME_ZONE", "must be a time zone, like Europe/Paris")
	ErrInFuture     = fault.Declare(fault.Validation, "IN_THE_FUTURE", "must not be in the future")
	ErrInvalidID    = fault.Declare(fault.Validation, "INVALID_ID", "must be a positive integer")
	ErrNotAChoice   = fault.Declare(fault.Validation, "INVALID_CHOICE", "is not one of the accepted values")
	ErrUnknownField = fault.Declare(fault.Validation, "UNKNOWN_FIELD", "is not accepted here")
)
