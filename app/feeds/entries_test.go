package feeds

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/app/news"
	"dogear/app/rules"
)

func numbered(count int, change func(int, *item)) []item {
	items := make([]item, count)
	for i := range items {
		items[i] = post(fmt.Sprint("p", i))
		change(i, &items[i])
	}
	return items
}

func TestEntryIdentity(t *testing.T) {
	w := newWorld(t)
	oneGUID := numbered(11, func(_ int, it *item) { it.guid = "same" })
	oneLink := numbered(11, func(_ int, it *item) { it.link, it.title = "/same", "Same" })
	bare := numbered(11, func(_ int, it *item) { it.guid, it.link = "", "" })
	titlesOnly := numbered(11, func(_ int, it *item) { it.guid, it.link = "", "/same" })
	dated := func(guid string, age time.Duration) item {
		return item{guid: guid, link: "/today", title: "Report " + guid, date: start.Add(-age)}
	}
	for name, c := range map[string]struct {
		first, second []item
		want          [2]int
	}{
		"one GUID and ten links":      {oneGUID[:10], oneGUID[1:], [2]int{10, 11}},
		"one link and ten GUIDs":      {oneLink[:10], oneLink[1:], [2]int{10, 11}},
		"neither GUIDs nor links":     {bare[:10], bare[1:], [2]int{10, 11}},
		"one link and no GUIDs":       {titlesOnly[:10], titlesOnly[1:], [2]int{10, 11}},
		"a GUID changes":              {[]item{post("a")}, []item{{guid: "new", link: "/a", title: "a"}}, [2]int{1, 1}},
		"a GUID and the title change": {[]item{post("a")}, []item{{guid: "new", link: "/a", title: "A"}}, [2]int{1, 1}},
		"a link changes":              {[]item{post("a")}, []item{{guid: "a", link: "/new", title: "a"}}, [2]int{1, 1}},
		"exact repeats":               {[]item{post("a"), post("a")}, []item{post("a"), post("a"), post("a")}, [2]int{1, 1}},
		"a link gets a new report":    {[]item{dated("1", day)}, []item{dated("2", 0)}, [2]int{1, 2}},
	} {
		feed := w.follow(w.addUser(name), w.serve("/feed", rss(c.first...)))
		w.serve("/feed", rss(c.second...))
		w.advance(time.Hour)
		w.must(w.Refresh(t.Context(), feed.UserID, feed.ID))
		later := w.must(w.Refresh(t.Context(), feed.UserID, feed.ID))
		expect(t, name, [2]int{feed.Unread, later.Unread}, c.want)
		expect(t, name+": in the news", strings.Count(w.news(feed.UserID), ",")+1, c.want[1])
		w.must(w.Unsubscribe(t.Context(), feed.UserID, feed.ID))
	}
}

func TestUntidyFeedsAreReadWhole(t *testing.T) {
	w := newWorld(t)
	text := "\n" + rssText(item{guid: "1", title: "Back\bspace"}, item{guid: "2", title: "Salt & tar"}, item{guid: "3", title: "No&nbsp;break"})
	feed := w.follow(w.ada, w.serve("/feed", body("text/html", text)))
	expect(t, "unread", feed.Unread, 3)
	expect(t, "title", w.query(`SELECT title FROM entries WHERE guid = '2'`), "Salt & tar")
}

func TestAnEditedItemStaysRead(t *testing.T) {
	w := newWorld(t)
	w.follow(w.ada, w.serve("/feed", rss(post("a"))))
	w.markRead("a")
	w.serve("/feed", rss(item{guid: "a", link: "/a", title: "a", text: "Corrected.", date: start.Add(time.Hour)}))
	w.pollAfter(day)
	expect(t, "entries", w.query(`SELECT group_concat(concat_ws(' ', read, text, published_at)) FROM entries JOIN entry_contents ON entry_id = id`),
		fmt.Sprint("1 Corrected. ", start.UnixMilli()))
}

func TestMissingAndFutureDatesAreTheArrival(t *testing.T) {
	w := newWorld(t)
	w.follow(w.ada, w.serve("/feed", rss(post("undated"), item{guid: "f", title: "future", date: start.Add(100 * day)})))
	w.pollAfter(day)
	expect(t, "dates", w.query(`SELECT group_concat(DISTINCT published_at) FROM entries`), fmt.Sprint(start.UnixMilli()))
}

