package pipeline

import (
	"net/http"
	"reflect"

	"github.com/a-h/templ"

	"dogear/app/fault"
	"dogear/components/ui"
)

// Route declares a route. In is its schema (see Field) and Rec the record that it is about; either
// may be None. Every part is optional, and none of them can change the order of the checks.
type Route[In, Rec any] struct {
	// Access says who may call. The default is anyone who is signed in.
	Access Access
	// Allow adds a condition to Access.
	Allow func(*Call) error
	// Limit returns RATE_LIMITED for a change that comes too often. It runs before the input is
	// judged: a field that is not valid is zero.
	Limit func(*Call, In) error
	// Load fetches the record that the path names, if it is the caller's.
	Load func(*Call) (Rec, error)
	// Refs checks the ids in the body likewise.
	Refs func(*Call, In) error
	// State returns a Detour when the record's state does not suit this route.
	State func(*Call, Rec) error
	// Waived names a field that this caller may leave out or get wrong, or "". It is then zero.
	Waived func(*Call) string

	// View answers a GET, and draws the form again when a POST is refused. The record is then zero
	// if it was not loaded.
	View func(*Call, In, Rec) (Reply, error)
	// Row stands in for View when htmx is on this page and a change names its rows. It shows the parts
	// that one of them touches; the zero Reply says that there are none.
	Row func(*Call, In, Rec, ui.Row) (Reply, error)
	// Do is the success path of a change, or of an API call.
	Do func(*Call, In, Rec) (Reply, error)

	// FileTooLarge is the field's error for an upload that is too large to receive, where the route has
	// a lower limit of its own to name.
	FileTooLarge *fault.Error
	// MaxBody is an API route's own limit on its body, in bytes, if that is above the usual one.
	MaxBody int
	// DuringJobs spares a route that touches no library the wait for its caller's job.
	DuringJobs bool
	// Incidental is for an action that our script sends unasked. It does not come between a form and its
	// repeat, and a client that prefers JSON gets 204.
	Incidental bool
	// MayWait is for a change that a device keeps while it is offline. Its Do must make it in one write.
	MayWait bool
	// Passage is for a GET that acts, on the way to or from another site. Its View is never called a second
	// time, and it is no page to go back or on to.
	Passage bool
	// Once is for a form that nothing would refuse the second time. Its identical repeat gets the first's
	// reply, without a call of Do.
	Once bool
	// Lenient is for an API that imitates another: it takes forms as well as JSON, and ignores
	// unknown fields and nulls.
	Lenient bool
	// ReadsOnly is for an imitated POST that changes nothing, which a read-only token may therefore send.
	ReadsOnly bool
	// Routine is an error by which clients of an imitated route learn something. It is no token's last error.
	Routine *fault.Error
	// RawBody is for an imitated route whose body is a document of any type, which Call.Body gives.
	RawBody bool
	// Doc describes an API route in the OpenAPI document.
	Doc Doc

	Overrides
}

// None is the schema of a route that takes nothing, and the record of one that loads nothing.
type None = struct{}

// Access is who may call a route.
type Access int

// The levels of access.
const (
	SignedIn Access = iota
	Admin
	Anyone
	// Impersonal is Anyone, for an answer that does not depend on who asks: no login is looked up.
	Impersonal
)

func (a Access) String() string { return [...]string{"signed in", "admin", "anyone", "anyone"}[a] }

// Overrides replace the default answers to an error.
type Overrides struct {
	// ErrorResponse replaces the answer altogether. It is given the status that the error maps to.
	ErrorResponse func(c *Call, status int, err *fault.Error) Reply
	// FlashText gives the catalogue key of another text for the flash, or "" for the usual one.
	FlashText func(*fault.Error) string
	// NoFlash reports whether to redirect without a flash.
	NoFlash func(*fault.Error) bool
	// PlainText gives another text/plain body, or "" for the usual one.
	PlainText func(*fault.Error) string
}

// Kind is the sort of a route; it decides how errors are answered.
type Kind string

// The kinds of route.
const (
	PageRoute   Kind = "page"
	FormRoute   Kind = "form"
	ActionRoute Kind = "action"
	APIRoute    Kind = "api"
)

// Endpoint is a declared route, ready to be served.
type Endpoint struct {
	Kind    Kind
	Methods []string
	// Path may hold :id, a positive integer, and :token and :name, any text.
	Path    string
	Access  Access
	Schema  Schema
	Lenient bool
	Doc     Doc

	protocol     *Protocol
	overrides    Overrides
	fileTooLarge *fault.Error
	routine      *fault.Error
	maxBody      int
	hasView      bool
	passage      bool
	duringJobs   bool
	incidental   bool
	mayWait      bool
	rawBody      bool
	start        func(*Call) runner
}

// Page declares a GET.
func Page[In, Rec any](path string, route Route[In, Rec]) Endpoint {
	return declare(PageRoute, path, route, http.MethodGet)
}

// Form declares a GET and a POST that draw the same view. Success leads to redirect_to, if given.
func Form[In, Rec any](path string, route Route[In, Rec]) Endpoint {
	return declare(FormRoute, path, route, http.MethodGet, http.MethodPost)
}

// Action declares a POST-only route: a button or a small inline form. It leads back to the page it
// was sent from, if that is known.
func Action[In, Rec any](path string, route Route[In, Rec]) Endpoint {
	return declare(ActionRoute, path, route, http.MethodPost)
}

// API declares one method of a JSON route.
func API[In, Rec any](method, path string, route Route[In, Rec]) Endpoint {
	return declare(APIRoute, path, route, method)
}

func declare[In, Rec any](kind Kind, path string, route Route[In, Rec], methods ...string) Endpoint {
	if route.View == nil && (kind == PageRoute || kind == FormRoute) || route.Do == nil && kind != PageRoute {
		panic("pipeline: " + path + " lacks its View or its Do")
	}
	return Endpoint{
		Kind: kind, Methods: methods, Path: path, Access: route.Access, Schema: schemaOf(reflect.TypeFor[In]()),
		Lenient: route.Lenient, Doc: route.Doc, overrides: route.Overrides, hasView: route.View != nil && !route.Passage,
		incidental: route.Incidental, rawBody: route.RawBody, fileTooLarge: route.FileTooLarge, maxBody: route.MaxBody,
		routine: route.Routine, duringJobs: route.DuringJobs, passage: route.Passage, mayWait: route.MayWait,
		start: func(c *Call) runner { return &run[In, Rec]{route: &route, call: c} },
	}
}

// detourError is a failed check 4 that knows the route which resolves the state.
type detourError struct {
	error
	to string
}

func (d *detourError) Unwrap() error { return d.error }

// shownError is the failure of a View that still has a page to show it on.
type shownError struct {
	error
	page templ.Component
}

func (s *shownError) Unwrap() error { return s.error }

// ShownOn is how a View fails and keeps its page. A browser gets that page with the error and its
// status, and the View is not called again.
func ShownOn(page templ.Component, err error) error { return &shownError{error: err, page: page} }

// Detour says that the record's state does not suit the route, and which page resolves it.
func Detour(err *fault.Error, to string) error { return &detourError{error: err, to: to} }
