package pages_test

import (
	"crypto/rand"
	"crypto/rsa"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/oauth2-proxy/mockoidc"

	"dogear/app/sso/ssotest"
	"dogear/handlers/internal/webtest"
)

// mishap is a sign-in through the provider that is about to go wrong.
type mishap struct {
	*webtest.Server
	provider *ssotest.Provider
	browser  *webtest.Client
	// back is the callback, once the provider has sent the browser there.
	back string
}

func claim(name string, value any) func(*mishap) {
	return func(m *mishap) {
		m.provider.SignIn(ssotest.Person{Email: newcomer, Claims: func(c jwt.MapClaims) { c[name] = value }})
	}
}

func person(who ssotest.Person) func(*mishap) { return func(m *mishap) { m.provider.SignIn(who) } }

func intercept(path string, with ssotest.Interceptor) func(*mishap) {
	return func(m *mishap) { m.provider.Intercept(path, with) }
}

func configured(change func(*webtest.Options)) func(*mishap) {
	return func(m *mishap) {
		change(&m.Options)
		m.Restart()
	}
}

func otherKeys(m *mishap) {
	key, err := rsa.GenerateKey(rand.Reader, 1024)
	webtest.Check(m.T, err)
	pair, err := mockoidc.NewKeypair(key)
	webtest.Check(m.T, err)
	keys, err := pair.JWKS()
	webtest.Check(m.T, err)
	m.provider.Intercept(ssotest.Keys, ssotest.Answer(http.StatusOK, string(keys)))
}

