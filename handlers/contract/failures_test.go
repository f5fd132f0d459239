package contract

import (
	"context"
	"net/http"
	"strings"
	"testing"

	"dogear/app"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// lockDatabase holds the write lock from a second connection.
func lockDatabase(s *webtest.Server) (unlock func()) {
	s.T.Helper()
	connection, err := s.Database().Conn(s.T.Context())
	webtest.Check(s.T, err)
	_, err = connection.ExecContext(s.T.Context(), "BEGIN IMMEDIATE")
	webtest.Check(s.T, err)
	return func() {
		_, err = connection.ExecContext(context.Background(), "ROLLBACK")
		webtest.Check(s.T, err)
		webtest.Check(s.T, connection.Close())
	}
}

func fillDatabase(s *webtest.Server) (makeRoom func()) {
	webtest.Check(s.T, s.LimitPages(s.T.Context(), 1))
	return func() { webtest.Check(s.T, s.LimitPages(s.T.Context(), 1<<20)) }
}

// expectReference checks that the answer shows a reference, and that the log has it with the cause.
func expectReference(s *webtest.Server, a *webtest.Answer, cause string) {
	s.T.Helper()
	reference := a.Find(".reference code").Text()
	a.ExpectHeader("X-Request-Id", reference)
	for line := range strings.Lines(s.Logged.String()) {
		if strings.Contains(line, "level=ERROR") && strings.Contains(line, reference) && strings.Contains(line, cause) {
			return
		}
	}
	s.T.Errorf("no error in the log has %q and %q:\n%s", reference, cause, s.Logged.String())
}

func TestADatabaseFailureGivesTheFormBack(t *testing.T) {
	notes := strings.Repeat(webtest.DraftedNotes, 1000)
	for cause, provoke := range map[string]func(*webtest.Server) func(){"locked": lockDatabase, "full": fillDatabase} {
		for _, kind := range []webtest.Kind{webtest.AsBrowser, webtest.AsHtmx} {
			t.Run("when "+cause+", to "+string(kind), func(t *testing.T) {
				s, c := webtest.AdaAtWork(t)
				form, before := filledNewLink(c).Set("notes", notes), s.Snapshot()
				mend := provoke(s)
				a := c.As(kind).Submit(form)
				mend()
				a.Expect(http.StatusServiceUnavailable, "UNAVAILABLE")
				expectReference(s, a, cause)
				webtest.ExpectAbsent(t, a.Body, "SQLITE", "INSERT", s.Dir)
				webtest.ExpectAbsent(t, s.Logged.String(), "a thought")
				if a.Header.Get("Retry-After") == "" || s.Snapshot() != before {
					t.Error("want a Retry-After and an unchanged database")
				}
				c.Submit(a.Form("/links/new")).ExpectRedirect("/links", "")
				s.ExpectRows("SELECT notes FROM links", notes)
			})
		}
	}
}

func TestWhileTheDatabaseIsLocked(t *testing.T) {
	t.Run("quick-add keeps its address, and a button can be pressed again", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		link := s.AdasLink("one")
		unlock := lockDatabase(s)
		list := c.Get("/links")
		added, trashed := c.Submit(list.Form("/links/quick-add").Set("url", webtest.DraftedURL)), c.Submit(list.Form(link+"/trash"))
		unlock()
		added.Expect(http.StatusServiceUnavailable, "UNAVAILABLE").ExpectField("/links/quick-add", "url", webtest.DraftedURL)
		c.Submit(trashed.Expect(http.StatusServiceUnavailable, "UNAVAILABLE").Form(link+"/trash")).ExpectRedirect("/links", "")
	})
	t.Run("text that cannot become a draft stays in its form", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		form := filledNewLink(c)
		unlock := lockDatabase(s)
		c = s.Visitor()
		a := c.Submit(form)
		unlock()
		c.Submit(a.Expect(http.StatusServiceUnavailable, "UNAVAILABLE").Form("/links/new")).ExpectRedirect(signInForNew, "UNAUTHORIZED")
		s.SignedIn(webtest.Ada).Get("/links/new").ExpectField("/links/new", "notes", webtest.DraftedNotes)
	})
	t.Run("signing in can be tried again", func(t *testing.T) {
		s := webtest.NewServer(t, webtest.Options{})
		c, unlock := s.Visitor(), lockDatabase(s)
		a := c.SignIn(webtest.Ada, webtest.Password)
		unlock()
		c.Submit(a.Expect(http.StatusServiceUnavailable, "UNAVAILABLE").Form("/login").Set("password", webtest.Password)).ExpectRedirect("/links", "")
	})
}

func TestAPanicGivesTheFormBack(t *testing.T) {
	const cause = "the gears slipped"
	type note struct {
		Notes string `body:"notes"`
	}
	routes := func(_ *app.App, table []p.Endpoint) []p.Endpoint {
		return append(table, exampleForm("/example", func(*p.Call, note) error { panic(cause) }))
	}
	for name, dev := range map[string]bool{"and hides the cause": false, "and shows the cause with --dev": true} {
		t.Run(name, func(t *testing.T) {
			s := webtest.NewServer(t, webtest.Options{Routes: routes, Site: p.Site{Dev: dev}})
			c := s.SignedIn(webtest.Ada)
			form := c.Get("/example").Form("/example").Set("notes", webtest.DraftedNotes)
			for _, kind := range []webtest.Kind{webtest.AsBrowser, webtest.AsHtmx, webtest.AsJSON, webtest.AsText} {
				a := c.As(kind).Post(form.Action, form.Values).Expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR")
				if strings.Contains(a.Body, cause) != dev || strings.Contains(a.Body, "goroutine") != dev || !strings.Contains(a.Body, a.Header.Get("X-Request-Id")) {
					t.Errorf("%s is told %q", kind, a.Body)
				}
				if kind == webtest.AsBrowser || kind == webtest.AsHtmx {
					expectReference(s, a.ExpectField("/example", "notes", webtest.DraftedNotes), cause)
				}
			}
		})
	}
}
