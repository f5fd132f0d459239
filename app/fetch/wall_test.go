package fetch

import (
	"errors"
	"strings"
	"testing"
)

func titled(title, body string) string { return "<title>" + title + "</title>" + body }

func TestWalls(t *testing.T) {
	const (
		password = `<form><input name=user><input type="password"></form>`
		accept   = `<form><button>Accept all</button></form>`
	)
	purposes := "<p>" + strings.Repeat("We and our partners store and read information on your device. ", 40)
	for _, row := range []struct {
		location, page string
		want           error
	}{
		{"/consent?continue=/dir/start", titled("Before you continue", essay), ErrConsentWall},
		{"/consent", titled("Before you continue to Ferry News", purposes), ErrConsentWall},
		{"/consent", titled("Cookies", ""), ErrConsentWall},
		{"/v2/collectConsent?session=1", titled("Ferry News", "<p>Your choice."+accept), ErrConsentWall},
		{"/m?continue=aHR0cHM6Ly9zaXRl", titled("Bevor Sie zu Fähre weitergehen", purposes), ErrConsentWall},
		{"/choix?u=/dir/start", titled("Avant de continuer – Le Bac", purposes), ErrConsentWall},
		{"/cookiewall/?url=%2Fdir%2Fstart", titled("De Pont", purposes+"<a href=/ja>Akkoord</a>"), ErrConsentWall},
		{"/zustimmung?url=/dir/start", titled("Die Fähre", essay+"<input type=submit value='Zustimmen und weiter'>"), ErrConsentWall},
		{"/a?next=/", titled("Antes de continuar", purposes), ErrConsentWall},
		{"/a?next=/", titled("続行する前に", purposes), ErrConsentWall},
		{"/gate", titled("Brewery", "<h1>Are you over 18?</h1><button>Yes, I am over 18</button>"), ErrConsentWall},
		{"/age-check", titled("Age verification", purposes), ErrConsentWall},
		{"/login?next=/dir/start", titled("Ferry News", "<div id=app></div>"), ErrSignInWall},
		{"/users/sign_in", titled("Ferry News", password), ErrSignInWall},
		{"/wp-login.php", titled("Log In ‹ Ferry News", password), ErrSignInWall},
		{"/compte", titled("Connexion | Le Bac", password), ErrSignInWall},
		{"/id?ReturnUrl=/", titled("Вход", ""), ErrSignInWall},
		{"/eu", titled("Ferry News", "<p>Sorry, this content is not available in your region."), ErrRegionWall},
		{"/sorry", titled("In Ihrem Land nicht verfügbar", ""), ErrRegionWall},
		{"/action/cookieAbsent", titled("Error", ""), ErrBrowserWall},
		{"/help", titled("JavaScript is required", ""), ErrBrowserWall},
		{"/aide", titled("Le Bac", "<p>Veuillez activer les cookies pour continuer."), ErrBrowserWall},

		{"/consent", titled("Consent", essay), nil},
		{"/essays/consent?utm_source=/dir/start", titled("What consent means", essay+accept), nil},
		{"/essays/1", titled("Before you continue", essay+accept), nil},
		{"/poems/1", titled("Before you continue", "<p>Look back once."), nil},
		{"/recipes/cookies", titled("Cookies", "<p>Butter, sugar, flour."), nil},
		{"/docs/login", titled("How signing in works", essay+password), nil},
		{"/docs/auth?next=/2", titled("Tokens", essay), nil},
		{"/comics/7", titled("Comic 7", "<img src=7.png>"+password+"<p>This site uses cookies."+accept), nil},
		{"/notes/7", titled("A note", "<p>Low tide at noon.<p>This site uses cookies."+accept), nil},
		{"/app", titled("Tides", "<noscript>You need to enable JavaScript to run this app.</noscript>"), nil},
		{"/blog/1", titled("Not available in your country", essay), nil},
		{"/dir/start/", titled("Sign in", password), nil},
	} {
		if _, err := getFrom(t, answer(302, "", "Location", row.location), htmlPage(row.page)); !errors.Is(err, row.want) || Temporary(err) {
			t.Errorf("%s, %.60s: got %v, want %v", row.location, row.page, err, row.want)
		}
	}
}

func TestWallBehindAStub(t *testing.T) {
	wall := htmlPage(titled("Before you continue", ""))
	for _, stub := range []string{meta("0;url=/consent"), titled("Short link", "<noscript>"+meta("0;url=/consent")+"</noscript>")} {
		if _, err := getFrom(t, htmlPage(stub), wall); !errors.Is(err, ErrConsentWall) {
			t.Errorf("%s: got %v", stub, err)
		}
	}
}

func TestAWallThatWasAskedForIsAPage(t *testing.T) {
	mustGet(t, Request{URL: serve(t, htmlPage(titled("Before you continue", ""))) + "/consent?continue=/story"})
}
