package wallabag_test

import (
	"testing"
	"time"

	"dogear/app/throttle"
	"dogear/handlers/internal/webtest"
)

func TestAReadOnlyTokenSignsInAndOnlyReads(t *testing.T) {
	t.Parallel()
	s, writer := start(t)
	saved := writer.supply("Tides", "<p>Ebb.</p>")
	_, secret, err := s.Tokens.Create(t.Context(), writer.owner, "Reader", true)
	webtest.Check(t, err)
	answer := stranger(s).json("POST", "/oauth/v2/token", passwordGrant(" BOB@example.com", secret+" ")).ExpectHeader("Cache-Control", "no-store")
	same(t, "the grant", read[grant](answer), grant{secret, secret, "bearer", 3600})

	c := stranger(s).granted(read[grant](answer))
	same(t, "the list", c.list("").titles(), []string{"Tides"})
	c.json("PATCH", saved.path(".json"), fields{"archive": 1}).Expect(403, "TOKEN_READ_ONLY")
	webtest.ExpectAbsent(t, s.Logged.String(), secret)
}

func TestWrongGrantsAreRefusedAndThrottled(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	signIn := func(email, secret string) *webtest.Answer {
		return stranger(s).form("POST", "/oauth/v2/token", passwordGrant(email, secret))
	}
	secret := s.Token(webtest.Bob)
	signIn(webtest.Ada, secret).Expect(400, "INVALID_GRANT").ExpectMembers(`{"error": "invalid_grant"}`)
	signIn("", "").Expect(400, "INVALID_GRANT")
	stranger(s).form("POST", "/oauth/v2/token", fields{"grant_type": "password"}).ExpectMembers(`{"error": "invalid_request"}`)
	tokens, err := s.Tokens.List(t.Context(), s.User(webtest.Bob).ID)
	webtest.Check(t, err)
	same(t, "the token's last error", tokens[0].LastError, "INVALID_GRANT")

	for range throttle.MaxFailures {
		signIn(webtest.Bob, webtest.Password).Expect(400, "INVALID_GRANT")
	}
	signIn(webtest.Bob, secret).Expect(429, "RATE_LIMITED")
	s.Advance(throttle.SignInWindow + time.Second)
	signIn(webtest.Bob, secret).Expect(200, "")
}
