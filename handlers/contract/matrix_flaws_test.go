package contract

import (
	"cmp"
	"slices"
	"strings"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// step is a place in the contract's order of checks.
type step int

const (
	atSize step = iota
	atRoute
	atMethod
	atLogin
	atRights
	atLimit
	atRecord
	atBodyIDs
	atToken
	atState
	atSyntax
	atFields
	atWrite
)

// flaw is one thing that can be wrong with a request, and the error that the contract gives for it.
type flaw struct {
	condition
	name string
	step step
	// before runs before the record is made.
	before func(*trial)
	// fieldCodes are by location and name: "body.url".
	fieldCodes map[string]string
	// alone marks a variation of another flaw; it would add nothing in a pair.
	alone bool
	// lasting flaws change the server and not just one record, so they get a server of their own.
	lasting bool
}

var overTheLimit = "&padding=" + strings.Repeat("x", 2<<20)

// flaws lists everything that can be wrong with a request to the route, in the contract's order.
func (r target) flaws() []flaw {
	var all []flaw
	add := func(applies bool, at step, name string, status int, code string, enter func(*trial)) *flaw {
		if !applies {
			return &flaw{}
		}
		all = append(all, flaw{name: name, step: at, condition: condition{status: status, code: code, enter: enter}})
		return &all[len(all)-1]
	}
	declared := func(applies bool, at step, status int, conditions []condition) {
		for _, c := range conditions {
			f := add(applies, at, c.code, max(status, c.status), c.code, c.enter)
			f.to, f.lasting = c.to, at == atRights || at == atLimit
		}
	}
	api, needsLogin := r.kind == p.APIRoute, r.access == p.SignedIn || r.access == p.Admin
	hasID, hasToken := strings.Contains(r.path, ":id"), r.changes() && !api
	strict, needsBearer := api && !r.lenient(), api && needsLogin

	add(r.changes(), atSize, "too large", 413, "REQUEST_TOO_LARGE", func(t *trial) { t.bodySuffix += overTheLimit + strings.Repeat("x", r.maxBody) })
	add(!r.openEnded, atRoute, "unknown route", 404, "NOT_FOUND", func(t *trial) { t.pathSuffix = "/no/such/route" })
	add(true, atMethod, "wrong method", 405, "METHOD_NOT_ALLOWED", func(t *trial) { t.sentMethod = r.wrongMethod() })

	add(needsLogin, atLogin, "signed out", 401, "UNAUTHORIZED", func(t *trial) { t.loginExpired = true })
	for _, kind := range []bearerKind{wrongBearer, revokedBearer, cookieAlone} {
		code := "UNAUTHORIZED"
		if kind != cookieAlone {
			code = cmp.Or(r.dialect().wrongSecret, code)
		}
		add(needsBearer, atLogin, string(kind), 401, code, func(t *trial) { t.bearer = kind }).alone = true
	}
	add(needsBearer && r.changes() && !r.readsOnly, atRights, "read-only token", 403, "TOKEN_READ_ONLY", func(t *trial) { t.bearer = readOnlyBearer })
	add(r.access == p.Admin, atRights, "no admin", 403, "FORBIDDEN", func(t *trial) { t.caller = webtest.Bob })
	declared(true, atRights, 403, r.forbidden)
	add(needsBearer, atLimit, "too many requests", 429, "RATE_LIMITED", func(t *trial) { t.bearerSpent = true })
	declared(r.changes(), atLimit, 429, r.limited)

	owned := r.record != nil && !r.shared
	add(owned, atRecord, "foreign record", 404, r.missing, func(*trial) {}).before = func(t *trial) {
		t.owner = map[string]string{webtest.Ada: webtest.Bob, webtest.Bob: webtest.Ada}[t.owner]
	}
	add(r.record != nil, atRecord, "missing record", 404, r.missing, func(t *trial) { t.param = absentID }).alone = owned
	add(hasID && !strict, atRecord, "malformed id", 404, r.missing, func(t *trial) { t.param = "1x" }).alone = true
	malformed := add(hasID && strict, atRecord, "malformed id", 400, "VALIDATION_FAILED", func(t *trial) { t.param = "1x" })
	malformed.alone, malformed.fieldCodes = true, map[string]string{"params.id": "INVALID_ID"}
	declared(r.changes(), atBodyIDs, 404, r.refs)

	add(hasToken, atToken, "stale token", 400, "INVALID_CSRF_TOKEN", func(t *trial) { t.staleToken = true })
	add(hasToken, atToken, "no token", 400, "INVALID_CSRF_TOKEN", func(t *trial) { t.noToken = true }).alone = true
	add(hasToken, atToken, "foreign origin", 400, "INVALID_CSRF_TOKEN", func(t *trial) { t.foreignSite = true }).alone = true

	declared(true, atState, 409, r.states)

	takesFields := r.changes() && r.document == nil
	add(takesFields, atSyntax, "media type", 415, "UNSUPPORTED_MEDIA_TYPE", func(t *trial) { t.contentType = "text/csv" })
	add(takesFields, atSyntax, "bad syntax", 400, "MALFORMED_REQUEST", func(t *trial) { t.bodySuffix += "&%zz" }).alone = true
	if codes := r.fieldCodes(); len(codes) > 0 {
		add(true, atFields, "invalid input", 400, "VALIDATION_FAILED", spoilInput).fieldCodes = codes
	}
	declared(r.changes(), atWrite, 0, r.writes)
	return all
}

// spoilInput makes every mistake at once, since all must be reported together.
func spoilInput(t *trial) {
	if t.kind == p.APIRoute {
		t.query["shade"] = "dark"
	}
	for name, bad := range t.invalidQuery {
		t.query[name] = bad.value
	}
	if t.changes() {
		t.body["colour"] = "red"
		for name, bad := range t.invalid {
			t.body[name] = bad.value
		}
	}
}

func (r target) fieldCodes() map[string]string {
	codes := map[string]string{}
	if r.kind == p.APIRoute && !r.lenient() {
		codes["query.shade"] = "UNKNOWN_FIELD"
	}
	for name, bad := range r.invalidQuery {
		codes["query."+name] = bad.code
	}
	if r.changes() {
		if !r.lenient() {
			codes["body.colour"] = "UNKNOWN_FIELD"
		}
		for name, bad := range r.invalid {
			codes["body."+name] = bad.code
		}
	}
	return codes
}

// methods are all that the route's path takes.
func (r target) methods() (methods []string) {
	for _, other := range targets() {
		if other.path == r.path {
			methods = append(methods, other.method)
		}
	}
	return methods
}

func (r target) wrongMethod() string {
	taken, candidates := r.methods(), []string{"GET", "POST", "PUT", "OPTIONS"}
	return candidates[slices.IndexFunc(candidates, func(method string) bool { return !slices.Contains(taken, method) })]
}

// scenarios are each flaw alone, and each pair. The first flaw of a scenario must answer.
func (r target) scenarios() (all [][]flaw) {
	flaws := r.flaws()
	for i, first := range flaws {
		all = append(all, []flaw{first})
		for _, second := range flaws[i+1:] {
			// What gives a visitor's page the wrong state is a login, which has other rights.
			twoCallers := first.step == atRights && second.step == atState && r.access == p.Anyone
			// A body that the API cannot read holds no ids.
			unread := first.step == atBodyIDs && second.step == atSyntax && r.kind == p.APIRoute
			// Wrong codes count against the account that waits for one, and in the wrong states none does.
			nobodyWaits := first.step == atLimit && second.step == atState && r.path == "/login/code"
			if first.step != second.step && !first.alone && !second.alone && !twoCallers && !unread && !nobodyWaits {
				all = append(all, []flaw{first, second})
			}
		}
	}
	return all
}
