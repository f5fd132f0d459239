package pages_test

import (
	"compress/gzip"
	"encoding/json"
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dogear/app/epub/epubtest"
	"dogear/app/links"
	"dogear/app/pictures/picturetest"
	"dogear/handlers/internal/webtest"
)

// plainWebP is a lossless file of 40 by 30 pixels in one colour: each of its five codes has one symbol.
const plainWebP = "RIFF\x1a\x00\x00\x00WEBPVP8L\x0e\x00\x00\x00" + "\x2f\x27\x40\x07\x00\x28\x5e\x3d\x8a\xdc\xff\x00\x00\x00"

func TestABookHasTheStoredImagesAndNamesTheOthers(t *testing.T) {
	t.Parallel()
	s, site := webtest.NewServer(t, webtest.Options{}), webtest.NewFeedSite(t)
	photo := string(picturetest.PNG(60, 40, 1))
	site.Answer("/new.webp", 200, plainWebP)
	site.Answer("/chart.svg", 200, `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="200"><script>steal()</script><circle r="9"/></svg>`)
	page := `<title>Gulls</title><article><p>` + strings.Repeat("The gulls follow the boats in. ", 40) + `<p><img src="/photo.png" alt="Photo">
		<p><img src="/new.webp" alt="New"><p><img src="/chart.svg" alt="Chart"><p><img src="/gone.png" alt="Gone"><p>` + strings.Repeat("And out again. ", 40)
	saveForBook(s, webtest.Ada, links.Input{URL: site.Answer("/photo.png", 200, photo)})
	saveForBook(s, webtest.Ada, links.Input{URL: site.Answer("/gulls", 200, page)})
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	webtest.Check(t, s.Media.FetchDue(t.Context()))

	got := openBook(s.SignedIn(webtest.Ada).Get("/epub"))
	got.expect(t, "chapter-001.xhtml", `picture-1.png" alt="Photo"`, `picture-2.png" alt="New"`, `picture-3.svg" alt="Chart"`, `<a href="`+site.URL+`/gone.png">[Gone]</a>`)
	got.expect(t, "chapter-002.xhtml", `<img src="pictures/picture-1.png"`)
	webtest.ExpectAbsent(t, got["pictures/picture-3.svg"], "steal")
	converted, format, err := image.Decode(strings.NewReader(got["pictures/picture-2.png"]))
	if err != nil || format != "png" || converted.Bounds().Size() != image.Pt(40, 30) || got["pictures/picture-1.png"] != photo {
		t.Errorf("the WebP became a %q (%v), or the PNG changed", format, err)
	}
}

func TestEpubcheckPassesABookOfTheSampleArticles(t *testing.T) {
	t.Parallel()
	folder := os.Getenv("DOGEAR_SAMPLES")
	if folder == "" {
		t.Skip("DOGEAR_SAMPLES does not name a folder of sample pages")
	}
	read := func(name string) []byte {
		file, err := os.Open(filepath.Join(folder, name))
		webtest.Check(t, err)
		defer file.Close()
		var content io.Reader = file
		if strings.HasSuffix(name, ".gz") {
			content, err = gzip.NewReader(file)
			webtest.Check(t, err)
		}
		whole, err := io.ReadAll(content)
		webtest.Check(t, err)
		return whole
	}
	var samples []struct{ Path, Set string }
	webtest.Check(t, json.Unmarshal(read("expected.json"), &samples))
	s, site, saved := webtest.NewServer(t, webtest.Options{}), webtest.NewFeedSite(t), 0
	for _, sample := range samples {
		if sample.Set == "articles" {
			saved++
			saveForBook(s, webtest.Ada, links.Input{URL: site.Answer(fmt.Sprint("/", saved), 200, string(read(sample.Path)))})
		}
	}
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	s.ExpectRows(`SELECT count(*) FROM articles`, fmt.Sprint(saved))

	file := s.SignedIn(webtest.Ada).Get("/epub")
	openBook(file).expect(t, "contents.xhtml", fmt.Sprint(saved, " articles"))
	epubtest.Check(t, []byte(file.Body))
}
