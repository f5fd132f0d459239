package api_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"dogear/app/accounts"
	"dogear/handlers/internal/webtest"
)

const whoAmI, requestsPerSecond = "/api/v1/me", 1000

func TestWhatCountsAsACredential(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	secret := s.Token(webtest.Bob)
	const absent, refused = `Bearer realm="Dogear"`, `Bearer realm="Dogear", error="invalid_token"`
	for header, challenge := range map[string]string{
		"Bearer " + secret: "", "bEARER  " + secret: "", "Token " + secret: "", "token " + secret: "",
		secret: absent, "Basic " + secret: absent, "Bearer": absent, "Bearer " + strings.ToLower(secret): refused,
	} {
		// Ada's cookie comes along, and must count for nothing.
		got := s.SignedIn(webtest.Ada).With("Authorization", header).Get(whoAmI)
		if got.Header.Get("WWW-Authenticate") != challenge || strings.Contains(got.Body, webtest.Bob) != (challenge == "") {
			t.Errorf("%s: got %d %q %s", header, got.Status, got.Header.Get("WWW-Authenticate"), got.Body)
		}
	}
	s.Bearing(secret).Get("/settings/tokens").Expect(401, "UNAUTHORIZED")
	webtest.Check(t, s.DeleteAccount(t.Context(), s.User(webtest.Bob).ID, accounts.ByUser))
	s.Bearing(secret).Get(whoAmI).Expect(401, "UNAUTHORIZED")
}

func TestEachTokenHasItsOwnRequestsEachSecond(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	token, secret, err := s.Tokens.Create(t.Context(), s.User(webtest.Ada).ID, "Busy", false)
	webtest.Check(t, err)
	for range requestsPerSecond - 1 {
		webtest.Check(t, s.Tokens.CountRequest(token))
	}
	busy := s.Bearing(secret)
	busy.Get(whoAmI).Expect(200, "")
	if wait := busy.Get(whoAmI).Expect(429, "RATE_LIMITED").Header.Get("Retry-After"); wait != "1" {
		t.Errorf("Retry-After is %q", wait)
	}
	s.Bearing(s.Token(webtest.Ada)).Get(whoAmI).Expect(200, "")
	s.Advance(time.Second)
	busy.Get(whoAmI).Expect(200, "")
}

func TestLastUseIsWrittenOnceAMinuteAndFailsNoRequest(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	program := s.Bearing(s.Token(webtest.Ada))
	useAfter := func(wait, wantRecorded time.Duration) {
		t.Helper()
		s.Advance(wait)
		program.Get(whoAmI).Expect(200, "")
		if got, want := s.Rows("SELECT last_used_at FROM tokens")[0], fmt.Sprint(webtest.Epoch.Add(wantRecorded).UnixMilli()); got != want {
			t.Errorf("the last use is %s, want %s", got, want)
		}
	}
	useAfter(0, 0)
	useAfter(59*time.Second, 0)
	useAfter(time.Second, time.Minute)

	_, err := s.Database().Exec(`CREATE TRIGGER broken BEFORE UPDATE ON tokens BEGIN SELECT raise(ABORT, 'broken'); END`)
	webtest.Check(t, err)
	useAfter(time.Minute, time.Minute)
}
