package pages_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"dogear/app/sso/ssotest"
	"dogear/handlers/internal/webtest"
)

const (
	newcomer     = "cleo@example.com"
	providerLink = `a[href^="/login/oidc"]`
)

func signOnAs(s *webtest.Server, provider *ssotest.Provider, person ssotest.Person) (*webtest.Client, *webtest.Answer) {
	s.T.Helper()
	provider.SignIn(person)
	c := s.Visitor()
	return c, c.SignOn(c.Get("/login"))
}

func expectSignedInAs(c *webtest.Client, email string) {
	c.T.Helper()
	c.As(webtest.AsBrowser).Get("/settings").Expect(http.StatusOK, "").ExpectText(".lead", email)
}

func expectSignedOut(c *webtest.Client) {
	c.T.Helper()
	c.As(webtest.AsBrowser).Get("/settings").Expect(http.StatusSeeOther, "UNAUTHORIZED")
}

func TestAnIdentityIsItsIssuerAndSubject(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{OpenRegistration: true, FetchFrom: "none"})
	c, back := signOnAs(s, provider, ssotest.Person{Subject: "1", Email: " Cleo@Example.com"})
	c.Arrive(back.ExpectRedirect("/links", "").ExpectHeader("Cache-Control", "no-store")).ExpectText("#notices", "Your account is ready")
	expectSignedInAs(c, newcomer)

	for _, email := range []string{webtest.Ada, ""} {
		c, _ = signOnAs(s, provider, ssotest.Person{Subject: "1", Email: email})
		expectSignedInAs(c, newcomer)
	}
	c.Server.Visitor().SignIn(newcomer, webtest.Password).Expect(http.StatusBadRequest, "INVALID_CREDENTIALS")

	_, other := webtest.WithProvider(t, webtest.Options{})
	s.Options.Provider = other.Config
	s.Restart()
	c, _ = signOnAs(s, other, ssotest.Person{Subject: "1", Email: "dora@example.com"})
	expectSignedInAs(c, "dora@example.com")
}

func TestTheFirstAccountCanComeFromTheProvider(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{Empty: true, NoPasswords: true})
	provider.SignIn(ssotest.Person{Email: newcomer})
	c := s.Visitor()
	c.SignOn(c.Arrive(c.Get("/")).ExpectCount("input[type=password]", 0))
	c.Get("/admin/users").Expect(http.StatusOK, "")
}

func TestProvidersDifferInWhatIsAllowed(t *testing.T) {
	t.Parallel()
	headerOnly := func(w http.ResponseWriter, r *http.Request, endpoint http.HandlerFunc) {
		id, secret, _ := r.BasicAuth()
		_ = r.ParseForm()
		r.Form.Set("client_id", id)
		secret, _ = url.QueryUnescape(secret)
		r.Form.Set("client_secret", secret)
		endpoint(w, r)
	}
	for name, tt := range map[string]struct {
		claims func(jwt.MapClaims)
		token  ssotest.Interceptor
	}{
		"the address is in userinfo only": {claims: func(c jwt.MapClaims) { delete(c, "email") }},
		"the address is a list":           {claims: func(c jwt.MapClaims) { c["email"] = []string{newcomer} }},
		"the address is not verified":     {claims: func(c jwt.MapClaims) { c["email_verified"] = false }},
		"its clock is a minute ahead":     {claims: shifted(time.Minute)},
		"there are several audiences":     {claims: func(c jwt.MapClaims) { c["aud"], c["azp"] = []string{"wiki", "dogear"}, "dogear" }},
		"the secret must be in a header":  {token: headerOnly},
	} {
		t.Run(name, func(t *testing.T) {
			s, provider := webtest.WithProvider(t, webtest.Options{OpenRegistration: true})
			provider.Intercept(ssotest.Token, tt.token)
			c, _ := signOnAs(s, provider, ssotest.Person{Email: newcomer, Claims: tt.claims})
			expectSignedInAs(c, newcomer)
		})
	}
}

