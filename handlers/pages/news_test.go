package pages_test

import (
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"

	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

// newsScene gives Ada the feeds Coast (1, in the folder Trips) and Kitchen (2), with entries 1 to 3,
// the last the newest. Feed 3 and entry 4 are Bob's.
func newsScene(t *testing.T) (*webtest.Server, *webtest.Client) {
	s, browser := webtest.AdaAtWork(t)
	coast, kitchen := s.PlantFeed(webtest.Ada, "Coast", "Trips"), s.PlantFeed(webtest.Ada, "Kitchen", "")
	s.PlantEntry(coast, news.Entry{Title: "Harbour", URL: "https://site.test/harbour"}, "Boats bring in the mackerel.")
	s.PlantEntry(kitchen, news.Entry{Title: "<b>Supper</b>"}, "Grill the mackerel.")
	s.PlantEntry(coast, news.Entry{Title: "Tides", URL: "https://site.test/tides", EnclosureURL: "https://site.test/tides.mp3", EnclosureType: "audio/mpeg"}, "Listen.")
	s.PlantEntry(s.PlantFeed(webtest.Bob, "Private", "Trips"), news.Entry{Title: "Secret"}, "More mackerel.")
	return s, browser
}

func expectNews(t *testing.T, page *webtest.Answer, want string) {
	t.Helper()
	titles := page.Find(".row h2").Map(func(_ int, title *goquery.Selection) string { return strings.TrimSpace(title.Text()) })
	if got := strings.Join(titles, ", "); got != want {
		t.Errorf("the news is %q, want %q", got, want)
	}
}

func expectOnPage(t *testing.T, page *webtest.Answer, selectors ...string) {
	t.Helper()
	for _, selector := range selectors {
		if !page.Has(selector) {
			t.Errorf("the page lacks %s", selector)
		}
	}
}

func TestNewsSearchKeepsToItsScopeAmongManyMatches(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	market := s.PlantFeed(webtest.Ada, "Market", "Town")
	for range 60 {
		s.PlantEntry(market, news.Entry{Title: "Mackerel"}, "Prices.")
	}
	expectNews(t, browser.Get("/news?q=mackerel&folder=Trips"), "Harbour")
	browser.Get("/news?q=mackerel").ExpectCount(".row h2 mark", 50).ExpectCount("a[rel=next]", 1)
}

func TestNewsLists(t *testing.T) {
	t.Parallel()
	_, browser := newsScene(t)
	browser.Submit(browser.Get("/news").Form("/news/3/read")).Expect(303, "")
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
		t.Run(query, func(t *testing.T) { expectNews(t, browser.In(t).Get("/news?"+query).Expect(200, ""), want) })
	}
	expectOnPage(t, browser.Get("/news?feed=1&q=mackerel"),
		`h1:contains("Coast")`, `mark:contains("mackerel")`, `[role=search] [name=feed][value="1"]`, `#sources [aria-current] + small:contains("1")`)
	expectOnPage(t, browser.Get("/news?cursor=?").Expect(400, "VALIDATION_FAILED"), `main a[href="/news"]`)
	browser.Get("/news?feed=3").Expect(404, "FEED_NOT_FOUND")
}

func TestNewsWithoutFeedsSaysWhatToDo(t *testing.T) {
	t.Parallel()
	_, browser := webtest.AdaAtWork(t)
	expectOnPage(t, browser.Get("/news"), `.empty a[href="/feeds/new"]`, `.site [aria-current][href="/news"]`)
}

func TestNewsReaderChangesNothingAndLeadsOn(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	before := s.Snapshot()
	page := browser.Get("/news/3?folder=Trips").Expect(200, "")
	if s.Snapshot() != before {
		t.Error("opening an entry changed the database")
	}
	expectOnPage(t, page, `.prose[lang=de]`, `audio[preload=none][src="https://site.test/tides.mp3"]`, `#next[href="/news/1?folder=Trips"]`)

	if to := browser.Post("/news/3/read", webtest.ValuesOf(page.Find("#finish-form"))).Location(); to != "/news/1?folder=Trips" {
		t.Errorf("marking it leads to %q", to)
	}
	expectOnPage(t, browser.Get("/news/1?folder=Trips"), `#next[href="/news?folder=Trips"]`)
	expectNews(t, browser.Get("/news?folder=Trips"), "Harbour")
}

func TestNewsReadLater(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	form := browser.Get("/news").Form("/news/1/later")
	expectSavedOnce := func() {
		t.Helper()
		page := browser.Follow(browser.Submit(form).Expect(303, ""))
		expectOnPage(t, page, `#notices a[href="/links/1"]`)
		expectNews(t, page, "Tides, <b>Supper</b>")
		got := strings.Join(s.Rows(`SELECT url, title FROM links JOIN fetch_jobs ON link_id = links.id WHERE trash_mark IS NULL`), "; ")
		if got != "https://site.test/harbour|Harbour" {
			t.Errorf("the links that wait to be fetched are %q", got)
		}
	}
	expectSavedOnce()
	expectSavedOnce()
	_, err := s.Links.Trash(t.Context(), s.User(webtest.Ada).ID, 1)
	webtest.Check(t, err)
	expectSavedOnce()
	expectOnPage(t, browser.Get("/news/1"), `#toolbar a[href="/links/1"]`)

	refused := browser.Submit(browser.Get("/news").Form("/news/2/later")).Expect(303, "ENTRY_HAS_NO_ADDRESS")
	expectNews(t, browser.Follow(refused), "Tides, <b>Supper</b>")
}

func TestNewsMarkAllRead(t *testing.T) {
	t.Parallel()
	s, browser := newsScene(t)
	browser.Submit(browser.Get("/news").Form("/news/1/read"))
	form := browser.Get("/news?folder=Trips").Form("/news/read")
	s.PlantEntry(1, news.Entry{Title: "Late", PublishedAt: s.Now().AddDate(-1, 0, 0)}, "")

	browser.Follow(browser.Submit(form))
	page := browser.Follow(browser.Submit(form))
	expectOnPage(t, page, `#notices:contains("1 entry marked as read")`)
	expectNews(t, browser.Get("/news"), "<b>Supper</b>, Late")
	expectNews(t, s.SignedIn(webtest.Bob).Get("/news"), "Secret")

	undo := page.Form("/news/read/1/undo")
	expectNews(t, browser.Follow(browser.Submit(undo)), "Tides, Late")

	browser.Submit(browser.Get("/news").Form("/news/read"))
	browser.Submit(undo)
	expectOnPage(t, browser.Get("/news"), `.empty:contains("All read")`)

	s.Advance(25 * time.Hour)
	browser.Post("/news/read/2/undo", undo.Values).Expect(303, "NEWS_UNDO_EXPIRED")
}
