//go:build unix

package feeds

import (
	"fmt"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"dogear/app/news"
	"dogear/db"
)

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	succeed(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkPoll polls 1,000 new feeds of 20 entries on one host, while a reader lists the news.
func BenchmarkPoll(b *testing.B) {
	const feeds, entries = 1000, 20
	paragraph := `<p>The harbour wall was <a href="/repairs">rebuilt</a> after the storm, and the <em>ferry</em> now leaves from the eastern steps twice a day, weather and tide allowing.</p>`
	var waits []time.Duration
	var used time.Duration
	for range b.N {
		b.StopTimer()
		w := newWorld(b)
		for f := range feeds {
			items := numbered(entries, func(i int, it *item) {
				it.link, it.date = fmt.Sprintf("/%d/%d", f, i), start.Add(-time.Duration(i*feeds+f)*time.Minute)
				it.text = strings.Repeat(paragraph, 6)
			})
			w.must(w.Add(b.Context(), w.ada, Edit{URL: w.serve(fmt.Sprint("/", f), rss(items...))}))
		}
		reader := news.New(w.db, nil, w.now)
		before, done := processorTime(b), make(chan error, 1)
		b.StartTimer()
		go func() { done <- w.PollDue(b.Context()) }()
		for ; len(done) == 0; _ = db.Pause(b.Context(), 20*time.Millisecond) {
			asked := time.Now()
			_, err := reader.List(b.Context(), w.ada, news.Query{Unread: true, Limit: 50})
			succeed(b, err)
			waits = append(waits, time.Since(asked))
		}
		succeed(b, <-done)
		used += processorTime(b) - before
		expect(b, "entries", w.query(`SELECT sum(unread_count) FROM feeds`), fmt.Sprint(feeds*entries))
	}
	slices.Sort(waits)
	b.ReportMetric(used.Seconds()/float64(b.N), "cpu-s/op")
	b.ReportMetric(waits[len(waits)/2].Seconds()*1000, "list-p50-ms")
	b.ReportMetric(waits[len(waits)*99/100].Seconds()*1000, "list-p99-ms")
}
