package contract

import (
	"fmt"

	"dogear/app/accounts"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	addFixtures(map[string]fixture{
		"/password/forgot": {
			kind: p.FormRoute, access: p.Anyone, leadsTo: "/password/sent",
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"email": webtest.Bob} },
			invalid: map[string]wrong{"email": {"nobody", "INVALID_EMAIL"}},
			limited: []condition{{code: "RATE_LIMITED", enter: useUpResetRequests}},
		},
		"/password/sent": {kind: p.PageRoute, access: p.Anyone},
		"/password/reset/:token": {
			kind: p.FormRoute, access: p.Anyone, leadsTo: "/links", shared: true, missing: "RESET_LINK_UNKNOWN",
			record:  func(t *trial) string { return t.ResetToken(t.owner) },
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"password": webtest.Password} },
			invalid: map[string]wrong{"password": {"2short!", "TOO_SHORT"}},
		},
	})
}

func useUpResetRequests(t *trial) {
	untilLimited(t, func(n int) error {
		return t.Recovery.Request(t.t.Context(), accounts.Attempt{Email: fmt.Sprint(n), Address: testAddress}, "en")
	})
}
