package pages_test

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/tokens"
	"dogear/handlers/internal/webtest"
)

const appsPage = "/settings/apps"

func connect(c *webtest.Client, app string) *webtest.Answer {
	c.T.Helper()
	return c.Submit(c.Get(appsPage).Form(appsPage).Set("app", app))
}

// toType lists the fields that a page shows, as "label=value".
func toType(page *webtest.Answer) (fields []string) {
	for _, field := range page.Find(".to-copy").EachIter() {
		fields = append(fields, field.Find("label").Text()+"="+field.Find("textarea").Text())
	}
	return fields
}

func appSecret(page *webtest.Answer) string { return page.Find("#app-password, #app-token").Text() }

func at(c *webtest.Client, origin string) *webtest.Client {
	scheme, host, _ := strings.Cut(origin, "://")
	return c.With("X-Forwarded-Proto", scheme).With("X-Forwarded-Host", host)
}

func TestConnectingAnAppShowsItsOwnFields(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Ada)
	c.Get("/settings").ExpectText(`a[href="/settings/apps"]`, "Connect an app")
	c.Get(tokensPage).ExpectText(`main a[href="/settings/apps"]`, "Connect an app")
	origin := c.Origin()
	for app, want := range map[string]string{
		"netnewswire":        "Username or Email=EMAIL|Password=SECRET|API URL=ORIGIN/api/greader.php",
		"rss-guard":          "URL=ORIGIN|Username=EMAIL|Password=SECRET",
		"reeder":             "Server address=ORIGIN/api/greader.php|User name=EMAIL|Password=SECRET",
		"wallabagger":        "Wallabag URL=ORIGIN/wallabag|Client ID=dogear|Client secret=dogear|User login=EMAIL|User password=SECRET",
		"koreader-opds":      "Catalog name=Dogear|Catalog URL=ORIGIN/opds|Username (optional)=EMAIL|Password (optional)=SECRET",
		"linkding-extension": "Base URL=ORIGIN|API Authentication Token=SECRET",
		"linkdy":             "IP address or domain=127.0.0.1|Port=" + origin.Port() + "|Token=SECRET",
	} {
		page := connect(c, app).Expect(200, "").ExpectHeader("Cache-Control", "no-store")
		secret := appSecret(page)
		want = strings.NewReplacer("EMAIL", webtest.Ada, "SECRET", secret, "ORIGIN", "http://"+origin.Host).Replace(want)
		if got := toType(page); !slices.Equal(got, strings.Split(want, "|")) {
			t.Errorf("%s: got %q, want %q", app, got, want)
		}
		s.Bearing(secret).Get(whoAmI).Expect(200, "")
		webtest.ExpectAbsent(t, c.Get(appsPage).Body+s.Logged.String(), secret)
		if isForFeeds := app == "netnewswire" || app == "rss-guard" || app == "reeder"; page.Has(`#apps a[href^="/settings/preferences#"]`) != isForFeeds {
			t.Errorf("%s: the preference for stars is mentioned: %t", app, !isForFeeds)
		}
	}
	connect(c, "netnewswire").ExpectText("#apps strong", "FreshRSS")
}

func TestEveryAppHasItsWordsInEveryLanguage(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	for _, language := range []string{"en", "fr", "nl"} {
		c := s.SignedIn(webtest.Ada).With("Accept-Language", language)
		for _, app := range offeredApps(c) {
			webtest.ExpectAbsent(t, connect(c, app).Expect(200, "").ExpectHeader("Content-Language", language).Body, "⟦", "no value")
		}
	}
}

func offeredApps(c *webtest.Client) (apps []string) {
	for _, option := range c.Get(appsPage).Find("optgroup option").EachIter() {
		apps = append(apps, option.AttrOr("value", ""))
	}
	if len(apps) == 0 {
		c.T.Fatal("no app is on offer")
	}
	return apps
}

