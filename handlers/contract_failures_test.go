package handlers

import (
	"context"
	"net/http"
	"strings"
	"testing"

	"dogear/app"
	p "dogear/handlers/pipeline"
)

// lockDatabase holds the write lock from a second connection.
func (s *testServer) lockDatabase() (unlock func()) {
	s.t.Helper()
	connection, err := s.database().Conn(s.t.Context())
	check(s.t, err)
	_, err = connection.ExecContext(s.t.Context(), "BEGIN IMMEDIATE")
	check(s.t, err)
	return func() {
		_, err = connection.ExecContext(context.Background(), "ROLLBACK")
		check(s.t, err)
		check(s.t, connection.Close())
	}
}

func (s *testServer) fillDatabase() (makeRoom func()) {
	check(s.t, s.LimitPages(s.t.Context(), 1))
	return func() { check(s.t, s.LimitPages(s.t.Context(), 1<<20)) }
}

// expectReference checks that the answer shows a reference, and that the log has it with the cause.
func (s *testServer) expectReference(a *answer, cause string) {
	s.t.Helper()
	reference := a.find(".reference code").Text()
	a.expectHeader("X-Request-Id", reference)
	for line := range strings.Lines(s.log.String()) {
		if strings.Contains(line, "level=ERROR") && strings.Contains(line, reference) && strings.Contains(line, cause) {
			return
		}
	}
	s.t.Errorf("no error in the log has %q and %q:\n%s", reference, cause, s.log.String())
}

func TestADatabaseFailureGivesTheFormBack(t *testing.T) {
	notes := strings.Repeat(draftedNotes, 1000)
	for cause, provoke := range map[string]func(*testServer) func(){"locked": (*testServer).lockDatabase, "full": (*testServer).fillDatabase} {
		for _, kind := range []clientKind{asBrowser, asHtmx} {
			t.Run("when "+cause+", to "+string(kind), func(t *testing.T) {
				s, c := adaAtWork(t)
				form, before := c.filledNewLink().set("notes", notes), s.snapshot()
				mend := provoke(s)
				a := c.as(kind).submit(form)
				mend()
				a.expect(http.StatusServiceUnavailable, "UNAVAILABLE")
				s.expectReference(a, cause)
				expectAbsent(t, a.body, "SQLITE", "INSERT", s.dir)
				expectAbsent(t, s.log.String(), "a thought")
				if a.header.Get("Retry-After") == "" || s.snapshot() != before {
					t.Error("want a Retry-After and an unchanged database")
				}
				c.submit(a.form("/links/new")).expectRedirect("/links", "")
				s.expectRows("SELECT notes FROM links", notes)
			})
		}
	}
}

func TestWhileTheDatabaseIsLocked(t *testing.T) {
	t.Run("quick-add keeps its address, and a button can be pressed again", func(t *testing.T) {
		s, c := adaAtWork(t)
		link := s.adasLink("one")
		unlock := s.lockDatabase()
		list := c.get("/links")
		added, trashed := c.submit(list.form("/links/quick-add").set("url", draftedURL)), c.submit(list.form(link+"/trash"))
		unlock()
		added.expect(http.StatusServiceUnavailable, "UNAVAILABLE").expectField("/links/quick-add", "url", draftedURL)
		c.submit(trashed.expect(http.StatusServiceUnavailable, "UNAVAILABLE").form(link+"/trash")).expectRedirect("/links", "")
	})
	t.Run("text that cannot become a draft stays in its form", func(t *testing.T) {
		s, c := adaAtWork(t)
		form := c.filledNewLink()
		unlock := s.lockDatabase()
		c = s.visitor()
		a := c.submit(form)
		unlock()
		c.submit(a.expect(http.StatusServiceUnavailable, "UNAVAILABLE").form("/links/new")).expectRedirect(signInForNew, "UNAUTHORIZED")
		s.signedIn(ada).get("/links/new").expectField("/links/new", "notes", draftedNotes)
	})
	t.Run("signing in can be tried again", func(t *testing.T) {
		s := newServer(t, serverOptions{})
		c, unlock := s.visitor(), s.lockDatabase()
		a := c.signIn(ada, testPassword)
		unlock()
		c.submit(a.expect(http.StatusServiceUnavailable, "UNAVAILABLE").form("/login").set("password", testPassword)).expectRedirect("/links", "")
	})
}

func TestAPanicGivesTheFormBack(t *testing.T) {
	const cause = "the gears slipped"
	type note struct {
		Notes string `body:"notes"`
	}
	routes := func(_ *app.App, table []p.Endpoint) []p.Endpoint {
		return append(table, exampleForm("/example", func(*call, note) error { panic(cause) }))
	}
	for name, dev := range map[string]bool{"and hides the cause": false, "and shows the cause with --dev": true} {
		t.Run(name, func(t *testing.T) {
			s := newServer(t, serverOptions{routes: routes, site: p.Site{Dev: dev}})
			c := s.signedIn(ada)
			form := c.get("/example").form("/example").set("notes", draftedNotes)
			for _, kind := range []clientKind{asBrowser, asHtmx, asJSON, asText} {
				a := c.as(kind).post(form.action, form.values).expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR")
				if strings.Contains(a.body, cause) != dev || strings.Contains(a.body, "goroutine") != dev || !strings.Contains(a.body, a.header.Get("X-Request-Id")) {
					t.Errorf("%s is told %q", kind, a.body)
				}
				if kind == asBrowser || kind == asHtmx {
					s.expectReference(a.expectField("/example", "notes", draftedNotes), cause)
				}
			}
		})
	}
}
