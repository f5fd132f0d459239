package handlers

import (
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"testing"

	p "dogear/handlers/pipeline"
)

func TestOnlyATrustedProxyNamesTheClient(t *testing.T) {
	for name, c := range map[string]struct {
		trusted []netip.Prefix
		status  int
		code    string
	}{
		"a stranger's header is ignored":   {nil, http.StatusTooManyRequests, "RATE_LIMITED"},
		"each client behind it is counted": {[]netip.Prefix{netip.MustParsePrefix("127.0.0.0/8")}, http.StatusBadRequest, "INVALID_CREDENTIALS"},
	} {
		t.Run(name, func(t *testing.T) {
			visitor := newServer(t, serverOptions{site: p.Site{TrustedProxies: c.trusted}}).visitor()
			guess := func(n int) *answer {
				return visitor.with("X-Forwarded-For", fmt.Sprintf("192.0.2.99, 198.51.100.%d", n)).signIn(ada, "a guess")
			}
			for n := range 10 {
				guess(n)
			}
			guess(10).expect(c.status, c.code)
		})
	}
}

func TestTheBaseURLStandsInForAProxyThatHidesTheHost(t *testing.T) {
	base := &url.URL{Scheme: "http", Host: "read.example.com"}
	signIn := func(site p.Site) *answer {
		return newServer(t, serverOptions{site: site}).visitor().with("Origin", base.String()).signIn(ada, testPassword)
	}
	signIn(p.Site{}).expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN").expectText(".error-summary", "--base-url")
	signIn(p.Site{BaseURL: base}).expect(http.StatusSeeOther, "")
}
