package pages_test

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"dogear/app/mail/mailtest"
	"dogear/app/sso/ssotest"
	"dogear/handlers/internal/webtest"
)

const connectForm = "/settings/sso"

func TestConnectingTakesThePassword(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{})
	atWork := ssotest.Person{Subject: "b", Email: "robert@work.example"}
	provider.SignIn(atWork)
	bob := s.SignedIn(webtest.Bob)
	bob.FillIn(connectForm, "current_password", "a guess").Expect(http.StatusBadRequest, "VALIDATION_FAILED")
	bob.Get("/login/oidc").ExpectRedirect("/links", "ALREADY_SIGNED_IN")
	s.ExpectRows("SELECT count(*) FROM trips", "0")

	leaving := bob.FillIn(connectForm, "current_password", webtest.Password).Expect(http.StatusOK, "").ExpectCount(`main a[href*="prompt=login"]`, 1)
	bob.Arrive(bob.ViaProvider(leaving)).ExpectText("#notices", "You can now sign in with localhost").ExpectText(".lead", atWork.Email)
	c, _ := signOnAs(s, provider, atWork)
	expectSignedInAs(c, webtest.Bob)

	ada := s.SignedIn(webtest.Ada)
	refused := ada.ViaProvider(ada.FillIn(connectForm, "current_password", webtest.Password)).Expect(http.StatusConflict, "OIDC_IDENTITY_TAKEN")
	provider.SignIn(ssotest.Person{Subject: "a"}) // an address is not needed
	ada.ViaProvider(ada.Submit(refused.Form(connectForm).Set("current_password", webtest.Password))).ExpectRedirect(connectForm, "")
	s.ExpectRows("SELECT user_id, subject FROM identities ORDER BY 1", "1|a", "2|b")
}

func TestATripToConnectIsGoodOnlyInItsOwnLogin(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{OpenRegistration: true})
	provider.SignIn(ssotest.Person{Email: newcomer})
	c := s.SignedIn(webtest.Bob)
	back := c.AtProvider(c.FillIn(connectForm, "current_password", webtest.Password))
	sameBrowser := s.SignedIn(webtest.Ada)
	sameBrowser.Jar.SetCookies(c.Origin(), slices.DeleteFunc(c.Jar.Cookies(c.Origin()), func(cookie *http.Cookie) bool { return cookie.Name != "dogear_browser" }))
	sameBrowser.Get(back).Expect(http.StatusBadRequest, "OIDC_STATE_EXPIRED")
	c.PressAt("/logout", "/links")
	c.Get(back).Expect(http.StatusBadRequest, "OIDC_STATE_EXPIRED")
	c.SignIn(webtest.Ada, webtest.Password)
	c.Get(back).Expect(http.StatusBadRequest, "OIDC_STATE_EXPIRED")
	s.ExpectRows("SELECT count(*) FROM identities", "0")
}

func TestASecondTabCannotReplaceTheIdentity(t *testing.T) {
	t.Parallel()
	s, provider := webtest.WithProvider(t, webtest.Options{})
	bob := s.SignedIn(webtest.Bob)
	provider.SignIn(ssotest.Person{Subject: "other"})
	back := bob.AtProvider(bob.FillIn(connectForm, "current_password", webtest.Password))
	s.Connect(webtest.Bob)
	bob.Get(back).Expect(http.StatusConflict, "OIDC_ALREADY_CONNECTED")
}

func TestTheLastWayInStays(t *testing.T) {
	t.Parallel()
	const disconnect, remove = "/settings/sso/disconnect", "/settings/password/remove"
	s, provider := webtest.WithProvider(t, webtest.Options{})
	bob := s.SignedIn(webtest.Bob)
	bob.Post(remove, url.Values{"csrf": {bob.Token()}, "current_password": {webtest.Password}}).Expect(http.StatusConflict, "LAST_WAY_IN")

	s.Connect(webtest.Bob)
	other, _ := signOnAs(s, provider, ssotest.Person{Email: webtest.Bob})
	bob.FillIn(disconnect, "current_password", webtest.Password).ExpectRedirect(connectForm, "")
	expectSignedOut(other)
	_, back := signOnAs(s, provider, ssotest.Person{Email: webtest.Bob})
	back.Expect(http.StatusForbidden, "REGISTRATION_CLOSED")

	s.Connect(webtest.Bob)
	inOtherTab := bob.Get(disconnect).Form(disconnect).Set("current_password", webtest.Password)
	removal := bob.Get(remove).Form(remove).Set("current_password", webtest.Password)
	for range 2 {
		bob.Submit(removal).ExpectRedirect(connectForm, "")
	}
	s.Visitor().SignIn(webtest.Bob, webtest.Password).Expect(http.StatusBadRequest, "INVALID_CREDENTIALS")
	bob.Submit(inOtherTab).Expect(http.StatusConflict, "LAST_WAY_IN").ExpectCount(`.error-summary a[href="/settings/password"]`, 1)
	bob.Get(connectForm).ExpectCount(`a[href="`+disconnect+`"]`, 0)
}

// withoutPassword is Bob, signed in through the provider alone.
func withoutPassword(t *testing.T, options webtest.Options) (*webtest.Server, *ssotest.Provider, *webtest.Client) {
	s, provider := webtest.WithProvider(t, options)
	s.DropPassword(webtest.Bob)
	bob, _ := signOnAs(s, provider, ssotest.Person{Email: webtest.Bob})
	return s, provider, bob
}

