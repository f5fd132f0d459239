package pages_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"dogear/components/i18n"
	"dogear/handlers/internal/webtest"
)

func expectLanguage(a *webtest.Answer, code string) *webtest.Answer {
	a.T.Helper()
	got := []string{a.Find("html").AttrOr("lang", ""), a.Header.Get("Content-Language"), a.Find(".skip").Text()}
	if want := []string{code, code, i18n.ByCode(code).Text("site.skip")}; fmt.Sprint(got) != fmt.Sprint(want) {
		a.T.Errorf("%s: lang, Content-Language and first link are %q, want %q", a.Address, got, want)
	}
	if vary := a.Header.Get("Vary"); !strings.Contains(vary, "Accept-Language") || !strings.Contains(vary, "Cookie") {
		a.T.Errorf("%s varies only on %s", a.Address, vary)
	}
	return a
}

// switchTo follows the page's link to a language, and returns the page that it leads to.
func switchTo(c *webtest.Client, code string, from *webtest.Answer) *webtest.Answer {
	c.T.Helper()
	return c.Follow(c.Get(from.Find(".languages a[lang="+code+"]").AttrOr("href", "")))
}

func TestTheAccountThenTheSwitchThenTheBrowserChoose(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{OpenRegistration: true})
	c := s.Visitor().With("Accept-Language", "de, fr-CA;q=0.8, en;q=0.5")
	page := expectLanguage(switchTo(c, "nl", expectLanguage(c.Get("/registration?redirect_to=%2Ftags"), "fr")), "nl")
	if page.Address != "/registration?redirect_to=%2Ftags" {
		t.Errorf("the switch led to %s", page.Address)
	}
	c.Submit(page.Form("/registration").Set("email", "new@example.com").Set("password", webtest.Password)).Expect(http.StatusSeeOther, "")

	elsewhere := s.SignedIn("new@example.com").With("Accept-Language", "fr")
	elsewhere.Get("/language?lang=en")
	expectLanguage(elsewhere.Get("/links"), "nl")
	expectLanguage(elsewhere.Get("/no/such/page"), "nl")
	expectLanguage(elsewhere.Post("/links/new", map[string][]string{"notes": {strings.Repeat("x", 2<<20+1)}}).Expect(413, "REQUEST_TOO_LARGE"), "nl")
	expectLanguage(s.SignedIn(webtest.Bob).With("Accept-Language", "fr").Get("/links"), "fr")
}

func TestOnlyTheVisitorSwitchesTheLanguage(t *testing.T) {
	c := webtest.NewServer(t, webtest.Options{}).Visitor().With("Accept-Language", "nl")
	c.With("Sec-Fetch-Site", "cross-site").Get("/language?lang=fr")
	c.With("Sec-Purpose", "prefetch").Get("/language?lang=fr")
	expectLanguage(c.Get("/language?lang=tlh").Expect(http.StatusBadRequest, "VALIDATION_FAILED"), "nl")
	expectLanguage(c.With("Cookie", "dogear_language=tlh").Get("/help"), "nl")
	if to := c.Get("/language?lang=fr&redirect_to=//elsewhere.example").Location(); to != "/" {
		t.Errorf("led to %s", to)
	}
	if to := c.With("Referer", c.Server.URL+"/shared/gone").Get("/language?lang=fr").Location(); to != "/shared/gone" {
		t.Errorf("without redirect_to, led to %s", to)
	}
}

func TestTheSwitchKeepsWhereARefusedFormLeads(t *testing.T) {
	c := webtest.NewServer(t, webtest.Options{}).Visitor()
	refused := c.Submit(c.Get("/login?redirect_to=%2Ftags").Form("/login")).Expect(http.StatusBadRequest, "VALIDATION_FAILED")
	if to := switchTo(c, "fr", refused).Form("/login").Values.Get("redirect_to"); to != "/tags" {
		t.Errorf("signing in now leads to %q", to)
	}
}

func TestHeadersThatAreTooLargeAreExplainedInEveryLanguage(t *testing.T) {
	c := webtest.NewServer(t, webtest.Options{}).Visitor().With("Accept-Language", "fr").With("Cookie", "a="+strings.Repeat("x", 40<<10))
	page := expectLanguage(c.Get("/login").Expect(http.StatusRequestHeaderFieldsTooLarge, "REQUEST_TOO_LARGE"), "en")
	for _, language := range i18n.Languages {
		page.ExpectText("[lang="+language.Code+"]", language.Text("REQUEST_TOO_LARGE.reasons.headers"))
	}
}

func TestAFlashIsWordedWhenShown(t *testing.T) {
	c := webtest.NewServer(t, webtest.Options{}).SignedIn(webtest.Bob)
	left := c.Submit(c.Get("/links").Form("/logout"))
	c.With("Accept-Language", "fr").Follow(left).ExpectText("#notices", i18n.ByCode("fr").Text("login.signed_out"))
}

func TestAnArticleKeepsItsLanguage(t *testing.T) {
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `<!doctype html><html lang="de"><title>Am Hafen</title><p>`, strings.Repeat("Etwas zum Lesen. ", 40))
	}))
	defer site.Close()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Bob).With("Accept-Language", "fr")
	c.Submit(c.Get("/links/new").Form("/links/new").Set("url", site.URL))
	webtest.Check(t, s.Links.FetchDue(t.Context()))

	reader := expectLanguage(c.Get("/links/1"), "fr")
	reader.ExpectText("h1[lang=de]", "Am Hafen")
	reader.ExpectText(".prose[lang=de]", "Etwas zum Lesen.")
	c.Get("/links").ExpectText(".row h2[lang=de]", "Am Hafen")
}
