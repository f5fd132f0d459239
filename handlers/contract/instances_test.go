package contract

import (
	"crypto/rand"
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"dogear/app"
	"dogear/handlers/internal/webtest"
)

// at is the same browser at another port of the host.
func at(c *webtest.Client, s *webtest.Server) *webtest.Client {
	other := *c
	other.Server = s
	return &other
}

// copyOf serves a copy of a server's data folder.
func copyOf(s *webtest.Server) *webtest.Server {
	twin, dir := webtest.NewServer(s.T, webtest.Options{Empty: true}), s.T.TempDir()
	for _, name := range []string{app.DatabaseFile, app.DatabaseFile + "-wal"} {
		content, err := os.ReadFile(filepath.Join(s.Dir, name))
		webtest.Check(s.T, err)
		webtest.Check(s.T, os.WriteFile(filepath.Join(dir, name), content, 0o600))
	}
	twin.Dir = dir
	twin.Restart()
	return twin
}

func signOut(c *webtest.Client) {
	c.T.Helper()
	c.Submit(c.Get("/links").Form("/logout")).ExpectRedirect("/login", "")
	c.Get("/links").Expect(http.StatusSeeOther, "UNAUTHORIZED")
}

func plainSessionCookie(c *webtest.Client) string {
	for _, cookie := range c.Jar.Cookies(c.Origin()) {
		if cookie.Name == "dogear_session" {
			return cookie.Value
		}
	}
	return ""
}

func TestTwoInstancesOnOneHost(t *testing.T) {
	t.Parallel()
	// Server.SignedIn sets the cookies of release 661e883.
	for loginFrom, signIn := range map[string]func(*webtest.Server) *webtest.Client{
		"an earlier release": func(s *webtest.Server) *webtest.Client { return s.SignedIn(webtest.Ada) },
		"this release": func(s *webtest.Server) *webtest.Client {
			c := s.Visitor()
			c.SignIn(webtest.Ada, webtest.Password)
			return c
		},
	} {
		t.Run("keep apart a login of "+loginFrom, func(t *testing.T) {
			first := signIn(webtest.NewServer(t, webtest.Options{}))
			second := at(first, webtest.NewServer(t, webtest.Options{}))
			second.SignIn(webtest.Bob, webtest.Password).ExpectRedirect("/links", "")
			for _, pair := range [][2]*webtest.Client{{first, second}, {second, first}} {
				stays, leaves := pair[0], pair[1]
				open := filledNewLink(stays)
				signOut(leaves)
				stays.Get("/links").Expect(http.StatusOK, "")
				leaves.SignIn(webtest.Ada, webtest.Password).ExpectRedirect("/links", "")
				stays.Submit(open).ExpectRedirect("/links", "")
				leaves.Get("/links").Expect(http.StatusOK, "")
			}
		})
		t.Run("sign out apart when one is a copy, with a login of "+loginFrom, func(t *testing.T) {
			original := signIn(webtest.NewServer(t, webtest.Options{}))
			twin, before := at(original, copyOf(original.Server)), plainSessionCookie(original)
			signOut(twin)
			twin.SignIn(webtest.Bob, webtest.Password).ExpectRedirect("/links", "")
			if plainSessionCookie(original) != before {
				t.Error("the copy has taken the cookie that an earlier release would read")
			}
			signOut(original)
			twin.Get("/settings").ExpectText("main", webtest.Bob)
		})
	}
	t.Run("keep a login when an earlier release overwrites the plain cookie", func(t *testing.T) {
		_, c := webtest.AdaAtWork(t)
		open := filledNewLink(c)
		c.Jar.SetCookies(c.Origin(), []*http.Cookie{{Name: "dogear_session", Value: rand.Text()}})
		c.Submit(open).ExpectRedirect("/links", "")
	})
	t.Run("keep both logins and sign-in forms when their ports change", func(t *testing.T) {
		first := webtest.NewServer(t, webtest.Options{}).Visitor()
		both, forms := []*webtest.Client{first, at(first, webtest.NewServer(t, webtest.Options{}))}, []*webtest.Form{}
		for _, c := range both {
			forms = append(forms, c.Get("/login").Form("/login").Set("email", webtest.Ada).Set("password", webtest.Password))
		}
		for i, c := range both {
			c.Submit(forms[i]).ExpectRedirect("/links", "")
			c.Server.Restart()
		}
		for _, c := range both {
			signOut(c)
		}
	})
}

func TestThePlainSessionCookieIsEnoughForAProgram(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.Visitor()
	for range 2 {
		c.SignIn(webtest.Ada, webtest.Password)
		s.Visitor().With("Cookie", "dogear_session="+plainSessionCookie(c)).Get("/links").Expect(http.StatusOK, "")
		if signOut(c); plainSessionCookie(c) != "" {
			t.Error("signing out left the cookie")
		}
	}
}

func TestSigningOutEndsEveryLoginThatTheBrowserHas(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	c.Get("/links")
	c.Jar.SetCookies(c.Origin(), []*http.Cookie{{Name: "dogear_session", Value: plainSessionCookie(s.SignedIn(webtest.Bob))}})
	signOut(c)
	s.ExpectRows("SELECT count(*) FROM logins", "0")
}
