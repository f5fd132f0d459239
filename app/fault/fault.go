// Package fault is the vocabulary of things that go wrong. An error has a kind, a code fixed where
// it is declared, an English text for logs and API clients, and optional meta.
package fault

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"time"
)

// Kind is the broad class of an error.
type Kind string

// The kinds that the domain raises.
const (
	Validation   Kind = "validation"
	Unauthorized Kind = "unauthorized"
	Forbidden    Kind = "forbidden"
	NotFound     Kind = "not found"
	Conflict     Kind = "conflict"
	RateLimited  Kind = "rate limited"
	Internal     Kind = "internal"
	Unavailable  Kind = "unavailable"
)

// Each kind's default error.
var (
	ErrValidation   = Declare(Validation, "VALIDATION_FAILED", "Validation failed")
	ErrUnauthorized = Declare(Unauthorized, "UNAUTHORIZED", "Authentication is required")
	ErrForbidden    = Declare(Forbidden, "FORBIDDEN", "You do not have the right to do this")
	ErrNotFound     = Declare(NotFound, "NOT_FOUND", "Not found")
	ErrConflict     = Declare(Conflict, "CONFLICT", "The current state does not allow this")
	ErrRateLimited  = Declare(RateLimited, "RATE_LIMITED", "Too many requests")
	ErrInternal     = Declare(Internal, "INTERNAL_SERVER_ERROR", "Internal server error")
	ErrUnavailable  = Declare(Unavailable, "UNAVAILABLE", "Temporarily unavailable")
)

// ErrEditConflict refuses an edit of any record that has changed meanwhile. It carries the "version"
// that is saved now.
var ErrEditConflict = Declare(Conflict, "EDIT_CONFLICT", "The record has changed since that version")

// Meta holds the strings and numbers that fill an error's message, such as {"max": 1000}.
// The key "reason" selects a more exact message where the catalogue has one.
type Meta map[string]any

// Error is an immutable declared error; its methods return refined copies.
type Error struct {
	kind   Kind
	code   string
	text   string
	meta   Meta
	fields []Field
	cause  error
	detail string
}

// Field is what is wrong with one input.
type Field struct {
	// In is where the transport found the input. The domain leaves it empty.
	In string
	// Path is dotted: "url", "tags.2".
	Path string
	Err  *Error
}

var declared = map[string]*Error{}

// Declare registers a code. Call it once per code, in a package-level var.
func Declare(kind Kind, code, text string) *Error {
	if declared[code] != nil {
		panic("fault: " + code + " is declared twice")
	}
	declared[code] = &Error{kind: kind, code: code, text: text}
	return declared[code]
}

// Declared lists every error, by code.
func Declared() []*Error {
	return slices.SortedFunc(maps.Values(declared), func(a, b *Error) int { return strings.Compare(a.code, b.code) })
}

// Invalid gathers field errors into one VALIDATION_FAILED.
func Invalid(fields ...Field) *Error {
	e := *ErrValidation
	e.fields = fields
	return &e
}

// Kind is the error's class.
func (e *Error) Kind() Kind { return e.kind }

// Code is the stable name that clients branch on.
func (e *Error) Code() string { return e.code }

// Text is the fixed English description.
func (e *Error) Text() string { return e.text }

// Meta must not be changed by the caller.
func (e *Error) Meta() Meta { return e.meta }

// Fields lists the inputs at fault, if any.
func (e *Error) Fields() []Field { return e.fields }

// With adds a string or a number to the meta. Clients see it.
func (e *Error) With(key string, value any) *Error {
	c := *e
	c.meta = Meta{}
	maps.Copy(c.meta, e.meta)
	c.meta[key] = value
	return &c
}

// RetryAfter records, in whole seconds, when another try is worthwhile.
func (e *Error) RetryAfter(wait time.Duration) *Error {
	return e.With("retry_after", max(1, int(math.Ceil(wait.Seconds()))))
}

// Wait returns what RetryAfter recorded, or zero.
func (e *Error) Wait() time.Duration {
	seconds, _ := e.meta["retry_after"].(int)
	return time.Duration(seconds) * time.Second
}

// Because records the cause for the log. Clients never see it.
func (e *Error) Because(cause error) *Error {
	c := *e
	c.cause = cause
	return &c
}

// ForAdmin adds what an admin must know of a failure that is no server fault. Only the log shows it.
func (e *Error) ForAdmin(detail string) *Error {
	c := *e
	c.detail = detail
	return &c
}

// Detail returns what ForAdmin added.
func (e *Error) Detail() string { return e.detail }

// On blames one input: the result is a VALIDATION_FAILED with e on that field.
func (e *Error) On(path string) *Error { return Invalid(Field{Path: path, Err: e}) }

// Blaming names the inputs at fault for an error that keeps its own code.
func (e *Error) Blaming(fields ...Field) *Error {
	c := *e
	c.fields = fields
	return &c
}

func (e *Error) Error() string {
	parts := []string{e.text}
	for _, f := range e.fields {
		parts = append(parts, f.Path+" "+f.Err.text)
	}
	if e.cause != nil {
		parts = append(parts, e.cause.Error())
	}
	return strings.Join(parts, ": ")
}

func (e *Error) Unwrap() error { return e.cause }

// Is matches by code, the codes of field errors included.
func (e *Error) Is(target error) bool {
	other, ok := target.(*Error)
	if !ok {
		return false
	}
	return e.code == other.code || slices.ContainsFunc(e.fields, func(f Field) bool { return errors.Is(f.Err, other) })
}
