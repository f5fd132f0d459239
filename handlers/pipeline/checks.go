package pipeline

import (
	"reflect"
	"slices"

	"github.com/a-h/templ"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/app/tokens"
	"dogear/components/ui"
)

// runner is a run, whatever its types.
type runner interface {
	// serve checks the request and, if all is well, calls the route.
	serve() (Reply, error)
	// view calls the route's View with what is known so far.
	view() (Reply, error)
	// serveRows is serve for the parts of a page that these rows touch.
	serveRows([]ui.Row) (Reply, error)
}

// run is one request on its way through one route.
type run[In, Rec any] struct {
	route    *Route[In, Rec]
	call     *Call
	input    In
	problems []fault.Field
	record   Rec
}

func (r *run[In, Rec]) serve() (Reply, error) { return r.call.unlessUnderWay(r.checkAndCall()) }

func (r *run[In, Rec]) checkAndCall() (Reply, error) {
	if err := r.check(); err != nil {
		return Reply{}, err
	}
	if r.route.Once && r.call.repeated {
		return Reply{}, fault.ErrConflict // which serveOnce answers like the first
	}
	if r.call.Changes() || r.call.endpoint.Kind == APIRoute {
		r.call.limitPatience()
		defer r.call.startMaking()()
		return r.route.Do(r.call, r.input, r.record)
	}
	return r.view()
}

func (r *run[In, Rec]) serveRows(rows []ui.Row) (Reply, error) {
	if r.route.Row == nil {
		return Show(templ.NopComponent), nil
	}
	if err := r.check(); err != nil {
		return Reply{}, err
	}
	var parts []templ.Component
	for _, row := range rows {
		reply, err := r.route.Row(r.call, r.input, r.record, row)
		if err != nil || reply.location != "" {
			return reply, err
		}
		if reply.page != nil {
			parts = append(parts, reply.page)
		}
	}
	return Show(templ.Join(parts...)), nil
}

func (r *run[In, Rec]) check() error {
	// The input is read first because a refusal at any check must keep it. It is judged last.
	r.problems = r.call.decode(reflect.ValueOf(&r.input).Elem())

	for _, check := range [...]func() error{
		r.signedIn, r.hasTheRight, r.withinLimit,
		r.call.awaitJob, r.recordsExist,
		r.tokenIsGenuine,
		r.stateSuits,
		r.inputIsValid,
	} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (r *run[In, Rec]) view() (Reply, error) { return r.route.View(r.call, r.input, r.record) }

func (r *run[In, Rec]) signedIn() error {
	if !r.call.SignedIn() && (r.route.Access == SignedIn || r.route.Access == Admin) {
		return fault.ErrUnauthorized
	}
	return nil
}

func (r *run[In, Rec]) hasTheRight() error {
	if r.route.Access == Admin && !r.call.User.Admin {
		return fault.ErrForbidden
	}
	if r.call.bearer.ReadOnly && r.call.Changes() && !r.route.ReadsOnly {
		return tokens.ErrReadOnly
	}
	if r.route.Allow == nil {
		return nil
	}
	return r.route.Allow(r.call)
}

func (r *run[In, Rec]) withinLimit() error {
	if token := r.call.bearer; token.ID != 0 {
		if err := r.call.server.Tokens.CountRequest(token); err != nil {
			return err
		}
	}
	if r.route.Limit == nil || !r.call.Changes() {
		return nil
	}
	return r.route.Limit(r.call, r.input)
}

// recordsExist lets a page or a lenient API load a malformed id as zero, so that it gets the very
// answer of a missing record.
func (r *run[In, Rec]) recordsExist() error {
	if r.call.malformedID && r.call.endpoint.Kind == APIRoute && !r.route.Lenient {
		return fault.Invalid(append([]fault.Field{{In: InParams, Path: "id", Err: rules.ErrInvalidID}}, r.problems...)...)
	}
	if r.route.Load != nil {
		record, err := r.route.Load(r.call)
		if err != nil {
			r.call.recordMissing = true
			return err
		}
		r.record = record
	}
	if r.route.Refs == nil || !r.call.Changes() {
		return nil
	}
	return r.route.Refs(r.call, r.input)
}

func (r *run[In, Rec]) tokenIsGenuine() error {
	if !r.call.Changes() || r.call.endpoint.Kind == APIRoute {
		return nil
	}
	return r.call.checkToken()
}

func (r *run[In, Rec]) stateSuits() error {
	if r.route.State == nil {
		return nil
	}
	return r.route.State(r.call, r.record)
}

func (r *run[In, Rec]) inputIsValid() error {
	if r.call.body.flaw != nil {
		return r.call.body.flaw
	}
	if r.route.Waived != nil {
		waived := r.route.Waived(r.call)
		r.problems = slices.DeleteFunc(r.problems, func(problem fault.Field) bool { return waived != "" && problem.Path == waived })
	}
	if len(r.problems) > 0 {
		return fault.Invalid(r.problems...)
	}
	return nil
}
