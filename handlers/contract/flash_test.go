package contract

import (
	"net/http"
	"net/url"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestAFlashIsShownOnceOnItsOwnPage(t *testing.T) {
	const page, message = "/links?view=all", ".error-summary [data-code=LINK_NOT_FOUND]"
	s, c := webtest.AdaAtWork(t)
	c.PressAt("/links/999/read", page).ExpectRedirect(page, "LINK_NOT_FOUND")
	for _, other := range []*webtest.Answer{
		c.Get("/links"), c.Get("/trash"), s.SignedIn(webtest.Ada).Get(page), c.As(webtest.AsHtmx).Get(page),
		c.With("Sec-Purpose", "prefetch").Get(page), c.Do(http.MethodHead, page, "", ""),
	} {
		other.Expect(http.StatusOK, "").ExpectCount(message, 0)
	}
	c.Get(page).ExpectCount(message, 1)
	c.Get(page).ExpectCount(message, 0)
}

func TestAFlash(t *testing.T) {
	t.Run("carries field errors and values", func(t *testing.T) {
		_, c := webtest.AdaAtWork(t)
		refused := c.Submit(c.Get("/links").Form("/links/quick-add").Set("url", "not an address"))
		back := c.Follow(refused.ExpectRedirect("/links", "VALIDATION_FAILED"))
		back.ExpectField("/links/quick-add", "url", "not an address").ExpectCount(".field-error[data-code=INVALID_URL]", 1)
	})
	t.Run("follows a page that redirects", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		link := s.AdasLink("unfetched")
		c.Arrive(c.PressAt(link+"/star", link)).ExpectCount("#fetch-status", 1).ExpectCount("#notices .notice", 1)
	})
	t.Run("shows on an error page", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		a := c.Follow(c.PressAt(s.AdasLink("one")+"/star", "/links/999"))
		a.Expect(http.StatusNotFound, "LINK_NOT_FOUND").ExpectCount("#notices .notice", 1)
	})
}

func TestOnlyOurOwnPagesAreWaysBack(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	star, token := s.AdasLink("one")+"/star", url.Values{"csrf": {c.Token()}}
	for _, address := range []string{
		"//other.test", "//other.test/trash", `/\other.test`, "https://other.test/trash", "javascript:alert(1)", "trash", "/%2Fother.test",
		"/logout", star, "/nowhere", "/links/abc", "/trash/../logout", "/\t/other.test", "/trash?\r\nSet-Cookie: a=b", s.URL + "/trash",
	} {
		c.PressAt(star, address).ExpectRedirect("/links", "")
		c.PressAt("/links/999/star", address).Expect(http.StatusNotFound, "LINK_NOT_FOUND")
		c.Get("/login?redirect_to="+url.QueryEscape(address)).ExpectRedirect("/links", "ALREADY_SIGNED_IN")
	}
	for _, referer := range []string{"https://other.test/trash", s.URL + "/logout", s.URL + "//other.test", s.URL + "@other.test/trash"} {
		c.With("Origin", s.URL).With("Referer", referer).Post(star, token).ExpectRedirect("/links", "")
	}

	referred := c.With("Referer", s.URL+"/links?view=all")
	referred.Post(star, token).ExpectRedirect("/links?view=all", "")
	referred.PressAt(star, "//other.test").ExpectRedirect("/links?view=all", "")
	referred.PressAt(star, "/trash").ExpectRedirect("/trash", "")
	c.Submit(filledNewLink(c).Set("from", "/trash")).Expect(http.StatusBadRequest, "VALIDATION_FAILED")
	c.Submit(filledNewLink(c).Set("redirect_to", "/trash")).ExpectRedirect("/trash", "")
}

func TestSameOriginAloneNamesNoPage(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	c.With("Sec-Fetch-Site", "same-origin").Post(s.AdasLink("harbour")+"/star", url.Values{"csrf": {"bad"}}).
		Expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN")
}
