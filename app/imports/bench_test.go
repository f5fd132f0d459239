package imports

import (
	"bufio"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"dogear/db"
)

// writeBookmarks makes a browser's export: many sites, dates in no order, three tags on each link,
// a note on one in four, and a folder for each 200.
func writeBookmarks(b *testing.B, path string, count int) {
	file, err := os.Create(path)
	succeed(b, err)
	out, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	word := func(among int) string { return fmt.Sprintf("word%x", random.IntN(random.IntN(among)+1)) }
	_, _ = fmt.Fprintln(out, "<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><p>")
	for first := 0; first < count; first += 200 {
		var lines []string
		for i := first; i < min(count, first+200); i++ {
			line := anchor(fmt.Sprintf("https://%s.test/%s/%d", word(3000), word(20_000), i),
				fmt.Sprintf(`ADD_DATE="%d" TAGS="%s,%s,%s"`, 1_300_000_000+random.IntN(400_000_000), word(300), word(300), word(300)),
				fmt.Sprintln("On the", word(20_000), "of", word(20_000), word(20_000), word(20_000)))
			if i%4 == 0 {
				line += fmt.Sprintln("\n<DD>Worth another look for", word(20_000), "and", word(20_000))
			}
			lines = append(lines, line)
		}
		_, _ = fmt.Fprintln(out, folder(fmt.Sprint("Folder ", first), lines...))
	}
	_, _ = fmt.Fprintln(out, "</DL><p>")
	succeed(b, out.Flush())
	succeed(b, file.Close())
}

// BenchmarkImport times a file from its arrival until every link is on disk and can be searched.
func BenchmarkImport(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				l := newLibrary(b)
				path := filepath.Join(l.SpoolDir(), "upload")
				writeBookmarks(b, path, count)
				b.StartTimer()
				equal(b, l.finished(l.must(l.Start(b.Context(), l.ada, "bookmarks.html", path))).Added, count)
			}
		})
	}
}

// BenchmarkWritesMeanwhile reports how long a write waits while 30,000 links are being stored.
func BenchmarkWritesMeanwhile(b *testing.B) {
	var waits []time.Duration
	for b.Loop() {
		l := newLibrary(b)
		path := filepath.Join(l.SpoolDir(), "upload")
		writeBookmarks(b, path, 30_000)
		job := l.must(l.Start(b.Context(), l.ada, "bookmarks.html", path))
		ctx, stop := context.WithCancel(b.Context())
		var other sync.WaitGroup
		other.Go(func() {
			for db.Pause(ctx, rand.N(time.Second)) == nil {
				started := time.Now()
				err := l.db.Write(b.Context(), func(tx *db.Tx) error {
					_, err := tx.NextTrashMark(ctx, l.grace)
					return err
				})
				if err != nil {
					b.Error(err)
				}
				waits = append(waits, time.Since(started))
			}
		})
		l.finished(job)
		stop()
		other.Wait()
	}
	slices.Sort(waits)
	b.ReportMetric(waits[len(waits)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(waits[len(waits)-1].Seconds()*1000, "longest-ms")
}
