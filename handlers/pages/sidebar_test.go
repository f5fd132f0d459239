package pages_test

import (
	"net/url"
	"testing"

	"dogear/app/collections"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

func expectCounts(t *testing.T, answer *webtest.Answer, want string) {
	t.Helper()
	if got := answer.Find("[hx-swap=counts] data").AttrOr("value", "none at all"); got != want {
		t.Errorf("the counts are %s, want %s", got, want)
	}
}

func TestTheSidebarHasTheAccountsOwnPlacesAndCounts(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	ada := s.User(webtest.Ada).ID
	shelf, err := s.Collections.Create(t.Context(), ada, collections.Input{Name: "<i>Shelf</i>"})
	webtest.Check(t, err)
	_, err = s.Links.Save(t.Context(), ada, links.Input{URL: "https://site.test/a", Collections: []int64{shelf.ID}})
	webtest.Check(t, err)
	browser.FillIn("/searches/new", "name", "Fish", "q", "mackerel").Expect(303, "")

	page := browser.Get("/settings")
	for name, want := range map[string]string{"links": "1", "news": "3", "folder-Trips": "2", "feed-1": "2", "feed-2": "1", "collection-1": "1"} {
		page.ExpectText(`#places [data-count="`+name+`"]`, want)
	}
	page.ExpectText(`#places [href="/collections/1"]`, "<i>Shelf</i>").ExpectText(`#places [href="/links?q=mackerel"]`, "Fish")
	page.ExpectCount("#places details[open]", 0).ExpectCount("[data-count=feed-3]", 0)
	browser.Get("/news?feed=1").ExpectCount("#places details[open]", 2).ExpectText("#places details [aria-current]", "Coast")
	browser.Get("/links?q=mackerel").ExpectText("#places details[open] [aria-current]", "Fish")

	htmx := browser.As(webtest.AsHtmx)
	expectCounts(t, htmx.PressAt("/news/1/read", "/news"), "collection-1=1&feed-1=1&feed-2=1&folder-Trips=1&links=1&news=2")
	expectCounts(t, htmx.PressAt("/links/1/trash", "/links"), "feed-1=1&feed-2=1&folder-Trips=1&news=2")
	expectCounts(t, htmx.Get("/links/summaries"), "feed-1=1&feed-2=1&folder-Trips=1&news=2")
}

func TestAThousandFeedsSwellNoPage(t *testing.T) {
	t.Parallel()
	for name, folder := range map[string]string{"in no folder": `''`, "in ten folders": `'Folder ' || (i % 10)`, "each in its own": `'Folder ' || i`} {
		t.Run(name, func(t *testing.T) {
			s, browser := newsScene(t)
			size := func(address string) int { return len(browser.Get(address).Expect(200, "").Body) }
			elsewhere, inTheNews := size("/links"), size("/news")
			s.Exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 998)
				INSERT INTO feeds (user_id, url, url_key, host, own_title, folder, created_at)
				SELECT ?, i, i, '', 'Feed number ' || i, `+folder+`, 0 FROM n`, s.User(webtest.Ada).ID)
			if grown := size("/links") - elsewhere; grown > 6_000 {
				t.Errorf("the links have grown by %d bytes", grown)
			}
			if grown := size("/news") - inTheNews; grown > 30_000 {
				t.Errorf("the news has grown by %d bytes", grown)
			}
			browser.Get("/links").ExpectText(`#places [href="/feeds"]`, "All 1000 feeds…")
		})
	}
}

func TestOfManyFeedsTheSidebarHasThoseOfTheOpenFolder(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	s.Exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 200)
		INSERT INTO feeds (user_id, url, url_key, host, folder, created_at) SELECT ?, i, i, '', 'Many', 0 FROM n`, s.User(webtest.Ada).ID)
	for address, feeds := range map[string]int{"/links": 0, "/news": 1, "/news?feed=1": 1, "/news/1?folder=Trips": 1, "/news?folder=Many": 100} {
		browser.Get(address).ExpectCount(`#places [href^="/news?feed="]`, feeds).ExpectCount(`#places [href^="/news?folder="]`, 2)
	}
	poll := browser.As(webtest.AsHtmx).With("HX-Current-URL", browser.Origin().String()+"/news?feed=1").Get("/links/summaries")
	expectCounts(t, poll, "feed-1=2&folder-Trips=2&news=3")
	browser.Get("/news?sort=oldest").ExpectCount(`#places [href="/news?feed=2&sort=oldest"], #places [href="/news?folder=Trips&sort=oldest"]`, 2)
}

func TestAFeedsProblemShowsWhereTheNewsIsRead(t *testing.T) {
	t.Parallel()
	s, browser := webtest.AdaAtWork(t)
	site := webtest.NewFeedSite(t)
	browser.FillIn("/feeds/new", "url", site.Publish("/feed", "Coast", "Harbour")).Expect(303, "")
	s.PlantEntry(s.PlantFeed(webtest.Ada, "Kitchen", ""), news.Entry{Title: "Supper"}, "")
	browser.Get("/news").ExpectCount(".feed-trouble, .trouble-mark", 0)

	site.Answer("/feed", 404, "")
	browser.Post("/feeds/1/refresh", url.Values{"csrf": {browser.Token()}}).Expect(303, "")
	browser.Get("/news").ExpectText(`main .feed-trouble[href="/feeds?view=problems"]`, "1 feed has a problem")
	browser.Get("/news?feed=1").ExpectCount(`.feed-trouble[href="/feeds/1"][data-code]`, 1)
	browser.Get("/news?feed=2").ExpectCount(".feed-trouble", 0)
	browser.Get("/links").ExpectCount("#places .trouble-mark", 2)
}