// shifted moves the provider's clock.
func shifted(by time.Duration) func(jwt.MapClaims) {
	return func(c jwt.MapClaims) {
		for _, name := range []string{"iat", "auth_time", "exp"} {
			at, _ := c[name].(int64)
			c[name] = at + int64(by.Seconds())
		}
	}
}

func TestATripSurvivesARestart(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{})
	s.Connect(webtest.Bob)
	provider.SignIn(ssotest.Person{Email: webtest.Bob})
	c := s.Visitor()
	back := c.AtProvider(c.Get("/login/oidc?redirect_to=/news"))
	s.Restart()
	c.Get(back).ExpectRedirect("/news", "")
}

func TestRedirectToIsOnlyEverAPageOfOurs(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{})
	s.Connect(webtest.Bob)
	provider.SignIn(ssotest.Person{Email: webtest.Bob})
	for next, want := range map[string]string{
		"/links?q=a+b&view=all": "/links?q=a+b&view=all", "//elsewhere.example": "/links", "/logout": "/links", "/login/oidc": "/links",
	} {
		c := s.Visitor()
		back := c.AtProvider(c.Get("/login/oidc?redirect_to=" + url.QueryEscape(next)))
		c.Get(back+"&redirect_to=/news").ExpectRedirect(want, "")
	}

	c, notes := s.Visitor(), strings.Repeat("é", 3000)
	page := c.Follow(c.Get("/links/new?notes=" + url.QueryEscape(notes)))
	c.Arrive(c.SignOn(page)).ExpectField("/links/new", "notes", notes)
}

func TestBothOfTwoTabsGetWhereTheyWereGoing(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{})
	s.Connect(webtest.Bob)
	provider.SignIn(ssotest.Person{Email: webtest.Bob})
	c := s.Visitor()
	first, second := c.AtProvider(c.Get("/login/oidc?redirect_to=/news")), c.AtProvider(c.Get("/login/oidc?redirect_to=/tags"))
	c.Get(first).ExpectRedirect("/news", "")
	form := c.Get("/links/new").Form("/links/new").Set("url", webtest.DraftedURL)
	c.Get(second).ExpectRedirect("/tags", "")
	c.Submit(form).Expect(http.StatusSeeOther, "")

	// Back.
	c.Get(first).Expect(http.StatusBadRequest, "OIDC_STATE_EXPIRED").ExpectText("main", "over already").ExpectCount(`main a.primary[href="/news"]`, 1)
	expectSignedInAs(c, webtest.Bob)
}

func TestAnInvitationAdmitsOneIdentity(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{})
	_, secret, err := s.Accounts.Invite(t.Context(), s.User(webtest.Ada).ID, "Cleo")
	webtest.Check(t, err)
	c, late := s.Visitor(), s.Visitor()
	provider.SignIn(ssotest.Person{Email: "dora@example.com"})
	lateBack := late.AtProvider(late.Get("/login/oidc?invitation=" + secret))

	// Neither a known identity nor a failure uses it up, and the next try still has it.
	s.Connect(webtest.Bob)
	provider.SignIn(ssotest.Person{Email: webtest.Bob})
	bob := s.Visitor()
	bob.SignOn(bob.Get("/invitations/"+secret)).ExpectRedirect("/links", "")
	bob.PressAt("/logout", "/links")
	provider.SignIn(ssotest.Person{Email: "next@example.com"})
	bob.SignOn(bob.Get("/login")).Expect(http.StatusForbidden, "REGISTRATION_CLOSED")
	provider.SignIn(ssotest.Person{Subject: "c"})
	refused := c.SignOn(c.Get("/invitations/"+secret)).Expect(http.StatusForbidden, "OIDC_NO_EMAIL").ExpectText(".lead", "Your invitation")
	provider.SignIn(ssotest.Person{Subject: "c", Email: newcomer})
	c.SignOn(refused)
	expectSignedInAs(c, newcomer)

	late.Get(lateBack).Expect(http.StatusNotFound, "INVITATION_USED")
	late.Get("/login/oidc?invitation="+secret).Expect(http.StatusNotFound, "INVITATION_USED")
	expectSignedOut(late)
	webtest.ExpectAbsent(t, s.Snapshot()+s.Logged.String(), secret)
}

