package contract

import (
	"net/http"
	"testing"
	"time"

	"dogear/app/accounts"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

const (
	draftNote    = `#notices form[action="/drafts/discard"]`
	signInForNew = "/login?redirect_to=%2Flinks%2Fnew"
)

// leaveDraft sends the form at /links/new, once per tab, from a browser that has lost its cookies.
func leaveDraft(s *webtest.Server, tabs ...string) {
	s.T.Helper()
	form := filledNewLink(s.SignedIn(webtest.Ada))
	for _, notes := range tabs {
		s.Visitor().Submit(form.Set("notes", notes)).ExpectRedirect(signInForNew, "UNAUTHORIZED")
	}
}

func TestTypedTextOutlivesTheLogin(t *testing.T) {
	for name, lose := range map[string]func(*webtest.Server, *webtest.Client) *webtest.Client{
		"when it expired": func(s *webtest.Server, c *webtest.Client) *webtest.Client {
			s.Advance(accounts.LoginLifetime)
			return c
		},
		"when every cookie is gone": func(s *webtest.Server, _ *webtest.Client) *webtest.Client { s.Restart(); return s.Visitor() },
		"when sent through htmx":    func(s *webtest.Server, _ *webtest.Client) *webtest.Client { return s.Visitor().As(webtest.AsHtmx) },
	} {
		t.Run(name, func(t *testing.T) {
			s, c := webtest.AdaAtWork(t)
			form := filledNewLink(c)
			c = lose(s, c)
			login := c.Follow(c.Submit(form)).ExpectText("[data-code=UNAUTHORIZED]", "what you typed")
			webtest.ExpectAbsent(t, login.Body, "a thought")

			c = c.As(webtest.AsBrowser)
			signedIn := c.Submit(login.Form("/login").Set("email", webtest.Ada).Set("password", webtest.Password))
			back := c.Follow(signedIn.ExpectRedirect("/links/new", ""))
			back.ExpectField("/links/new", "notes", webtest.DraftedNotes).ExpectCount(draftNote, 1)
			s.ExpectRows("SELECT url FROM links")

			c.Submit(back.Form("/links/new")).ExpectRedirect("/links", "")
			s.ExpectRows("SELECT notes FROM links", webtest.DraftedNotes)
			c.Get("/links/new").ExpectField("/links/new", "notes", "").ExpectCount(draftNote, 0)
		})
	}
}

func TestADraft(t *testing.T) {
	t.Run("waits 24 hours, for its own account only", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		leaveDraft(s, webtest.DraftedNotes)
		s.SignedIn(webtest.Bob).Get("/links/new").ExpectField("/links/new", "notes", "")
		s.Advance(24*time.Hour - time.Second)
		c.Get("/links/new").ExpectField("/links/new", "notes", webtest.DraftedNotes)
		s.Advance(time.Second)
		c.Get("/links/new").ExpectField("/links/new", "notes", "")
	})
	t.Run("can be discarded", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		leaveDraft(s, webtest.DraftedNotes)
		c.Follow(c.Submit(c.Get("/links/new").Form("/drafts/discard"))).ExpectField("/links/new", "notes", "")
	})
	t.Run("from another tab survives this one being sent twice", func(t *testing.T) {
		for _, action := range []string{"/links/new", "/drafts/discard"} {
			s, c := webtest.AdaAtWork(t)
			leaveDraft(s, "first tab", "second tab")
			form := c.Get("/links/new").Form(action)
			c.Submit(form).Expect(http.StatusSeeOther, "")
			c.Submit(form).Expect(http.StatusSeeOther, "")
			c.Get("/links/new").ExpectField("/links/new", "notes", "first tab")
		}
	})
	t.Run("of quick-add comes back on its list", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		s.Visitor().Submit(c.Get("/links?view=all").Form("/links/quick-add").Set("url", webtest.DraftedURL)).Expect(http.StatusSeeOther, "UNAUTHORIZED")
		c.Get("/links?view=all").ExpectField("/links/quick-add", "url", webtest.DraftedURL)
	})
	t.Run("holds no password and no token", func(t *testing.T) {
		type secretive struct {
			Notes    string `body:"notes"`
			Password string `body:"password,secret"`
		}
		s, c := webtest.AdaAtWork(t, exampleForm("/example", func(*p.Call, secretive) error { return nil }))
		s.Visitor().Submit(c.Get("/example").Form("/example").Set("notes", "kept").Set("password", webtest.Password))
		s.ExpectRows("SELECT fields FROM drafts", "notes=kept")
	})
	t.Run("is not made from an altered token or for another site", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		form := filledNewLink(c)
		s.Visitor().With("Origin", "https://other.test").Submit(form).ExpectRedirect(signInForNew, "UNAUTHORIZED")
		s.Visitor().Submit(form.Set("csrf", "2"+form.Values.Get("csrf")[1:])).ExpectRedirect(signInForNew, "UNAUTHORIZED")
		s.ExpectRows("SELECT fields FROM drafts")
	})
}

