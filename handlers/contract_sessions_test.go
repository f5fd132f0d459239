package handlers

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strconv"
	"strings"
	"testing"
	"time"

	"dogear/app/accounts"
)

// sessionCookieOf checks the attributes of every cookie that the answer sets, and returns the login's.
func sessionCookieOf(a *answer, secure bool) *http.Cookie {
	a.t.Helper()
	var session *http.Cookie
	for _, cookie := range (&http.Response{Header: a.header}).Cookies() {
		if !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.Secure != secure || cookie.Path != "/" {
			a.t.Errorf("%s sets %s", a.address, cookie)
		}
		if strings.HasSuffix(cookie.Name, "dogear_session") {
			session = cookie
		}
	}
	if session == nil || session.MaxAge != int(accounts.LoginLifetime.Seconds()) {
		a.t.Fatalf("%s sets no login for 30 days: %v", a.address, session)
	}
	return session
}

func TestALogin(t *testing.T) {
	t.Run("gets a new id at sign-in, which is not stored", func(t *testing.T) {
		s := newServer(t, serverOptions{})
		c := s.visitor()
		c.jar.SetCookies(c.origin(), []*http.Cookie{{Name: "dogear_session", Value: "known-before"}})
		earlier := c.withoutNewCookies()
		id := sessionCookieOf(c.signIn(ada, testPassword), false).Value
		c.get("/links").expect(http.StatusOK, "")
		earlier.get("/links").expect(http.StatusSeeOther, "UNAUTHORIZED")
		s.expectRows("SELECT count(*) FROM logins WHERE NOT instr(session_key, CAST('"+id+"' AS BLOB))", "1")
	})
	t.Run("and its open forms survive a restart", func(t *testing.T) {
		s := newServer(t, serverOptions{})
		c := s.visitor()
		c.signIn(ada, testPassword)
		form := c.filledNewLink()
		s.restart()
		c.submit(form).expectRedirect("/links", "")
	})
	t.Run("renews its cookie with use, and ends 30 days after the last", func(t *testing.T) {
		s := newServer(t, serverOptions{})
		c := s.visitor()
		c.signIn(ada, testPassword)
		for range 2 {
			s.advance(29 * 24 * time.Hour)
			check(t, s.Purge(t.Context()))
			sessionCookieOf(c.get("/links").expect(http.StatusOK, ""), false)
		}
		s.advance(30 * 24 * time.Hour)
		c.get("/links").expect(http.StatusSeeOther, "UNAUTHORIZED")
	})
	t.Run("ends on the server at sign-out, for that browser only", func(t *testing.T) {
		s, c := adaAtWork(t)
		copied, other := c.withoutNewCookies(), s.signedIn(ada)
		c.arrive(c.submit(c.get("/links").form("/logout"))).expectText("#notices", "signed out")
		copied.get("/links").expect(http.StatusSeeOther, "UNAUTHORIZED")
		other.get("/links").expect(http.StatusOK, "")
	})
	t.Run("says so when the browser keeps no cookies", func(t *testing.T) {
		s := newServer(t, serverOptions{})
		form := s.visitor().get("/login").form("/login").set("email", ada).set("password", testPassword)
		s.visitor().submit(form).expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN").expectText(".error-summary", "cookies")
	})
}

func TestLookingAtPagesWritesNothing(t *testing.T) {
	s, c := adaAtWork(t)
	link, before := s.adasLink("one"), s.snapshot()
	s.advance(time.Hour)
	for _, page := range []string{"/", "/links", "/links/new", link, link + "/edit", "/trash", "/help/errors"} {
		c.arrive(c.get(page))
		visitor := s.visitor()
		visitor.arrive(visitor.get(page))
	}
	if after := s.snapshot(); after != before {
		t.Errorf("the database went from\n%s\nto\n%s", before, after)
	}
}

func TestAStrangerAtTheSameAddressCannotLockTheOwnerOut(t *testing.T) {
	s, owner := adaAtWork(t)
	owner.pressAt("/logout", "/login").expectRedirect("/login", "")
	for i := range 10 {
		// No proxy is trusted, so the header does not make another address.
		s.visitor().with("X-Forwarded-For", "192.0.2."+strconv.Itoa(i)).signIn(ada, "a wrong guess").expect(http.StatusBadRequest, "INVALID_CREDENTIALS")
	}
	s.visitor().signIn(ada, testPassword).expect(http.StatusTooManyRequests, "RATE_LIMITED").expectHeader("Retry-After", "900")
	owner.signIn(ada, testPassword).expectRedirect("/links", "")
}

// throughProxy is c, with its cookies, reaching the server through an HTTPS proxy on a port of its own.
func (c *testClient) throughProxy(adjust func(*httputil.ProxyRequest)) *testClient {
	proxy := httptest.NewTLSServer(&httputil.ReverseProxy{Transport: c.server.transport, Rewrite: func(r *httputil.ProxyRequest) {
		r.SetURL(c.origin())
		r.SetXForwarded()
		adjust(r)
	}})
	c.t.Cleanup(proxy.Close)
	other := *c
	other.server = &testServer{url: proxy.URL, transport: proxy.Client().Transport.(*http.Transport)}
	return &other
}

func TestSigningInThroughAnHTTPSProxy(t *testing.T) {
	for name, adjust := range map[string]func(*httputil.ProxyRequest){
		"works when it sets X-Forwarded-Host": func(*httputil.ProxyRequest) {},
		"works when it passes Host on":        func(r *httputil.ProxyRequest) { r.Out.Host = r.In.Host; r.Out.Header.Del("X-Forwarded-Host") },
		"works when it drops the port": func(r *httputil.ProxyRequest) {
			r.Out.Host = (&url.URL{Host: r.In.Host}).Hostname()
			r.Out.Header.Del("X-Forwarded-Host")
		},
	} {
		t.Run(name, func(t *testing.T) {
			plain := newServer(t, serverOptions{}).visitor()
			secure := plain.throughProxy(adjust)
			a := secure.signIn(ada, testPassword).expectRedirect("/links", "").expectHeader("Strict-Transport-Security", "max-age=31536000")
			// A browser refuses a plain cookie that has a Secure one's name.
			if sessionCookieOf(a, true).Name == sessionCookieOf(plain.signIn(ada, testPassword), false).Name {
				t.Error("HTTPS and HTTP share a cookie")
			}
			secure.submit(secure.filledNewLink()).expectRedirect("/links", "")
			plain.get("/links").expectCount("li.row", 1)
		})
	}
	t.Run("names the flag when it hides the public address", func(t *testing.T) {
		c := newServer(t, serverOptions{}).visitor().throughProxy(func(r *httputil.ProxyRequest) { r.Out.Header.Del("X-Forwarded-Host") })
		c.signIn(ada, testPassword).expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN").expectText(".error-summary", "--base-url")
	})
}
