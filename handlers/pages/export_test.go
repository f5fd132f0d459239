package pages_test

import (
	"cmp"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"regexp"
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
	extensions := map[string]string{"markdown": "md", "obsidian": "zip"}
	for i, format := range exports.Formats {
		file := c.Get(offered[i])
		for name, want := range map[string]string{
			"Content-Type": format.MediaType, "Cache-Control": "no-store", "Content-Encoding": "",
			"Content-Disposition": "attachment; filename=dogear-" + s.Now().UTC().Format(time.DateOnly) + "." + cmp.Or(extensions[format.Name], format.Name),
		} {
			if got := file.Header.Get(name); got != want {
				t.Errorf("%s of %s = %q, want %q", name, format.Name, got, want)
			}
		}
		// An archive shows only the names of its files, in which a slash is a space.
		if !regexp.MustCompile(`site\.test[/ ]mine`).MatchString(file.Body) || strings.Contains(file.Body, "theirs") {
			t.Errorf("%s holds %s", format.Name, file.Body)
		}
		packed := c.With("Accept-Encoding", "gzip, br").Get(offered[i])
		if format.MediaType == "application/zip" {
			packed.ExpectHeader("Content-Encoding", "")
			continue
		}
		unpacker, err := gzip.NewReader(strings.NewReader(packed.Body))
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

func TestACompressedExportIsPackedOnceAndImports(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	_, err := s.Links.Save(t.Context(), s.User(webtest.Ada).ID, links.Input{URL: "https://site.test/mine"})
	webtest.Check(t, err)
	file := s.SignedIn(webtest.Ada).With("Accept-Encoding", "gzip").Get("/export?format=json&compressed=true")
	if file.Header.Get("Content-Encoding") != "" || !strings.HasSuffix(file.Header.Get("Content-Disposition"), ".json.gz") ||
		!strings.HasPrefix(file.Body, "\x1f\x8b") {
		t.Errorf("the file came with %v", file.Header)
	}
	upload := filepath.Join(s.Imports.SpoolDir(), "upload")
	webtest.Check(t, os.WriteFile(upload, []byte(file.Body), 0o600))
	if job, err := s.Imports.Start(t.Context(), s.User(webtest.Bob).ID, "export", upload); err != nil || job.Total != 1 {
		t.Errorf("importing it gives %+v, %v", job, err)
	}
}

func TestExportSaysBeforehandWhatImportWouldRefuse(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	ada := s.User(webtest.Ada).ID
	addLinks := func(from, to int) {
		// Of so many links only a sample is measured, and so only those need an article.
		_, err := s.Database().Exec(`
			DELETE FROM articles;
			WITH RECURSIVE n(i) AS (SELECT ?1 UNION ALL SELECT i + 1 FROM n WHERE i < ?2)
			INSERT INTO links (id, user_id, saved_at, modified_at, url, url_key) SELECT i, ?3, i, i, 'https://site.test/' || i, i FROM n;
			INSERT INTO articles SELECT id, printf('%.*c', 30000, 'x'), '' FROM links WHERE id % (1 + ?2 / 1000) = 0`, from, to, ada)
		webtest.Check(t, err)
	}
	expect := func(email, warning string) {
		t.Helper()
		page := s.SignedIn(email).Get("/export").Expect(200, "")
		if got := page.Find("main .warning").Text(); !regexp.MustCompile(warning).MatchString(got) || page.Has(`a[href$="compressed=true"]`) != (got != "") {
			t.Errorf("%s is told %q, want %q", email, got, warning)
		}
	}
	expect(webtest.Ada, `^$`)
	addLinks(1, 10_000)
	expect(webtest.Ada, `about 292 MB.*download it compressed`)
	addLinks(10_001, 20_000)
	expect(webtest.Ada, `about 583 MB.*dogear import`)
	expect(webtest.Bob, `^$`)
}
