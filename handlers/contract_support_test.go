package handlers

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"dogear/app"
	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

// What the contract tests type. The notes hold everything that a careless round trip would spoil.
const (
	draftedURL   = "https://site.test/harbour"
	draftedNotes = "a thought & </textarea> \"quoted\"\n\n100% 図書館"
)

// adaAtWork starts a server with extra routes, and signs Ada in.
func adaAtWork(t *testing.T, extra ...p.Endpoint) (*testServer, *testClient) {
	t.Helper()
	s := newServer(t, serverOptions{routes: func(_ *app.App, table []p.Endpoint) []p.Endpoint { return append(table, extra...) }})
	return s, s.signedIn(ada)
}

// adasLink saves a link, and returns its path.
func (s *testServer) adasLink(name string) string {
	s.t.Helper()
	link, err := s.Links.Save(s.t.Context(), s.user(ada).ID, links.Input{URL: "https://site.test/" + name, Title: name, Notes: "notes on " + name})
	check(s.t, err)
	return fmt.Sprintf("/links/%d", link.ID)
}

func (s *testServer) expectRows(query string, want ...string) {
	s.t.Helper()
	if got := s.rows(query); !slices.Equal(got, want) {
		s.t.Errorf("%s: got %q, want %q", query, got, want)
	}
}

// filledNewLink is the form at /links/new, filled in and not yet sent.
func (c *testClient) filledNewLink() *pageForm {
	c.t.Helper()
	return c.get("/links/new").form("/links/new").set("url", draftedURL).set("notes", draftedNotes)
}

// pressAt sends a POST-only route with a good token and a `from`.
func (c *testClient) pressAt(action, from string) *answer {
	c.t.Helper()
	return c.post(action, url.Values{"csrf": {c.token()}, "from": {from}})
}

// arrive follows redirects to their end.
func (c *testClient) arrive(a *answer) *answer {
	c.t.Helper()
	for hops := 0; a.location() != "" && hops < 5; hops++ {
		a = c.follow(a)
	}
	return a.expect(http.StatusOK, "")
}

func (a *answer) expectRedirect(to, code string) *answer {
	a.t.Helper()
	if a.expect(http.StatusSeeOther, code).location() != to {
		a.t.Fatalf("%s leads to %q, want %q", a.address, a.location(), to)
	}
	return a
}

func (a *answer) expectCount(selector string, want int) *answer {
	a.t.Helper()
	if got := a.find(selector).Length(); got != want {
		a.t.Errorf("%s has %d of %s, want %d", a.address, got, selector, want)
	}
	return a
}

func (a *answer) expectText(selector, want string) *answer {
	a.t.Helper()
	if got := a.find(selector).Text(); !strings.Contains(got, want) {
		a.t.Errorf("%s: %s reads %q, want %q in it", a.address, selector, got, want)
	}
	return a
}

func (a *answer) expectField(action, name, want string) *answer {
	a.t.Helper()
	if got := a.form(action).values.Get(name); got != want {
		a.t.Errorf("%s: %s holds %q, want %q", a.address, name, got, want)
	}
	return a
}

func (a *answer) expectHeader(name, want string) *answer {
	a.t.Helper()
	if got := a.header.Get(name); got != want {
		a.t.Errorf("%s: %s is %q, want %q", a.address, name, got, want)
	}
	return a
}

func (a *answer) expectBody(want string) {
	a.t.Helper()
	if a.body != want {
		a.t.Errorf("%s: the body is %q, want %q", a.address, a.body, want)
	}
}

func expectAbsent(t testing.TB, text string, secrets ...string) {
	t.Helper()
	for _, secret := range secrets {
		if strings.Contains(text, secret) {
			t.Errorf("%q is in %.500q", secret, text)
		}
	}
}
