package greader_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/feeds"
	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

const (
	ofTides    = "Spring tide, Neap tide, Ebb & <flow>"
	everything = "Herring gull, Spring tide, Kittiwake, Neap tide, Ebb & <flow>"
)

func TestStreamsAndFilters(t *testing.T) {
	s := newScene(t)
	s.mark("Kittiwake", news.Marks{Read: new(true), Starred: new(true)})
	s.mark("Neap tide", news.Marks{Starred: new(true)})
	app, label := s.app(), "s="+url.QueryEscape("user/-/label/"+folder)
	for query, want := range map[string]string{
		"":                                       everything,
		"n=2&s=" + readingList:                   everything,
		"n=2&r=o":                                "Ebb & <flow>, Neap tide, Kittiwake, Spring tide, Herring gull",
		"n=1&s=" + stream(s.tides):               ofTides,
		"s=feed/" + url.QueryEscape(s.tides.URL): ofTides,
		"n=1&" + label:                           ofTides,
		strings.Replace(label, "Sea", "sea", 1):  ofTides,
		label + "&it=" + starred:                 "Neap tide",
		"s=" + stream(s.gulls) + "&xt=" + read:   "Herring gull",
		"s=" + read:                              "Kittiwake",
		"n=1&s=" + starred:                       "Kittiwake, Neap tide",
		"s=" + starred + "&xt=" + read:           "Neap tide",
		"xt=" + read + "&xt=" + starred:          "Herring gull, Spring tide, Ebb & <flow>",
		"s=" + read + "&xt=" + read:              "",
		"xt=user/-/state/com.google/broadcast":   everything,
		"s=user/-/state/com.google/broadcast":    "",
		"s=user/-/label/Gone":                    "",
		"s=feed/987":                             "",
		"s=feed/0":                               "",
	} {
		app.expectTitles(query, want)
	}
	for _, path := range []string{
		stream(s.tides), url.PathEscape(stream(s.tides)), url.PathEscape("user/-/label/" + folder), "user/-/label/Sea%20&%20shore/100%25",
		url.QueryEscape("user/1/label/" + folder), "feed/" + url.QueryEscape(s.tides.URL),
	} {
		if got := decode[itemPage](app.get("stream/contents/" + path)).titles(); got != ofTides {
			t.Errorf("%s has %q", path, got)
		}
	}
	app.get("stream/contents/nonsense").Expect(404, "NOT_FOUND")
}

func TestTimesAreComparedWithArrival(t *testing.T) {
	s := newScene(t)
	s.Advance(time.Hour)
	s.PlantEntry(s.tides.ID, news.Entry{Title: "Backdated", PublishedAt: s.Now().AddDate(-3, 0, 0)}, "Late.")
	app, arrived := s.app(), s.Now()
	for _, since := range []int64{arrived.Unix(), arrived.UnixMilli(), arrived.UnixMicro()} {
		app.expectTitles(fmt.Sprint("ot=", since), "Backdated")
	}
	app.expectTitles(fmt.Sprint("ot=", arrived.Unix()+1), "")
	app.expectTitles(fmt.Sprint("nt=", arrived.Unix()-1), everything)
	app.expectTitles("ot=0&nt=0", everything+", Backdated")
	app.expectTitles("nt=9223372036854775807", everything+", Backdated")
}

func TestAContinuationHoldsWhileEntriesComeAndGo(t *testing.T) {
	s := newScene(t)
	app := s.app()
	first := decode[itemPage](app.get("stream/contents?n=2&xt=" + read))
	app.change("edit-tag", url.Values{"a": {read}, "i": {first.Items[0].ID, first.Items[1].ID}}.Encode())
	s.PlantEntry(s.tides.ID, news.Entry{Title: "Newer", PublishedAt: s.Now()}, "")
	rest := decode[itemPage](app.get("stream/contents?n=3&xt=" + read + "&c=" + *first.Continuation))
	if got := first.titles() + ", " + rest.titles(); got != everything || rest.Continuation != nil {
		t.Errorf("got %q, and then %v", got, rest.Continuation)
	}
}

