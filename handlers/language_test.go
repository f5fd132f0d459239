package handlers

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"dogear/components/i18n"
	p "dogear/handlers/pipeline"
)

func (a *answer) expectLanguage(code string) *answer {
	a.t.Helper()
	got := []string{a.find("html").AttrOr("lang", ""), a.header.Get("Content-Language"), a.find(".skip").Text()}
	if want := []string{code, code, i18n.ByCode(code).Text("site.skip")}; fmt.Sprint(got) != fmt.Sprint(want) {
		a.t.Errorf("%s: lang, Content-Language and first link are %q, want %q", a.address, got, want)
	}
	if vary := a.header.Get("Vary"); !strings.Contains(vary, "Accept-Language") || !strings.Contains(vary, "Cookie") {
		a.t.Errorf("%s varies only on %s", a.address, vary)
	}
	return a
}

// switchTo follows the page's link to a language, and returns the page that it leads to.
func (c *testClient) switchTo(code string, from *answer) *answer {
	c.t.Helper()
	return c.follow(c.get(from.find(".languages a[lang="+code+"]").AttrOr("href", "")))
}

func TestTheAccountThenTheSwitchThenTheBrowserChoose(t *testing.T) {
	s := newServer(t, serverOptions{openRegistration: true})
	c := s.visitor().with("Accept-Language", "de, fr-CA;q=0.8, en;q=0.5")
	page := c.switchTo("nl", c.get("/registration?redirect_to=%2Ftags").expectLanguage("fr")).expectLanguage("nl")
	if page.address != "/registration?redirect_to=%2Ftags" {
		t.Errorf("the switch led to %s", page.address)
	}
	c.submit(page.form("/registration").set("email", "new@example.com").set("password", testPassword)).expect(http.StatusSeeOther, "")

	elsewhere := s.signedIn("new@example.com").with("Accept-Language", "fr")
	elsewhere.get("/language?lang=en")
	elsewhere.get("/links").expectLanguage("nl")
	elsewhere.get("/no/such/page").expectLanguage("nl")
	elsewhere.post("/links/new", map[string][]string{"notes": {overTheLimit}}).expect(413, "REQUEST_TOO_LARGE").expectLanguage("nl")
	s.signedIn(bob).with("Accept-Language", "fr").get("/links").expectLanguage("fr")
}

func TestOnlyTheVisitorSwitchesTheLanguage(t *testing.T) {
	c := newServer(t, serverOptions{}).visitor().with("Accept-Language", "nl")
	c.with("Sec-Fetch-Site", "cross-site").get("/language?lang=fr")
	c.with("Sec-Purpose", "prefetch").get("/language?lang=fr")
	c.get("/language?lang=tlh").expect(http.StatusBadRequest, "VALIDATION_FAILED").expectLanguage("nl")
	c.with("Cookie", "dogear_language=tlh").get("/help").expectLanguage("nl")
	if to := c.get("/language?lang=fr&redirect_to=//elsewhere.example").location(); to != "/" {
		t.Errorf("led to %s", to)
	}
	if to := c.with("Referer", c.server.url+"/shared/gone").get("/language?lang=fr").location(); to != "/shared/gone" {
		t.Errorf("without redirect_to, led to %s", to)
	}
}

func TestTheSwitchKeepsWhereARefusedFormLeads(t *testing.T) {
	c := newServer(t, serverOptions{}).visitor()
	refused := c.submit(c.get("/login?redirect_to=%2Ftags").form("/login")).expect(http.StatusBadRequest, "VALIDATION_FAILED")
	if to := c.switchTo("fr", refused).form("/login").values.Get("redirect_to"); to != "/tags" {
		t.Errorf("signing in now leads to %q", to)
	}
}

func TestHeadersThatAreTooLargeAreExplainedInEveryLanguage(t *testing.T) {
	c := newServer(t, serverOptions{}).visitor().with("Accept-Language", "fr").with("Cookie", "a="+strings.Repeat("x", 40<<10))
	page := c.get("/login").expect(http.StatusRequestHeaderFieldsTooLarge, "REQUEST_TOO_LARGE").expectLanguage("en")
	for _, language := range i18n.Languages {
		page.expectText("[lang="+language.Code+"]", language.Text("REQUEST_TOO_LARGE.reasons.headers"))
	}
}

func TestAFlashIsWordedWhenShown(t *testing.T) {
	c := newServer(t, serverOptions{}).signedIn(bob)
	left := c.submit(c.get("/links").form("/logout"))
	c.with("Accept-Language", "fr").follow(left).expectText("#notices", i18n.ByCode("fr").Text("login.signed_out"))
}

func TestAnArticleKeepsItsLanguage(t *testing.T) {
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `<!doctype html><html lang="de"><title>Am Hafen</title><p>`, strings.Repeat("Etwas zum Lesen. ", 40))
	}))
	defer site.Close()
	s := newServer(t, serverOptions{})
	c := s.signedIn(bob).with("Accept-Language", "fr")
	c.submit(c.get("/links/new").form("/links/new").set("url", site.URL))
	check(t, s.Links.FetchDue(t.Context()))

	reader := c.get("/links/1").expectLanguage("fr")
	reader.expectText("h1[lang=de]", "Am Hafen")
	reader.expectText(".prose[lang=de]", "Etwas zum Lesen.")
	c.get("/links").expectText(".row h2[lang=de]", "Am Hafen")
}

func TestAPIErrorsAreEnglishInEveryLanguage(t *testing.T) {
	eachTargetThat(t, func(route target) bool { return route.kind == p.APIRoute && len(route.fieldCodes()) > 0 }, func(t *testing.T, route target) {
		tr := newTrial(t, newWorld(t), route).prepare()
		spoilInput(tr)
		refusal := func() string {
			got := tr.send(way{asJSON, ""})
			return got.code() + strings.ReplaceAll(got.body, got.header.Get("X-Request-Id"), "")
		}
		tr.open()
		english := refusal()
		_, err := tr.database().Exec("UPDATE users SET language = 'fr'")
		check(t, err)
		tr.client = tr.client.with("Accept-Language", "fr").with("Cookie", "dogear_language=fr")
		if french := refusal(); french != english || !strings.HasPrefix(english, "VALIDATION_FAILED") {
			t.Errorf("in English: %s\nin French: %s", english, french)
		}
	})
}
