package pages_test

import (
	"net/url"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestSeenEntriesAreReadQuietlyAndKeepTheirRows(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	seen := func(ids ...string) *webtest.Answer {
		return browser.As(webtest.AsHtmx).Post("/news/seen", url.Values{"csrf": {browser.Token()}, "from": {"/news"}, "ids": ids})
	}
	seen("99", "1", "3", "4").Expect(200, "").ExpectCount("li.row .i-unread", 2).ExpectCount(".notice, li[hidden]", 0)
	s.ExpectRows(`SELECT id FROM entries WHERE read`, "1", "3")
	s.ExpectRows(`SELECT count(*) FROM changes`, "0")
	seen("4").Expect(404, "ENTRY_NOT_FOUND")

	browser.As(webtest.AsHtmx).PressAt("/news/1/star", "/news").ExpectCount("li.row .i-starred", 1)
}

func TestStarredEntriesHaveTheirOwnList(t *testing.T) {
	t.Parallel()
	_, browser := newsScene(t)
	for _, action := range []string{"/news/1/star", "/news/2/star", "/news/1/read"} {
		browser.Submit(browser.Get("/news").Form(action)).Expect(303, "")
	}
	expectNews(t, browser.Get("/news?view=starred"), "<b>Supper</b>, Harbour")
	expectNews(t, browser.Get("/news?view=starred&sort=oldest"), "Harbour, <b>Supper</b>")
	browser.Submit(browser.Get("/news?view=starred").Form("/news/read"))
	expectNews(t, browser.Get("/news"), "Tides")
	browser.As(webtest.AsHtmx).PressAt("/news/2/unstar", "/news?view=starred").ExpectCount("li#entry-2[hidden]", 1)

	for _, feed := range []string{"/feeds/1", "/feeds/2"} {
		browser.Submit(browser.Get(feed).Form(feed + "/unsubscribe"))
	}
	expectOnPage(t, browser.Get("/news"), `.empty [href="/news?view=starred"]`)
	expectNews(t, browser.Get("/news?view=starred"), "Harbour")
	browser.Get("/news/1?view=starred").Expect(200, "").ExpectCount(`main [href="/news?feed=1"]`, 0)
}

func TestMarkAllReadKeepsToASearch(t *testing.T) {
	t.Parallel()
	_, browser := newsScene(t)
	page := browser.Follow(browser.Submit(browser.Get("/news?q=mackerel").Form("/news/read")))
	expectOnPage(t, page, `#notices:contains("2 entries marked as read")`)
	expectNews(t, browser.Get("/news"), "Tides")
	browser.Submit(page.Form("/news/read/1/undo"))
	expectNews(t, browser.Get("/news"), "Tides, <b>Supper</b>, Harbour")
}

func TestTheReaderOfAnEntryLeadsBothWaysAndBackToItsPlace(t *testing.T) {
	t.Parallel()
	_, browser := newsScene(t)
	expectOnPage(t, browser.Get("/news/2?sort=oldest"),
		`#previous[href="/news/1?sort=oldest"]`, `#next[href="/news/3?sort=oldest"]`, `#to-list[href="/news?sort=oldest#entry-3"]`)
	expectOnPage(t, browser.Get("/news/2?view=all"), `#to-list[href="/news?view=all#entry-2"]`)
	expectOnPage(t, browser.As(webtest.AsHtmx).PressAt("/news/2/read", "/news/2"), `#to-list[href="/news#entry-1"]`)
}
