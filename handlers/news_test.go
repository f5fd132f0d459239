package handlers

import (
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"

	"dogear/app/news"
)

// newsScene gives Ada the feeds Coast (1, in the folder Trips) and Kitchen (2), with entries 1 to 3,
// the last the newest. Feed 3 and entry 4 are Bob's.
func newsScene(t *testing.T) (*testServer, *testClient) {
	s, browser := adaAtWork(t)
	coast, kitchen := s.plantFeed(ada, "Coast", "Trips"), s.plantFeed(ada, "Kitchen", "")
	s.plantEntry(coast, news.Entry{Title: "Harbour", URL: "https://site.test/harbour"}, "Boats bring in the mackerel.")
	s.plantEntry(kitchen, news.Entry{Title: "<b>Supper</b>"}, "Grill the mackerel.")
	s.plantEntry(coast, news.Entry{Title: "Tides", URL: "https://site.test/tides", EnclosureURL: "https://site.test/tides.mp3", EnclosureType: "audio/mpeg"}, "Listen.")
	s.plantEntry(s.plantFeed(bob, "Private", "Trips"), news.Entry{Title: "Secret"}, "More mackerel.")
	return s, browser
}

func expectNews(t *testing.T, page *answer, want string) {
	t.Helper()
	titles := page.find(".row h2").Map(func(_ int, title *goquery.Selection) string { return strings.TrimSpace(title.Text()) })
	if got := strings.Join(titles, ", "); got != want {
		t.Errorf("the news is %q, want %q", got, want)
	}
}

func expectOnPage(t *testing.T, page *answer, selectors ...string) {
	t.Helper()
	for _, selector := range selectors {
		if !page.has(selector) {
			t.Errorf("the page lacks %s", selector)
		}
	}
}

func TestNewsSearchKeepsToItsScopeAmongManyMatches(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	market := s.plantFeed(ada, "Market", "Town")
	for range 60 {
		s.plantEntry(market, news.Entry{Title: "Mackerel"}, "Prices.")
	}
	expectNews(t, browser.get("/news?q=mackerel&folder=Trips"), "Harbour")
	browser.get("/news?q=mackerel").expectCount(".row h2 mark", 50).expectCount("a[rel=next]", 1)
}

func TestNewsLists(t *testing.T) {
	t.Parallel()
	_, browser := newsScene(t)
	browser.submit(browser.get("/news").form("/news/3/read")).expect(303, "")
	for query, want := range map[string]string{
		"":                             "<b>Supper</b>, Harbour",
		"view=all":                     "Tides, <b>Supper</b>, Harbour",
		"folder=Trips":                 "Harbour",
		"folder=Nowhere":               "",
		"feed=1&view=all":              "Tides, Harbour",
		"feed=2&folder=Trips":          "<b>Supper</b>",
		"q=macker":                     "<b>Supper</b>, Harbour",
		"q=mackerel&folder=Trips":      "Harbour",
		"q=listen":                     "Tides",
		"q=listen&view=unread":         "",
		"q=site:site.test+-is:read":    "Harbour",
		"q=%22the+mackerel%22+-supper": "Harbour",
	} {
		t.Run(query, func(t *testing.T) { expectNews(t, browser.in(t).get("/news?"+query).expect(200, ""), want) })
	}
	expectOnPage(t, browser.get("/news?feed=1&q=mackerel"),
		`h1:contains("Coast")`, `mark:contains("mackerel")`, `[role=search] [name=feed][value="1"]`, `.sources [aria-current]:contains("1 unread")`)
	expectOnPage(t, browser.get("/news?cursor=?").expect(400, "VALIDATION_FAILED"), `main a[href="/news"]`)
	browser.get("/news?feed=3").expect(404, "FEED_NOT_FOUND")
}

func TestNewsWithoutFeedsSaysWhatToDo(t *testing.T) {
	t.Parallel()
	_, browser := adaAtWork(t)
	expectOnPage(t, browser.get("/news"), `.empty a[href="/feeds/new"]`, `.site [aria-current][href="/news"]`)
}

func TestNewsReaderChangesNothingAndLeadsOn(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	before := s.snapshot()
	page := browser.get("/news/3?folder=Trips").expect(200, "")
	if s.snapshot() != before {
		t.Error("opening an entry changed the database")
	}
	expectOnPage(t, page, `.prose[lang=de]`, `audio[preload=none][src="https://site.test/tides.mp3"]`, `#next[href="/news/1?folder=Trips"]`)

	if to := browser.post("/news/3/read", valuesOf(page.find("#finish-form"))).location(); to != "/news/1?folder=Trips" {
		t.Errorf("marking it leads to %q", to)
	}
	expectOnPage(t, browser.get("/news/1?folder=Trips"), `#next[href="/news?folder=Trips"]`)
	expectNews(t, browser.get("/news?folder=Trips"), "Harbour")
}

func TestNewsReadLater(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	form := browser.get("/news").form("/news/1/later")
	expectSavedOnce := func() {
		t.Helper()
		page := browser.follow(browser.submit(form).expect(303, ""))
		expectOnPage(t, page, `#notices a[href="/links/1"]`)
		expectNews(t, page, "Tides, <b>Supper</b>")
		got := strings.Join(s.rows(`SELECT url, title FROM links JOIN fetch_jobs ON link_id = links.id WHERE trash_mark IS NULL`), "; ")
		if got != "https://site.test/harbour|Harbour" {
			t.Errorf("the links that wait to be fetched are %q", got)
		}
	}
	expectSavedOnce()
	expectSavedOnce()
	_, err := s.Links.Trash(t.Context(), s.user(ada).ID, 1)
	check(t, err)
	expectSavedOnce()
	expectOnPage(t, browser.get("/news/1"), `#toolbar a[href="/links/1"]`)

	refused := browser.submit(browser.get("/news").form("/news/2/later")).expect(303, "ENTRY_HAS_NO_ADDRESS")
	expectNews(t, browser.follow(refused), "Tides, <b>Supper</b>")
}

func TestNewsMarkAllRead(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	browser.submit(browser.get("/news").form("/news/1/read"))
	form := browser.get("/news?folder=Trips").form("/news/read")
	s.plantEntry(1, news.Entry{Title: "Late", PublishedAt: s.now().AddDate(-1, 0, 0)}, "")

	browser.follow(browser.submit(form))
	page := browser.follow(browser.submit(form))
	expectOnPage(t, page, `#notices:contains("1 entry marked as read")`)
	expectNews(t, browser.get("/news"), "<b>Supper</b>, Late")
	expectNews(t, s.signedIn(bob).get("/news"), "Secret")

	undo := page.form("/news/read/1/undo")
	expectNews(t, browser.follow(browser.submit(undo)), "Tides, Late")

	browser.submit(browser.get("/news").form("/news/read"))
	browser.submit(undo)
	expectOnPage(t, browser.get("/news"), `.empty:contains("All read")`)

	s.advance(25 * time.Hour)
	browser.post("/news/read/2/undo", undo.values).expect(303, "NEWS_UNDO_EXPIRED")
}
