package feeds

import (
	"fmt"
	"net/http"
	"strconv"
	"testing"
	"time"

	"dogear/app/news"
)

func (w *world) reader() *news.Service { return news.New(w.db, nil, w.now) }

func (w *world) entryID(title string) int64 {
	w.t.Helper()
	id, err := strconv.ParseInt(w.query(`SELECT min(id) FROM entries WHERE title = ?`, title), 10, 64)
	succeed(w.t, err)
	return id
}

func (w *world) star(title string, starred bool) {
	w.t.Helper()
	entry, err := w.reader().SetStarred(w.t.Context(), w.ada, w.entryID(title), starred)
	succeed(w.t, err)
	expect(w.t, "the star", entry.Starred, starred)
}

func (w *world) stored() string {
	w.t.Helper()
	return w.query(`SELECT group_concat(title, ', ' ORDER BY title) FROM entries`)
}

func TestAStarOutlastsAgeAndHiddenWords(t *testing.T) {
	w := newWorld(t)
	feed := w.follow(w.ada, w.serve("/feed", rss(post("advert"), post("read"), post("plain"))))
	w.star("advert", true)
	w.star("read", true)
	w.markRead("read")
	w.markRead("plain")
	w.must(w.Patch(t.Context(), w.ada, feed.ID, Patch{HiddenWords: new("advert")}))
	w.purgeAfter(400 * day)
	expect(t, "entries", w.stored(), "advert, read")

	w.star("read", false)
	w.purgeAfter(keepLeft - time.Hour)
	expect(t, "entries soon after unstarring", w.stored(), "advert, read")
	w.star("read", false) // a repeat does not start the week anew
	w.purgeAfter(2 * time.Hour)
	expect(t, "entries a week later", w.stored(), "advert")

	_, err := w.reader().SetStarred(t.Context(), w.grace, w.entryID("advert"), false)
	expectError(t, err, news.ErrNotFound)
}

func TestStarsNeitherFallToTheCapNorCountTowardsIt(t *testing.T) {
	w := newWorld(t)
	feed := w.follow(w.ada, w.serve("/feed", rss()))
	w.query(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
		INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title, starred)
		SELECT ?, ?, i, ?, i, '', '', i, i <= 3 OR i > ? FROM n RETURNING id`, maxEntries+8, w.ada, feed.ID, start.UnixMilli(), maxEntries+5)
	w.star("2", false)
	w.purgeAfter(time.Hour)
	expect(t, "the oldest", w.query(`SELECT group_concat(title) FROM (SELECT title FROM entries ORDER BY id LIMIT 4)`), "1,2,3,6")
	expect(t, "entries", w.query(`SELECT count(*) FROM entries`), fmt.Sprint(maxEntries+6))
}

func TestAStarOutlastsItsFeed(t *testing.T) {
	w := newWorld(t)
	ctx, reader := t.Context(), w.reader()
	feed := w.follow(w.ada, w.serve("/feed", rss(post("kept"), post("other"))))
	w.star("kept", true)
	w.must(w.Unsubscribe(ctx, w.ada, feed.ID))
	_, err := reader.Get(ctx, w.ada, w.entryID("other"))
	expectError(t, err, news.ErrNotFound)
	w.purgeAfter(keepLeft + time.Hour)
	expect(t, "entries", w.stored(), "kept")

	entry, err := reader.SetRead(ctx, w.ada, w.entryID("kept"), true)
	succeed(t, err)
	expect(t, "its feed", fmt.Sprint(entry.FeedTitle, entry.FeedLeft), "Harbour notestrue")
	w.star("kept", false)
	w.purgeAfter(time.Hour)
	w.star("kept", true)
	w.purgeAfter(400 * day)
	expect(t, "polls", w.pollAfter(day), 0)
	expect(t, "entries", w.stored(), "kept")

	w.star("kept", false)
	w.purgeAfter(keepLeft + time.Hour)
	expect(t, "what is left", w.query(`SELECT (SELECT count(*) FROM feeds) + (SELECT count(*) FROM entries)`), "0")
}

func TestAFeedThatStayedForAStarCanBeFollowedAfresh(t *testing.T) {
	w := newWorld(t)
	address := w.serve("/feed", func(out http.ResponseWriter, r *http.Request) {
		if out.Header().Set("ETag", `"1"`); r.Header.Get("If-None-Match") != "" {
			out.WriteHeader(http.StatusNotModified)
			return
		}
		rss(post("kept"), post("other"))(out, r)
	})
	feed := w.follow(w.ada, address)
	w.star("kept", true)
	w.markRead("kept")
	for name, follow := range map[string]func(){
		"subscribing": func() { w.follow(w.ada, address) },
		"importing":   func() { w.must(w.Add(t.Context(), w.ada, Edit{URL: address})); w.pollAfter(0) },
	} {
		w.must(w.Unsubscribe(t.Context(), w.ada, feed.ID))
		w.purgeAfter(keepLeft + time.Hour)
		follow()
		expect(t, "entries after "+name, w.stored(), "kept, other")
		expect(t, "news after "+name, w.news(w.ada), "other")
		expect(t, "unread after "+name, w.reload(feed).Unread, 1)
	}
}
