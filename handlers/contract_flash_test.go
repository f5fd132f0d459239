package handlers

import (
	"net/http"
	"net/url"
	"testing"
)

func TestAFlashIsShownOnceOnItsOwnPage(t *testing.T) {
	const page, message = "/links?view=all", ".error-summary [data-code=LINK_NOT_FOUND]"
	s, c := adaAtWork(t)
	c.pressAt("/links/999/read", page).expectRedirect(page, "LINK_NOT_FOUND")
	for _, other := range []*answer{
		c.get("/links"), c.get("/trash"), s.signedIn(ada).get(page), c.as(asHtmx).get(page),
		c.with("Sec-Purpose", "prefetch").get(page), c.do(http.MethodHead, page, "", ""),
	} {
		other.expect(http.StatusOK, "").expectCount(message, 0)
	}
	c.get(page).expectCount(message, 1)
	c.get(page).expectCount(message, 0)
}

func TestAFlash(t *testing.T) {
	t.Run("carries field errors and values", func(t *testing.T) {
		_, c := adaAtWork(t)
		refused := c.submit(c.get("/links").form("/links/quick-add").set("url", "not an address"))
		back := c.follow(refused.expectRedirect("/links", "VALIDATION_FAILED"))
		back.expectField("/links/quick-add", "url", "not an address").expectCount(".field-error[data-code=INVALID_URL]", 1)
	})
	t.Run("follows a page that redirects", func(t *testing.T) {
		s, c := adaAtWork(t)
		link := s.adasLink("unfetched")
		c.arrive(c.pressAt(link+"/star", link)).expectCount("#fetch-status", 1).expectCount("#notices .notice", 1)
	})
	t.Run("shows on an error page", func(t *testing.T) {
		s, c := adaAtWork(t)
		a := c.follow(c.pressAt(s.adasLink("one")+"/star", "/links/999"))
		a.expect(http.StatusNotFound, "LINK_NOT_FOUND").expectCount("#notices .notice", 1)
	})
}

func TestOnlyOurOwnPagesAreWaysBack(t *testing.T) {
	s, c := adaAtWork(t)
	star, token := s.adasLink("one")+"/star", url.Values{"csrf": {c.token()}}
	for _, address := range []string{
		"//other.test", "//other.test/trash", `/\other.test`, "https://other.test/trash", "javascript:alert(1)", "trash", "/%2Fother.test",
		"/logout", star, "/nowhere", "/links/abc", "/trash/../logout", "/\t/other.test", "/trash?\r\nSet-Cookie: a=b", s.url + "/trash",
	} {
		c.pressAt(star, address).expectRedirect("/links", "")
		c.pressAt("/links/999/star", address).expect(http.StatusNotFound, "LINK_NOT_FOUND")
		c.get("/login?redirect_to="+url.QueryEscape(address)).expectRedirect("/links", "ALREADY_SIGNED_IN")
	}
	for _, referer := range []string{"https://other.test/trash", s.url + "/logout", s.url + "//other.test", s.url + "@other.test/trash"} {
		c.with("Origin", s.url).with("Referer", referer).post(star, token).expectRedirect("/links", "")
	}

	referred := c.with("Referer", s.url+"/links?view=all")
	referred.post(star, token).expectRedirect("/links?view=all", "")
	referred.pressAt(star, "//other.test").expectRedirect("/links?view=all", "")
	referred.pressAt(star, "/trash").expectRedirect("/trash", "")
	c.submit(c.filledNewLink().set("from", "/trash")).expect(http.StatusBadRequest, "VALIDATION_FAILED")
	c.submit(c.filledNewLink().set("redirect_to", "/trash")).expectRedirect("/trash", "")
}
