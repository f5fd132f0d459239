package feeds

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/app/fault"
	"dogear/app/news"
	"dogear/db"
)

// page is an article of some 700 words about a subject.
func page(subject string) http.HandlerFunc {
	text := ""
	for i := range 40 {
		text += fmt.Sprintf("<p>The %s came in on day %d, and the people of the town went down to the quay to watch.</p>", subject, i)
	}
	return body("text/html", `<!doctype html><title>A page</title><article>`+text+`</article>`)
}

// publish serves a feed whose items' pages are on the world's own site.
func (w *world) publish(items ...item) string {
	return w.serve("/feed", body("application/rss+xml", strings.ReplaceAll(rssText(items...), "https://site.test", w.site.URL)))
}

func (w *world) followInFull(userID int64, url string) Feed {
	w.t.Helper()
	feed, _, err := w.Subscribe(w.t.Context(), userID, Input{URL: url, FullText: new(true)})
	return w.must(feed, err)
}

func (w *world) switchTo(feed Feed, on bool) {
	w.t.Helper()
	expect(w.t, "full text", w.must(w.Patch(w.t.Context(), feed.UserID, feed.ID, Patch{FullText: &on})).FullText, on)
}

// fetchAfter lets time pass, fetches the pages that are due, and returns how many requests that made.
func (w *world) fetchAfter(wait time.Duration) int {
	w.t.Helper()
	w.advance(wait)
	before := w.requests.Load()
	succeed(w.t, w.FetchFullTexts(w.t.Context()))
	return int(w.requests.Load() - before)
}

func (w *world) entry(title string) news.Entry {
	w.t.Helper()
	entry, err := w.reader().Get(w.t.Context(), w.ada, w.entryID(title))
	succeed(w.t, err)
	return entry
}

// expectEntry checks words of an entry's content, and its remarks, each as the end of its code and its reason.
func (w *world) expectEntry(title, words, remarks string) {
	w.t.Helper()
	entry := w.entry(title)
	html, err := w.reader().Content(w.t.Context(), w.ada, entry.ID)
	succeed(w.t, err)
	if !strings.Contains(html, words) {
		w.t.Errorf("%s lacks %q in %.100q", title, words, html)
	}
	var got []string
	for _, remark := range fault.RestoreAll(entry.Remarks) {
		reason, _ := remark.Meta()["reason"].(string)
		got = append(got, strings.TrimSpace(strings.TrimPrefix(remark.Code(), "ENTRY_FULL_TEXT_")+" "+reason))
	}
	expect(w.t, "the remarks of "+title, strings.Join(got, ", "), remarks)
}

func posts(prefix string, count int) (items []item) {
	for i := range count {
		items = append(items, post(fmt.Sprint(prefix, i)))
	}
	return items
}

func TestFullTextReplacesTheFeedsOwnEverywhere(t *testing.T) {
	w := newWorld(t)
	w.serve("/ferry", page("trawler"))
	w.serve("/sale", page("advert"))
	feed := w.followInFull(w.ada, w.publish(post("ferry"), post("sale")))
	w.must(w.Patch(t.Context(), w.ada, feed.ID, Patch{HiddenWords: new("advert")}))
	expect(t, "requests of the poll", w.requests.Load(), 1)
	w.expectEntry("ferry", "Some text.", "PENDING")

	// The queue is in the database alone.
	w.Service = New(w.db, w.client, w.now, w.log)
	expect(t, "requests", w.fetchAfter(0), 2)
	w.expectEntry("ferry", "The trawler came in on day 39", "")
	entry := w.entry("ferry")
	expect(t, "the excerpt is new", strings.HasPrefix(entry.Excerpt, "The trawler"), true)
	expect(t, "it takes minutes", entry.Minutes >= 3, true)
	expect(t, "news", w.news(w.ada), "ferry")
	expect(t, "unread", w.reload(feed).Unread, 1)
	found, err := w.reader().List(t.Context(), w.ada, news.Query{Text: "trawler"})
	succeed(t, err)
	expect(t, "found", len(found.Entries), 1)
	expect(t, "later requests", w.fetchAfter(day), 0)
}

