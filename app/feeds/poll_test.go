package feeds

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
)

func TestPollingResumesAfterFiveFailures(t *testing.T) {
	w := newWorld(t)
	feed := w.follow(w.ada, w.serve("/feed", rss(post("a"))))
	w.serve("/feed", status(http.StatusInternalServerError, "", ""))
	for i, minutes := range []int{5, 10, 20, 40, 80} {
		least := time.Duration(minutes) * time.Minute
		expect(t, "requests before its time", w.pollAfter(feed.DueAt.Sub(w.now())-time.Second), 0)
		expect(t, "requests", w.pollAfter(time.Second), 1)
		feed = w.reload(feed)
		expectError(t, Problem(feed), fetch.ErrSiteError)
		expect(t, "failures", feed.Failures, i+1)
		expect(t, "last success", feed.SucceededAt, start)
		if wait := feed.DueAt.Sub(w.now()); wait < least || wait > least+least/10 {
			t.Errorf("wait after failure %d = %s", i+1, wait)
		}
	}
	w.serve("/feed", rss(post("b"), post("a")))
	w.pollAfter(feed.DueAt.Sub(w.now()))
	feed = w.reload(feed)
	expect(t, "state", []any{feed.Failures, feed.StoredProblem, feed.SucceededAt}, []any{0, "", w.now()})
	expect(t, "news", w.news(w.ada), "b, a")
	expect(t, "longest wait", backoff(100_000), day)
}

func TestRetryAfterIsObeyedAndIsNoFailure(t *testing.T) {
	w := newWorld(t)
	feed := w.follow(w.ada, w.serve("/feed", rss()))
	for _, code := range []int{http.StatusTooManyRequests, http.StatusServiceUnavailable} {
		w.serve("/feed", status(code, "Retry-After", "7200"))
		w.pollAfter(day)
		feed = w.reload(feed)
		expect(t, "state", []any{feed.Failures, feed.DueAt}, []any{0, w.now().Add(2 * time.Hour)})
		expectError(t, Problem(feed), fetch.ErrSiteBusy)
		_, err := w.Refresh(t.Context(), w.ada, feed.ID)
		expectError(t, err, ErrAskedToWait)
	}
}

func TestGoneStopsUntilRefreshed(t *testing.T) {
	w := newWorld(t)
	feed := w.follow(w.ada, w.serve("/feed", rss()))
	w.serve("/feed", status(http.StatusGone, "", ""))
	w.pollAfter(day)
	expectError(t, Problem(w.reload(feed)), fetch.ErrGone)
	expect(t, "requests", w.pollAfter(100*day), 0)
	w.serve("/feed", rss(post("a")))
	expect(t, "unread", w.must(w.Refresh(t.Context(), w.ada, feed.ID)).Unread, 1)
	expect(t, "requests once revived", w.pollAfter(day), 1)
}

func TestRefreshCannotHammer(t *testing.T) {
	w := newWorld(t)
	feed := w.follow(w.ada, w.serve("/feed", rss()))
	for range refreshesPerFeed {
		w.must(w.Refresh(t.Context(), w.ada, feed.ID))
	}
	_, err := w.Refresh(t.Context(), w.ada, feed.ID)
	expectError(t, err, fault.ErrRateLimited)
	expect(t, "requests", w.requests.Load(), 1+refreshesPerFeed)
}

func TestFollowersShareARequest(t *testing.T) {
	w := newWorld(t)
	var unmodified atomic.Int64
	url := w.serve("/feed", func(out http.ResponseWriter, r *http.Request) {
		if r.Header.Get("If-None-Match") == `"1"` {
			unmodified.Add(1)
			out.WriteHeader(http.StatusNotModified)
			return
		}
		out.Header().Set("ETag", `"1"`)
		rss(post("a"))(out, r)
	})
	feed := w.follow(w.ada, url)
	w.must(w.Add(t.Context(), w.grace, Edit{URL: url}))
	expect(t, "requests", w.pollAfter(0), 1)
	expect(t, "the newcomer's news", w.news(w.grace), "a")
	expect(t, "later requests", w.pollAfter(day)+w.pollAfter(day), 2)
	expect(t, "answers without a body", unmodified.Load(), 2)
	feed = w.reload(feed)
	expect(t, "state", []any{feed.Name(), feed.Unread, feed.SucceededAt}, []any{"Harbour notes", 1, w.now()})
}

func TestRedirects(t *testing.T) {
	w := newWorld(t)
	old := w.serve("/old", rss(post("a")))
	adas, graces := w.follow(w.ada, old), w.follow(w.grace, old)
	target := w.follow(w.grace, w.serve("/new", rss(post("a")))).URL
	for _, c := range []struct {
		code int
		want string
	}{{http.StatusFound, old}, {http.StatusMovedPermanently, target}} {
		w.serve("/old", status(c.code, "Location", "/new"))
		w.pollAfter(day)
		expect(t, "addresses", []string{w.reload(adas).URL, w.reload(graces).URL}, []string{c.want, c.want})
	}
	w.serve("/new", rss(post("b"), post("a")))
	expect(t, "requests", w.pollAfter(day), 1)
	expect(t, "news of one who followed both", w.news(w.grace), "b, a")
}

func TestIntervalFollowsThePublishingRate(t *testing.T) {
	w := newWorld(t)
	for gap, want := range map[time.Duration]time.Duration{time.Minute: shortestInterval, day: 6 * time.Hour, 30 * day: longestInterval} {
		items := numbered(20, func(i int, it *item) { it.date = start.Add(-time.Duration(i+1) * gap) })
		wait := w.follow(w.ada, w.serve("/"+gap.String(), rss(items...))).DueAt.Sub(start)
		if wait < want || wait > want+want/10 {
			t.Errorf("an entry every %s is polled after %s, want about %s", gap, wait, want)
		}
	}
}

func TestNothingIsPolledWhileFetchingIsOff(t *testing.T) {
	w := newWorld(t)
	w.fetchFrom("none", 0)
	feed := w.must(w.Add(t.Context(), w.ada, Edit{URL: w.serve("/feed", rss())}))
	expect(t, "requests", w.pollAfter(day), 0)
	_, err := w.Refresh(t.Context(), w.ada, feed.ID)
	expectError(t, err, ErrFetchingOff)
	expect(t, "feed", w.reload(feed), feed)
}

func TestAPanicIsAFailure(t *testing.T) {
	w := newWorld(t)
	expectError(t, w.compute(func() error { panic("parser bug") }), fetch.ErrUnreadable)
	expect(t, "places still taken", len(w.parsing), 0)
}

func TestWorkLimitsAHostAndLosesNothingWhenStopped(t *testing.T) {
	w := newWorld(t)
	const feeds = 3 * pollsPerHost
	arrivals := make(chan struct{}, feeds)
	for i := range feeds {
		w.must(w.Add(t.Context(), w.ada, Edit{URL: w.serve(fmt.Sprint("/", i), func(_ http.ResponseWriter, r *http.Request) {
			arrivals <- struct{}{}
			<-r.Context().Done()
		})}))
	}
	ctx, stop := context.WithCancel(t.Context())
	var worker sync.WaitGroup
	worker.Go(func() { w.Work(ctx) })
	for range pollsPerHost {
		<-arrivals
	}
	stop()
	worker.Wait()
	expect(t, "requests", w.requests.Load(), pollsPerHost)
	w.pages.Clear()
	expect(t, "requests after a restart", w.pollAfter(0), feeds)
}
