package contract

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
	"dogear/static"
)

func TestEveryAnswerHasTheStandardHeaders(t *testing.T) {
	_, c := webtest.AdaAtWork(t)
	ids := map[string]bool{"": true}
	// The announced size is enough for a refusal.
	tooLarge := c.With("Expect", "100-continue").Do(http.MethodPost, "/links/new", webtest.FormType, strings.Repeat("a", 2<<20+1))
	for _, a := range []*webtest.Answer{
		c.Get("/links").Expect(http.StatusOK, "").ExpectHeader("Cache-Control", "private, no-cache"),
		c.Get(static.Styles.Path).Expect(http.StatusOK, ""),
		c.Get("/healthz").Expect(http.StatusOK, ""),
		c.Get("/login").Expect(http.StatusSeeOther, "ALREADY_SIGNED_IN"),
		c.Get("/nowhere").Expect(http.StatusNotFound, "NOT_FOUND"),
		c.Get("/static/nothing.css").Expect(http.StatusNotFound, "NOT_FOUND"),
		c.Get("/logout").Expect(http.StatusMethodNotAllowed, "METHOD_NOT_ALLOWED").ExpectHeader("Allow", "POST"),
		c.Do("BREW", "/links", "", "").Expect(http.StatusMethodNotAllowed, "METHOD_NOT_ALLOWED"),
		tooLarge.Expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE"),
		c.With("X-Padding", strings.Repeat("a", 32<<10)).Get("/links").Expect(http.StatusRequestHeaderFieldsTooLarge, "REQUEST_TOO_LARGE"),
	} {
		a.ExpectHeader("X-Content-Type-Options", "nosniff").ExpectHeader("X-Frame-Options", "DENY")
		a.ExpectHeader("Referrer-Policy", "same-origin").ExpectHeader("Strict-Transport-Security", "")
		if policy := a.Header.Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'self'") || strings.Contains(policy, "unsafe-") {
			t.Errorf("%s (%d) has the policy %q", a.Address, a.Status, policy)
		}
		if a.Code() != "" {
			a.ExpectHeader("Cache-Control", "no-store")
		}
		id := a.Header.Get("X-Request-Id")
		if ids[id] || !strings.Contains(c.Server.Logged.String(), id) {
			t.Errorf("%s (%d): the id %q is not new, or not in the log", a.Address, a.Status, id)
		}
		ids[id] = true
	}
}

func TestTheLogFollowsARequest(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	missing, wrongMethod := c.Get("/links/999/edit").Header.Get("X-Request-Id"), c.Get("/logout").Header.Get("X-Request-Id")
	for _, line := range []string{
		`level=DEBUG msg="request arrived" method=GET route=/links/:id/edit request_id=` + missing,
		`level=INFO msg=request method=GET route=/links/:id/edit status=404 duration=\S+ request_id=` + missing + ` user_id=1 code=LINK_NOT_FOUND`,
		`level=INFO msg=request method=GET route=/logout status=405 duration=\S+ request_id=` + wrongMethod + ` user_id=1 code=METHOD_NOT_ALLOWED`,
	} {
		if !regexp.MustCompile(line + "\n").MatchString(s.Logged.String()) {
			t.Errorf("no line matches %s in\n%s", line, s.Logged.String())
		}
	}
}

func TestTheLogHoldsNothingPrivate(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{})
	c := s.Visitor()
	c.SignIn(webtest.Ada, "private-guess").Expect(http.StatusBadRequest, "INVALID_CREDENTIALS")
	c.SignIn(webtest.Ada, webtest.Password).Expect(http.StatusSeeOther, "")
	c.Get("/links/new?url=private-query")
	c.Get("/private-path")
	c.Get("/links/private-id")
	form := filledNewLink(c)
	c.Submit(form).Expect(http.StatusSeeOther, "")
	c.Submit(form.Set("private-field", "private-value")).Expect(http.StatusBadRequest, "VALIDATION_FAILED")
	c.With("X-Padding", strings.Repeat("private-", 4<<10)).Get("/links?private-query")

	secrets := []string{"private-", "level=ERROR", webtest.Ada, webtest.Password, webtest.DraftedURL, "a thought", form.Values.Get("csrf")}
	for _, cookie := range c.Jar.Cookies(c.Origin()) {
		secrets = append(secrets, cookie.Value)
	}
	webtest.ExpectAbsent(t, s.Logged.String(), secrets...)
}
