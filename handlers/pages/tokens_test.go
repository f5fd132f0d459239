package pages_test

import (
	"fmt"
	"net/http"
	"testing"

	"dogear/app/tokens"
	"dogear/handlers/internal/webtest"
)

const tokensPage, whoAmI = "/settings/tokens", "/api/v1/me"

func shownSecret(a *webtest.Answer) string { return a.Find("#token-secret").AttrOr("value", "") }

func TestATokenIsShownOnceAndWorksUntilRevoked(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Ada)
	created := c.Submit(c.Get(tokensPage).Form(tokensPage).Set("name", "<Phone>").Set("access", "read")).Expect(200, "")
	secret := shownSecret(created)
	if got := created.Header.Get("Cache-Control"); got != "no-store" || len(secret) < 26 {
		t.Fatalf("the secret %q came with Cache-Control %q", secret, got)
	}
	c.Get(tokensPage).ExpectText(".row", "Never used")

	program := s.Bearing(secret)
	program.Get(whoAmI).Expect(200, "")
	program.Do(http.MethodPost, "/api/v1/collections", "application/json", `{"name":"Trips"}`).Expect(403, "TOKEN_READ_ONLY")
	list := c.Get(tokensPage)
	for _, text := range []string{"<Phone>", "Read only", "Last used"} {
		list.ExpectText(".row", text)
	}
	// A snapshot prints a blob as numbers.
	webtest.ExpectAbsent(t, list.Body+s.Logged.String()+s.Snapshot(), secret, fmt.Sprintf("%X", secret))

	revoke := list.Find(".row a").AttrOr("href", "")
	asking := c.Get(revoke)
	program.Get(whoAmI).Expect(200, "")
	c.Submit(asking.Form(revoke)).Expect(303, "")
	program.Get(whoAmI).Expect(401, "UNAUTHORIZED")
}

func TestATokenFormSentTwiceMakesOneToken(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Ada)
	form := c.Get(tokensPage).Form(tokensPage).Set("name", "Phone")
	first, second := c.Submit(form).Expect(200, ""), c.Submit(form).Expect(200, "")
	if rows := s.Rows("SELECT name, read_only FROM tokens"); fmt.Sprint(rows) != "[Phone|0]" || shownSecret(first) != shownSecret(second) {
		t.Errorf("got the tokens %q, and the secrets %q and %q", rows, shownSecret(first), shownSecret(second))
	}
	again := c.Submit(c.Get(tokensPage).Form(tokensPage).Set("name", "Phone")).Expect(400, "VALIDATION_FAILED")
	webtest.ExpectAbsent(t, again.Body, shownSecret(first))
}

func TestAnAccountHasOnlySoManyTokens(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	for range tokens.MaxPerUser {
		s.Token(webtest.Ada)
	}
	c := s.SignedIn(webtest.Ada)
	refused := c.Submit(c.Get(tokensPage).Form(tokensPage).Set("name", "One more")).Expect(409, "TOO_MANY_TOKENS")
	refused.ExpectText(".error-summary", "100 tokens")
	if kept := refused.Form(tokensPage).Values.Get("name"); kept != "One more" {
		t.Errorf("the form holds %q", kept)
	}
	s.Bearing(s.Token(webtest.Bob)).Get(whoAmI).Expect(200, "")
}