func TestPasswordSignInCanBeSwitchedOff(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{OpenRegistration: true})
	s.Connect(webtest.Ada)
	c, bob, reset := s.Visitor(), s.SignedIn(webtest.Bob), "/password/reset/"+s.ResetToken(webtest.Bob)
	_, invitation, err := s.Accounts.Invite(t.Context(), s.User(webtest.Ada).ID, "Cleo")
	webtest.Check(t, err)
	s.Options.NoPasswords = true
	s.Restart()

	sent := url.Values{"csrf": {c.Token()}, "email": {webtest.Ada}, "password": {webtest.Password}}
	for _, path := range []string{"/login", "/registration", "/invitations/" + invitation} {
		c.Get(path).ExpectCount("input[type=password]", 0).ExpectCount(providerLink, 1)
	}
	for _, path := range []string{"/login", "/registration", "/invitations/" + invitation, "/password/forgot", reset} {
		c.Post(path, sent).Expect(http.StatusForbidden, "PASSWORD_SIGN_IN_OFF").ExpectCount(`main a[href="/login"]`, 1)
	}
	expectSignedOut(c)

	// Who is still signed in can connect, with the password that no longer signs in.
	provider.SignIn(ssotest.Person{Email: webtest.Bob})
	bob.ViaProvider(bob.FillIn("/settings/sso", "current_password", webtest.Password)).ExpectRedirect("/settings/sso", "")

	ada, _ := signOnAs(s, provider, ssotest.Person{Email: webtest.Ada})
	ada.Get("/settings").ExpectCount(`a[href="/settings/password"]`, 0)
	ada.Get("/admin/users").ExpectCount(`a[href$="/reset"]`, 0)
	ada.Get("/settings/email").Expect(http.StatusSeeOther, "CONFIRMATION_NEEDED")
	ada.Get("/settings/sso/disconnect").ExpectRedirect("/settings/sso", "")
	ada.Post("/settings/sso/disconnect", url.Values{"csrf": {ada.Token()}}).Expect(http.StatusConflict, "LAST_WAY_IN")
}

func TestWithoutAProviderNothingOffersOne(t *testing.T) {
	t.Parallel()
	s, ada := webtest.AdaAtWork(t)
	s.Visitor().Get("/login").ExpectCount(providerLink, 0)
	ada.Get("/settings").ExpectCount(`a[href="/settings/sso"]`, 0)
	ada.Get("/settings/sso").Expect(http.StatusNotFound, "OIDC_NOT_CONFIGURED")
	for _, path := range []string{"/login/oidc", "/login/oidc/callback?state=a&code=b"} {
		s.Visitor().Get(path).Expect(http.StatusNotFound, "OIDC_NOT_CONFIGURED").ExpectCount(`main a[href="/login"]`, 1)
	}
}

func TestUnfinishedTripsAreLimitedAndForgotten(t *testing.T) {
	t.Parallel()
	s, _ := webtest.WithProvider(t, webtest.Options{})
	c, known := s.Visitor(), s.SignedIn(webtest.Ada)
	known.PressAt("/logout", "/links")
	for range 100 {
		c.Get("/login/oidc").Expect(http.StatusSeeOther, "")
	}
	c.Get("/login/oidc").Expect(http.StatusTooManyRequests, "RATE_LIMITED")
	known.Get("/login/oidc").Expect(http.StatusSeeOther, "")
	c.SignIn(webtest.Bob, webtest.Password).ExpectRedirect("/links", "")
	s.Advance(25 * time.Hour)
	webtest.Check(t, s.Purge(t.Context()))
	s.ExpectRows("SELECT count(*) FROM trips", "0")
}
