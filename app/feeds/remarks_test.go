package feeds

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"dogear/app/fault"
)

// validated answers "not modified" to any conditional request.
func validated(header, value, text string) http.HandlerFunc {
	return func(out http.ResponseWriter, r *http.Request) {
		if r.Header.Get("If-None-Match")+r.Header.Get("If-Modified-Since") != "" {
			out.WriteHeader(http.StatusNotModified)
			return
		}
		out.Header().Set(header, value)
		body("application/rss+xml", text)(out, r)
	}
}

func TestAnImpossibleLastModifiedIsNotSentBack(t *testing.T) {
	for _, date := range []string{"Tue, 01 Jan 2097 00:00:00 GMT", "Tue, 01 Jan 2030 05:00:00 GMT", "Thu, 01 Jan 1970 00:00:01 GMT"} {
		w := newWorld(t)
		feed := w.follow(w.ada, w.serve("/feed", validated("Last-Modified", date, rssText(post("a")))))
		w.serve("/feed", validated("Last-Modified", date, rssText(post("b"), post("a"))))
		expect(t, date, w.must(w.Refresh(t.Context(), w.ada, feed.ID)).Unread, 2)
	}
}

func TestValidatorsThatNeverChangeAreFoundOut(t *testing.T) {
	w := newWorld(t)
	publish := func(etag string, items ...item) string {
		return w.serve("/feed", validated("ETag", etag, rssText(items...)))
	}
	feed := w.follow(w.ada, publish(`"1"`, post("a")))
	publish(`"1"`, post("b"))
	w.pollAfter(pollTrust - day)
	expect(t, "news while the site is believed", w.news(w.ada), "a")
	w.pollAfter(2 * day)
	publish(`"1"`, post("c"))
	w.pollAfter(day)
	expect(t, "news once it is found out", w.news(w.ada), "c, b, a")

	publish(`"2"`, post("c"))
	w.pollAfter(day)
	publish(`"2"`, post("d"))
	expect(t, "unread when it is believed again", w.must(w.Refresh(t.Context(), w.ada, feed.ID)).Unread, 3)
	w.advance(refreshTrust + time.Second)
	expect(t, "unread after a later refresh", w.must(w.Refresh(t.Context(), w.ada, feed.ID)).Unread, 4)
}

func TestRemarksLastUntilTheFeedIsMended(t *testing.T) {
	w := newWorld(t)
	long := item{guid: "long", title: "Almanac", text: strings.Repeat("Tide. ", 200_000)}
	flawed := strings.Replace(rssText(post("a"), long, item{guid: "f", date: start.Add(100 * day)}), "</item>", "<pubDate>soon</pubDate></item>", 1)
	feed := w.follow(w.ada, w.serve("/feed", validated("ETag", "1", flawed)))
	want := []fault.Meta{
		{"reason": "arrival", "value": "soon", "count": 1}, {"value": "2030-04-11", "count": 1}, {"reason": "feed", "title": "Almanac", "count": 1},
	}
	check := func(when string, want []fault.Meta) {
		t.Helper()
		var got []fault.Meta
		for _, remark := range Remarks(w.reload(feed)) {
			got = append(got, remark.Meta())
		}
		expect(t, when, got, want)
	}
	check("at first", want)
	w.pollAfter(day)
	check("when not modified", want)
	w.pollAfter(pollTrust)
	check("when read again", want)
	w.serve("/feed", status(http.StatusBadGateway, "", ""))
	w.pollAfter(day)
	check("after a failure", want)
	w.serve("/feed", rss(post("a"), item{guid: "long", title: "Almanac"}))
	w.pollAfter(day)
	check("when mended", nil)
	expect(t, "entries with remarks", w.query(`SELECT count(*) FROM entries WHERE remarks != ''`), "0")
}

func TestItemsPastTheLimitAreCounted(t *testing.T) {
	w := newWorld(t)
	feed := w.must(w.Add(t.Context(), w.ada, Edit{URL: w.serve("/feed", rss(numbered(maxEntries+3, func(int, *item) {})...))}))
	found, err := w.try(t.Context(), feed.URL)
	succeed(t, err)
	changed, err := w.changesIn(t.Context(), feed, found.doc, start)
	succeed(t, err)
	expect(t, "remarks", fault.StoreAll(changed.remarks), fmt.Sprintf(`{"code":"FEED_ITEMS_LEFT_OUT","meta":{"count":3,"max":%d,"reason":"count"}}`, maxEntries))
}
