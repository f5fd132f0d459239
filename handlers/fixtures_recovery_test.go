package handlers

import (
	"fmt"
	netmail "net/mail"
	"net/url"
	"testing"

	"dogear/app/accounts"
	"dogear/app/mail"
	"dogear/app/mail/mailtest"
	"dogear/app/recovery"
	p "dogear/handlers/pipeline"
)

func init() {
	addFixtures(map[string]fixture{
		"/password/forgot": {
			kind: p.FormRoute, access: p.Anyone, leadsTo: "/password/sent",
			valid:   func(*trial) fields { return fields{"email": bob} },
			invalid: map[string]wrong{"email": {"nobody", "INVALID_EMAIL"}},
			limited: []condition{{code: "RATE_LIMITED", enter: useUpResetRequests}},
		},
		"/password/sent": {kind: p.PageRoute, access: p.Anyone},
		"/password/reset/:token": {
			kind: p.FormRoute, access: p.Anyone, leadsTo: "/links", shared: true, missing: "RESET_LINK_UNKNOWN",
			record:  func(t *trial) string { return t.resetToken(t.owner) },
			valid:   func(*trial) fields { return fields{"password": testPassword} },
			invalid: map[string]wrong{"password": {"2short!", "TOO_SHORT"}},
		},
	})
}

func useUpResetRequests(t *trial) {
	untilLimited(t, func(n int) error {
		return t.Recovery.Request(t.t.Context(), accounts.Attempt{Email: fmt.Sprint(n), Address: testAddress}, "en")
	})
}

func (s *testServer) resetToken(email string) string {
	s.t.Helper()
	token, err := s.Recovery.NewToken(s.t.Context(), s.user(email).ID)
	check(s.t, err)
	return token
}

// startMailbox starts an SMTP server, and returns the way to send to it.
func startMailbox(t testing.TB, options mailtest.Options) (*mailtest.Server, recovery.Mailing) {
	t.Helper()
	box, err := mailtest.Start(options)
	check(t, err)
	t.Cleanup(func() { box.Close() })
	server, err := mail.NewServer("smtp://"+box.Address, &netmail.Address{Address: "dogear@example.com"})
	check(t, err)
	return box, ResetMailing(server, &url.URL{Scheme: "https", Host: "read.example.com"})
}
