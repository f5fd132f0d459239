package links

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"testing"
	"time"

	"dogear/db"
)

// work starts Work, and returns what stops it and waits for it.
func (l *library) work() (stop func()) {
	ctx, cancel := context.WithCancel(l.t.Context())
	var worker sync.WaitGroup
	worker.Go(func() { l.Work(ctx) })
	l.t.Cleanup(worker.Wait)
	return func() {
		cancel()
		worker.Wait()
	}
}

func expectRequest(t *testing.T, arrivals <-chan string, path string) {
	t.Helper()
	select {
	case got := <-arrivals:
		expect(t, "request", got, path)
	case <-time.After(10 * time.Second):
		t.Fatalf("no request for %s", path)
	}
}

func TestWorkTakesTurnsAndResumes(t *testing.T) {
	l := newLibrary(t)
	arrivals := make(chan string, 10)
	l.serve(func(w http.ResponseWriter, r *http.Request) {
		arrivals <- r.URL.Path
		if r.URL.Path == "/endless" {
			<-r.Context().Done()
		}
		articleTitled("Harbour walks")(w, r)
	})
	first := l.save("/before-the-start")
	stop := l.work()
	expectRequest(t, arrivals, "/before-the-start")
	endless, behind := l.save("/endless"), l.save("/behind")
	expectRequest(t, arrivals, "/endless")
	stop()
	expect(t, "requests", l.requests.Load(), 2)
	expect(t, "finished link", l.reload(first).FetchState, Fetched)
	expect(t, "interrupted link", l.reload(endless), endless)

	l.serve(articleTitled("Harbour walks"))
	l.Service = New(l.db, l.client, l.now, l.log)
	expect(t, "resumed link", l.fetched(endless).FetchState, Fetched)
	expect(t, "waiting link", l.reload(behind).FetchState, Fetched)
}

func TestHostTurns(t *testing.T) {
	now := time.Now()
	byHand := db.FetchJob{Host: "a", Priority: db.FetchByHand}
	backlog := db.FetchJob{Host: "a", Priority: db.FetchBacklog}
	t.Run("a host gets one request at a time, and four hosts run at once", func(t *testing.T) {
		hosts := newHostTurns()
		expect(t, "first", hosts.take(backlog), true)
		expect(t, "second", hosts.take(byHand), false)
		for i := 2; i <= 5; i++ {
			expect(t, fmt.Sprint("host ", i), hosts.take(db.FetchJob{Host: fmt.Sprint(i)}), i <= 4)
		}
	})
	t.Run("a pause holds the backlog but not a link saved by hand", func(t *testing.T) {
		hosts := newHostTurns()
		hosts.release(hostRest{host: "a", until: now.Add(hostPause)})
		hosts.endRests(now)
		expect(t, "backlog", hosts.take(backlog), false)
		expect(t, "wait", hosts.nextChange(now), hostPause)
		expect(t, "by hand", hosts.take(byHand), true)
	})
	t.Run("a strict pause holds everything until it ends", func(t *testing.T) {
		hosts := newHostTurns()
		hosts.release(hostRest{host: "a", until: now.Add(time.Minute), strict: true})
		expect(t, "by hand", hosts.take(byHand), false)
		expect(t, "wait", hosts.nextChange(now), pollInterval)
		hosts.endRests(now.Add(time.Minute))
		expect(t, "backlog", hosts.take(backlog), true)
	})
}