func TestFullTextFallsBackWithTheReason(t *testing.T) {
	w := newWorld(t)
	w.serve("/login", body("text/html", `<title>Sign in</title><h1>Sign in</h1><form><input type="email"><input type="password"><button>Sign in</button></form>`))
	pages := map[string]struct {
		handler http.HandlerFunc
		reason  string
	}{
		"missing": {http.NotFound, "gone"},
		"refused": {status(http.StatusForbidden, "", ""), "blocked"},
		"members": {status(http.StatusFound, "Location", "/login"), "blocked"},
		"teapot":  {status(http.StatusTeapot, "", ""), "site_error"},
		"scripts": {body("text/html", `<div id="app">Please enable JavaScript to use this site.</div>`), "no_text"},
		"file":    {body("application/pdf", "%PDF-1.4"), "no_text"},
		"paid": {body("text/html", `<article><p>`+strings.Repeat("The ferry came in, and the town went to watch. ", 9)+
			`</p><div class="paywall">Subscribe to read on.</div></article>`), "paywall"},
	}
	items := []item{
		{guid: "long", link: "/long", title: "long", text: strings.Repeat("Some text. ", 900)},
		{guid: "bare", title: "bare"}, {guid: "one", link: "/show", title: "one"}, {guid: "two", link: "/show", title: "two"},
	}
	w.serve("/long", page("trawler"))
	for name, each := range pages {
		w.serve("/"+name, each.handler)
		items = append(items, post(name))
	}
	w.followInFull(w.ada, w.publish(items...))
	w.fetchAfter(0)
	for name, each := range pages {
		w.expectEntry(name, "Some text.", "MISSING "+each.reason)
	}
	w.expectEntry("long", "Some text.", "MISSING shorter")
	w.expectEntry("bare", "Some text.", "MISSING no_page")
	w.expectEntry("two", "Some text.", "MISSING no_page")
	expect(t, "later requests", w.fetchAfter(day), 0)
}

func TestAHomePageIsNoFullText(t *testing.T) {
	w := newWorld(t)
	w.serve("/", page("trawler"))
	w.serve("/elsewhere", page("trawler"))
	for name, to := range map[string]string{"removed": "/", "tracked": "/?utm_source=feed", "numbered": "/?p=12", "moved": "/elsewhere"} {
		w.serve("/"+name, status(http.StatusFound, "Location", to))
	}
	w.followInFull(w.ada, w.publish(post("removed"), post("tracked"), post("numbered"), post("moved")))
	w.fetchAfter(0)
	w.expectEntry("removed", "Some text.", "MISSING home_page")
	w.expectEntry("tracked", "Some text.", "MISSING home_page")
	w.expectEntry("numbered", "trawler", "")
	w.expectEntry("moved", "trawler", "")
}

func TestFullTextIsTriedThreeTimes(t *testing.T) {
	w := newWorld(t)
	w.serve("/down", status(http.StatusBadGateway, "", ""))
	w.serve("/busy", status(http.StatusTooManyRequests, "Retry-After", "7200"))
	w.followInFull(w.ada, w.publish(post("down"), post("busy")))
	expect(t, "first tries", w.fetchAfter(0), 2)
	w.expectEntry("down", "Some text.", "PENDING retry")
	w.serve("/busy", page("trawler"))
	for wait, want := range []int{0, 1} {
		expect(t, fmt.Sprint("tries after minute ", wait+1), w.fetchAfter(time.Minute), want)
	}
	expect(t, "the last try", w.fetchAfter(30*time.Minute), 1)
	w.expectEntry("down", "Some text.", "MISSING site_error")
	expect(t, "tries after Retry-After", w.fetchAfter(2*time.Hour), 1)
	w.expectEntry("busy", "trawler", "")
}

