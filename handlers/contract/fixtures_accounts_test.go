package contract

import (
	"errors"
	"fmt"
	"net/netip"

	"dogear/app/accounts"
	"dogear/app/fault"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

var signedIn = []condition{{code: "ALREADY_SIGNED_IN", to: "/links", enter: func(t *trial) { t.caller = webtest.Bob }}}

func init() {
	badEmail := wrong{"nobody", "INVALID_EMAIL"}

	addFixtures(map[string]fixture{
		"/registration": {
			kind: p.FormRoute, access: p.Anyone, leadsTo: "/links", states: signedIn,
			valid: func(t *trial) webtest.Fields {
				return webtest.Fields{"email": fmt.Sprintf("new%d@example.com", t.Next()), "password": webtest.Password}
			},
			invalid:   map[string]wrong{"email": badEmail, "password": {"2short!", "TOO_SHORT"}},
			forbidden: []condition{{code: "REGISTRATION_CLOSED", enter: closeRegistration}},
			limited:   []condition{{code: "RATE_LIMITED", enter: useUpRegistrations}},
			writes:    []condition{{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["email"] = webtest.Ada }}},
		},
		"/login": {
			kind: p.FormRoute, access: p.Anyone, leadsTo: "/links", states: signedIn,
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"email": webtest.Ada, "password": webtest.Password} },
			invalid: map[string]wrong{"password": {"", "REQUIRED"}},
			limited: []condition{{code: "RATE_LIMITED", enter: useUpSignIns}},
			writes:  []condition{{code: "INVALID_CREDENTIALS", status: 400, enter: func(t *trial) { t.body["password"] = "not her password" }}},
		},
		"/logout": {kind: p.ActionRoute, leadsTo: "/login"},
	})
}

func closeRegistration(t *trial) {
	if t.Options.OpenRegistration {
		t.Options.OpenRegistration = false
		t.Restart()
	}
}

var testAddress = netip.MustParseAddr("127.0.0.1")

func useUpRegistrations(t *trial) {
	untilLimited(t, func(n int) error {
		_, err := t.Accounts.Register(t.t.Context(), accounts.Attempt{Email: fmt.Sprint(n), Address: testAddress})
		return err
	})
}

func useUpSignIns(t *trial) {
	untilLimited(t, func(int) error {
		_, err := t.Accounts.Authenticate(t.t.Context(), accounts.Attempt{Email: webtest.Ada, Password: "a guess", Address: testAddress})
		return err
	})
}

func untilLimited(t *trial, attempt func(n int) error) {
	for n := range 100 {
		if errors.Is(attempt(n), fault.ErrRateLimited) {
			return
		}
	}
	t.t.Fatal("100 attempts were not limited")
}
