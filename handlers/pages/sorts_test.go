package pages_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"

	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

func titlesOn(page *webtest.Answer) []string {
	return page.Find(".row h2").Map(func(_ int, title *goquery.Selection) string { return strings.TrimSpace(title.Text()) })
}

func TestEachSortPagesForwardsAndBack(t *testing.T) {
	t.Parallel()
	s, browser := webtest.AdaAtWork(t)
	const count = 120
	byDate, byLength := make([]string, count), make([]string, count)
	for i := range count {
		minutes := i*7%count + 1
		byDate[i] = fmt.Sprint("walk-", i)
		byLength[minutes-1] = byDate[i]
		s.AdasLink(byDate[i])
		s.Exec(`UPDATE links SET minutes = ? WHERE title = ?`, minutes, byDate[i])
		s.Advance(time.Minute)
	}
	backwards := func(titles []string) []string {
		titles = slices.Clone(titles)
		slices.Reverse(titles)
		return titles
	}
	for label, want := range map[string][]string{
		"Newest first": backwards(byDate), "Oldest first": byDate, "Shortest first": byLength, "Longest first": backwards(byLength),
	} {
		for _, list := range []string{"/links", "/links?q=notes&view=all"} {
			page := browser.Get(list)
			follow := func(selector string, from, to int) {
				t.Helper()
				page = browser.Get(page.Find(selector).AttrOr("href", "/nowhere")).Expect(200, "")
				if got := titlesOn(page); !slices.Equal(got, want[from:to]) {
					t.Errorf("%s, %s: %s leads to %v", list, label, selector, got)
				}
			}
			follow(`#sort a:contains("`+label+`")`, 0, 50)
			page.ExpectCount("[rel=prev]", 0).ExpectText("#sort [aria-current]", label)
			follow("[rel=next]", 50, 100)
			follow("[rel=next]", 100, 120)
			follow("[rel=prev]", 50, 100)
			follow("[rel=prev]", 0, 50)
			follow(`.tabs a:contains("Unread")`, 0, 50)
		}
	}
}

func TestALinkThatIsAddedGoesOnTopOnlyOfTheNewest(t *testing.T) {
	t.Parallel()
	_, browser := webtest.AdaAtWork(t)
	for list, onTop := range map[string]int{"/links": 1, "/links?sort=oldest": 0} {
		form := browser.Get(list).Form("/links/quick-add").Set("url", fmt.Sprint("site.test/", onTop))
		browser.As(webtest.AsHtmx).Submit(form).ExpectCount("[hx-swap=firstRow]", onTop)
	}
}

func TestASearchIsOfferedForSavingWithItsView(t *testing.T) {
	t.Parallel()
	_, browser := newsScene(t)
	for list, want := range map[string]string{
		"/links?q=tide": "q=tide", "/links?q=tide&view=starred": "q=is%3Astarred+tide", "/news?q=tide&view=unread": "in=news&q=is%3Aunread+tide",
	} {
		expectOnPage(t, browser.Get(list), `.save-search[href="/searches/new?`+want+`"]`)
	}
	browser.Get("/links").ExpectCount(".save-search", 0)
}

func TestAReaderLeadsBackToThePageThatHasItsRow(t *testing.T) {
	t.Parallel()
	s, browser := webtest.AdaAtWork(t)
	feed := s.PlantFeed(webtest.Ada, "Coast", "")
	for i := range 110 {
		s.AdasLink(fmt.Sprint("walk-", i))
		s.PlantEntry(feed, news.Entry{Title: "Walk"}, "")
	}
	for _, id := range []int{110, 61, 60, 30, 1} {
		for reader, row := range map[string]string{"/links/%d/fetch": "link-%d", "/news/%d?view=all": "entry-%d"} {
			list, anchor, _ := strings.Cut(browser.Get(fmt.Sprintf(reader, id)).Find("#to-list").AttrOr("href", ""), "#")
			if anchor != fmt.Sprintf(row, id) || strings.Contains(list, "cursor") != (id <= 60) {
				t.Errorf("%s of %d leads to %s#%s", reader, id, list, anchor)
			}
			browser.Get(list).ExpectCount("#"+anchor, 1)
		}
	}
}
