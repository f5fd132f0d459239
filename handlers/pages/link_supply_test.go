package pages_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

const (
	supplyPath  = "/links/1/supply"
	offerSupply = `a[href="/links/1/supply"]`
	offerCopy   = `a[href^="https://web.archive.org/web/http"][rel=noreferrer]`
)

func supplyForm(c *webtest.Client) *webtest.Form { return c.Get(supplyPath).Form(supplyPath) }

func TestEveryDeadEndOffersOtherSources(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	site, ada := webtest.NewFeedSite(t), s.User(webtest.Ada).ID
	_, err := s.Links.Save(t.Context(), ada, links.Input{URL: strings.Replace(site.URL, "//", "//ada:secret@", 1) + "/story"})
	webtest.Check(t, err)
	for _, answer := range []struct {
		status     int
		page, code string
	}{
		{http.StatusNotFound, "", "FETCH_NOT_FOUND"},
		{http.StatusOK, `<title>Walls</title><div id="app"></div>`, "ARTICLE_NO_TEXT"},
		{http.StatusOK, `<title>Walls</title>` + running + `<div class="paywall">Pay</div>`, "ARTICLE_MAY_BE_PARTIAL"},
		{http.StatusNotFound, "", "FETCH_NOT_FOUND"},
	} {
		site.Answer("/story", answer.status, "<!doctype html>"+answer.page)
		_, err = s.Links.Refetch(t.Context(), ada, 1)
		webtest.Check(t, err)
		webtest.Check(t, s.Links.FetchDue(t.Context()))
		c.Arrive(c.Get("/links/1")).ExpectCount("[data-code="+answer.code+"]", 1).ExpectCount(offerSupply, 1).ExpectCount(offerCopy, 1)
	}
	c.Get(supplyPath).ExpectCount(`a[href="https://web.archive.org/web/`+site.URL+`/story"]`, 1)
}

func TestASuppliedPageIsReadAndFound(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	s.AdasLink("Mine")
	c.Get(supplyPath).ExpectCount("#supply-replaces", 0)
	file := webtest.Upload{Name: "Walls.html", Content: `<html lang="en-GB"><title>Walls</title>` + running + `<script>alert(1)</script>`}
	c.Follow(c.Submit(supplyForm(c).Choose("file", file)).ExpectRedirect("/links/1", "")).
		ExpectText("h1", "Mine").ExpectText(".prose[lang=en-GB]", "harbour wall").ExpectCount(".prose script", 0).ExpectText(".colophon", "You supplied this text on")
	c.Get("/links?q=harbour").ExpectCount(".row", 1)
	s.ExpectNothingSpooled()
	s.ExpectRows("SELECT link_id FROM fetch_jobs")
	s.ExpectRows("SELECT link_id FROM media_jobs", "1")

	c.Get(supplyPath).ExpectText("#supply-replaces", "replaces it")
	c.Follow(c.Post(supplyPath, url.Values{"csrf": {c.Token()}, "text": {"Gulls < terns.\r\n\r\nSecond."}})).ExpectText(".prose > p:first-child", "Gulls < terns.")
	c.Get("/links?q=harbour").ExpectCount(".row", 0)
	c.Get("/links?q=terns").ExpectCount(".row", 1)
}

func TestARefusedSupplyKeepsTheText(t *testing.T) {
	t.Parallel()
	const text, limit = "Typed <words>", 5000
	s := webtest.NewServer(t, webtest.Options{Site: p.Site{MaxUpload: limit}})
	c := s.SignedIn(webtest.Ada)
	s.AdasLink("Mine")
	page := webtest.Upload{Name: "page.html", Content: running}
	c.Submit(supplyForm(c).Set("text", " ").Choose("file", webtest.Upload{})).ExpectText(".field-error[data-code=REQUIRED]", "Choose a saved page, or paste")
	c.Submit(supplyForm(c).Set("text", text).Choose("file", page)).ExpectCount(".field-error[data-code=FILE_AND_TEXT]", 1).ExpectField(supplyPath, "text", text)
	c.Submit(supplyForm(c).Choose("file", webtest.Upload{Name: "page.webarchive", Content: "bplist00"})).ExpectText(".field-error", "Page Source")
	c.Submit(supplyForm(c).Choose("file", webtest.Upload{Name: "page.html"})).ExpectText(".field-error[data-code=PAGE_EMPTY]", "empty")
	c.Submit(supplyForm(c).Choose("file", webtest.Upload{Name: "film.mp4", Content: strings.Repeat("x", limit+1)})).
		Expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE").ExpectText(".field-error[data-code=PAGE_TOO_LARGE]", "32 MB")
	c.Post(supplyPath, url.Values{"csrf": {c.Token()}, "file": {"page.html"}}).ExpectCount(".field-error[data-code=INVALID_TYPE]", 1)
	s.ExpectRows("SELECT link_id FROM articles")
	s.ExpectNothingSpooled()
}

func TestALongPasteOutlastsAnExpiredLogin(t *testing.T) {
	t.Parallel()
	s, earlier := webtest.AdaAtWork(t)
	s.AdasLink("Mine")
	book := strings.Repeat("港の道は長い。", 20_000)
	form, c := supplyForm(earlier).Set("text", book).Choose("file", webtest.Upload{}), s.Visitor()
	login := c.Follow(c.Submit(form))
	page := c.Arrive(c.Submit(login.Form("/login").Set("email", webtest.Ada).Set("password", webtest.Password)))
	c.Follow(c.Submit(page.Form(supplyPath).Choose("file", webtest.Upload{}))).ExpectText(".prose", book)
}

func TestFetchingOverASuppliedTextAsksFirst(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	fetchedLink(t, s, "<title>Walls</title>"+running)
	stale := c.Get("/links/1").Form("/links/1/fetch")
	c.Submit(supplyForm(c).Set("text", "My own copy."))
	c.Get("/links/1").ExpectCount(`a[href="/links/1/refetch"]`, 1).ExpectCount(`form[action="/links/1/fetch"] button`, 0)
	question := c.Follow(c.Submit(stale).ExpectRedirect("/links/1/refetch", "LINK_TEXT_SUPPLIED"))
	s.ExpectRows("SELECT link_id FROM fetch_jobs")

	c.Submit(question.Form("/links/1/refetch")).ExpectRedirect("/links/1/fetch", "")
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	c.Get("/links/1").ExpectText(".prose", "harbour").ExpectText(".colophon", "was fetched")
}
