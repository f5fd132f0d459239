package contract

import (
	"fmt"
	"net/netip"
	"testing"

	"dogear/app/throttle"
	"dogear/app/tokens"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// bearerKind is what a program offers in place of a read-write token.
type bearerKind string

const (
	wrongBearer    bearerKind = "wrong token"
	revokedBearer  bearerKind = "revoked token"
	cookieAlone    bearerKind = "cookie alone"
	readOnlyBearer bearerKind = "read-only token"
)

const requestsPerSecond = 1000

// tooManyAppSignIns uses up the address's failures, which holds even where the e-mail address cannot be read.
var tooManyAppSignIns = condition{code: "RATE_LIMITED", enter: func(t *trial) {
	for n := range throttle.MaxFailuresAlone {
		_, _ = t.Tokens.SignIn(t.t.Context(), tokens.Attempt{Email: fmt.Sprint(n, t.owner), Address: netip.MustParseAddr("127.0.0.1")})
	}
}}

// program is the caller's API client.
func (t *trial) program() *webtest.Client {
	if t.caller == "" || t.loginExpired {
		return t.Visitor()
	}
	if t.bearer == cookieAlone {
		return t.SignedIn(t.caller)
	}
	secret := t.issue(t.caller)
	if t.bearerSpent {
		for range requestsPerSecond {
			webtest.Check(t.t, t.Tokens.CountRequest(t.issued))
		}
	}
	if t.bearer == wrongBearer {
		secret += "A"
	}
	if t.bearer == revokedBearer {
		t.revokeIssued()
	}
	if authorization := t.dialect().authorization; authorization != nil {
		return t.Bearing(secret).With("Authorization", authorization(t.caller, secret))
	}
	return t.Bearing(secret)
}

// issue returns the secret of a token that replaces the last trial's, as an account has only so many.
func (t *trial) issue(email string) string {
	t.revokeIssued()
	token, secret, err := t.Tokens.Create(t.t.Context(), t.User(email).ID, "", t.bearer == readOnlyBearer)
	webtest.Check(t.t, err)
	t.issued = token
	// A refused request is a use too, and must not show as a change to the database.
	webtest.Check(t.t, t.Tokens.Touch(t.t.Context(), token))
	return secret
}

func (t *trial) revokeIssued() {
	if t.issued.ID != 0 {
		webtest.Check(t.t, t.Tokens.Revoke(t.t.Context(), t.issued.UserID, t.issued.ID))
		t.issued.ID = 0
	}
}

func TestMatrixLetsAReadOnlyTokenRead(t *testing.T) {
	eachTargetThat(t, func(r target) bool { return r.kind == p.APIRoute && (!r.changes() || r.readsOnly) }, func(t *testing.T, route target) {
		tr := newTrial(t, newWorld(t), route).prepare()
		tr.bearer = readOnlyBearer
		tr.open().send(way{webtest.AsJSON, ""}).Expect(200, "")
	})
}

func TestMatrixLenientRoutesTakeFormsAndUnknownFields(t *testing.T) {
	eachTargetThat(t, func(r target) bool { return r.lenient() && r.document == nil }, func(t *testing.T, route target) {
		w := newWorld(t)
		for _, mediaType := range []string{"application/json", webtest.FormType, "multipart/form-data; boundary=b"} {
			tr, body := newTrial(t, w, route).prepare().open(), ""
			tr.query["shade"], tr.body["colour"] = "dark", "red"
			if route.changes() {
				body = webtest.EncodeAs(mediaType, tr.body)
			}
			if got := tr.client.Do(route.method, tr.address(), mediaType, body); got.Status >= 300 {
				t.Errorf("%s: %d %s", mediaType, got.Status, got.Body)
			}
		}
	})
}
