package contract

import (
	"fmt"
	"net/http"
	"net/url"
	"sync"
	"testing"
	"time"

	"dogear/handlers/internal/webtest"
)

func submitAtOnce(c *webtest.Client, form *webtest.Form) []*webtest.Answer {
	answers := make([]*webtest.Answer, 4)
	var clicks sync.WaitGroup
	for i := range answers {
		clicks.Go(func() { answers[i] = c.Submit(form) })
	}
	clicks.Wait()
	return answers
}

func filledRegistration(c *webtest.Client) *webtest.Form {
	c.T.Helper()
	return c.Get("/registration").Form("/registration").Set("email", webtest.Ada).Set("password", webtest.Password)
}

// withoutNewCookies is c as it is now, in a browser that never gets the next answer.
func withoutNewCookies(c *webtest.Client) *webtest.Client {
	other := c.Server.Visitor()
	other.Jar.SetCookies(c.Origin(), c.Jar.Cookies(c.Origin()))
	return other
}

func TestAFormSentTwice(t *testing.T) {
	t.Run("saves one link, and says so once", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		form := filledNewLink(c)
		c.Submit(form).ExpectRedirect("/links", "")
		c.Follow(c.Submit(form).ExpectRedirect("/links", "")).ExpectCount("#notices .notice", 1)
		s.ExpectRows("SELECT url FROM links", webtest.DraftedURL)
	})
	t.Run("is a new request an hour after the first, however often it came", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		form := filledNewLink(c)
		for range 2 {
			c.Submit(form).ExpectRedirect("/links", "")
			s.Advance(40 * time.Minute)
		}
		c.Submit(form).ExpectCount(".error-summary [data-code=LINK_ALREADY_SAVED]", 1)
	})
	t.Run("at once saves one link", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		for _, a := range submitAtOnce(c.As(webtest.AsHtmx), c.Get("/links").Form("/links/quick-add").Set("url", webtest.DraftedURL)) {
			a.Expect(http.StatusOK, "").ExpectCount("li.row", 1)
		}
		s.ExpectRows("SELECT url FROM links", webtest.DraftedURL)
	})
	t.Run("edits once", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		link := s.AdasLink("harbour")
		for _, a := range submitAtOnce(c, c.Get(link+"/edit").Form(link+"/edit").Set("notes", "new")) {
			a.ExpectRedirect(link, "")
		}
		s.ExpectRows("SELECT notes, version FROM links", "new|2")
	})
	t.Run("never toggles", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		link := s.AdasLink("harbour")
		for _, action := range []string{"/read", "/unread", "/star", "/unstar", "/trash", "/restore"} {
			c.PressAt(link+action, "/links").ExpectRedirect("/links", "")
			once := s.Snapshot()
			c.PressAt(link+action, "/links").ExpectRedirect("/links", "")
			if s.Snapshot() != once {
				t.Errorf("the second %s changed something", action)
			}
		}
	})
	t.Run("at once makes one account, and each answer signs in", func(t *testing.T) {
		s := webtest.NewServer(t, webtest.Options{Empty: true})
		c := s.Visitor()
		form := filledRegistration(c)
		clicks, answers := []*webtest.Client{withoutNewCookies(c), withoutNewCookies(c), withoutNewCookies(c)}, make([]*webtest.Answer, 3)
		var racing sync.WaitGroup
		for i := range 2 {
			racing.Go(func() { answers[i] = clicks[i].Submit(form) })
		}
		racing.Wait()
		answers[2] = clicks[2].Submit(form)
		for i, a := range answers {
			clicks[i].Follow(a.ExpectRedirect("/links", "")).Expect(http.StatusOK, "")
		}
		s.ExpectRows("SELECT email FROM users", webtest.Ada)
	})
	t.Run("does not sign in with a password that has been changed since", func(t *testing.T) {
		s := webtest.NewServer(t, webtest.Options{Empty: true})
		c := s.Visitor()
		form := filledRegistration(c)
		c.Submit(form).ExpectRedirect("/links", "")
		webtest.Check(t, s.Accounts.SetPassword(t.Context(), s.User(webtest.Ada).ID, "another password", 0))
		c.Submit(form).Expect(http.StatusForbidden, "REGISTRATION_CLOSED")
		s.ExpectRows("SELECT id FROM logins")
	})
}

