package exports_test

import (
	"fmt"
	"strings"
	"testing"

	"dogear/app/links"
	"dogear/db"
)

func TestTheForecastIsCloseToTheFile(t *testing.T) {
	s := newServer(t)
	for _, paragraphs := range []int{0, 200} {
		l := s.newLibrary(t)
		for i := range 20 {
			id := l.save(links.Patch{URL: new(fmt.Sprint("https://site.test/", i)), Notes: new("To read on the train")})
			for n := range i % 5 {
				l.highlight(id, db.Highlight{Text: strings.Repeat("Past the boats. ", 10+n), Before: "and nets, ", Note: "Go and see"})
			}
			l.fetched(id, db.FetchedPage{
				Title: "The quay", Excerpt: "Past the boats", Site: "Site", MediaType: "text/html",
				Article: db.Article{HTML: strings.Repeat(`<p>Past the boats and nets, to <a href="https://site.test/">the light</a>.</p>`, paragraphs)},
			})
		}
		forecast, err := s.Exports.Forecast(t.Context(), l.user)
		succeed(t, err)
		if size := int64(len(l.export("json"))); forecast.Bytes < size*9/10 || forecast.Bytes > size*5/4 {
			t.Errorf("%d bytes were forecast, and the file has %d", forecast.Bytes, size)
		}
	}
}