func TestARevisionKeepsTheFullText(t *testing.T) {
	w := newWorld(t)
	revise := func(text string) {
		w.publish(item{guid: "ferry", link: "/ferry", title: "ferry", text: text}, item{guid: "lost", link: "/lost", title: "lost", text: text})
		w.pollAfter(day)
	}
	w.serve("/ferry", page("trawler"))
	feed := w.followInFull(w.ada, w.publish(post("ferry"), post("lost")))
	w.must(w.Patch(t.Context(), w.ada, feed.ID, Patch{HiddenWords: new("advert")}))
	w.fetchAfter(0)
	before := w.entry("ferry")

	w.serve("/ferry", http.NotFound)
	revise("An advert.")
	expect(t, "the entry", w.entry("ferry"), before)
	expect(t, "news", w.news(w.ada), "ferry")
	expect(t, "requests", w.fetchAfter(0), 1)
	w.expectEntry("ferry", "trawler", "OUTDATED")
	w.expectEntry("lost", "An advert.", "MISSING gone")

	w.serve("/ferry", page("schooner"))
	revise("2 comments")
	w.fetchAfter(0)
	w.expectEntry("ferry", "schooner", "")
	revise("3 comments")
	expect(t, "requests for an item that never settles", w.fetchAfter(0), 0)
	w.expectEntry("ferry", "schooner", "")
}

func TestSwitchingFullTextOnAndOff(t *testing.T) {
	w := newWorld(t)
	w.serve("/p1", page("trawler"))
	feed := w.follow(w.ada, w.publish(posts("p", 9)...))
	w.markRead("p0")
	expect(t, "requests while off", w.fetchAfter(0), 0)
	w.switchTo(feed, true)
	expect(t, "version", w.reload(feed).Version, 2)
	expect(t, "waiting", w.query(`SELECT group_concat(title, ' ' ORDER BY title) FROM entries JOIN full_text_jobs ON id = entry_id`), "p1 p2 p3 p4 p5")
	expect(t, "after an edit that does not name it", w.must(w.Update(t.Context(), w.ada, feed.ID, AnyVersion, Edit{URL: feed.URL, Title: "Mine"})).FullText, true)
	w.switchTo(feed, false)
	w.expectEntry("p1", "Some text.", "")
	expect(t, "requests once off", w.fetchAfter(0), 0)

	w.switchTo(feed, true)
	w.fetchAfter(0)
	w.switchTo(feed, false)
	w.publish(item{guid: "p1", link: "/p1", title: "p1", text: "Changed."})
	w.pollAfter(day)
	expect(t, "requests for a revision", w.fetchAfter(0), 0)
	w.expectEntry("p1", "trawler", "OUTDATED")
}

func TestAFetchIsDroppedIfItsFeedWasSwitchedOffMeanwhile(t *testing.T) {
	w := newWorld(t)
	feed := w.followInFull(w.ada, w.publish(post("ferry")))
	w.serve("/ferry", func(out http.ResponseWriter, r *http.Request) {
		if _, err := w.Patch(r.Context(), w.ada, feed.ID, Patch{FullText: new(false)}); err != nil {
			t.Error(err)
		}
		page("trawler")(out, r)
	})
	expect(t, "requests", w.fetchAfter(0), 1)
	w.expectEntry("ferry", "Some text.", "")
}

func TestFullTextWaitsForALeftFeedADisabledAccountAndFetching(t *testing.T) {
	w := newWorld(t)
	w.serve("/ferry", page("trawler"))
	feed := w.followInFull(w.ada, w.publish(post("ferry"), post("starred")))
	w.star("starred", true)
	w.must(w.Unsubscribe(t.Context(), w.ada, feed.ID))
	expect(t, "requests once left", w.fetchAfter(day), 1)
	w.must(w.Resubscribe(t.Context(), w.ada, feed.ID))
	w.query(`UPDATE users SET disabled = 1 RETURNING id`)
	expect(t, "requests while disabled", w.fetchAfter(0), 0)
	w.query(`UPDATE users SET disabled = 0 RETURNING id`)

	w.fetchFrom("none", 0)
	expect(t, "requests without fetching", w.fetchAfter(0), 0)
	w.expectEntry("ferry", "Some text.", "OFF")
	w.switchTo(feed, false)
	w.switchTo(feed, true)
	w.expectEntry("ferry", "Some text.", "OFF")
	w.fetchFrom("127.0.0.0/8", 0)
	w.fetchAfter(0)
	w.expectEntry("ferry", "trawler", "")
}

