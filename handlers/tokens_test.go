package handlers

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"dogear/app/accounts"
	"dogear/app/tokens"
)

const tokensPage, whoAmI = "/settings/tokens", "/api/v1/me"

func shownSecret(a *answer) string { return a.find("#token-secret").AttrOr("value", "") }

func TestATokenIsShownOnceAndWorksUntilRevoked(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c := s.signedIn(ada)
	created := c.submit(c.get(tokensPage).form(tokensPage).set("name", "<Phone>").set("access", "read")).expect(200, "")
	secret := shownSecret(created)
	if got := created.header.Get("Cache-Control"); got != "no-store" || len(secret) < 26 {
		t.Fatalf("the secret %q came with Cache-Control %q", secret, got)
	}
	c.get(tokensPage).expectText(".row", "Never used")

	program := s.bearing(secret)
	program.get(whoAmI).expect(200, "")
	program.do(http.MethodPost, "/api/v1/collections", "application/json", `{"name":"Trips"}`).expect(403, "TOKEN_READ_ONLY")
	list := c.get(tokensPage)
	for _, text := range []string{"<Phone>", "Read only", "Last used"} {
		list.expectText(".row", text)
	}
	// A snapshot prints a blob as numbers.
	expectAbsent(t, list.body+s.log.String()+s.snapshot(), secret, fmt.Sprintf("%d", []byte(secret)))

	revoke := list.find(".row a").AttrOr("href", "")
	asking := c.get(revoke)
	program.get(whoAmI).expect(200, "")
	c.submit(asking.form(revoke)).expect(303, "")
	program.get(whoAmI).expect(401, "UNAUTHORIZED")
}

func TestATokenFormSentTwiceMakesOneToken(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c := s.signedIn(ada)
	form := c.get(tokensPage).form(tokensPage).set("name", "Phone")
	first, second := c.submit(form).expect(200, ""), c.submit(form).expect(200, "")
	if rows := s.rows("SELECT name, read_only FROM tokens"); fmt.Sprint(rows) != "[Phone|0]" || shownSecret(first) != shownSecret(second) {
		t.Errorf("got the tokens %q, and the secrets %q and %q", rows, shownSecret(first), shownSecret(second))
	}
	again := c.submit(c.get(tokensPage).form(tokensPage).set("name", "Phone")).expect(400, "VALIDATION_FAILED")
	expectAbsent(t, again.body, shownSecret(first))
}

func TestAnAccountHasOnlySoManyTokens(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	for range tokens.MaxPerUser {
		s.token(ada)
	}
	c := s.signedIn(ada)
	refused := c.submit(c.get(tokensPage).form(tokensPage).set("name", "One more")).expect(409, "TOO_MANY_TOKENS")
	refused.expectText(".error-summary", "100 tokens")
	if kept := refused.form(tokensPage).values.Get("name"); kept != "One more" {
		t.Errorf("the form holds %q", kept)
	}
	s.bearing(s.token(bob)).get(whoAmI).expect(200, "")
}

func TestWhatCountsAsACredential(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	secret := s.token(bob)
	const absent, refused = `Bearer realm="Dogear"`, `Bearer realm="Dogear", error="invalid_token"`
	for header, challenge := range map[string]string{
		"Bearer " + secret: "", "bEARER  " + secret: "", "Token " + secret: "", "token " + secret: "",
		secret: absent, "Basic " + secret: absent, "Bearer": absent, "Bearer " + strings.ToLower(secret): refused,
	} {
		// Ada's cookie comes along, and must count for nothing.
		got := s.signedIn(ada).with("Authorization", header).get(whoAmI)
		if got.header.Get("WWW-Authenticate") != challenge || strings.Contains(got.body, bob) != (challenge == "") {
			t.Errorf("%s: got %d %q %s", header, got.status, got.header.Get("WWW-Authenticate"), got.body)
		}
	}
	s.bearing(secret).get(tokensPage).expect(401, "UNAUTHORIZED")
	check(t, s.DeleteAccount(t.Context(), s.user(bob).ID, accounts.ByUser))
	s.bearing(secret).get(whoAmI).expect(401, "UNAUTHORIZED")
}

func TestEachTokenHasItsOwnRequestsEachSecond(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	token, secret, err := s.Tokens.Create(t.Context(), s.user(ada).ID, "Busy", false)
	check(t, err)
	for range requestsPerSecond - 1 {
		check(t, s.Tokens.CountRequest(token))
	}
	busy := s.bearing(secret)
	busy.get(whoAmI).expect(200, "")
	if wait := busy.get(whoAmI).expect(429, "RATE_LIMITED").header.Get("Retry-After"); wait != "1" {
		t.Errorf("Retry-After is %q", wait)
	}
	s.bearing(s.token(ada)).get(whoAmI).expect(200, "")
	s.advance(time.Second)
	busy.get(whoAmI).expect(200, "")
}

func TestLastUseIsWrittenOnceAMinuteAndFailsNoRequest(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	program := s.bearing(s.token(ada))
	useAfter := func(wait, wantRecorded time.Duration) {
		t.Helper()
		s.advance(wait)
		program.get(whoAmI).expect(200, "")
		if got, want := s.rows("SELECT last_used_at FROM tokens")[0], fmt.Sprint(testEpoch.Add(wantRecorded).UnixMilli()); got != want {
			t.Errorf("the last use is %s, want %s", got, want)
		}
	}
	useAfter(0, 0)
	useAfter(59*time.Second, 0)
	useAfter(time.Second, time.Minute)

	_, err := s.database().Exec(`CREATE TRIGGER broken BEFORE UPDATE ON tokens BEGIN SELECT raise(ABORT, 'broken'); END`)
	check(t, err)
	useAfter(time.Minute, time.Minute)
}