func TestAnArticleInTwoFeedsIsInTheNewsOnce(t *testing.T) {
	w, ctx := newWorld(t), t.Context()
	first := w.follow(w.ada, w.serve("/first", rss(post("original"))))
	second := w.serve("/second", rss(item{guid: "other", link: "/original?utm_source=planet", title: "copy"}))
	w.follow(w.ada, second)
	w.follow(w.grace, second)
	expect(t, "news", w.news(w.ada), "original")
	expect(t, "another user's news", w.news(w.grace), "copy")
	w.must(w.Unsubscribe(ctx, w.ada, first.ID))
	expect(t, "news without the first feed", w.news(w.ada), "copy")
	w.must(w.Resubscribe(ctx, w.ada, first.ID))
	expect(t, "news after Undo", w.news(w.ada), "original")
	w.must(w.Patch(ctx, w.ada, first.ID, Patch{HiddenWords: new("original")}))
	expect(t, "news when the first feed hides it", w.news(w.ada), "copy")
	w.markRead("copy")
	expect(t, "unread copies of what was read", w.follow(w.ada, w.serve("/third", rss(post("original")))).Unread, 0)
}

func TestHiddenWords(t *testing.T) {
	w, ctx := newWorld(t), t.Context()
	items := []item{{guid: "1", title: "CAFÉ opens"}, {guid: "2", title: "Cafeteria"}, {guid: "3", title: "Match", text: "The <b>World</b> Cup"}}
	feed := w.follow(w.ada, w.serve("/feed", rss(items...)))
	feed = w.must(w.Patch(ctx, w.ada, feed.ID, Patch{HiddenWords: new(" cafe,\r\n\nworld  cup\n!!")}))
	expect(t, "state", []any{feed.HiddenWords, feed.Unread}, []any{"cafe\nworld cup\n!!", 1})
	w.serve("/feed", rss(slices.Concat([]item{{guid: "4", title: "Café shuts"}}, items)...))
	w.pollAfter(day)
	expect(t, "news", w.news(w.ada), "Cafeteria")
	w.must(w.Patch(ctx, w.ada, feed.ID, Patch{HiddenWords: new("")}))
	expect(t, "news without words", w.news(w.ada), "Café shuts, CAFÉ opens, Cafeteria, Match")

	w.query(`UPDATE feeds SET hidden_words = 'cafe', filtering = 1 RETURNING id`)
	w.purgeAfter(0)
	expect(t, "news after an interrupted change", w.news(w.ada), "Cafeteria, Match")
	_, err := w.Patch(ctx, w.ada, feed.ID, Patch{HiddenWords: new(strings.Repeat("x", 101))})
	expectError(t, err, rules.ErrTooLong)
}

func TestOldReadEntriesGoAndStayAway(t *testing.T) {
	w := newWorld(t)
	w.follow(w.ada, w.serve("/feed", rss(post("early"), post("late"), post("never"))))
	titles := func() string { return w.query(`SELECT group_concat(title, ', ' ORDER BY title) FROM entries`) }
	_, err := news.New(w.db, links.New(w.db, w.client, w.now, w.log), w.now).ReadLater(t.Context(), w.ada, 3)
	succeed(t, err)
	w.markRead("early")
	w.purgeAfter(keepRead - day)
	expect(t, "entries in their time", titles(), "early, late, never")
	w.markRead("late")
	w.purgeAfter(2 * day)
	expect(t, "entries past their time", titles(), "late, never")
	w.purgeAfter(400 * day)
	for _, items := range [][]item{{post("early")}, {}, {{guid: "changed", link: "/early", title: "early"}, post("late")}} {
		w.serve("/feed", rss(items...))
		expect(t, "requests", w.pollAfter(day), 1)
		expect(t, "entries", titles(), "never")
	}
	expect(t, "saved links", w.query(`SELECT group_concat(url) FROM links`), "https://site.test/early")
}

func TestALongFeedIsStoredWholeAndInOrder(t *testing.T) {
	w := newWorld(t)
	var titles []string
	items := numbered(2*batchEntries+1, func(_ int, it *item) { titles = append(titles, it.title) })
	expect(t, "last success", w.follow(w.ada, w.serve("/feed", rss(items...))).SucceededAt, start)
	expect(t, "news", w.news(w.ada), strings.Join(titles, ", "))
}

func TestAFeedKeepsABoundedNumberOfEntries(t *testing.T) {
	w := newWorld(t)
	feed := w.follow(w.ada, w.serve("/feed", rss(post("read"), post("oldest"))))
	w.markRead("read")
	w.query(`WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?1)
		INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title)
		SELECT ?2, ?3, ?4 + i, ?4, '', '', '', '' FROM n RETURNING id`, maxEntries, w.ada, feed.ID, start.UnixMilli())
	w.purgeAfter(0)
	w.pollAfter(day)
	expect(t, "unread", w.reload(feed).Unread, maxEntries)
	expect(t, "the first two", w.query(`SELECT count(*) FROM entries WHERE title != ''`), "0")
}