func TestTheQueueOfFullTextsIsBounded(t *testing.T) {
	w := newWorld(t)
	feed := w.followInFull(w.ada, w.publish(posts("p", 80)...))
	w.expectEntry("p49", "", "PENDING")
	w.expectEntry("p50", "", "MISSING burst")
	w.must(w.Patch(t.Context(), w.ada, feed.ID, Patch{HiddenWords: new("advert")}))

	w.query(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
		INSERT INTO full_text_jobs (entry_id, user_id, host, due_at) SELECT -i, ?, '', 0 FROM n RETURNING entry_id`, maxFullTextBacklog-fullTextsPerPoll-1, w.ada)
	address := w.publish(post("advert"), post("newer"), post("older"))
	w.pollAfter(day)
	w.expectEntry("advert", "", "MISSING hidden")
	w.expectEntry("newer", "", "PENDING")
	w.expectEntry("older", "", "MISSING backlog")
	w.followInFull(w.grace, address)
	expect(t, "jobs", w.query(`SELECT group_concat(n) FROM (SELECT count(*) AS n FROM full_text_jobs GROUP BY user_id)`), fmt.Sprint(maxFullTextBacklog, ",3"))
}

func TestPagesAreFetchedInTurns(t *testing.T) {
	w := newWorld(t)
	third := w.addUser("third@site.test")
	// The hosts are only names in the queue: nothing is fetched here.
	for user, hosts := range map[int64]string{w.ada: "shared shared a1 a2 a3", w.grace: "shared shared", third: "t1 t2 t3"} {
		names := strings.Fields(hosts)
		feed := w.follow(user, w.publish(posts("p", len(names))...))
		for i, host := range names {
			w.query(`INSERT INTO full_text_jobs (entry_id, user_id, host, due_at)
				SELECT id, user_id, ?, ? FROM entries WHERE feed_id = ? AND title = ? RETURNING entry_id`, host, i, feed.ID, fmt.Sprint("p", i))
		}
	}
	turns := newPageTurns()
	startAt := func(now time.Time) string {
		var started []string
		for {
			offered, err := w.db.DueFullTextJobs(t.Context(), w.now(), turns.closedHosts(now))
			succeed(t, err)
			job, mayStart := turns.take(offered)
			if !mayStart {
				return strings.Join(started, " ")
			}
			started = append(started, fmt.Sprint(job.UserID, ":", job.Host))
		}
	}
	end := func(host string) {
		job := turns.busy[host]
		succeed(t, w.db.Write(t.Context(), func(tx *db.Tx) error { return tx.GiveUpFullText(t.Context(), job.EntryID, "") }))
		turns.release(pageVisit{job, pagePause}, start)
	}
	expect(t, "at first", startAt(start), "1:shared 3:t1 1:a1 3:t2")
	end("shared")
	expect(t, "while that host rests", startAt(start), "1:a2")
	expect(t, "the wait", turns.nextChange(start), pagePause)
	end("a1")
	expect(t, "after its pause", startAt(start.Add(pagePause)), "2:shared")
	end("t1")
	end("t2")
	end("shared")
	expect(t, "within each account's share", startAt(start), "3:t3 1:a3")
}

func TestWorkFetchesPagesWithoutHoldingUpPolls(t *testing.T) {
	w := newWorld(t)
	asked, release := make(chan struct{}), make(chan struct{})
	w.serve("/slow", func(out http.ResponseWriter, r *http.Request) {
		close(asked)
		<-release
		page("trawler")(out, r)
	})
	feed := w.follow(w.ada, w.publish(post("slow")))
	ctx, stop := context.WithCancel(t.Context())
	var working sync.WaitGroup
	working.Go(func() { w.Work(ctx) })
	w.switchTo(feed, true)
	<-asked
	w.publish(post("next"), post("slow"))
	expect(t, "unread while a page is awaited", w.must(w.Refresh(t.Context(), w.ada, feed.ID)).Unread, 2)
	stop()
	working.Wait()
	close(release)

	w.expectEntry("slow", "Some text.", "PENDING")
	w.serve("/slow", page("trawler"))
	expect(t, "requests of the next run", w.fetchAfter(0), 2)
	w.expectEntry("slow", "trawler", "")
}
