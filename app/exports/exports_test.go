package exports_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"dogear/app/exports"
	"dogear/app/feeds"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

func eachFormat(t *testing.T, test func(*testing.T, exports.Format)) {
	for _, format := range exports.Formats {
		t.Run(format.Name, func(t *testing.T) { test(t, format) })
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(piece []byte) (int, error) { return f(piece) }

func TestFilesHoldTheOwnersLibraryAndNoSecret(t *testing.T) {
	s := newServer(t)
	l, other := s.newLibrary(t), s.newLibrary(t)
	l.fillWithOneOfEach()
	other.fillWithOneOfEach()
	for _, each := range []library{l, other} {
		each.follow(feeds.Edit{URL: "https://site.test/feed?a=1&b=2", Title: `Q&A "daily"`, Folder: "Sea", HiddenWords: "sale, for rent"}, "Tides")
		each.follow(feeds.Edit{URL: "https://site.test/atom"}, "Quay news")
	}
	for each, id := range map[library]int64{l: 1, other: 5} {
		each.highlight(id, db.Highlight{Text: "the boats & nets", Before: "Past ", After: ".", Note: "Which *ones*?"})
		each.highlight(id, db.Highlight{Text: "# No longer\n\nin the article"})
		each.set(id, "progress = 0.25, supplied_at = fetched_at")
	}
	_, err := s.Collections.Share(t.Context(), l.user, 1)
	succeed(t, err)
	eachFormat(t, func(t *testing.T, format exports.Format) {
		want, err := os.ReadFile("testdata/library." + format.Name)
		succeed(t, err)
		if got := l.readable(format.Name); got != string(want) {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	})
}

func TestAnEmptyLibraryGivesAWholeDocument(t *testing.T) {
	var document struct{ Collections, Links json.RawMessage }
	succeed(t, json.Unmarshal([]byte(newServer(t).newLibrary(t).export("json")), &document))
	if string(document.Collections) != "[\n]" || string(document.Links) != "[\n]" {
		t.Errorf("got %s", document)
	}
}

func TestAnUnknownFormatIsRefused(t *testing.T) {
	if _, err := exports.FormatNamed("pdf"); !errors.Is(err, rules.ErrNotAChoice) {
		t.Errorf("got %v", err)
	}
}

// fill adds links of one date, every other one in a collection. Dots give the search index no work.
func (l library) fill(count, noteBytes, articleBytes int) {
	ctx, shelf := l.t.Context(), l.collection("Shelf", "")
	// Marks in no order do not pack, so that an archive is large too.
	noise, notes := rand.New(rand.NewPCG(1, 1)), make([]byte, noteBytes)
	for i := range notes {
		notes[i] = ".,;?!/'"[noise.IntN(7)]
	}
	page := db.FetchedPage{Title: "Dots", Article: db.Article{HTML: "<p>" + strings.Repeat(".", articleBytes) + "</p>"}}
	l.write(func(tx *db.Tx) error {
		for i := range count {
			url := fmt.Sprint("https://site.test/n", i)
			id, err := tx.InsertLink(ctx, l.user, db.LinkText{URL: url, Key: links.Key(url), Notes: string(notes)}, l.clock)
			if err == nil && i%2 == 0 {
				err = tx.SetLinkCollections(ctx, l.user, id, []int64{shelf})
			}
			if err := errors.Join(err, tx.StoreFetchedPage(ctx, id, page, l.clock)); err != nil {
				return err
			}
		}
		return nil
	})
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// measure returns an export's size, and how far the live heap rose, looking at every interval bytes.
func (l library) measure(format exports.Format, interval int) (size int, rise int64) {
	before := liveHeap()
	succeed(l.t, l.Exports.Write(l.t.Context(), l.user, format, writerFunc(func(piece []byte) (int, error) {
		if size/interval != (size+len(piece))/interval {
			rise = max(rise, liveHeap()-before)
		}
		size += len(piece)
		return len(piece), nil
	})))
	return size, rise
}

func TestALargeLibrary(t *testing.T) {
	const count, megabyte = 400, 1 << 20
	l := newServer(t).newLibrary(t)
	l.fill(count, 25_000, 25_000)
	eachFormat(t, func(t *testing.T, format exports.Format) {
		if format.Name == "opml" {
			t.Skip("it holds no links")
		}
		mentions, least := 1, 9*megabyte
		if format.Name == "obsidian" {
			mentions, least = 2, 3*megabyte // The address is a property too.
		}
		t.Run("streams in flat memory", func(t *testing.T) {
			if size, rise := l.measure(format, megabyte); size < least || rise > 3*megabyte {
				t.Errorf("the live heap rose by %d bytes for a file of %d", rise, size)
			}
		})
		t.Run("has every link once", func(t *testing.T) {
			seen := map[string]int{}
			for _, url := range regexp.MustCompile(`https://site\.test/n\d+`).FindAllString(l.readable(format.Name), -1) {
				if seen[url]++; seen[url] > mentions {
					t.Fatalf("%s is there twice", url)
				}
			}
			if len(seen) != count {
				t.Errorf("got %d links, want %d", len(seen), count)
			}
		})
		t.Run("stops when its reader has left", func(t *testing.T) {
			err := l.Exports.Write(t.Context(), l.user, format, writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe }))
			if !errors.Is(err, io.ErrClosedPipe) {
				t.Errorf("got %v", err)
			}
		})
		t.Run("stops when it is cancelled", func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			err := l.Exports.Write(ctx, l.user, format, writerFunc(func(piece []byte) (int, error) {
				cancel()
				return len(piece), nil
			}))
			if !errors.Is(err, context.Canceled) {
				t.Errorf("got %v", err)
			}
		})
	})
	t.Run("holds no snapshot while its reader is slow", func(t *testing.T) {
		var file strings.Builder
		succeed(t, l.Exports.Write(t.Context(), l.user, exports.Formats[0], writerFunc(func(piece []byte) (int, error) {
			if file.Len() == 0 {
				l.trash(count)
			}
			return file.Write(piece)
		})))
		if got := strings.Count(file.String(), `"trashed_at"`); got != 1 {
			t.Errorf("the link that was trashed meanwhile is there %d times", got)
		}
	})
}

func BenchmarkExport100000Articles(b *testing.B) {
	l := newServer(b).newLibrary(b)
	l.fill(100_000, 100, 5_000)
	for _, format := range exports.Formats {
		b.Run(format.Name, func(b *testing.B) {
			var size int
			var rise int64
			for b.Loop() {
				size, rise = l.measure(format, 4<<20)
			}
			b.ReportMetric(float64(size)/1e6, "file-MB")
			b.ReportMetric(float64(rise)/1e6, "live-heap-MB")
		})
	}
}
