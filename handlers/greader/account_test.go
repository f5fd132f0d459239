package greader_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"dogear/app/tokens"
	"dogear/handlers/internal/webtest"
)

func (s *scene) tryLogin(email, secret string) *webtest.Answer {
	return s.Visitor().Do(http.MethodPost, "/accounts/ClientLogin", webtest.FormType, credentials(email, secret))
}

func (s *scene) newToken(readOnly bool) (tokens.Token, string) {
	token, secret, err := s.Tokens.Create(s.T.Context(), s.ada, "", readOnly)
	webtest.Check(s.T, err)
	return token, secret
}

func (s *scene) expectLastError(token tokens.Token, want string) {
	s.T.Helper()
	token, err := s.Tokens.Get(s.T.Context(), s.ada, token.ID)
	if webtest.Check(s.T, err); token.LastError != want || !token.LastErrorAt.Equal(s.Now()) {
		s.T.Errorf("the last error is %q at %v, want %q", token.LastError, token.LastErrorAt, want)
	}
}

func TestOnlyAnAccountsOwnTokenSignsIn(t *testing.T) {
	s := newScene(t)
	token, secret := s.newToken(false)
	var bodies []string
	for _, pair := range [][2]string{{webtest.Ada, webtest.Password}, {webtest.Bob, secret}, {"nobody@example.com", secret}, {"", secret}, {webtest.Ada, ""}} {
		bodies = append(bodies, s.tryLogin(pair[0], pair[1]).Expect(401, "INVALID_APP_CREDENTIALS").Body)
	}
	if strings.Join(bodies, "") != strings.Repeat(bodies[0], len(bodies)) {
		t.Errorf("the refusals differ: %q", bodies)
	}
	s.expectLastError(token, "INVALID_APP_CREDENTIALS")

	app := signIn(s.Server, "", credentials(" ADA@Example.com ", secret+" \n"))
	app.get("user-info").ExpectMembers(`{"userId": "1", "userEmail": "ada@example.com"}`)
	webtest.Check(t, s.Tokens.Revoke(t.Context(), s.ada, token.ID))
	app.get("user-info").Expect(401, "UNAUTHORIZED").ExpectHeader("X-Reader-Google-Bad-Token", "true")
	s.tryLogin(webtest.Ada, secret).Expect(401, "INVALID_APP_CREDENTIALS")
	webtest.ExpectAbsent(t, s.Logged.String(), secret, webtest.Password)
}

func TestFailedSignInsAreThrottledApartFromPasswords(t *testing.T) {
	s := newScene(t)
	token, secret := s.newToken(false)
	app := signIn(s.Server, "", credentials(webtest.Ada, secret))
	for range 10 {
		s.tryLogin(webtest.Ada, "a guess").Expect(401, "INVALID_APP_CREDENTIALS")
	}
	s.tryLogin(webtest.Ada, secret).Expect(429, "RATE_LIMITED").ExpectHeader("Retry-After", "900")
	s.expectLastError(token, "RATE_LIMITED")

	app.get("user-info").Expect(200, "")
	s.tryLogin(webtest.Bob, s.Token(webtest.Bob)).Expect(200, "")
	s.Visitor().SignIn(webtest.Ada, webtest.Password).Expect(http.StatusSeeOther, "")
	s.Advance(15 * time.Minute)
	s.tryLogin(webtest.Ada, secret).Expect(200, "")
}

func TestATokenKeepsItsLastError(t *testing.T) {
	s := newScene(t)
	token, secret := s.newToken(true)
	app := signIn(s.Server, "", credentials(webtest.Ada, secret))
	app.expectTitles("", everything)
	for want, refused := range map[string]func(){
		"TOKEN_READ_ONLY":    func() { app.post("edit-tag", "i=1&a="+read) },
		"INVALID_STREAM":     func() { app.get("stream/items/ids?s=what") },
		"NOT_FOUND":          func() { app.get("preference/list") },
		"METHOD_NOT_ALLOWED": func() { app.get("edit-tag") },
		"REQUEST_TOO_LARGE":  func() { app.post("stream/items/contents", strings.Repeat("i", 3<<20)) },
	} {
		s.Advance(time.Second)
		refused()
		app.get("user-info").Expect(200, "")
		s.expectLastError(token, want)
		s.Restart()
		s.expectLastError(token, want)
	}
}

func TestFreshRSSsPrefixLeadsOnlyToThisAPI(t *testing.T) {
	s := newScene(t)
	for _, base := range []string{"/api/greader.php", "/api/greader.php/", "/api/greader.php/api/greader.php"} {
		app := signIn(s.Server, base, credentials(webtest.Ada, s.Token(webtest.Ada)))
		if got := decode[itemPage](app.get("stream/contents/" + stream(s.tides))).titles(); got != ofTides {
			t.Errorf("below %s there is %q", base, got)
		}
	}
	app := s.app()
	app.Get("/api/greader.php/api/v1/links").Expect(404, "NOT_FOUND").ExpectBody("NOT_FOUND: Not found\n")
	app.Get("/api/v1/links").Expect(401, "UNAUTHORIZED")
}
