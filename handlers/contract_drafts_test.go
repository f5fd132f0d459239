package handlers

import (
	"net/http"
	"testing"
	"time"

	"dogear/app/accounts"
)

const (
	draftNote    = `#notices form[action="/drafts/discard"]`
	signInForNew = "/login?redirect_to=%2Flinks%2Fnew"
)

// leaveDraft sends the form at /links/new, once per tab, from a browser that has lost its cookies.
func (s *testServer) leaveDraft(tabs ...string) {
	s.t.Helper()
	form := s.signedIn(ada).filledNewLink()
	for _, notes := range tabs {
		s.visitor().submit(form.set("notes", notes)).expectRedirect(signInForNew, "UNAUTHORIZED")
	}
}

func TestTypedTextOutlivesTheLogin(t *testing.T) {
	for name, lose := range map[string]func(*testServer, *testClient) *testClient{
		"when it expired":           func(s *testServer, c *testClient) *testClient { s.advance(accounts.LoginLifetime); return c },
		"when every cookie is gone": func(s *testServer, _ *testClient) *testClient { s.restart(); return s.visitor() },
		"when sent through htmx":    func(s *testServer, _ *testClient) *testClient { return s.visitor().as(asHtmx) },
	} {
		t.Run(name, func(t *testing.T) {
			s, c := adaAtWork(t)
			form := c.filledNewLink()
			c = lose(s, c)
			login := c.follow(c.submit(form)).expectText("[data-code=UNAUTHORIZED]", "what you typed")
			expectAbsent(t, login.body, "a thought")

			c = c.as(asBrowser)
			signedIn := c.submit(login.form("/login").set("email", ada).set("password", testPassword))
			back := c.follow(signedIn.expectRedirect("/links/new", ""))
			back.expectField("/links/new", "notes", draftedNotes).expectCount(draftNote, 1)
			s.expectRows("SELECT url FROM links")

			c.submit(back.form("/links/new")).expectRedirect("/links", "")
			s.expectRows("SELECT notes FROM links", draftedNotes)
			c.get("/links/new").expectField("/links/new", "notes", "").expectCount(draftNote, 0)
		})
	}
}

func TestADraft(t *testing.T) {
	t.Run("waits 24 hours, for its own account only", func(t *testing.T) {
		s, c := adaAtWork(t)
		s.leaveDraft(draftedNotes)
		s.signedIn(bob).get("/links/new").expectField("/links/new", "notes", "")
		s.advance(24*time.Hour - time.Second)
		c.get("/links/new").expectField("/links/new", "notes", draftedNotes)
		s.advance(time.Second)
		c.get("/links/new").expectField("/links/new", "notes", "")
	})
	t.Run("can be discarded", func(t *testing.T) {
		s, c := adaAtWork(t)
		s.leaveDraft(draftedNotes)
		c.follow(c.submit(c.get("/links/new").form("/drafts/discard"))).expectField("/links/new", "notes", "")
	})
	t.Run("from another tab survives this one being sent twice", func(t *testing.T) {
		for _, action := range []string{"/links/new", "/drafts/discard"} {
			s, c := adaAtWork(t)
			s.leaveDraft("first tab", "second tab")
			form := c.get("/links/new").form(action)
			c.submit(form).expect(http.StatusSeeOther, "")
			c.submit(form).expect(http.StatusSeeOther, "")
			c.get("/links/new").expectField("/links/new", "notes", "first tab")
		}
	})
	t.Run("of quick-add comes back on its list", func(t *testing.T) {
		s, c := adaAtWork(t)
		s.visitor().submit(c.get("/links?view=all").form("/links/quick-add").set("url", draftedURL)).expect(http.StatusSeeOther, "UNAUTHORIZED")
		c.get("/links?view=all").expectField("/links/quick-add", "url", draftedURL)
	})
	t.Run("holds no password and no token", func(t *testing.T) {
		type secretive struct {
			Notes    string `body:"notes"`
			Password string `body:"password,secret"`
		}
		s, c := adaAtWork(t, exampleForm("/example", func(*call, secretive) error { return nil }))
		s.visitor().submit(c.get("/example").form("/example").set("notes", "kept").set("password", testPassword))
		s.expectRows("SELECT fields FROM drafts", "notes=kept")
	})
	t.Run("is not made from an altered token or for another site", func(t *testing.T) {
		s, c := adaAtWork(t)
		form := c.filledNewLink()
		s.visitor().with("Origin", "https://other.test").submit(form).expectRedirect(signInForNew, "UNAUTHORIZED")
		s.visitor().submit(form.set("csrf", "2"+form.values.Get("csrf")[1:])).expectRedirect(signInForNew, "UNAUTHORIZED")
		s.expectRows("SELECT fields FROM drafts")
	})
}

func TestEditingALinkThatChangedMeanwhile(t *testing.T) {
	begin := func(t *testing.T) (*testServer, *testClient, string, *pageForm) {
		s, c := adaAtWork(t)
		link := s.adasLink("harbour")
		return s, c, link, c.get(link+"/edit").form(link+"/edit").set("notes", draftedNotes)
	}
	t.Run("shows both texts, and overwrites when sent again", func(t *testing.T) {
		s, c, _, form := begin(t)
		c.submit(c.get(form.page).form(form.action).set("notes", "newer text")).expect(http.StatusSeeOther, "")
		conflict := c.submit(form).expect(http.StatusConflict, "EDIT_CONFLICT")
		conflict.expectField(form.action, "notes", draftedNotes).expectText(".saved-version", "newer text")
		s.expectRows("SELECT notes FROM links", "newer text")
		c.submit(conflict.form(form.action)).expect(http.StatusSeeOther, "")
		s.expectRows("SELECT notes FROM links", draftedNotes)
	})
	t.Run("is no conflict after a star or a read mark", func(t *testing.T) {
		_, c, link, form := begin(t)
		c.pressAt(link+"/star", "/links").expectRedirect("/links", "")
		c.pressAt(link+"/read", "/links").expectRedirect("/links", "")
		c.submit(form).expectRedirect(link, "")
	})
	t.Run("has the text back after restoring it from the trash", func(t *testing.T) {
		s, c, link, form := begin(t)
		c.pressAt(link+"/trash", "/links")
		trash := c.follow(c.submit(form).expect(http.StatusSeeOther, "LINK_TRASHED"))
		back := c.arrive(c.submit(trash.form(link+"/restore"))).expectField(form.action, "notes", draftedNotes)
		s.expectRows("SELECT notes FROM links", "notes on harbour")
		c.submit(back.form(form.action)).expectRedirect(link, "")
		s.expectRows("SELECT notes FROM links", draftedNotes)
	})
	t.Run("shows the text on the 404, ready to save anew", func(t *testing.T) {
		s, c, link, form := begin(t)
		c.pressAt(link+"/trash", "/links")
		c.submit(c.get("/trash/empty").form("/trash/empty"))
		gone := c.submit(form).expect(http.StatusNotFound, "LINK_NOT_FOUND")
		c.submit(gone.form("/links/new")).expectRedirect("/links", "")
		s.expectRows("SELECT notes FROM links", draftedNotes)
	})
}
