package contract

import (
	"context"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"testing"
	"time"

	"dogear/components/ui"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

const addressExpired = "[data-code=ADDRESS_EXPIRED]"

func japanese(length int) string {
	text := make([]rune, length)
	for i := range text {
		text[i] = '一' + rune(i*7919%20000)
	}
	return string(text)
}

func bookmarked(text string) string {
	return ui.WithQuery("/links/new", "url", "https://example.com/a", "notes", text)
}

// expectSharedTextToArrive shares a text with a visitor's browser in every way.
func expectSharedTextToArrive(visitor func() *webtest.Client, text string) {
	for i, address := range []string{bookmarked(text), ui.WithQuery("/share-target", "url", "https://example.com/a", "text", text)} {
		for _, way := range []string{"/login", "/registration"} {
			c, email := visitor(), webtest.Ada
			page := c.Arrive(c.Get(address))
			page = c.Arrive(c.Get(page.Find(".languages a[lang=fr]").AttrOr("href", "")))
			if way == "/registration" {
				page = c.Get(page.Find(`a[href^="/registration"]`).AttrOr("href", ""))
				email = strconv.Itoa(len(text)+i) + "@example.com"
			}
			filled := page.Form(way).Set("email", email).Set("password", webtest.Password)
			c.Arrive(c.Submit(filled)).ExpectField("/links/new", "notes", text).ExpectField("/links/new", "url", "https://example.com/a")
			c.Arrive(c.Get(address)).ExpectField("/links/new", "notes", text)
		}
	}
}

// expectLongSearchToStay leaves a search by a button, by a form and by signing in.
func expectLongSearchToStay(c *webtest.Client, link, text string) {
	search := ui.WithQuery("/links", "q", "one OR "+text)
	expectSearch := func(a *webtest.Answer) *webtest.Answer {
		if got := a.Find("[role=search] [name=q]").AttrOr("value", ""); got != "one OR "+text {
			c.T.Errorf("%.100s searches for %.100s", a.Address, got)
		}
		return a
	}
	login := c.Arrive(c.Get(search)).Form("/login").Set("email", webtest.Ada).Set("password", webtest.Password)
	expectSearch(c.Arrive(c.As(webtest.AsHtmx).Submit(login)))
	expectSearch(c.Arrive(c.PressAt(link+"/star", search+"#link-1"))).ExpectCount("#notices .notice", 1)
	expectSearch(c.Arrive(c.Submit(c.Get(search).Form("/links/quick-add").Set("url", "not an address")))).
		ExpectField("/links/quick-add", "url", "not an address")
	expectSearch(c.Arrive(c.Submit(c.Get(link+"/edit").Form(link+"/edit").Set("redirect_to", search))))
}

func TestLongTextInAnAddressArrivesWhole(t *testing.T) {
	t.Parallel()
	for _, length := range []int{140, 160, 270, 450, 3500} {
		s := webtest.NewServer(t, webtest.Options{OpenRegistration: true})
		expectSharedTextToArrive(s.Visitor, japanese(length))
		expectLongSearchToStay(s.Visitor(), s.AdasLink("one"), japanese(min(length, 450)))
	}
}

func TestAnAbridgedAddress(t *testing.T) {
	t.Parallel()
	search := ui.WithQuery("/links", "q", japanese(450))
	t.Run("says when its text is gone", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		short := c.Get(ui.WithQuery("/share-target", "text", japanese(450))).Location()
		s.Advance(23 * time.Hour)
		c.Get(short).ExpectField("/links/new", "notes", japanese(450)).ExpectCount(addressExpired, 0)
		s.Advance(time.Hour)
		c.Get(short).Expect(http.StatusOK, "").ExpectField("/links/new", "notes", "").ExpectCount(addressExpired, 1)
		c.As(webtest.AsHtmx).Get(short).ExpectHeader("HX-Redirect", short)
	})
	t.Run("is the page that htmx is on", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		from := c.Get(search).Form("/links/quick-add").Values.Get("from")
		htmx, star := c.As(webtest.AsHtmx).With("HX-Current-URL", s.URL+search), s.AdasLink("one")+"/star"
		htmx.PressAt(star, from).Expect(http.StatusOK, "").ExpectHeader("HX-Redirect", "")
	})
	t.Run("finds its draft after a restart", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		form, later := c.Get(search).Form("/links/quick-add").Set("url", "example.com/typed"), s.Visitor()
		login := later.Follow(later.Submit(form)).Form("/login").Set("email", webtest.Ada).Set("password", webtest.Password)
		s.Restart()
		later.Arrive(later.Submit(login)).ExpectField("/links/quick-add", "url", "example.com/typed").ExpectCount(addressExpired, 1)
	})
}

func TestVisitorsLongAddressesStayWithinTheBudget(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	adas, long := ada.Get(ui.WithQuery("/share-target", "text", japanese(3500))), strings.Repeat("x", 31_000)
	expectToKeepUnder(t, 17, func() {
		for i := range 1000 {
			s.Visitor().Get(bookmarked(strconv.Itoa(i)+long)).Expect(http.StatusSeeOther, "UNAUTHORIZED")
		}
	})
	ada.Follow(adas).ExpectField("/links/new", "notes", japanese(3500))
}

// The client checks the size of every answer's headers.
func TestNoAddressMakesLargeHeaders(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	long := strings.Repeat("x", 20_000)
	addresses := []string{"/links#" + long, "/shared/" + long, "/links/" + long, "/?" + long, "/links?q=" + strings.Repeat("%41", 5000)}
	for length := 2300; length < 2600; length += 20 {
		addresses = append(addresses, "/links?q="+long[:length])
	}
	for _, address := range addresses {
		// Signing in over HTTPS sets the most headers.
		visitor := s.Visitor().With("X-Forwarded-Proto", "https").With("Cookie", "__Host-dogear_browser=known")
		login := visitor.Get("/login").Form("/login").Set("email", webtest.Ada).Set("password", webtest.Password).Set("redirect_to", address)
		ada := s.SignedIn(webtest.Ada)
		for _, a := range []*webtest.Answer{
			visitor.Get(address), visitor.Post("/logout", url.Values{"from": {address}}), visitor.Submit(login), ada.PressAt("/logout", address),
		} {
			if a.Status >= http.StatusInternalServerError {
				t.Errorf("%.50s: %d", address, a.Status)
			}
		}
	}
}

func TestARouteWithLargeHeadersIsAServerFault(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t, p.Page("/file", p.Route[p.None, p.None]{View: func(*p.Call, p.None, p.None) (p.Reply, error) {
		return p.Download(p.Attachment{Name: japanese(450), Write: func(context.Context, io.Writer) error { return nil }}), nil
	}}))
	c.Get("/file").Expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR")
	if !strings.Contains(s.Logged.String(), "bytes of headers") {
		t.Error("the log does not say why")
	}
}