func TestEditingALinkThatChangedMeanwhile(t *testing.T) {
	begin := func(t *testing.T) (*webtest.Server, *webtest.Client, string, *webtest.Form) {
		s, c := webtest.AdaAtWork(t)
		link := s.AdasLink("harbour")
		return s, c, link, c.Get(link+"/edit").Form(link+"/edit").Set("notes", webtest.DraftedNotes)
	}
	t.Run("shows both texts, and overwrites when sent again", func(t *testing.T) {
		s, c, _, form := begin(t)
		c.Submit(c.Get(form.Page).Form(form.Action).Set("notes", "newer text")).Expect(http.StatusSeeOther, "")
		conflict := c.Submit(form).Expect(http.StatusConflict, "EDIT_CONFLICT")
		conflict.ExpectField(form.Action, "notes", webtest.DraftedNotes).ExpectText(".saved-version [dir=auto]", "newer text")
		s.ExpectRows("SELECT notes FROM links", "newer text")
		c.Submit(conflict.Form(form.Action)).Expect(http.StatusSeeOther, "")
		s.ExpectRows("SELECT notes FROM links", webtest.DraftedNotes)
	})
	t.Run("is no conflict after a star or a read mark", func(t *testing.T) {
		_, c, link, form := begin(t)
		c.PressAt(link+"/star", "/links").ExpectRedirect("/links", "")
		c.PressAt(link+"/read", "/links").ExpectRedirect("/links", "")
		c.Submit(form).ExpectRedirect(link, "")
	})
	t.Run("has the text back after restoring it from the trash", func(t *testing.T) {
		s, c, link, form := begin(t)
		c.PressAt(link+"/trash", "/links")
		trash := c.Follow(c.Submit(form).Expect(http.StatusSeeOther, "LINK_TRASHED"))
		back := c.Arrive(c.Submit(trash.Form(link+"/restore"))).ExpectField(form.Action, "notes", webtest.DraftedNotes)
		s.ExpectRows("SELECT notes FROM links", "notes on harbour")
		c.Submit(back.Form(form.Action)).ExpectRedirect(link, "")
		s.ExpectRows("SELECT notes FROM links", webtest.DraftedNotes)
	})
	t.Run("shows the text on the 404, ready to save anew", func(t *testing.T) {
		s, c, link, form := begin(t)
		c.PressAt(link+"/trash", "/links")
		c.Submit(c.Get("/trash/empty").Form("/trash/empty"))
		gone := c.Submit(form).Expect(http.StatusNotFound, "LINK_NOT_FOUND")
		c.Submit(gone.Form("/links/new")).ExpectRedirect("/links", "")
		s.ExpectRows("SELECT notes FROM links", webtest.DraftedNotes)
	})
}

// filledNewLink is the form at /links/new, filled in and not yet sent.
func filledNewLink(c *webtest.Client) *webtest.Form {
	c.T.Helper()
	return c.Get("/links/new").Form("/links/new").Set("url", webtest.DraftedURL).Set("notes", webtest.DraftedNotes)
}
