package pages_test

import (
	"net/http"
	"strings"
	"testing"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

var running = "<p>" + strings.Repeat("The harbour wall, old as it is, keeps the boats safe. ", 12) + "</p>"

// fetchedLink saves and fetches a page as link 1, and returns the way to fetch another page in its place.
func fetchedLink(t *testing.T, s *webtest.Server, page string) (fetchAgain func(page string)) {
	site, ada := webtest.NewFeedSite(t), s.User(webtest.Ada).ID
	link, err := s.Links.Save(t.Context(), ada, links.Input{URL: site.URL + "/story"})
	webtest.Check(t, err)
	fetchAgain = func(page string) {
		site.Answer("/story", http.StatusOK, "<!doctype html>"+page)
		_, err := s.Links.Refetch(t.Context(), ada, link.ID)
		webtest.Check(t, err)
		webtest.Check(t, s.Links.FetchDue(t.Context()))
	}
	fetchAgain(page)
	return fetchAgain
}

func TestAuthorAndDateAreShownAndKept(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	api := s.Bearing(s.Token(webtest.Ada))
	fetchAgain := fetchedLink(t, s, "<title>Walls</title>"+running)
	c.Get("/links/1").ExpectCount(".byline", 0).ExpectCount(".remarks", 0)
	api.Get("/api/v1/links/1").ExpectMembers(`{"author": "", "published_at": null, "remarks": []}`)

	_, err := s.Database().Exec(`UPDATE users SET time_zone = 'America/Los_Angeles'`)
	webtest.Check(t, err)
	for written, day := range map[string]string{"2024-03-05": "5 Mar 2024", "2024-03-05T02:00:00Z": "4 Mar 2024"} {
		fetchAgain(`<title>Walls</title><meta name="author" content="A. <Keeper>"><meta name="date" content="` + written + `">` + running)
		c.Get("/links/1").ExpectText(".byline bdi", "A. <Keeper>").ExpectText(".byline time", "Published "+day)
	}
	fetchAgain(`<title>Walls</title><meta name="date" content="2024-03-05">` + running)
	api.Get("/api/v1/links/1").ExpectMembers(`{"author": "A. <Keeper>", "published_at": "2024-03-05T00:00:00Z"}`)
	for _, list := range []string{"/api/v1/links", "/api/v1/links?q=harbour"} {
		if got := api.Get(list).Body; !strings.Contains(got, `"published_at":"2024-03-05T00:00:00Z"`) {
			t.Errorf("no date in %s", got)
		}
	}

	c.FillIn("/links/1/edit", "url", "site.test/another")
	api.Get("/api/v1/links/1").ExpectMembers(`{"author": "", "published_at": null}`)
}

func TestWhatAFetchMissedIsSaidBesideTheArticle(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	const app = `<title>Walls</title><div id="app"></div>`
	fetchAgain := fetchedLink(t, s, app)
	c.Get("/links/1").ExpectText("[data-code=ARTICLE_NO_TEXT]", "found no article")

	fetchAgain(`<title>Walls</title>` + running + `<div class="paywall">Pay</div>`)
	c.Get("/links/1").ExpectText(".remarks [data-code=ARTICLE_MAY_BE_PARTIAL]", "This may be only part of the page").ExpectText(".prose", "harbour")
	s.Bearing(s.Token(webtest.Ada)).Get("/api/v1/links/1").ExpectMembers(
		`{"remarks": [{"code": "ARTICLE_MAY_BE_PARTIAL", "message": "This may be only part of the page", "meta": {"reason": "paywall"}}]}`)

	fetchAgain(app)
	c.Get("/links/1").ExpectText(".remarks [data-code=ARTICLE_NO_TEXT]", "the earlier copy").ExpectText(".prose", "harbour")
	fetchAgain(`<title>Walls</title>` + running)
	c.Get("/links/1").ExpectCount(".remarks", 0)
}

func TestRightToLeftHoldsWhenTheFirstWordIsLatin(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	fetchedLink(t, s, `<html dir="rtl"><title>Linux למתחילים</title><p>Linux `+strings.Repeat("היא מערכת הפעלה, והיא חופשית. ", 20))
	c.Get("/links/1").ExpectCount("h1[dir=rtl], .prose[dir=rtl]", 2)
	for _, list := range []string{"/links", "/links?q=linux"} {
		c.Get(list).ExpectCount(".row h2[dir=rtl], .row .excerpt[dir=rtl]", 2)
	}
	c.FillIn("/links/1/edit", "title", "My own words")
	c.Get("/links").ExpectCount(".row h2[dir=auto], .row .excerpt[dir=rtl]", 2)
}
