package contract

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
	"dogear/handlers/internal/webtest"
)

// sessionCookieOf checks the attributes of every cookie that the answer sets, and returns the login's.
func sessionCookieOf(a *webtest.Answer, secure bool) *http.Cookie {
	a.T.Helper()
	var session *http.Cookie
	for _, cookie := range (&http.Response{Header: a.Header}).Cookies() {
		if !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.Secure != secure || cookie.Path != "/" {
			a.T.Errorf("%s sets %s", a.Address, cookie)
		}
		if strings.HasSuffix(cookie.Name, "dogear_session") {
			session = cookie
		}
	}
	if session == nil || session.MaxAge != int(accounts.LoginLifetime.Seconds()) {
		a.T.Fatalf("%s sets no login for 30 days: %v", a.Address, session)
	}
	return session
}

func TestALogin(t *testing.T) {
	t.Run("gets a new id at sign-in, which is not stored", func(t *testing.T) {
		s := webtest.NewServer(t, webtest.Options{})
		c := s.Visitor()
		c.Jar.SetCookies(c.Origin(), []*http.Cookie{{Name: "dogear_session", Value: "known-before"}})
		earlier := withoutNewCookies(c)
		id := sessionCookieOf(c.SignIn(webtest.Ada, webtest.Password), false).Value
		c.Get("/links").Expect(http.StatusOK, "")
		earlier.Get("/links").Expect(http.StatusSeeOther, "UNAUTHORIZED")
		s.ExpectRows("SELECT count(*) FROM logins WHERE NOT instr(session_key, CAST('"+id+"' AS BLOB))", "1")
	})
	t.Run("and its open forms survive a restart", func(t *testing.T) {
		s := webtest.NewServer(t, webtest.Options{})
		c := s.Visitor()
		c.SignIn(webtest.Ada, webtest.Password)
		form := filledNewLink(c)
		s.Restart()
		c.Submit(form).ExpectRedirect("/links", "")
	})
	t.Run("renews its cookie with use, and ends 30 days after the last", func(t *testing.T) {
		s := webtest.NewServer(t, webtest.Options{})
		c := s.Visitor()
		c.SignIn(webtest.Ada, webtest.Password)
		for range 2 {
			s.Advance(29 * 24 * time.Hour)
			webtest.Check(t, s.Purge(t.Context()))
			sessionCookieOf(c.Get("/links").Expect(http.StatusOK, ""), false)
		}
		s.Advance(30 * 24 * time.Hour)
		c.Get("/links").Expect(http.StatusSeeOther, "UNAUTHORIZED")
	})
	t.Run("ends on the server at sign-out, for that browser only", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		copied, other := withoutNewCookies(c), s.SignedIn(webtest.Ada)
		c.Arrive(c.Submit(c.Get("/links").Form("/logout"))).ExpectText("#notices", "signed out")
		copied.Get("/links").Expect(http.StatusSeeOther, "UNAUTHORIZED")
		other.Get("/links").Expect(http.StatusOK, "")
	})
	t.Run("says so when the browser keeps no cookies", func(t *testing.T) {
		s := webtest.NewServer(t, webtest.Options{})
		form := s.Visitor().Get("/login").Form("/login").Set("email", webtest.Ada).Set("password", webtest.Password)
		s.Visitor().Submit(form).Expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN").ExpectText(".error-summary", "cookies")
	})
}

func TestLookingAtPagesWritesNothing(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	link, before := s.AdasLink("one"), s.Snapshot()
	s.Advance(time.Hour)
	for _, page := range []string{"/", "/links", "/links/new", link, link + "/edit", "/trash", "/help/errors"} {
		c.Arrive(c.Get(page))
		visitor := s.Visitor()
		visitor.Arrive(visitor.Get(page))
	}
	if after := s.Snapshot(); after != before {
		t.Errorf("the database went from\n%s\nto\n%s", before, after)
	}
}

func TestAStrangerAtTheSameAddressCannotLockTheOwnerOut(t *testing.T) {
	s, owner := webtest.AdaAtWork(t)
	owner.PressAt("/logout", "/login").ExpectRedirect("/login", "")
	for i := range 10 {
		// No proxy is trusted, so the header does not make another address.
		s.Visitor().With("X-Forwarded-For", "192.0.2."+strconv.Itoa(i)).SignIn(webtest.Ada, "a wrong guess").Expect(http.StatusBadRequest, "INVALID_CREDENTIALS")
	}
	s.Visitor().SignIn(webtest.Ada, webtest.Password).Expect(http.StatusTooManyRequests, "RATE_LIMITED").ExpectHeader("Retry-After", "900")
	owner.SignIn(webtest.Ada, webtest.Password).ExpectRedirect("/links", "")
}

// throughProxy is c, with its cookies, reaching the server through an HTTPS proxy on a port of its own.
func throughProxy(c *webtest.Client, adjust func(*httputil.ProxyRequest)) *webtest.Client {
	proxy := httptest.NewTLSServer(&httputil.ReverseProxy{Transport: c.Server.Transport, Rewrite: func(r *httputil.ProxyRequest) {
		r.SetURL(c.Origin())
		r.SetXForwarded()
		adjust(r)
	}})
	c.T.Cleanup(proxy.Close)
	other := *c
	other.Server = &webtest.Server{URL: proxy.URL, Transport: proxy.Client().Transport.(*http.Transport)}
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
			plain := webtest.NewServer(t, webtest.Options{}).Visitor()
			secure := throughProxy(plain, adjust)
			a := secure.SignIn(webtest.Ada, webtest.Password).ExpectRedirect("/links", "").ExpectHeader("Strict-Transport-Security", "max-age=31536000")
			// A browser refuses a plain cookie that has a Secure one's name.
			if sessionCookieOf(a, true).Name == sessionCookieOf(plain.SignIn(webtest.Ada, webtest.Password), false).Name {
				t.Error("HTTPS and HTTP share a cookie")
			}
			secure.Submit(filledNewLink(secure)).ExpectRedirect("/links", "")
			plain.Get("/links").ExpectCount("li.row", 1)
		})
	}
	t.Run("names the flag when it hides the public address", func(t *testing.T) {
		c := throughProxy(webtest.NewServer(t, webtest.Options{}).Visitor(), func(r *httputil.ProxyRequest) { r.Out.Header.Del("X-Forwarded-Host") })
		c.SignIn(webtest.Ada, webtest.Password).Expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN").ExpectText(".error-summary", "--base-url")
	})
}
