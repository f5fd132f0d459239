package feeds

import (
	"fmt"
	"testing"

	"dogear/app/news"
)

func (w *world) sweep(query news.Query, through int64) news.Sweep {
	w.t.Helper()
	sweep, err := w.reader().MarkMatchesRead(w.t.Context(), w.ada, query, through)
	succeed(w.t, err)
	return sweep
}

func TestSweepingASearchMarksEveryPageOfIt(t *testing.T) {
	w := newWorld(t)
	items := []item{post("gull")}
	for i := range 620 {
		items = append(items, post(fmt.Sprint("ferry-", i)))
	}
	address := w.serve("/feed", rss(items...))
	w.follow(w.ada, address)
	w.follow(w.grace, w.serve("/hers", rss(post("ferry-1"))))
	w.markRead("ferry-7")
	through, err := w.reader().Newest(t.Context())
	succeed(t, err)
	w.serve("/feed", rss(post("ferry-late")))
	w.pollAfter(day)

	expect(t, "a sweep of nothing", w.sweep(news.Query{Text: "walrus"}, through), news.Sweep{})
	expect(t, "a sweep of what is read", w.sweep(news.Query{Text: "is:read"}, through), news.Sweep{})
	first := w.sweep(news.Query{Text: "ferry", Limit: 1}, through)
	expect(t, "marked", first.Count, 619)
	expect(t, "news", w.news(w.ada), "ferry-late, gull")
	expect(t, "another's news", w.news(w.grace), "ferry-1")
	expect(t, "the repeat", w.sweep(news.Query{Text: " ferry "}, through), first)
	expect(t, "another text", w.sweep(news.Query{Text: "ferry 12"}, through), news.Sweep{})

	whole := w.sweep(news.Query{}, through)
	expect(t, "marked without a text", whole.Count, 1)
	again, err := w.reader().MarkAllRead(t.Context(), w.ada, news.Scope{}, through)
	succeed(t, err)
	expect(t, "the repeat without a text", again, whole)
	expect(t, "the repeat after that", w.sweep(news.Query{Text: "ferry"}, through), first)

	succeed(t, w.reader().Undo(t.Context(), w.ada, first))
	expect(t, "read after Undo", w.query(`SELECT group_concat(title, ', ' ORDER BY title) FROM entries WHERE read`), "ferry-7, gull")
}

func TestSweepingASearchHeedsScopeStarsAndCopies(t *testing.T) {
	w := newWorld(t)
	const all = 100
	w.follow(w.ada, w.serve("/one", rss(post("ferry-shared"), post("ferry-one"), post("gull"), post("tern"))))
	two := w.follow(w.ada, w.serve("/two", rss(post("ferry-shared"), post("ferry-two"))))
	expect(t, "marked in a feed", w.sweep(news.Query{Text: "ferry", Scope: news.Scope{Feed: two.ID}}, all).Count, 2)
	expect(t, "news", w.news(w.ada), "ferry-one, gull, tern")

	w.star("gull", true)
	w.star("ferry-one", true)
	expect(t, "marked among stars", w.sweep(news.Query{Text: "gull", Starred: true}, all).Count, 1)
	expect(t, "the same text without stars", w.sweep(news.Query{Text: "gull"}, all), news.Sweep{})
	expect(t, "marked of all stars", w.sweep(news.Query{Starred: true}, all).Count, 1)
	expect(t, "news", w.news(w.ada), "tern")
}
