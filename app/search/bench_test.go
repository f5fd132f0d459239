package search

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

var librarySize = flag.Int("links", 10_000, "how many links the search benchmark has")

// word spells a rank with letters, so that some words are prefixes of others.
func word(rank uint64) string {
	var letters []byte
	for n := rank*7919%456_959 + 700; n > 0; n /= 26 {
		letters = append(letters, byte('a'+n%26))
	}
	return string(letters)
}

func BenchmarkFind(b *testing.B) {
	l := newLibrary(b)
	zipf := rand.NewZipf(rand.New(rand.NewPCG(1, 1)), 1.07, 2, 200_000) //nolint:gosec // the same library every time
	prose := func(words int) string {
		var text strings.Builder
		for range words {
			text.WriteString(word(zipf.Uint64()) + " ")
		}
		return text.String()
	}
	for l.saved < *librarySize {
		pages := make([]page, 1000)
		for i := range pages {
			pages[i] = page{title: prose(6), text: prose(400), tags: []string{"all"}, saved: today.Add(time.Duration(l.saved+i) * time.Hour)}
		}
		l.save(pages...)
	}
	for _, each := range [][2]string{
		{"list", ""}, {"tag", "#all"}, {"rare", word(20_000)}, {"over half", word(40)}, {"commonest", word(0)},
		{"one letter", "a"}, {"two letters", word(0)[:2]}, {"two words", word(40) + " " + word(41)},
	} {
		b.Run(each[0], func(b *testing.B) {
			request := Request{Text: each[1]}
			ids, err := l.IDs(b.Context(), l.ada, request)
			l.succeed(err)
			for b.Loop() {
				l.find(request)
			}
			b.ReportMetric(float64(len(ids)), "matches")
		})
	}
}

func BenchmarkSaveTenThousand(b *testing.B) {
	pages := make([]page, 10_000)
	for i := range pages {
		pages[i] = page{title: "A title of about the usual length " + word(uint64(i)), saved: today.Add(-time.Duration(i) * time.Hour)}
	}
	l := newLibrary(b)
	for b.Loop() {
		l.save(pages...)
	}
}

// BenchmarkFilters has nearly every link meet each filter, or nearly none: either can be the slow case.
func BenchmarkFilters(b *testing.B) {
	l := newLibrary(b)
	for l.saved < *librarySize {
		pages := make([]page, 1000)
		for i := range pages {
			n := l.saved + i
			pages[i] = page{
				title: "common " + word(uint64(n)), text: "text", notes: strings.Repeat(". ", 300), tags: []string{"all"},
				author: "Émile " + word(uint64(n/3)), failed: n > 0, highlights: []string{"text"}, saved: today.Add(time.Duration(n) * time.Hour),
			}
		}
		l.save(pages...)
	}
	for _, text := range []string{
		"is:untagged", "-is:untagged", "is:failed", "-is:failed", "has:highlights", "-has:highlights", "author:emile", "-author:emile", "author:" + word(0),
		"is:untagged common", "-is:failed common", "-has:highlights common", "-author:emile common", "author:" + word(0) + " common",
		word(0) + " OR " + word(1), "common OR text", "is:starred OR is:untagged OR " + word(0), "author:nobody OR author:else OR author:" + word(0),
	} {
		b.Run(text, func(b *testing.B) {
			for b.Loop() {
				l.find(Request{Text: text})
			}
		})
	}
}