func TestAnAppsFormSentTwiceMakesOneTokenAndANewFormAnother(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Ada)
	form := c.Get(appsPage).Form(appsPage).Set("app", "reeder").Set("access", "read")
	first, again := c.Submit(form).Expect(200, ""), c.Submit(form).Expect(200, "").ExpectHeader("Cache-Control", "no-store")
	if appSecret(first) != appSecret(again) {
		t.Errorf("got the secrets %q and %q", appSecret(first), appSecret(again))
	}
	connect(c, "reeder").ExpectText("#app-ready", "Reeder 2")
	form = c.Get(appsPage).Form(appsPage).Set("app", "reeder")
	last := c.Submit(form).Expect(200, "")
	s.ExpectRows("SELECT name, read_only FROM tokens ORDER BY id", "Reeder|1", "Reeder 2|0", "Reeder 3|0")

	_, err := s.Database().Exec("DELETE FROM logins")
	webtest.Check(t, err)
	webtest.ExpectAbsent(t, c.Submit(form).Expect(303, "UNAUTHORIZED").Body, appSecret(last))
}

func TestConnectingAnAppIsRefusedWithTheChoicesKept(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Ada)
	c.Submit(c.Get(appsPage).Form(appsPage).Set("access", "read")).Expect(400, "VALIDATION_FAILED").
		ExpectText(".error-summary [data-code=REQUIRED]", "Choose an app").ExpectField(appsPage, "access", "read")
	connect(c, "lynx").Expect(400, "VALIDATION_FAILED").ExpectCount(".error-summary [data-code=INVALID_CHOICE]", 1)
	for range tokens.MaxPerUser {
		s.Token(webtest.Ada)
	}
	connect(c, "feedme").Expect(409, "TOO_MANY_TOKENS").ExpectText(".error-summary", "100 tokens").
		ExpectField(appsPage, "app", "feedme").ExpectCount(".row", tokens.MaxPerUser)
}

func TestConnectingAnAppWarnsOfAnAddressThatMayNotWork(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	const local, plain = "only on this computer", "not encrypted"
	for origin, want := range map[string]string{
		"http://localhost:8080": local, "https://Dogear.localhost": local, "http://127.0.0.2": local, "http://[::1]:8080": local, "http://0.0.0.0": local,
		"http://192.168.1.5:8080": plain, "http://notlocalhost": plain, "http://[": "", "https://read.example": "",
	} {
		c := at(s.Visitor(), origin)
		c.SignIn(webtest.Ada, webtest.Password)
		if page := c.Get(appsPage).Expect(200, ""); want == "" {
			page.ExpectCount("#address-warning", 0)
		} else {
			page.ExpectText("#address-warning", want)
		}
	}
}

func TestTokensAreListedWithTheirLastError(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Ada)
	secret := appSecret(c.Submit(c.Get(appsPage).Form(appsPage).Set("app", "pinkt").Set("access", "read")))
	program := s.Bearing(secret)
	program.Get("/api/bookmarks/").Expect(200, "")
	c.Get(appsPage).ExpectText(".row", "Last used").ExpectCount(".last-error", 0)

	s.Advance(time.Hour)
	program.Do(http.MethodPost, "/api/tags/", "application/json", `{"name":"sea"}`).Expect(403, "TOKEN_READ_ONLY")
	for _, page := range []string{appsPage, tokensPage} {
		c.Get(page).ExpectText(`.last-error a[href="/help/errors#TOKEN_READ_ONLY"]`, "TOKEN_READ_ONLY").
			ExpectText(".last-error", s.Now().UTC().Format("15:04")).ExpectText(".last-error", "but not change it")
		c.With("Accept-Language", "fr").Get(page).ExpectText(".last-error", "mais pas de la modifier")
	}
	s.Visitor().Post("/accounts/ClientLogin", url.Values{"Email": {"ada"}, "Passwd": {secret}}).Expect(401, "INVALID_APP_CREDENTIALS")
	c.Get(appsPage).ExpectText(".last-error", "the user name must be "+webtest.Ada)
	s.SignedIn(webtest.Bob).Get(appsPage).ExpectCount(".row", 0)

	asking := c.Get(c.Get(appsPage).Find(".row .button").AttrOr("href", "")).ExpectCount(fmt.Sprintf("[data-cancel][href=%q]", appsPage), 1)
	revoke, err := url.Parse(asking.Address)
	webtest.Check(t, err)
	c.Submit(asking.Form(revoke.Path)).ExpectRedirect(appsPage, "")
}
