package pages_test

import (
	"net/http"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

func rssOf(inner string) string {
	return `<rss version="2.0"><channel><title>Harbour</title>` + inner + `</channel></rss>`
}

func followed(t *testing.T, inner string) (*webtest.Client, *webtest.FeedSite) {
	t.Helper()
	_, c := webtest.AdaAtWork(t)
	site := webtest.NewFeedSite(t)
	subscribe(c, site.Answer("/feed", http.StatusOK, rssOf(inner)), "").ExpectRedirect("/feeds/1", "")
	return c, site
}

func TestAFeedsPageSaysWhatWasGuessedOrLeftOut(t *testing.T) {
	c, site := followed(t, `<item><title>Ebb</title><pubDate>at low tide</pubDate></item><item><title>Flood</title><pubDate>later</pubDate></item>
		<item><title>Almanac</title><description>`+strings.Repeat("Tide. ", 200_000)+`</description></item>`)
	page := c.Get("/feeds/1").
		ExpectText("[data-code=FEED_DATE_UNREADABLE]", "2 dates cannot be read, such as “at low tide”. Those entries have the date on which they arrived.").
		ExpectText("[data-code=ENTRY_TEXT_CUT]", "The text of 1 entry, “Almanac”, is longer than 1 MB, so its end is missing.")
	c.Get("/news/1").ExpectCount(".reader [data-code=ENTRY_TEXT_CUT]", 1)

	site.Publish("/feed", "Harbour", "Ebb")
	c.Arrive(c.Submit(page.Form("/feeds/1/refresh"))).ExpectCount("#feed-status [data-code]", 0)
}

func TestAFeedIsFollowedByTheFeedSchemeWithoutHTTPS(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	address := webtest.NewFeedSite(t).Publish("/feed", "Harbour")
	subscribe(c, strings.Replace(address, "http:", "feed:", 1), "").ExpectRedirect("/feeds/1", "")
	s.ExpectRows("SELECT url FROM feeds", address)
}

func TestAnUntitledEntryIsHeadedByItsFirstWords(t *testing.T) {
	const long = "The ferry leaves from the eastern steps twice a day, weather and tide allowing"
	for text, want := range map[string][2]string{
		"Fog today.":                            {"Fog today.", ""},
		"Dr. Tide is back at the quay. " + long: {"Dr. Tide is back at the quay.", long},
		long + ", until the wall is rebuilt.":   {long + "…", "…until the wall is rebuilt."},
	} {
		c, _ := followed(t, `<item><link>/a</link><description>`+text+`</description></item>`)
		if got := c.Get("/news").ExpectText(".row h2", want[0]).Find(".row .excerpt").Text(); strings.TrimSpace(got) != want[1] {
			t.Errorf("the excerpt is %q, want %q", got, want[1])
		}
		c.Get("/news/1").ExpectText("h1", want[0]).ExpectText(".prose", text)
	}
}

func TestEntriesRunInTheirOwnDirection(t *testing.T) {
	c, _ := followed(t, `<language>he</language><item><title>In English</title><description>All of it.</description></item>
		<item><title>Raspberry Pi חדש</title><description>Raspberry Pi יצא היום</description></item>`)
	c.Get("/news").ExpectCount("#entry-1 h2[dir=rtl], #entry-1 .excerpt[dir=rtl]", 2).ExpectCount("#entry-2 [dir=rtl]", 0)
	c.Get("/news/1").ExpectCount("h1[dir=rtl], .prose[dir=rtl]", 2)
}
