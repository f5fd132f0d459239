package handlers

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
)

func TestARejectedFormLeadsToEachMistake(t *testing.T) {
	_, c := adaAtWork(t)
	a := c.submit(c.filledNewLink().set("url", "not an address").set("title", strings.Repeat("é", 1001)))
	a.expect(http.StatusBadRequest, "VALIDATION_FAILED").expectField("/links/new", "url", "not an address").expectField("/links/new", "notes", draftedNotes)
	if title := a.find("title").Text(); !strings.HasPrefix(title, "Error:") {
		t.Errorf("the title is %q", title)
	}
	a.expectCount("[autofocus]", 1).expectCount(`.error-summary[tabindex="-1"][autofocus]`, 1)
	a.expectCount("form:not([novalidate])", 0).expectCount("[aria-invalid=true]", 2)
	for name, code := range map[string]string{"url": "INVALID_URL", "title": "TOO_LONG"} {
		message := a.find(".error-summary a[data-code=" + code + "]")
		field := a.find(message.AttrOr("href", "nowhere") + "[aria-invalid=true][name=" + name + "]")
		beside, _, _ := strings.Cut(field.AttrOr("aria-describedby", "nothing"), " ")
		a.expectCount("#"+beside+" [data-code="+code+"]", 1).expectText("#"+beside, message.Text())
	}
}

func TestARefusedForm(t *testing.T) {
	t.Run("keeps the address and not the password", func(t *testing.T) {
		a := newServer(t, serverOptions{}).visitor().signIn(ada, "a wrong guess")
		a.expect(http.StatusBadRequest, "INVALID_CREDENTIALS").expectField("/login", "email", ada)
		expectAbsent(t, a.body, "a wrong guess")
	})
	t.Run("with a token from an earlier login works when sent again", func(t *testing.T) {
		s, c := adaAtWork(t)
		a := c.submit(s.signedIn(ada).filledNewLink()).expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN")
		c.submit(a.form("/links/new")).expectRedirect("/links", "")
		s.expectRows("SELECT notes FROM links", draftedNotes)
	})
	for header, value := range map[string]string{"Origin": "https://other.test", "Sec-Fetch-Site": "same-site"} {
		t.Run("from a foreign "+header+" gets no values back", func(t *testing.T) {
			s, c := adaAtWork(t)
			foreign := c.with(header, value)
			a := foreign.submit(c.filledNewLink()).expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN")
			b := foreign.submit(c.get("/links").form("/links/quick-add").set("url", draftedURL))
			expectAbsent(t, a.body+c.follow(b).body, draftedURL, "a thought")
			s.expectRows("SELECT url FROM links")
		})
	}
}

func TestWhatIsUnambiguousIsAccepted(t *testing.T) {
	s := newServer(t, serverOptions{})
	c := s.visitor()
	c.signIn(" Ada@Example.COM ", testPassword).expectRedirect("/links", "")
	c.submit(c.filledNewLink().set("url", "  site.test/harbour ")).expectRedirect("/links", "")
	s.expectRows("SELECT url FROM links", draftedURL)
}

func TestTheBookmarkletAddressSurvivesSigningIn(t *testing.T) {
	const shared = "https://site.test/a?b=c&d=%20é#part"
	c := newServer(t, serverOptions{}).visitor()
	login := c.arrive(c.get("/links/new?utm_source=x&url=" + url.QueryEscape(shared)))
	again := c.submit(login.form("/login").set("email", ada).set("password", "a wrong guess"))
	c.arrive(c.submit(again.form("/login").set("password", testPassword))).expectField("/links/new", "url", shared)
}

func TestSavingOneAddressTwiceLeadsToTheFirst(t *testing.T) {
	s, c := adaAtWork(t)
	link := s.adasLink("harbour")
	a := c.submit(c.filledNewLink().set("url", "HTTPS://Site.Test:443/harbour?utm_source=x")).expect(http.StatusBadRequest, "VALIDATION_FAILED")
	a.expectCount(".error-summary [data-code=LINK_ALREADY_SAVED]", 1).expectCount(`.error-summary a[href="`+link+`"]`, 1)
	a.expectField("/links/new", "notes", draftedNotes)
	s.expectRows("SELECT notes FROM links", "notes on harbour")
}

func TestEveryButtonOfThreeTabsWorksWithoutReloading(t *testing.T) {
	s, c := adaAtWork(t)
	one, two := s.adasLink("one"), s.adasLink("two")
	tabs := []*answer{c.get("/links"), c.get("/links"), c.get("/links")}
	for i, action := range []string{"/read", "/star", "/trash"} {
		c.as(asHtmx).submit(tabs[i].form(one+action)).expect(http.StatusOK, "")
		c.submit(tabs[i].form(two+action)).expectRedirect("/links", "")
	}
	s.expectRows("SELECT count(*) FROM links WHERE read AND starred AND trashed_at", "2")
}