// plant adds entries that all have one date.
func plant(s *webtest.Server, feed int64, count int, html string) {
	s.Exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?2)
		INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title)
		SELECT user_id, id, ?3, ?3, '', url || '/' || i, url || '/' || i, 'Entry ' || i FROM n, feeds WHERE id = ?1`, feed, count, s.Now().UnixMilli())
	s.Exec(`INSERT INTO entry_contents SELECT id, ?, '' FROM entries WHERE feed_id = ?`, html, feed)
	s.Exec(`DELETE FROM stale_entries`) // nothing here searches
}

func TestLargeRequestsAreCappedAndContinued(t *testing.T) {
	s := newScene(t)
	feed := s.PlantFeed(webtest.Ada, "Many", "")
	plant(s.Server, feed, 10_001, "")
	app, query := s.app(), fmt.Sprint("n=200000&s=feed/", feed)
	if page := decode[idPage](app.get("stream/items/ids?" + query)); len(page.ItemRefs) != 10_000 {
		t.Errorf("a page has %d ids", len(page.ItemRefs))
	}
	if page := decode[itemPage](app.get("stream/contents?" + query)); len(page.Items) != 1000 || page.Continuation == nil {
		t.Errorf("a page has %d items", len(page.Items))
	}
	ids := slices.Compact(slices.Sorted(slices.Values(app.ids(query))))
	if len(ids) != 10_001 {
		t.Fatalf("there are %d ids", len(ids))
	}
	if page := decode[itemPage](app.post("stream/items/contents", url.Values{"i": ids[:9999]}.Encode())); len(page.Items) != 9999 {
		t.Errorf("RSS Guard's batch gives %d items", len(page.Items))
	}
	app.post("edit-tag", url.Values{"i": ids, "a": {read}}.Encode()).Expect(400, "VALIDATION_FAILED").
		ExpectBody("i: TOO_MANY: has too many items {\"max\":10000}\n")
	app.change("edit-tag", url.Values{"i": ids[:250], "a": {read}}.Encode())
	s.ExpectRows(`SELECT count(*) FROM entries WHERE read`, "250")
}

func TestStreamsShowWhatTheNewsShows(t *testing.T) {
	s := newScene(t)
	copies := s.follow(s.ada, folder, s.site.Answer("/mirror", 200,
		`<rss version="2.0"><channel><title>Mirror</title><item><title>Kittiwake</title><link>`+s.entry("Kittiwake").URL+`</link></item></channel></rss>`))
	_, err := s.Feeds.Patch(t.Context(), s.ada, s.tides.ID, feeds.Patch{HiddenWords: new("neap")})
	webtest.Check(t, err)
	app := s.app()
	app.expectTitles("", "Herring gull, Spring tide, Kittiwake, Ebb & <flow>")
	app.expectTitles("s="+stream(copies), "Kittiwake")
	arrived := fmt.Sprint(s.Now().UnixMicro())
	app.get("unread-count").ExpectMembers(`{"max": 4, "unreadcounts": [
		{"id": "feed/1", "count": 2, "newestItemTimestampUsec": "` + arrived + `"}, {"id": "feed/2", "count": 2, "newestItemTimestampUsec": "` + arrived + `"},
		{"id": "feed/3", "count": 1, "newestItemTimestampUsec": "` + arrived + `"},
		{"id": "user/-/label/` + folder + `", "count": 2, "newestItemTimestampUsec": "` + arrived + `"},
		{"id": "` + readingList + `", "count": 4, "newestItemTimestampUsec": "` + arrived + `"}]}`)

	app.change("edit-tag", "a="+read+"&a="+starred+"&i="+app.ids("s=" + stream(copies))[0])
	app.expectTitles("s="+stream(s.gulls)+"&it="+read, "Kittiwake")
	app.expectTitles("s="+starred, "Kittiwake")

	left := s.id("Spring tide")
	s.mark("Spring tide", news.Marks{Starred: new(true)})
	app.change("subscription/edit", "ac=unsubscribe&s="+stream(s.tides))
	app.expectTitles("s="+starred, "Kittiwake")
	app.post("stream/items/contents", "i="+left).ExpectMembers(`{"items": []}`)
}

func TestAnItemHasItsParts(t *testing.T) {
	s := newScene(t)
	feed := s.PlantFeed(webtest.Ada, "Radio", "Heard")
	published := time.Unix(1_700_000_000, 0)
	id := s.PlantEntry(feed, news.Entry{
		Title: "Shipping forecast", URL: "https://site.test/1", EnclosureURL: "https://site.test/1.mp3", EnclosureType: "audio/mpeg", PublishedAt: published, Read: true,
	}, "Fair.")
	s.app().post(fmt.Sprint("stream/items/contents?i=", id, "&i=", bareHex(id), "&i=987"), "").ExpectMembers(fmt.Sprintf(`{"items": [{
		"id": %q, "title": "Shipping forecast", "author": "", "published": 1700000000, "updated": 1700000000, "crawlTimeMsec": "%d", "timestampUsec": "%d",
		"canonical": [{"href": "https://site.test/1"}], "alternate": [{"href": "https://site.test/1", "type": "text/html"}],
		"enclosure": [{"href": "https://site.test/1.mp3", "type": "audio/mpeg"}], "categories": [%q, "user/-/label/Heard", %q],
		"origin": {"streamId": "feed/%d", "title": "Radio", "htmlUrl": "https://site.test/"}, "summary": {"content": "<p>Fair.</p>"}}]}`,
		long(id), s.Now().UnixMilli(), s.Now().UnixMicro(), readingList, read, feed))
}

func TestAnEmptyAccountHasEmptyLists(t *testing.T) {
	s := newScene(t)
	bob := signIn(s.Server, "", credentials(webtest.Bob, s.Token(webtest.Bob)))
	bob.get("subscription/list").ExpectBody(`{"subscriptions":[]}`)
	bob.get("unread-count").ExpectBody(`{"max":0,"unreadcounts":[{"id":"` + readingList + `","count":0,"newestItemTimestampUsec":"0"}]}`)
	for _, hers := range []string{readingList, stream(s.tides), "feed/" + url.QueryEscape(s.tides.URL), url.QueryEscape("user/1/label/" + folder)} {
		bob.get("stream/items/ids?s=" + hers).ExpectBody(`{"itemRefs":[]}`)
		bob.get("stream/contents/" + hers).ExpectMembers(`{"items": []}`)
		bob.change("mark-all-as-read", "s="+hers)
	}
	bob.change("disable-tag", "s="+url.QueryEscape(folder))
	s.app().expectTitles("xt="+read+"&s="+url.QueryEscape("user/-/label/"+folder), ofTides)
}
