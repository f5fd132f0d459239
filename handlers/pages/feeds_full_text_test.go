package pages_test

import (
	"net/http"
	"net/url"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestAFeedsFormSwitchesFullTextOnlyOnPurpose(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	address := webtest.NewFeedSite(t).Publish("/feed", "Harbour", "Ebb")
	c.FillIn("/feeds/new", "url", address)
	const edit, box = "/feeds/1/edit", "[name=full_text][checked]"
	c.Get(edit).ExpectCount(box, 0)
	c.FillIn(edit, "full_text", "true", "url", "").Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectCount(box, 1)
	c.Arrive(c.FillIn(edit, "full_text", "true")).ExpectText("#feed-text", "The full text, fetched from each new entry’s page.")

	c.Get("/news/1").ExpectCount("[data-code=ENTRY_FULL_TEXT_PENDING]", 1)
	webtest.Check(t, s.Feeds.FetchFullTexts(t.Context()))
	c.Get("/news/1").ExpectText("[data-code=ENTRY_FULL_TEXT_MISSING]",
		"This is the feed’s own text: the site has no page at the entry’s address. Look for the article on the site, or in a web archive.")

	c.Post(edit, url.Values{"csrf": {c.Token()}, "url": {""}}).Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectCount(box, 1)
	c.Post(edit, url.Values{"csrf": {c.Token()}, "url": {address}, "title": {"Mine"}})
	s.ExpectRows("SELECT title, full_text FROM feeds", "Mine|1")

	unticked := c.Get(edit).ExpectCount(box, 1).Form(edit)
	unticked.Values.Del("full_text")
	refused := c.Submit(unticked.Set("url", "")).ExpectCount(box, 0)
	c.Arrive(c.Submit(refused.Form(edit).Set("url", address))).ExpectText("#feed-text", "As the feed gives it.")
}
