package handlers

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"dogear/static"
)

func TestEveryAnswerHasTheStandardHeaders(t *testing.T) {
	_, c := adaAtWork(t)
	ids := map[string]bool{"": true}
	// The announced size is enough for a refusal.
	tooLarge := c.with("Expect", "100-continue").do(http.MethodPost, "/links/new", formType, strings.Repeat("a", 2<<20+1))
	for _, a := range []*answer{
		c.get("/links").expect(http.StatusOK, "").expectHeader("Cache-Control", "private, no-cache"),
		c.get(static.Styles.Path).expect(http.StatusOK, ""),
		c.get("/healthz").expect(http.StatusOK, ""),
		c.get("/login").expect(http.StatusSeeOther, "ALREADY_SIGNED_IN"),
		c.get("/nowhere").expect(http.StatusNotFound, "NOT_FOUND"),
		c.get("/static/nothing.css").expect(http.StatusNotFound, "NOT_FOUND"),
		c.get("/logout").expect(http.StatusMethodNotAllowed, "METHOD_NOT_ALLOWED").expectHeader("Allow", "POST"),
		c.do("BREW", "/links", "", "").expect(http.StatusMethodNotAllowed, "METHOD_NOT_ALLOWED"),
		tooLarge.expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE"),
		c.with("X-Padding", strings.Repeat("a", 32<<10)).get("/links").expect(http.StatusRequestHeaderFieldsTooLarge, "REQUEST_TOO_LARGE"),
	} {
		a.expectHeader("X-Content-Type-Options", "nosniff").expectHeader("X-Frame-Options", "DENY")
		a.expectHeader("Referrer-Policy", "same-origin").expectHeader("Strict-Transport-Security", "")
		if policy := a.header.Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'self'") || strings.Contains(policy, "unsafe-") {
			t.Errorf("%s (%d) has the policy %q", a.address, a.status, policy)
		}
		if a.code() != "" {
			a.expectHeader("Cache-Control", "no-store")
		}
		id := a.header.Get("X-Request-Id")
		if ids[id] || !strings.Contains(c.server.log.String(), id) {
			t.Errorf("%s (%d): the id %q is not new, or not in the log", a.address, a.status, id)
		}
		ids[id] = true
	}
}

func TestTheLogFollowsARequest(t *testing.T) {
	s, c := adaAtWork(t)
	missing, wrongMethod := c.get("/links/999/edit").header.Get("X-Request-Id"), c.get("/logout").header.Get("X-Request-Id")
	for _, line := range []string{
		`level=DEBUG msg="request arrived" method=GET route=/links/:id/edit request_id=` + missing,
		`level=INFO msg=request method=GET route=/links/:id/edit status=404 duration=\S+ request_id=` + missing + ` user_id=1 code=LINK_NOT_FOUND`,
		`level=INFO msg=request method=GET route=/logout status=405 duration=\S+ request_id=` + wrongMethod + ` user_id=1 code=METHOD_NOT_ALLOWED`,
	} {
		if !regexp.MustCompile(line + "\n").MatchString(s.log.String()) {
			t.Errorf("no line matches %s in\n%s", line, s.log.String())
		}
	}
}

func TestTheLogHoldsNothingPrivate(t *testing.T) {
	s := newServer(t, serverOptions{})
	c := s.visitor()
	c.signIn(ada, "private-guess").expect(http.StatusBadRequest, "INVALID_CREDENTIALS")
	c.signIn(ada, testPassword).expect(http.StatusSeeOther, "")
	c.get("/links/new?url=private-query")
	c.get("/private-path")
	c.get("/links/private-id")
	form := c.filledNewLink()
	c.submit(form).expect(http.StatusSeeOther, "")
	c.submit(form.set("private-field", "private-value")).expect(http.StatusBadRequest, "VALIDATION_FAILED")
	c.with("X-Padding", strings.Repeat("private-", 4<<10)).get("/links?private-query")

	secrets := []string{"private-", "level=ERROR", ada, testPassword, draftedURL, "a thought", form.values.Get("csrf")}
	for _, cookie := range c.jar.Cookies(c.origin()) {
		secrets = append(secrets, cookie.Value)
	}
	expectAbsent(t, s.log.String(), secrets...)
}
