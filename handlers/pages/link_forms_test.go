package pages_test

import (
	"net/http"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestWhatIsTypedForASavedAddressCanBeAddedToIt(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	c.FillIn("/collections/new", "name", "Walks")
	c.FillIn("/links/new", "url", "site.test/a", "title", "Mine", "notes", "Old", "tags", "sea")
	c.FillIn("/links/new", "url", "no address").ExpectCount("button[name=add]", 0)

	refused := c.FillIn("/links/new", "url", "site.test/a?utm_source=x", "title", "Theirs", "notes", "New", "tags", "Sea, walls", "collections", "1")
	form := refused.Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectCount("button[name=add]", 1).Form("/links/new").Set("add", "true")
	for range 2 {
		c.Arrive(c.Submit(form)).ExpectText(".notice", "Added to the saved link.")
		s.ExpectRows(`SELECT url, title, notes, tags, version FROM links`, "https://site.test/a|Mine|Old\n\nNew|sea\nwalls|2")
		s.ExpectRows(`SELECT link_id FROM link_collections`, "1")
	}
	c.Arrive(c.Submit(form.Set("url", "site.test/b"))).ExpectText(".notice", "Link saved.")
}

func TestTwoAddressesAreNotOneLink(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	quickAdd := func(text string) *webtest.Answer {
		return c.As(webtest.AsHtmx).Submit(c.Get("/links").Form("/links/quick-add").Set("url", text))
	}
	for _, text := range []string{
		"https://site.test/a https://site.test/b", "site.test/a, site.test/b", "https://one.test\nhttp://two.test",
		"site.test/a\u00a0www.site.test", "site.test/a and <https://site.test/b>",
	} {
		quickAdd(text).ExpectText(".field-error[data-code=INVALID_URL]", "more than one address").ExpectField("/links/quick-add", "url", text)
		c.FillIn("/links/new", "url", text).ExpectText(".field-error", "more than one address")
	}
	s.ExpectRows(`SELECT url FROM links`)
	quickAdd("site.test/my file.pdf").Expect(http.StatusOK, "")
	quickAdd("site.test/web/2020/https://site.test/a").Expect(http.StatusOK, "")
	// A link that was stored with such an address can still be edited.
	c.FillIn("/links/1/edit", "url", "https://site.test/?q=a https://site.test/b").ExpectRedirect("/links/1", "")
}
