package pages_test

import (
	"fmt"
	"io"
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

// BenchmarkBook writes the largest book, of articles with 25 KB of text and three photographs of 200 KB.
func BenchmarkBook(b *testing.B) {
	s, site := webtest.NewServer(b, webtest.Options{}), webtest.NewFeedSite(b)
	ada, photo := s.User(webtest.Ada), picturetest.AsJPEG(picturetest.Noise(600, 380, 1))
	section := "<h2>The harbour</h2>" + strings.Repeat("<p>"+strings.Repeat("The <em>gulls</em> follow the boats in, and out again. ", 10), 15)
	for i := range books.MaxArticles {
		page := "<title>Gulls</title><article>"
		for n := range 3 {
			path := fmt.Sprintf("/%d/%d.jpg", i, n)
			page += section + `<p><img alt="A gull" src="` + site.Answer(path, 200, string(photo)+path) + `">` // no two alike
		}
		saveForBook(s, webtest.Ada, links.Input{URL: site.Answer(fmt.Sprint("/", i), 200, page)})
		webtest.Check(b, s.Links.FetchDue(b.Context()))
		webtest.Check(b, s.Media.FetchDue(b.Context()))
	}
	for b.Loop() {
		chosen, err := s.Books.OfList(b.Context(), ada.ID, search.Request{}, 0)
		webtest.Check(b, err)
		webtest.Check(b, s.Books.Write(b.Context(), chosen, components.BookWording(i18n.Languages[0], ada), io.Discard))
	}
}
