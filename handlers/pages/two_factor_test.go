package pages_test

import (
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/app/sso/ssotest"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

const (
	enrolForm = "/settings/two-factor"
	codeForm  = "/login/code"
	step      = 30 * time.Second
)

// halfSignedIn has given Bob's password.
func halfSignedIn(s *webtest.Server) *webtest.Client {
	s.T.Helper()
	c := s.Visitor()
	c.SignIn(webtest.Bob, webtest.Password).ExpectRedirect(codeForm, "")
	return c
}

func giveCode(c *webtest.Client, code string) *webtest.Answer {
	c.T.Helper()
	return c.FillIn(codeForm, "code", code)
}

func expectCodeRefused(a *webtest.Answer, code string) {
	a.T.Helper()
	a.Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectCount(`.field-error[data-code="`+code+`"]`, 1)
}

func keyOn(page *webtest.Answer) string { return page.Find("#two-factor-key").Text() }

func codesOn(page *webtest.Answer) []string {
	return strings.Fields(page.Find("#recovery-codes").Text())
}

func TestEnrolling(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	bob, elsewhere := s.SignedIn(webtest.Bob), s.SignedIn(webtest.Bob)
	_, token, err := s.Tokens.Create(t.Context(), s.User(webtest.Bob).ID, "phone", false)
	webtest.Check(t, err)
	page := bob.Get(enrolForm).ExpectHeader("Cache-Control", "no-store").ExpectCount(`img[src^="data:image/png"][alt]`, 1)
	key := keyOn(page)
	page.ExpectCount(`a[href^="otpauth://totp/Dogear:bob@example.com?"][href*="secret=`+key+`"]`, 1)
	if again, theirs := keyOn(bob.Get(enrolForm)), keyOn(elsewhere.Get(enrolForm)); len(key) != 32 || again != key || theirs == key {
		t.Fatalf("the key is %q, after a reload %q, and in another login %q", key, again, theirs)
	}

	refused := bob.FillIn(enrolForm, "code", s.Code(key, time.Hour), "current_password", "a guess").ExpectText("#two-factor-key", key)
	expectCodeRefused(refused, "WRONG_CODE")
	expectCodeRefused(refused, "WRONG_PASSWORD")
	expectCodeRefused(bob.FillIn(enrolForm, "code", s.Code(key, 0), "current_password", "a guess"), "WRONG_PASSWORD")
	s.Visitor().SignIn(webtest.Bob, webtest.Password).ExpectRedirect("/links", "")

	form := page.Form(enrolForm).Set("code", s.Code(key, 0)).Set("current_password", webtest.Password)
	codes := codesOn(bob.Submit(form).ExpectHeader("Cache-Control", "no-store"))
	if twice := codesOn(bob.Submit(form)); len(codes) != 10 || fmt.Sprint(twice) != fmt.Sprint(codes) {
		t.Fatalf("the recovery codes are %q, and after a double click %q", codes, twice)
	}
	expectSignedOut(elsewhere)
	s.Bearing(token).Get("/api/v1/links").Expect(http.StatusOK, "")
	expectCodeRefused(giveCode(halfSignedIn(s), s.Code(key, 0)), "CODE_USED")

	s.Advance(time.Minute)
	bob.Submit(form).Expect(http.StatusConflict, "TWO_FACTOR_ALREADY_ON").ExpectText("main", "10 unused").ExpectCount("#recovery-codes", 0)
	bob.FillIn(enrolForm+"/off", "current_password", webtest.Password).ExpectRedirect("/settings", "")
	s.Visitor().SignIn(webtest.Bob, webtest.Password).ExpectRedirect("/links", "")
	if keyOn(bob.Get(enrolForm)) == key {
		t.Error("a second enrolment has the first one's key")
	}
}

func TestAKeyThatWasShownLastsAnHourOrTwo(t *testing.T) {
	t.Parallel()
	s, ada := webtest.AdaAtWork(t)
	seenEarlier := keyOn(ada.Get(enrolForm))
	s.Advance(time.Hour)
	scanned := keyOn(ada.Get(enrolForm))
	s.Advance(time.Hour)
	expectCodeRefused(ada.FillIn(enrolForm, "code", s.Code(seenEarlier, 0), "current_password", webtest.Password), "WRONG_CODE")
	ada.FillIn(enrolForm, "code", s.Code(scanned, 0), "current_password", webtest.Password).Expect(http.StatusOK, "")
	c := s.Visitor()
	c.SignIn(webtest.Ada, webtest.Password)
	giveCode(c, s.Code(scanned, step)).ExpectRedirect("/links", "")
}

func TestWhichCodesAreAccepted(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	key, _ := s.Enrol(webtest.Bob)
	s.Advance(time.Hour)
	for _, drift := range []time.Duration{-2 * step, 2 * step} {
		expectCodeRefused(giveCode(halfSignedIn(s), s.Code(key, drift)), "WRONG_CODE")
	}
	for _, drift := range []time.Duration{step, 0, -step} {
		c, code := halfSignedIn(s), s.Code(key, drift)
		giveCode(c, " "+code[:3]+" "+code[3:]).ExpectRedirect("/links", "")
		expectSignedInAs(c, webtest.Bob)
		s.Restart()
		expectCodeRefused(giveCode(halfSignedIn(s), code), "CODE_USED")
	}
	adas, _ := s.Enrol(webtest.Ada)
	expectCodeRefused(giveCode(halfSignedIn(s), s.Code(adas, 0)), "WRONG_CODE")
}

func TestOneCodeLetsInOneOfManyBrowsers(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	key, recovery := s.Enrol(webtest.Bob)
	for _, code := range []string{s.Code(key, 0), recovery[0]} {
		var racing sync.WaitGroup
		for range 5 {
			c := halfSignedIn(s)
			racing.Go(func() { giveCode(c, code) })
		}
		racing.Wait()
	}
	s.ExpectRows("SELECT count(*) FROM logins", "2")
}

func TestACodeThatIsSentTwiceSignsIn(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	key, _ := s.Enrol(webtest.Bob)
	c, unanswered, late := halfSignedIn(s), s.Visitor(), s.Visitor()
	form := c.Get(codeForm).Form(codeForm).Set("code", s.Code(key, 0))
	// A browser drops the first answer of a double click, cookies and all.
	unanswered.Jar.SetCookies(c.Origin(), c.Jar.Cookies(c.Origin()))
	late.Jar.SetCookies(c.Origin(), c.Jar.Cookies(c.Origin()))
	unanswered.Submit(form).ExpectRedirect("/links", "")
	c.Submit(form).ExpectRedirect("/links", "")
	expectSignedInAs(c, webtest.Bob)

	s.Advance(time.Minute)
	late.Submit(form).ExpectRedirect("/login", "SIGN_IN_EXPIRED")
}

func TestRecoveryCodes(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	_, codes := s.Enrol(webtest.Bob)
	c := halfSignedIn(s)
	c.Arrive(giveCode(c, strings.ToUpper(strings.ReplaceAll(codes[0], "-", " ")))).ExpectText("#notices", "You have 9 left")
	expectCodeRefused(giveCode(halfSignedIn(s), codes[0]), "CODE_USED")

	const renew = enrolForm + "/recovery-codes"
	form := c.Get(renew).Form(renew).Set("current_password", webtest.Password)
	renewed := codesOn(c.Submit(form))
	if twice := codesOn(c.Submit(form)); len(renewed) != 10 || fmt.Sprint(twice) != fmt.Sprint(renewed) {
		t.Fatalf("the new codes are %q, and after a double click %q", renewed, twice)
	}
	s.Advance(time.Minute)
	c.Submit(form).Expect(http.StatusConflict, "RECOVERY_CODES_REPLACED") // a reload
	expectCodeRefused(giveCode(halfSignedIn(s), codes[1]), "WRONG_CODE")
	for _, code := range renewed {
		giveCode(halfSignedIn(s), code).ExpectRedirect("/links", "")
	}
	c.Get(enrolForm).ExpectText(".warning", "0 unused")
}

func TestGuessesAreLimitedForTheAccount(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	key, recovery := s.Enrol(webtest.Bob)
	adas, _ := s.Enrol(webtest.Ada)
	for round := range 3 {
		s.Advance(15 * time.Minute)
		for range 10 {
			expectCodeRefused(giveCode(halfSignedIn(s), s.Code(key, time.Hour)), "WRONG_CODE")
		}
		s.Visitor().FillIn("/password/reset/"+s.ResetToken(webtest.Bob), "password", webtest.Password)
		c := halfSignedIn(s)
		giveCode(c, s.Code(key, 0)).Expect(http.StatusTooManyRequests, "RATE_LIMITED").ExpectText(".error-summary", "recovery code")
		giveCode(c, recovery[round]).ExpectRedirect("/links", "")
	}
	s.Advance(time.Hour)
	giveCode(halfSignedIn(s), s.Code(key, 0)).Expect(http.StatusTooManyRequests, "RATE_LIMITED")
	ada := s.Visitor()
	ada.SignIn(webtest.Ada, webtest.Password)
	giveCode(ada, s.Code(adas, 0)).ExpectRedirect("/links", "")
	s.Advance(23 * time.Hour)
	giveCode(halfSignedIn(s), s.Code(key, 0)).ExpectRedirect("/links", "")
}

func TestWrongRecoveryCodesLockOutOnlyTheirAddress(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{Site: p.Site{TrustedProxies: []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}}})
	_, recovery := s.Enrol(webtest.Bob)
	stranger := halfSignedIn(s).With("X-Forwarded-For", "192.0.2.1")
	for range 10 {
		expectCodeRefused(giveCode(stranger, "aaaa-bbbb-cccc-dddd"), "WRONG_CODE")
	}
	giveCode(stranger, recovery[0]).Expect(http.StatusTooManyRequests, "RATE_LIMITED")
	giveCode(halfSignedIn(s), recovery[0]).ExpectRedirect("/links", "")
}