func TestEveryFailureOfSingleSignOn(t *testing.T) {
	t.Parallel()
	const unreachable, expired, refused, wrongIssuer, invalid = "OIDC_PROVIDER_UNREACHABLE", "OIDC_STATE_EXPIRED", "OIDC_CLIENT_REFUSED",
		"OIDC_WRONG_ISSUER", "OIDC_INVALID_ANSWER"
	stop := func(m *mishap) { m.provider.Close() }
	for name, tt := range map[string]struct {
		// before comes before the browser sets out, and meanwhile before it is back.
		before, meanwhile func(*mishap)
		status            int
		code, logged      string
		// forgetsNext says that another try no longer leads to where the first was going.
		forgetsNext bool
	}{
		"down from the start":  {before: stop, status: 503, code: unreachable, logged: "connection refused"},
		"down on the way back": {meanwhile: stop, status: 503, code: unreachable, logged: "the token endpoint"},
		"behind a proxy's 502": {before: intercept(ssotest.Discovery, ssotest.Answer(502, "")), status: 503, code: unreachable, logged: "502"},
		"no keys":              {before: intercept(ssotest.Keys, ssotest.Answer(500, "")), status: 503, code: unreachable, logged: "fetching keys"},
		"an endless answer": {
			before: intercept(ssotest.Discovery, ssotest.Answer(200, strings.Repeat(" ", 2<<20))), status: 503, code: unreachable, logged: "too large",
		},
		"denied":   {before: intercept(ssotest.Authorize, ssotest.Refuse("access_denied")), status: 403, code: "OIDC_ACCESS_DENIED", logged: "the policy says no"},
		"too slow": {meanwhile: func(m *mishap) { m.Advance(15 * time.Minute) }, status: 400, code: expired, logged: "15m0s ago"},
		"used, and signed out since": {
			meanwhile: func(m *mishap) {
				m.browser.Get(m.back)
				m.browser.PressAt("/logout", "/links")
			},
			status: 400, code: expired, logged: "a second time",
		},
		"another browser's": {meanwhile: func(m *mishap) { m.browser = m.Visitor() }, status: 400, code: expired, logged: "did not begin", forgetsNext: true},
		"another trip's code": {
			meanwhile: func(m *mishap) {
				other := m.Visitor()
				theirs, _, _ := strings.Cut(other.AtProvider(other.Get("/login/oidc")), "&state=")
				_, state, _ := strings.Cut(m.back, "&state=")
				m.back = theirs + "&state=" + state
			},
			status: 400, code: expired, logged: "code verifier",
		},
		"a wrong secret": {
			before: configured(func(o *webtest.Options) { o.Provider.ClientSecret = "not+the/secret" }), status: 503, code: refused, logged: "--oidc-client-secret",
		},
		"a wrong secret, as Keycloak says it": {
			before: intercept(ssotest.Token, ssotest.Answer(401, `{"error": "unauthorized_client"}`)), status: 503, code: refused, logged: "unauthorized_client",
		},
		"an issuer with a slash too many": {
			before: configured(func(o *webtest.Options) { o.Provider.Issuer += "/" }), status: 503, code: wrongIssuer, logged: "calls itself",
		},
		"an issuer with a wrong path": {
			before: configured(func(o *webtest.Options) { o.Provider.Issuer += "/realms/x" }), status: 503, code: wrongIssuer, logged: "404",
		},
		"a token of another issuer": {before: claim("iss", "https://other.example"), status: 503, code: wrongIssuer, logged: "other.example"},
		"an answer of another issuer": {
			meanwhile: func(m *mishap) { m.back += "&iss=https://other.example" }, status: 503, code: wrongIssuer, logged: "other.example",
		},
		"its clock is ahead":    {before: person(ssotest.Person{Email: newcomer, Claims: shifted(time.Hour)}), status: 503, code: "OIDC_CLOCK_SKEW", logged: "issued at"},
		"its clock is behind":   {before: person(ssotest.Person{Email: newcomer, Claims: shifted(-time.Hour)}), status: 503, code: "OIDC_CLOCK_SKEW", logged: "issued at"},
		"another nonce":         {before: claim("nonce", "replayed"), status: 400, code: invalid, logged: "nonce"},
		"another audience":      {before: claim("aud", "wiki"), status: 400, code: invalid, logged: "audience"},
		"another party":         {before: claim("azp", "wiki"), status: 400, code: invalid, logged: "wiki"},
		"no subject":            {before: claim("sub", ""), status: 400, code: invalid, logged: "sub"},
		"a forged signature":    {before: otherKeys, status: 400, code: invalid, logged: "signature"},
		"no ID token":           {before: intercept(ssotest.Token, ssotest.Answer(200, `{"access_token": "opaque-9"}`)), status: 400, code: invalid, logged: "ID token"},
		"no address":            {before: person(ssotest.Person{Subject: "s-7"}), status: 403, code: "OIDC_NO_EMAIL", logged: "subject s-7: neither"},
		"a name for an address": {before: claim("email", "cleo"), status: 403, code: "OIDC_NO_EMAIL", logged: "no e-mail address"},
		"no address, and userinfo is down": {
			before: func(m *mishap) {
				claim("email", false)(m)
				m.provider.Intercept(ssotest.Userinfo, ssotest.Answer(503, ""))
			},
			status: 503, code: unreachable, logged: "userinfo",
		},
		"too many requests": {before: intercept(ssotest.Token, ssotest.Answer(429, "")), status: 503, code: unreachable, logged: "429"},
		"gone from its proxy": {
			before: func(m *mishap) {
				m.Visitor().Get("/login/oidc")
				m.provider.Intercept(ssotest.Discovery, ssotest.Answer(404, ""))
			},
			status: 503, code: unreachable, logged: "404",
		},
		"denied in Latin-1": {
			meanwhile: func(m *mishap) { m.back += "&error=access_denied&error_description=Acc%E8s" }, status: 403, code: "OIDC_ACCESS_DENIED", logged: "access_denied",
		},
		"an account's address": {
			before: person(ssotest.Person{Subject: "s-7", Email: "ADA@example.com"}), status: 400, code: "EMAIL_TAKEN", logged: "subject s-7",
		},
		"registration is closed": {
			before: func(m *mishap) {
				configured(func(o *webtest.Options) { o.OpenRegistration = false })(m)
				m.provider.SignIn(ssotest.Person{Subject: "s-7", Email: webtest.Ada}) // and nobody learns that she has an account
			},
			status: 403, code: "REGISTRATION_CLOSED", logged: "subject s-7",
		},
		"the account is disabled": {
			before: func(m *mishap) {
				signOnAs(m.Server, m.provider, ssotest.Person{Email: newcomer})
				webtest.Check(m.T, m.Accounts.SetDisabled(m.T.Context(), m.User(newcomer).ID, true))
			},
			status: 409, code: "ACCOUNT_DISABLED", logged: "disabled",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, provider := webtest.WithProvider(t, webtest.Options{OpenRegistration: true})
			provider.SignIn(ssotest.Person{Email: newcomer})
			m := &mishap{Server: s, provider: provider, browser: s.Visitor()}
			if tt.before != nil {
				tt.before(m)
			}
			page := m.browser.Get("/login/oidc?redirect_to=/news")
			if page.Code() == "" {
				if m.back = m.browser.AtProvider(page); tt.meanwhile != nil {
					tt.meanwhile(m)
				}
				before := s.Rows("SELECT count(*) FROM users")
				page = m.browser.Get(m.back)
				s.ExpectRows("SELECT count(*) FROM users", before...)
			}

			page.Expect(tt.status, tt.code).ExpectText("title", "Error:").ExpectCount(`.error-summary[autofocus] [data-code="`+tt.code+`"]`, 1)
			next, again := "/news", "/login/oidc?redirect_to=%2Fnews"
			if tt.forgetsNext {
				next, again = "/links", "/login/oidc"
			}
			page.ExpectCount(`a[href="`+again+`"]`, 1)
			expectSignedOut(m.browser)
			m.browser.Submit(page.Form("/login").Set("email", webtest.Bob).Set("password", webtest.Password)).ExpectRedirect(next, "")

			_, line, _ := strings.Cut(s.Logged.String(), page.Header.Get("X-Request-Id")+" code="+tt.code+" detail=")
			if line, _, _ = strings.Cut(line, "\n"); !strings.Contains(line, tt.logged) {
				t.Errorf("the log's detail is %q, want %q in it", line, tt.logged)
			}
			secrets := []string{s.Options.Provider.ClientSecret, url.QueryEscape(s.Options.Provider.ClientSecret), "eyJ"}
			if sent, _ := url.Parse(m.back); sent.Query().Has("code") {
				secrets = append(secrets, sent.Query().Get("code"), sent.Query().Get("state"))
			}
			webtest.ExpectAbsent(t, s.Logged.String()+page.Body, secrets...)
			webtest.ExpectAbsent(t, page.Body, provider.Config.Issuer)
		})
	}
}

func TestAProviderThatComesBackNeedsNoRestart(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{OpenRegistration: true})
	provider.SignIn(ssotest.Person{Email: newcomer})
	provider.Intercept(ssotest.Discovery, ssotest.Answer(503, ""))
	s.Restart()
	c := s.Visitor()
	down := c.Get("/login/oidc").Expect(http.StatusServiceUnavailable, "OIDC_PROVIDER_UNREACHABLE").ExpectHeader("Retry-After", "60")
	provider.Intercept(ssotest.Discovery, nil)
	c.SignOn(down)
	expectSignedInAs(c, newcomer)
}
