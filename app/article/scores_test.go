package article

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"regexp"
	"strings"
	"testing"

	"dogear/app/fetch"
)

// labelledPage is a page of either evaluation set: one has a Body, the other With and Without.
type labelledPage struct {
	Path, Body    string
	With, Without []string
}

func labelledPages(tb testing.TB, set string) (pages []labelledPage) {
	if err := json.Unmarshal(readSample(tb, "extraction/"+set), &pages); err != nil || len(pages) == 0 {
		tb.Fatalf("no pages in %s: %v", set, err)
	}
	return pages
}

// article is empty for a page that cannot be read, which then counts as missed.
func (p labelledPage) article(tb testing.TB) Article {
	packed, err := gzip.NewReader(bytes.NewReader(readSample(tb, "extraction/"+p.Path)))
	if err != nil {
		tb.Fatal(err)
	}
	body, err := io.ReadAll(packed)
	if err != nil {
		tb.Fatal(err)
	}
	// Not all of the pages have their address, so none is given it.
	found, _ := read(&fetch.Response{URL: testBase, MediaType: "text/html", Body: body})
	return found
}

var scoredWord = regexp.MustCompile(`[\pL\pN_]+`)

// runsOfFour counts each run of four words. A shorter text is one run.
func runsOfFour(text string) (runs map[string]int, total int) {
	runs = map[string]int{}
	words := scoredWord.FindAllString(text, -1)
	for i := 0; i < len(words) && (i == 0 || i+4 <= len(words)); i++ {
		runs[strings.Join(words[i:min(i+4, len(words))], " ")]++
		total++
	}
	return runs, total
}

// bodyScore is zero on both counts for a page that gave nothing.
func bodyScore(text, body string) (precision, recall float64) {
	found, foundTotal := runsOfFour(text)
	wanted, wantedTotal := runsOfFour(body)
	shared := 0
	for run, count := range found {
		shared += min(count, wanted[run])
	}
	return float64(shared) / float64(max(foundTotal, 1)), float64(shared) / float64(max(wantedTotal, 1))
}

func countSnippets(text string, snippets []string) (found int) {
	for _, snippet := range snippets {
		if containsWords(text, snippet) {
			found++
		}
	}
	return found
}

func reportF1(b *testing.B, precision, recall, least float64) {
	f1 := 2 * precision * recall / (precision + recall)
	b.ReportMetric(1000*precision, "precision‰")
	b.ReportMetric(1000*recall, "recall‰")
	b.ReportMetric(1000*f1, "F1‰")
	if !(f1 >= least) {
		b.Errorf("F1 is %.4f (precision %.4f, recall %.4f), under %.3f", f1, precision, recall, least)
	}
}

// BenchmarkScoreBodies compares each article with the true text of its page.
func BenchmarkScoreBodies(b *testing.B) {
	pages := labelledPages(b, "bodies.json")
	var precision, recall float64
	for b.Loop() {
		precision, recall = 0, 0
		for _, page := range pages {
			p, r := bodyScore(page.article(b).Text, page.Body)
			precision += p / float64(len(pages))
			recall += r / float64(len(pages))
		}
	}
	reportF1(b, precision, recall, 0.965)
}

// BenchmarkScoreSnippets looks for the passages that each article should and should not have.
func BenchmarkScoreSnippets(b *testing.B) {
	pages := labelledPages(b, "snippets.json")
	var wanted, hits, falseHits, missedWhole int
	for b.Loop() {
		wanted, hits, falseHits, missedWhole = 0, 0, 0, 0
		for _, page := range pages {
			text := page.article(b).Text
			found := countSnippets(text, page.With)
			wanted += len(page.With)
			hits += found
			falseHits += countSnippets(text, page.Without)
			if found == 0 && len(page.With) > 0 {
				missedWhole++
			}
		}
	}
	reportF1(b, float64(hits)/float64(hits+falseHits), float64(hits)/float64(wanted), 0.915)
	missed := 100 * float64(missedWhole) / float64(len(pages))
	b.ReportMetric(missed, "missed-whole%")
	if missed >= 1.5 {
		b.Errorf("%.1f%% of the pages gave none of their article", missed)
	}
}
