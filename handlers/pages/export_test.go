package pages_test

import (
	"compress/gzip"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"

	"dogear/app/exports"
	"dogear/app/feeds"
	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

func TestExportOffersEveryFormatAsADownload(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	for email, url := range map[string]string{webtest.Ada: "https://site.test/mine", webtest.Bob: "https://site.test/theirs"} {
		_, err := s.Links.Save(t.Context(), s.User(email).ID, links.Input{URL: url})
		webtest.Check(t, err)
		_, err = s.Feeds.Add(t.Context(), s.User(email).ID, feeds.Edit{URL: url + "/feed"})
		webtest.Check(t, err)
	}
	c := s.SignedIn(webtest.Ada)
	offered := c.Get("/export").Expect(200, "").Find("main .row a").Map(func(_ int, a *goquery.Selection) string { return a.AttrOr("href", "") })
	if len(offered) != len(exports.Formats) {
		t.Fatalf("the page offers %q", offered)
	}
	for i, format := range exports.Formats {
		file := c.Get(offered[i])
		for name, want := range map[string]string{
			"Content-Type": format.MediaType, "Cache-Control": "no-store", "Content-Encoding": "",
			"Content-Disposition": "attachment; filename=dogear-" + s.Now().UTC().Format(time.DateOnly) + "." + format.Name,
		} {
			if got := file.Header.Get(name); got != want {
				t.Errorf("%s of %s = %q, want %q", name, format.Name, got, want)
			}
		}
		if !strings.Contains(file.Body, "site.test/mine") || strings.Contains(file.Body, "theirs") {
			t.Errorf("%s holds %s", format.Name, file.Body)
		}
		unpacker, err := gzip.NewReader(strings.NewReader(c.With("Accept-Encoding", "gzip, br").Get(offered[i]).Body))
		webtest.Check(t, err)
		if unpacked, err := io.ReadAll(unpacker); err != nil || string(unpacked) != file.Body {
			t.Errorf("compressed, %s holds %s, %v", format.Name, unpacked, err)
		}
	}
}

func TestExportThatCannotStartGetsAnErrorPage(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Ada)
	_, err := s.Database().Exec(`ALTER TABLE link_collections RENAME TO mislaid; ALTER TABLE feeds RENAME COLUMN site_url TO mislaid`)
	webtest.Check(t, err)
	for _, format := range exports.Formats {
		page := c.Get("/export?format="+format.Name).Expect(500, "INTERNAL_SERVER_ERROR")
		if page.Header.Get("Content-Disposition") != "" || !page.Has("nav") {
			t.Errorf("%s got %v\n%s", format.Name, page.Header, page.Body)
		}
	}
}