// signInAfresh follows an answer that asks for it, and returns the answer to the callback.
func signInAfresh(c *webtest.Client, asked *webtest.Answer) *webtest.Answer {
	c.T.Helper()
	page := c.Follow(asked.Expect(http.StatusSeeOther, "CONFIRMATION_NEEDED"))
	return c.ViaProvider(c.Submit(page.Form("/settings/confirm")))
}

func TestAnAccountWithNoPasswordConfirmsBySigningInAfresh(t *testing.T) {
	t.Parallel()
	s, provider, bob := withoutPassword(t, webtest.Options{})
	for _, path := range []string{"/settings/email", "/settings/password", "/settings/two-factor", "/settings/delete"} {
		bob.Post(path, url.Values{"csrf": {bob.Token()}, "current_password": {""}}).
			ExpectRedirect("/settings/confirm?redirect_to="+url.QueryEscape(path), "CONFIRMATION_NEEDED")
	}

	form := bob.Arrive(signInAfresh(bob, bob.Get("/settings/email"))).ExpectCount("input[type=password]", 0).Form("/settings/email")
	elsewhere, _ := signOnAs(s, provider, ssotest.Person{Email: webtest.Bob})
	elsewhere.Get("/settings/email").Expect(http.StatusSeeOther, "CONFIRMATION_NEEDED")

	s.Advance(10 * time.Minute)
	again := bob.Arrive(signInAfresh(bob, bob.Submit(form.Set("email", newcomer)))).ExpectField("/settings/email", "email", newcomer)
	bob.Submit(again.Form("/settings/email")).ExpectRedirect("/settings", "")
	bob.FillIn("/settings/password", "password", "a first password").ExpectRedirect("/settings", "")
	s.Visitor().SignIn(newcomer, "a first password").ExpectRedirect("/links", "")
	bob.FillIn("/settings/delete").Expect(http.StatusBadRequest, "VALIDATION_FAILED")
}

func TestOnlyAFreshSignInAsOneselfConfirms(t *testing.T) {
	t.Parallel()
	s, provider, bob := withoutPassword(t, webtest.Options{})
	s.Connect(webtest.Ada)
	for code, who := range map[string]ssotest.Person{
		"OIDC_OTHER_IDENTITY": {Email: webtest.Ada},
		"OIDC_NOT_AFRESH":     {Email: webtest.Bob, Claims: func(c jwt.MapClaims) { c["auth_time"] = s.Now().Add(-5 * time.Minute).Unix() }},
	} {
		provider.SignIn(who)
		signInAfresh(bob, bob.Get("/settings/delete")).Expect(http.StatusForbidden, code).ExpectField("/settings/confirm", "redirect_to", "/settings/delete")
		expectSignedInAs(bob, webtest.Bob)
	}
	provider.SignIn(ssotest.Person{Email: webtest.Bob})
	signInAfresh(bob, bob.Get("/settings/delete")).ExpectRedirect("/settings/delete", "")
	bob.FillIn("/settings/delete").ExpectRedirect("/login", "")
	s.ExpectRows("SELECT subject FROM identities", webtest.Ada)
}

func TestAMissingAuthTimeConfirmsOnlyWhereThereIsNoSuchClaim(t *testing.T) {
	t.Parallel()
	s, provider, bob := withoutPassword(t, webtest.Options{})
	provider.SignIn(ssotest.Person{Email: webtest.Bob, Claims: func(c jwt.MapClaims) { delete(c, "auth_time") }})
	signInAfresh(bob, bob.Get("/settings/email")).ExpectRedirect("/settings/email", "")

	s.Advance(time.Hour)
	provider.Intercept(ssotest.Discovery, func(w http.ResponseWriter, r *http.Request, endpoint http.HandlerFunc) {
		usual := httptest.NewRecorder()
		endpoint(usual, r)
		ssotest.Answer(http.StatusOK, strings.Replace(usual.Body.String(), `"sub"`, `"sub","auth_time"`, 1))(w, r, nil)
	})
	signInAfresh(bob, bob.Get("/settings/email")).Expect(http.StatusForbidden, "OIDC_NOT_AFRESH")
}

func TestAnAdminWithNoPasswordConfirmsChangesToHerOwnAccount(t *testing.T) {
	t.Parallel()
	s, _ := webtest.WithProvider(t, webtest.Options{})
	s.DropPassword(webtest.Ada)
	ada := s.SignedIn(webtest.Ada)
	for _, change := range []string{"/reset", "/delete"} {
		ada.Post("/admin/users/1"+change, url.Values{"csrf": {ada.Token()}}).Expect(http.StatusSeeOther, "CONFIRMATION_NEEDED")
		ada.Get("/admin/users/2"+change).Expect(http.StatusOK, "")
	}
}

func TestAMailboxIsNoWayRoundTheProvider(t *testing.T) {
	t.Parallel()
	_, mailing := webtest.StartMailbox(t, mailtest.Options{})
	s, _, _ := withoutPassword(t, webtest.Options{Mail: mailing})
	s.Connect(webtest.Ada)
	for _, email := range []string{webtest.Ada, webtest.Bob} {
		s.Visitor().FillIn("/password/forgot", "email", email).ExpectRedirect("/password/sent", "")
	}
	webtest.Check(t, s.Recovery.SendDue(t.Context()))
	s.ExpectRows("SELECT email FROM reset_links JOIN users ON users.id = user_id", webtest.Ada)
	s.ExpectRows("SELECT count(*) FROM reset_mails", "0")

	// The admin can still give it a password.
	s.Visitor().FillIn("/password/reset/"+s.ResetToken(webtest.Bob), "password", webtest.Password).ExpectRedirect("/links", "")
}
