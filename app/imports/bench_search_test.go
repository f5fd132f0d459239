package imports

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"dogear/app/search"
)

// Whatever a library's size, it has rareWords words that are each in rareMatches of its links.
const rareWords, rareMatches = 200, 20

// spell gives each rank a word, so that common and rare ones are mixed in the index.
func spell(rank uint64) string { return strconv.FormatUint(rank*7919%1_679_609, 36) }

// rareWord is the start of no other word.
func rareWord(n int) string { return spell(uint64(20_000+n)) + "rare" }

// importedLibrary imports bookmarks whose dates are in no order, and whose words follow Zipf's law.
func importedLibrary(b *testing.B, count, noteWords int) *library {
	random := rand.New(rand.NewPCG(1, 2))
	ranks := rand.NewZipf(random, 1.07, 2, 200_000)
	prose := func(words int) string {
		var text strings.Builder
		for range words {
			text.WriteString(spell(ranks.Uint64()) + " ")
		}
		return text.String()
	}
	lines := make([]string, count)
	for n, i := range random.Perm(count) {
		title := prose(6)
		if n < rareWords*rareMatches {
			title += rareWord(n % rareWords)
		}
		attributes := fmt.Sprintf(`ADD_DATE="%d" TAGS="%s"`, 1_300_000_000+random.IntN(400_000_000), spell(random.Uint64N(300)))
		lines[i] = anchor(fmt.Sprint("https://site.test/", i), attributes, title) + "\n<DD>" + prose(noteWords)
	}
	l := newLibrary(b)
	equal(b, l.finished(l.queue(netscape(lines...))).Added, count)
	return l
}

// BenchmarkRareWordAfterImport searches two new libraries in turn, and compares the median times.
func BenchmarkRareWordAfterImport(b *testing.B) {
	for _, noteWords := range []int{0, 400} {
		b.Run(fmt.Sprint(noteWords, " words"), func(b *testing.B) {
			libraries := []*library{importedLibrary(b, 10_000, noteWords), importedLibrary(b, 100_000, noteWords)}
			var times [2][]time.Duration
			for n := 0; b.Loop(); n++ {
				for i, l := range libraries {
					started := time.Now()
					found, err := search.New(l.db).Find(b.Context(), l.ada, search.Request{Text: rareWord(n % rareWords)})
					times[i] = append(times[i], time.Since(started))
					succeed(b, err)
					equal(b, len(found.Links), rareMatches)
				}
			}
			median := func(times []time.Duration) float64 {
				return slices.Sorted(slices.Values(times))[len(times)/2].Seconds() * 1e6
			}
			b.ReportMetric(median(times[0]), "10k-µs")
			b.ReportMetric(median(times[1]), "100k-µs")
			b.ReportMetric(median(times[1])/median(times[0]), "ratio")
		})
	}
}