func TestAPasswordResetStillAsksForTheCode(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	key, _ := s.Enrol(webtest.Bob)
	c, path := s.SignedIn(webtest.Ada), "/password/reset/"+s.ResetToken(webtest.Bob)
	c.Arrive(c.FillIn(path, "password", "a freshly chosen phrase").ExpectRedirect(codeForm, "")).ExpectText("#notices", "Your password is changed")
	expectSignedOut(c)
	giveCode(c, s.Code(key, 0))
	expectSignedInAs(c, webtest.Bob)
}

func TestWhatEndsAHalfFinishedSignIn(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(s *webtest.Server, id int64) error{
		"time": func(s *webtest.Server, _ int64) error {
			s.Advance(15 * time.Minute)
			return nil
		},
		"a new password": func(s *webtest.Server, id int64) error {
			return s.Accounts.SetPassword(t.Context(), id, "another password", 0)
		},
		"disabling": func(s *webtest.Server, id int64) error { return s.Accounts.SetDisabled(t.Context(), id, true) },
		"a reset":   func(s *webtest.Server, id int64) error { return s.Accounts.ResetTwoFactor(t.Context(), id) },
	} {
		t.Run(name, func(t *testing.T) {
			s := webtest.NewServer(t, webtest.Options{})
			key, _ := s.Enrol(webtest.Bob)
			c := halfSignedIn(s)
			form := c.Get(codeForm + "?redirect_to=/news").Form(codeForm)
			webtest.Check(t, end(s, s.User(webtest.Bob).ID))
			late := c.Submit(form.Set("code", s.Code(key, 0))).ExpectRedirect("/login?redirect_to=%2Fnews", "SIGN_IN_EXPIRED")
			c.Follow(late).ExpectCount("[data-code=SIGN_IN_EXPIRED]", 1)
			expectSignedOut(c)
		})
	}
}

