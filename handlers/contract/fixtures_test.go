package contract

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"dogear/app"
	"dogear/handlers"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// fixture is what the tests must know of a route. It repeats the route's kind and access on
// purpose: a mistake in the declaration must not become the expectation.
//
// Each subject registers its fixtures from a file of its own; see fixtures_links_test.go.
type fixture struct {
	kind   p.Kind
	access p.Access
	// protocol is the API that the route imitates, if any. It then takes forms and unknown fields.
	protocol *protocol
	// openEnded says that every path below the route's is a route too.
	openEnded bool
	// readsOnly says that a read-only token may send this POST.
	readsOnly bool
	// maxBody is the route's limit in bytes, if that is above the usual one.
	maxBody int

	// record makes a record for trial.owner, and returns what stands for it in the path.
	record func(*trial) string
	// missing is the error code for a record that is not there.
	missing string
	// shared records are nobody's, so none is someone else's.
	shared bool

	// scene makes what a route needs besides a record.
	scene func(*trial)
	// lead takes the steps that come before this route in the caller's own browser.
	lead func(*trial)

	// valid is a body that succeeds. It is called for every trial, after record.
	valid func(*trial) webtest.Fields
	// document is such a body for a route that takes no fields, but a file's content.
	document func(*trial) string
	// leadsTo is where a successful POST goes when nothing names a page. It may hold :id.
	leadsTo string
	// leaves says that success leads to the provider instead.
	leaves bool
	// invalid and invalidQuery are wrong values; each gives the field error that it names.
	invalid, invalidQuery map[string]wrong
	// inlineForm says that an action has a form to show, and is not just a button.
	inlineForm bool

	// incidental says that a JSON client is led nowhere.
	incidental bool

	// The ways to fail: rights, rate limit, an id in the body, state, and the write itself.
	forbidden, limited, refs, states, writes []condition

	// example is a route that exists only in tests, for a part of the pipeline that no real one uses.
	example func(*app.App) p.Endpoint
}

// protocol is what the clients of an imitated API send, and expect of an error.
type protocol struct {
	// authorization is the header for an account's token; nil means "Bearer".
	authorization func(email, secret string) string
	// challenge is how WWW-Authenticate starts, if not with "Bearer".
	challenge string
	// wrongSecret is the code for a token that is not, or no longer, one; empty means UNAUTHORIZED.
	wrongSecret string
	// isError checks the body.
	isError func(*verdict)
}

// dialect has the defaults of our own API for a route that imitates none.
func (f fixture) dialect() protocol { return *cmp.Or(f.protocol, &protocol{}) }

func (f fixture) lenient() bool { return f.protocol != nil }

type wrong struct {
	value any
	code  string
}

// condition is a way to make a valid request fail.
type condition struct {
	code  string
	enter func(*trial)
	// status is needed only for writes; the contract fixes the others.
	status int
	// to is the page that resolves a state, without its query. It may hold :id.
	to string
}

// fixtures are keyed by path, or for the API by "METHOD path".
var fixtures = map[string]fixture{}

func addFixtures(subject map[string]fixture) {
	for key, f := range subject {
		if _, taken := fixtures[key]; taken {
			panic("two fixtures for " + key)
		}
		fixtures[key] = f
	}
}

func fixtureKey(e p.Endpoint) string {
	if e.Kind == p.APIRoute {
		return e.Methods[0] + " " + e.Path
	}
	return e.Path
}

func withExamples(a *app.App, table []p.Endpoint) []p.Endpoint {
	for _, key := range slices.Sorted(maps.Keys(fixtures)) {
		if example := fixtures[key].example; example != nil {
			table = append(table, example(a))
		}
	}
	return table
}

// target is one method of one route.
type target struct {
	fixture
	method, path string
	schema       p.Schema
}

func (r target) changes() bool { return r.method != "GET" }

func (r target) takesAFile() bool {
	return r.changes() && slices.ContainsFunc(r.schema, p.Field.IsFile)
}

var targets = sync.OnceValue(func() (all []target) {
	for _, e := range withExamples(nil, handlers.Routes(nil)) {
		if f, found := fixtures[fixtureKey(e)]; found {
			for _, method := range e.Methods {
				all = append(all, target{fixture: f, method: method, path: e.Path, schema: e.Schema})
			}
		}
	}
	return all
})

// eachTarget runs a parallel subtest for every method of every route.
func eachTarget(t *testing.T, test func(*testing.T, target)) {
	eachTargetThat(t, func(target) bool { return true }, test)
}

func eachTargetThat(t *testing.T, suits func(target) bool, test func(*testing.T, target)) {
	for _, route := range targets() {
		if !suits(route) {
			continue
		}
		t.Run(route.method+strings.ReplaceAll(route.path, "/", "_"), func(t *testing.T) {
			t.Parallel()
			test(t, route)
		})
	}
}

func TestEveryRouteHasAFixture(t *testing.T) {
	unused := maps.Clone(fixtures)
	for _, e := range withExamples(nil, handlers.Routes(nil)) {
		key := fixtureKey(e)
		f, found := fixtures[key]
		delete(unused, key)
		takesBody := slices.ContainsFunc(e.Schema, func(field p.Field) bool { return field.In == p.InBody })
		switch {
		case !found:
			t.Errorf("%s has no fixture: add one to its subject's fixtures_*_test.go", key)
		case f.kind != e.Kind || f.access != e.Access:
			t.Errorf("%s is declared as %s for %s, but its fixture says %s for %s", key, e.Kind, e.Access, f.kind, f.access)
		case f.lenient() != e.Lenient:
			t.Errorf("%s and its fixture disagree on being lenient", key)
		case (strings.Contains(e.Path, ":id") || strings.Contains(e.Path, ":token")) && (f.record == nil || f.missing == ""):
			t.Errorf("%s names a record: its fixture needs record and missing", key)
		case takesBody && (f.valid == nil || f.invalid == nil):
			t.Errorf("%s takes a body: its fixture needs valid and invalid", key)
		}
	}
	for key := range unused {
		t.Errorf("the fixture %s has no route", key)
	}
}
