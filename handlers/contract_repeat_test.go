package handlers

import (
	"net/http"
	"sync"
	"testing"
	"time"
)

func (c *testClient) submitAtOnce(form *pageForm) []*answer {
	answers := make([]*answer, 4)
	var clicks sync.WaitGroup
	for i := range answers {
		clicks.Go(func() { answers[i] = c.submit(form) })
	}
	clicks.Wait()
	return answers
}

func (c *testClient) filledRegistration() *pageForm {
	c.t.Helper()
	return c.get("/registration").form("/registration").set("email", ada).set("password", testPassword)
}

// withoutNewCookies is c as it is now, in a browser that never gets the next answer.
func (c *testClient) withoutNewCookies() *testClient {
	other := c.server.visitor()
	other.jar.SetCookies(c.origin(), c.jar.Cookies(c.origin()))
	return other
}

func TestAFormSentTwice(t *testing.T) {
	t.Run("saves one link, and says so once", func(t *testing.T) {
		s, c := adaAtWork(t)
		form := c.filledNewLink()
		c.submit(form).expectRedirect("/links", "")
		c.follow(c.submit(form).expectRedirect("/links", "")).expectCount("#notices .notice", 1)
		s.expectRows("SELECT url FROM links", draftedURL)
	})
	t.Run("is a new request an hour after the first, however often it came", func(t *testing.T) {
		s, c := adaAtWork(t)
		form := c.filledNewLink()
		for range 2 {
			c.submit(form).expectRedirect("/links", "")
			s.advance(40 * time.Minute)
		}
		c.submit(form).expectCount(".error-summary [data-code=LINK_ALREADY_SAVED]", 1)
	})
	t.Run("at once saves one link", func(t *testing.T) {
		s, c := adaAtWork(t)
		for _, a := range c.as(asHtmx).submitAtOnce(c.get("/links").form("/links/quick-add").set("url", draftedURL)) {
			a.expect(http.StatusOK, "").expectCount("li.row", 1)
		}
		s.expectRows("SELECT url FROM links", draftedURL)
	})
	t.Run("edits once", func(t *testing.T) {
		s, c := adaAtWork(t)
		link := s.adasLink("harbour")
		for _, a := range c.submitAtOnce(c.get(link+"/edit").form(link+"/edit").set("notes", "new")) {
			a.expectRedirect(link, "")
		}
		s.expectRows("SELECT notes, version FROM links", "new|2")
	})
	t.Run("never toggles", func(t *testing.T) {
		s, c := adaAtWork(t)
		link := s.adasLink("harbour")
		for _, action := range []string{"/read", "/unread", "/star", "/unstar", "/trash", "/restore"} {
			c.pressAt(link+action, "/links").expectRedirect("/links", "")
			once := s.snapshot()
			c.pressAt(link+action, "/links").expectRedirect("/links", "")
			if s.snapshot() != once {
				t.Errorf("the second %s changed something", action)
			}
		}
	})
	t.Run("at once makes one account, and each answer signs in", func(t *testing.T) {
		s := newServer(t, serverOptions{empty: true})
		c := s.visitor()
		form := c.filledRegistration()
		clicks, answers := []*testClient{c.withoutNewCookies(), c.withoutNewCookies(), c.withoutNewCookies()}, make([]*answer, 3)
		var racing sync.WaitGroup
		for i := range 2 {
			racing.Go(func() { answers[i] = clicks[i].submit(form) })
		}
		racing.Wait()
		answers[2] = clicks[2].submit(form)
		for i, a := range answers {
			clicks[i].follow(a.expectRedirect("/links", "")).expect(http.StatusOK, "")
		}
		s.expectRows("SELECT email FROM users", ada)
	})
	t.Run("does not sign in with a password that has been changed since", func(t *testing.T) {
		s := newServer(t, serverOptions{empty: true})
		c := s.visitor()
		form := c.filledRegistration()
		c.submit(form).expectRedirect("/links", "")
		check(t, s.Accounts.SetPassword(t.Context(), s.user(ada).ID, "another password", 0))
		c.submit(form).expect(http.StatusForbidden, "REGISTRATION_CLOSED")
		s.expectRows("SELECT id FROM logins")
	})
}
