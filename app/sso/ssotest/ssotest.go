// Package ssotest is an OpenID Connect provider on loopback, for tests. It is mockoidc, with ways to go wrong.
package ssotest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"sync"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/oauth2-proxy/mockoidc"

	"dogear/app/sso"
)

// Person is who signs in.
type Person struct {
	Subject, Email string
	// Claims may change those of the ID token.
	Claims func(jwt.MapClaims)
}

// Provider signs in whoever was last named with SignIn, without asking.
type Provider struct {
	// Config is that of its only client.
	Config sso.Config

	server *httptest.Server
	now    func() time.Time

	mu          sync.Mutex // mockoidc has no lock of its own
	mock        *mockoidc.MockOIDC
	person      Person
	intercepted map[string]Interceptor
}

// Interceptor stands before an endpoint, which it may call.
type Interceptor func(w http.ResponseWriter, r *http.Request, endpoint http.HandlerFunc)

// The paths of the endpoints.
const (
	Discovery = mockoidc.DiscoveryEndpoint
	Authorize = mockoidc.AuthorizationEndpoint
	Token     = mockoidc.TokenEndpoint
	Keys      = mockoidc.JWKSEndpoint
	Userinfo  = mockoidc.UserinfoEndpoint
)

// Start listens on a free port. The provider is at localhost, which to a browser is another site than 127.0.0.1.
func Start(now func() time.Time) (*Provider, error) {
	mock, err := mockoidc.NewServer(nil)
	if err != nil {
		return nil, err
	}
	p := &Provider{now: now, mock: mock, intercepted: map[string]Interceptor{}}
	mux := http.NewServeMux()
	for path, endpoint := range map[string]http.HandlerFunc{
		Discovery: mock.Discovery, Authorize: p.authorize, Token: mock.Token, Keys: mock.JWKS, Userinfo: mock.Userinfo,
	} {
		mux.HandleFunc(path, func(w http.ResponseWriter, r *http.Request) { p.serve(w, r, endpoint) })
	}
	p.server = httptest.NewUnstartedServer(mux)
	_, port, err := net.SplitHostPort(p.server.Listener.Addr().String())
	mock.Server = &http.Server{Addr: "localhost:" + port} // which is all that it reads of it
	mock.ClientID, mock.ClientSecret = "dogear", "a-client+secret/"+port
	p.Config = sso.Config{Issuer: mock.Issuer(), ClientID: mock.ClientID, ClientSecret: mock.ClientSecret}
	p.server.Start()
	return p, err
}

func (p *Provider) serve(w http.ResponseWriter, r *http.Request, endpoint http.HandlerFunc) {
	locked := func(w http.ResponseWriter, r *http.Request) {
		p.mu.Lock()
		defer p.mu.Unlock()
		endpoint(w, r)
	}
	p.mu.Lock()
	intercept := p.intercepted[r.URL.Path]
	p.mu.Unlock()
	if intercept == nil {
		locked(w, r)
	} else {
		intercept(w, r, locked)
	}
}

// authorize insists on PKCE, which mockoidc checks only if it is offered.
func (p *Provider) authorize(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("code_challenge_method") != "S256" || r.FormValue("code_challenge") == "" {
		Refuse("invalid_request")(w, r, nil)
		return
	}
	p.mock.QueueUser(user{p.person, p.now})
	p.mock.Authorize(w, r)
}

// Close stops the provider. It may be called again.
func (p *Provider) Close() { p.server.Close() }

// SignIn names who signs in from now on.
func (p *Provider) SignIn(person Person) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.person = person
}

// Intercept puts something before the endpoint at path, or with nil takes it away.
func (p *Provider) Intercept(path string, with Interceptor) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.intercepted[path] = with
}

// Refuse has Authorize send the browser back with an error.
func Refuse(code string) Interceptor {
	return func(w http.ResponseWriter, r *http.Request, _ http.HandlerFunc) {
		answer := url.Values{"error": {code}, "error_description": {"the policy says no"}, "state": {r.FormValue("state")}}
		http.Redirect(w, r, r.FormValue("redirect_uri")+"?"+answer.Encode(), http.StatusFound)
	}
}

// Answer has an endpoint give this status and JSON.
func Answer(status int, body string) Interceptor {
	return func(w http.ResponseWriter, _ *http.Request, _ http.HandlerFunc) {
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_, _ = fmt.Fprint(w, body)
	}
}

// user is a Person for mockoidc.
type user struct {
	Person
	now func() time.Time
}

func (u user) ID() string { return cmp.Or(u.Subject, u.Email) }

func (u user) Userinfo([]string) ([]byte, error) {
	return json.Marshal(map[string]string{"sub": u.ID(), "email": u.Email})
}

func (u user) Claims(_ []string, base *mockoidc.IDTokenClaims) (jwt.Claims, error) {
	now := u.now().Unix()
	claims := jwt.MapClaims{
		"iss": base.Issuer, "aud": base.Audience, "sub": base.Subject, "nonce": base.Nonce, "email": u.Email,
		"iat": now, "auth_time": now, "exp": now + 300,
	}
	if u.Person.Claims != nil {
		u.Person.Claims(claims)
	}
	return claims, nil
}