// The first sending gives the browser another session, and uses up the record that the form needs.
func TestAFormThatSignsInSentTwice(t *testing.T) {
	const invited, chosen = "sam@example.com", "a freshly chosen phrase"
	reset := func(c *webtest.Client) *webtest.Form {
		page := "/password/reset/" + c.Server.ResetToken(webtest.Bob)
		return c.Get(page).Form(page).Set("password", chosen)
	}
	invitation := func(c *webtest.Client) *webtest.Form {
		_, secret, err := c.Server.Accounts.Invite(c.T.Context(), c.Server.User(webtest.Ada).ID, "Sam")
		webtest.Check(c.T, err)
		page := "/invitations/" + secret
		return c.Get(page).Form(page).Set("email", invited).Set("password", chosen)
	}
	for name, sort := range map[string]struct {
		browser func(*webtest.Server) *webtest.Client
		filled  func(*webtest.Client) *webtest.Form
		account string
		used    string
	}{
		"a reset":                 {(*webtest.Server).Visitor, reset, webtest.Bob, "RESET_LINK_USED"},
		"a reset while signed in": {func(s *webtest.Server) *webtest.Client { return s.SignedIn(webtest.Bob) }, reset, webtest.Bob, "RESET_LINK_USED"},
		"an invitation":           {(*webtest.Server).Visitor, invitation, invited, "INVITATION_USED"},
	} {
		start := func(t *testing.T) (*webtest.Server, *webtest.Client, *webtest.Form) {
			s := webtest.NewServer(t, webtest.Options{})
			c := sort.browser(s)
			return s, c, sort.filled(c)
		}
		t.Run(name+" keeps the first's login, also after other changes", func(t *testing.T) {
			s, c, form := start(t)
			c.Submit(form).ExpectRedirect("/links", "")
			c.Submit(filledNewLink(c)).ExpectRedirect("/links", "")
			before := s.Snapshot()
			c.Submit(form).ExpectRedirect("/links", "").ExpectHeader("Set-Cookie", "")
			if s.Snapshot() != before {
				t.Error("the repeat changed the database")
			}
		})
		t.Run(name+" signs in a browser that never got the first answer", func(t *testing.T) {
			_, c, form := start(t)
			unanswered := withoutNewCookies(c)
			c.Submit(form).ExpectRedirect("/links", "")
			unanswered.Follow(unanswered.Submit(form).ExpectRedirect("/links", "")).Expect(http.StatusOK, "")
		})
		t.Run(name+" does not undo signing out", func(t *testing.T) {
			_, c, form := start(t)
			secondClick := withoutNewCookies(c)
			c.Submit(form).ExpectRedirect("/links", "")
			secondClick.Submit(form).ExpectRedirect("/links", "")
			c.PressAt("/logout", "/links").Expect(http.StatusSeeOther, "")
			c.Submit(form).Expect(http.StatusNotFound, sort.used)
		})
		t.Run(name+" does not bring back a login that was ended elsewhere", func(t *testing.T) {
			s, c, form := start(t)
			c.Submit(form).ExpectRedirect("/links", "")
			elsewhere := s.Visitor()
			elsewhere.Submit(elsewhere.Get("/login").Form("/login").Set("email", sort.account).Set("password", chosen))
			elsewhere.PressAt("/settings/logins/end-others", "/settings").Expect(http.StatusSeeOther, "")
			c.Submit(form).Expect(http.StatusNotFound, sort.used)
		})
		t.Run(name+" is no repeat from another browser or site, with other text, or an hour later", func(t *testing.T) {
			s, c, form := start(t)
			c.Submit(form).ExpectRedirect("/links", "")
			other := s.Visitor()
			other.Get("/login")
			other.Submit(form).Expect(http.StatusNotFound, sort.used)
			c.With("Origin", "http://elsewhere.example").Submit(form).Expect(http.StatusNotFound, sort.used)
			c.Submit(form.Set("password", "quite another phrase")).Expect(http.StatusNotFound, sort.used)
			s.Advance(time.Hour)
			c.Submit(form.Set("password", chosen)).Expect(http.StatusNotFound, sort.used)
		})
	}
}

func TestANamedPressActsOnceWhateverCameBetween(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	link := s.AdasLink("harbour")
	named := func(c *webtest.Client, name string) *webtest.Client {
		return c.As(webtest.AsHtmx).With("X-Press", name)
	}

	named(c, "one").Post(link+"/trash", url.Values{"csrf": {"stale"}}).Expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN")
	named(c, "one").PressAt(link+"/trash", "/links").ExpectCount("#link-1[hidden]", 1).ExpectHeader("X-Account", fmt.Sprint(s.User(webtest.Ada).ID))
	c.PressAt(link+"/restore", "/links")
	named(s.SignedIn(webtest.Ada), "one").PressAt(link+"/trash", "/links").ExpectText(".notice", "Moved to the trash.").ExpectCount("#link-1.row", 1)
	named(c, "one").PressAt(link+"/trash", "/settings").ExpectHeader("HX-Redirect", "").ExpectCount(".notice", 1)
	named(s.SignedIn(webtest.Bob), "one").PressAt(link+"/trash", "/links").Expect(http.StatusNotFound, "LINK_NOT_FOUND")
	s.ExpectRows(`SELECT id FROM links WHERE trash_mark`)

	named(c, "two").PressAt(link+"/trash", "/links")
	s.ExpectRows(`SELECT id FROM links WHERE trash_mark`, "1")
}
