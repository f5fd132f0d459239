package pages_test

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"

	"dogear/app/books"
	"dogear/app/links"
	"dogear/app/pictures/picturetest"
	"dogear/app/search"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/handlers/internal/webtest"
)

// heapWatch counts what it is given, and notes the largest heap that it sees meanwhile.
type heapWatch struct{ written, peak uint64 }

func (w *heapWatch) Write(part []byte) (int, error) {
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	w.written, w.peak = w.written+uint64(len(part)), max(w.peak, heap[0].Value.Uint64())
	return len(part), nil
}

// BenchmarkBook writes the largest book, of articles with 25 KB of text and three photographs of 200 KB.
func BenchmarkBook(b *testing.B) {
	s, site := webtest.NewServer(b, webtest.Options{}), webtest.NewFeedSite(b)
	ada, photo := s.User(webtest.Ada), picturetest.AsJPEG(picturetest.Noise(600, 380, 1))
	section := "<h2>The harbour</h2>" + strings.Repeat("<p>"+strings.Repeat("The <em>gulls</em> follow the boats in, and out again. ", 10), 15)
	for i := range books.MaxArticles {
		page, photos := "<title>Gulls</title><article>", map[string][]byte{}
		for n := range 3 {
			address := fmt.Sprintf("%s/%d/%d.jpg", site.URL, i, n)
			page += section + `<p><img alt="A gull" src="` + address + `">`
			photos[address] = fmt.Append(photo[:len(photo):len(photo)], address) // no two alike
		}
		link := saveForBook(s, webtest.Ada, links.Input{URL: site.Answer(fmt.Sprint("/", i), 200, page)})
		webtest.Check(b, s.Links.FetchDue(b.Context()))
		webtest.Check(b, s.Media.Adopt(b.Context(), ada.ID, link.ID, photos))
	}
	runtime.GC()
	var watch heapWatch
	for b.Loop() {
		watch.written = 0
		chosen, err := s.Books.OfList(b.Context(), ada.ID, search.Request{}, 0)
		webtest.Check(b, err)
		webtest.Check(b, s.Books.Write(b.Context(), chosen, components.BookWording(i18n.Languages[0], ada), &watch))
	}
	b.ReportMetric(float64(watch.written)/1e6, "MB/book")
	b.ReportMetric(float64(watch.peak)/1e6, "MB-heap")
}
