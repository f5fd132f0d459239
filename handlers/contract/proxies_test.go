package contract

import (
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"testing"

	"dogear/handlers/internal/webtest"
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
			visitor := webtest.NewServer(t, webtest.Options{Site: p.Site{TrustedProxies: c.trusted}}).Visitor()
			guess := func(n int) *webtest.Answer {
				return visitor.With("X-Forwarded-For", fmt.Sprintf("192.0.2.99, 198.51.100.%d", n)).SignIn(webtest.Ada, "a guess")
			}
			for n := range 10 {
				guess(n)
			}
			guess(10).Expect(c.status, c.code)
		})
	}
}

func TestTheBaseURLStandsInForAProxyThatHidesTheHost(t *testing.T) {
	base := &url.URL{Scheme: "http", Host: "read.example.com"}
	signIn := func(site p.Site) *webtest.Answer {
		return webtest.NewServer(t, webtest.Options{Site: site}).Visitor().With("Origin", base.String()).SignIn(webtest.Ada, webtest.Password)
	}
	signIn(p.Site{}).Expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN").ExpectText(".error-summary", "--base-url")
	signIn(p.Site{BaseURL: base}).Expect(http.StatusSeeOther, "")
}
