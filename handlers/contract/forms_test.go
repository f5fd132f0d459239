package contract

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestARejectedFormLeadsToEachMistake(t *testing.T) {
	_, c := webtest.AdaAtWork(t)
	a := c.Submit(filledNewLink(c).Set("url", "not an address").Set("title", strings.Repeat("é", 1001)))
	a.Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectField("/links/new", "url", "not an address").ExpectField("/links/new", "notes", webtest.DraftedNotes)
	if title := a.Find("title").Text(); !strings.HasPrefix(title, "Error:") {
		t.Errorf("the title is %q", title)
	}
	a.ExpectCount("[autofocus]", 1).ExpectCount(`.error-summary[tabindex="-1"][autofocus]`, 1)
	a.ExpectCount("form:not([novalidate])", 0).ExpectCount("[aria-invalid=true]", 2)
	for name, code := range map[string]string{"url": "INVALID_URL", "title": "TOO_LONG"} {
		message := a.Find(".error-summary a[data-code=" + code + "]")
		field := a.Find(message.AttrOr("href", "nowhere") + "[aria-invalid=true][name=" + name + "]")
		beside, _, _ := strings.Cut(field.AttrOr("aria-describedby", "nothing"), " ")
		a.ExpectCount("#"+beside+" [data-code="+code+"]", 1).ExpectText("#"+beside, message.Text())
	}
}

func TestARefusedForm(t *testing.T) {
	t.Run("keeps the address and not the password", func(t *testing.T) {
		a := webtest.NewServer(t, webtest.Options{}).Visitor().SignIn(webtest.Ada, "a wrong guess")
		a.Expect(http.StatusBadRequest, "INVALID_CREDENTIALS").ExpectField("/login", "email", webtest.Ada)
		webtest.ExpectAbsent(t, a.Body, "a wrong guess")
	})
	t.Run("with a token from an earlier login works when sent again", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		a := c.Submit(filledNewLink(s.SignedIn(webtest.Ada))).Expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN")
		c.Submit(a.Form("/links/new")).ExpectRedirect("/links", "")
		s.ExpectRows("SELECT notes FROM links", webtest.DraftedNotes)
	})
	for header, value := range map[string]string{"Origin": "https://other.test", "Sec-Fetch-Site": "same-site"} {
		t.Run("from a foreign "+header+" gets no values back", func(t *testing.T) {
			s, c := webtest.AdaAtWork(t)
			foreign := c.With(header, value)
			a := foreign.Submit(filledNewLink(c)).Expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN")
			b := foreign.Submit(c.Get("/links").Form("/links/quick-add").Set("url", webtest.DraftedURL))
			webtest.ExpectAbsent(t, a.Body+c.Follow(b).Body, webtest.DraftedURL, "a thought")
			s.ExpectRows("SELECT url FROM links")
		})
	}
}

func TestWhatIsUnambiguousIsAccepted(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{})
	c := s.Visitor()
	c.SignIn(" Ada@Example.COM ", webtest.Password).ExpectRedirect("/links", "")
	c.Submit(filledNewLink(c).Set("url", "  site.test/harbour ")).ExpectRedirect("/links", "")
	s.ExpectRows("SELECT url FROM links", webtest.DraftedURL)
}

func TestTheBookmarkletAddressSurvivesSigningIn(t *testing.T) {
	const shared = "https://site.test/a?b=c&d=%20é#part"
	c := webtest.NewServer(t, webtest.Options{}).Visitor()
	login := c.Arrive(c.Get("/links/new?utm_source=x&url=" + url.QueryEscape(shared)))
	again := c.Submit(login.Form("/login").Set("email", webtest.Ada).Set("password", "a wrong guess"))
	c.Arrive(c.Submit(again.Form("/login").Set("password", webtest.Password))).ExpectField("/links/new", "url", shared)
}

func TestSavingOneAddressTwiceLeadsToTheFirst(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	link := s.AdasLink("harbour")
	a := c.Submit(filledNewLink(c).Set("url", "HTTPS://Site.Test:443/harbour?utm_source=x")).Expect(http.StatusBadRequest, "VALIDATION_FAILED")
	a.ExpectCount(".error-summary [data-code=LINK_ALREADY_SAVED]", 1).ExpectCount(`.error-summary a[href="`+link+`"]`, 1)
	a.ExpectField("/links/new", "notes", webtest.DraftedNotes)
	s.ExpectRows("SELECT notes FROM links", "notes on harbour")
}

func TestEveryButtonOfThreeTabsWorksWithoutReloading(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	one, two := s.AdasLink("one"), s.AdasLink("two")
	tabs := []*webtest.Answer{c.Get("/links"), c.Get("/links"), c.Get("/links")}
	for i, action := range []string{"/read", "/star", "/trash"} {
		c.As(webtest.AsHtmx).Submit(tabs[i].Form(one+action)).Expect(http.StatusOK, "")
		c.Submit(tabs[i].Form(two+action)).ExpectRedirect("/links", "")
	}
	s.ExpectRows("SELECT count(*) FROM links WHERE read AND starred AND trashed_at", "2")
}