func TestTheAdminRemovesASecondFactor(t *testing.T) {
	t.Parallel()
	s, ada := webtest.AdaAtWork(t)
	s.Enrol(webtest.Bob)
	link := ada.Get("/admin/users").Find(`a[href$="/reset-two-factor"]`).AttrOr("href", "")
	ada.Arrive(ada.FillIn(link)).ExpectText("#notices", webtest.Bob).ExpectCount(`a[href$="/reset-two-factor"]`, 0)
	s.Visitor().SignIn(webtest.Bob, webtest.Password).ExpectRedirect("/links", "")
}

func TestANoteIsBackAfterSigningInAnyWay(t *testing.T) {
	t.Parallel()
	for _, way := range []string{"provider", "password and code", "provider and code"} {
		t.Run(way, func(t *testing.T) {
			s, provider := webtest.WithProvider(t, webtest.Options{})
			s.Connect(webtest.Bob)
			provider.SignIn(ssotest.Person{Email: webtest.Bob})
			form := s.SignedIn(webtest.Bob).Get("/links/new").Form("/links/new").Set("notes", webtest.DraftedNotes)
			var key string
			if strings.HasSuffix(way, "code") {
				key, _ = s.Enrol(webtest.Bob)
			}

			c := s.Visitor()
			page := c.Follow(c.Submit(form).Expect(http.StatusSeeOther, "UNAUTHORIZED"))
			if strings.HasPrefix(way, "provider") {
				page = c.Arrive(c.SignOn(page))
			} else {
				page = c.Arrive(c.Submit(page.Form("/login").Set("email", webtest.Bob).Set("password", webtest.Password)))
			}
			if key != "" {
				expectSignedOut(c)
				page = c.Submit(page.Form(codeForm).Set("code", "mistyped"))
				page = c.Arrive(c.Submit(page.Form(codeForm).Set("code", s.Code(key, 0))))
			}
			page.ExpectField("/links/new", "notes", webtest.DraftedNotes)
		})
	}
}

func TestACodeIsNeverKeptAsADraft(t *testing.T) {
	t.Parallel()
	s, ada := webtest.AdaAtWork(t)
	sent := url.Values{"csrf": {ada.Token()}, "code": {"123456"}, "current_password": {webtest.Password}}
	s.Visitor().Post(enrolForm, sent).Expect(http.StatusSeeOther, "UNAUTHORIZED")
	s.ExpectRows("SELECT count(*) FROM drafts", "0")
}
