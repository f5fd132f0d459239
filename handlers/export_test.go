package handlers

import (
	"compress/gzip"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"

	"dogear/app"
	"dogear/app/exports"
	"dogear/app/feeds"
	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

func TestExportOffersEveryFormatAsADownload(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	for email, url := range map[string]string{ada: "https://site.test/mine", bob: "https://site.test/theirs"} {
		_, err := s.Links.Save(t.Context(), s.user(email).ID, links.Input{URL: url})
		check(t, err)
		_, err = s.Feeds.Add(t.Context(), s.user(email).ID, feeds.Edit{URL: url + "/feed"})
		check(t, err)
	}
	c := s.signedIn(ada)
	offered := c.get("/export").expect(200, "").find("main .row a").Map(func(_ int, a *goquery.Selection) string { return a.AttrOr("href", "") })
	if len(offered) != len(exports.Formats) {
		t.Fatalf("the page offers %q", offered)
	}
	for i, format := range exports.Formats {
		file := c.get(offered[i])
		for name, want := range map[string]string{
			"Content-Type": format.MediaType, "Cache-Control": "no-store", "Content-Encoding": "",
			"Content-Disposition": "attachment; filename=dogear-" + s.now().UTC().Format(time.DateOnly) + "." + format.Name,
		} {
			if got := file.header.Get(name); got != want {
				t.Errorf("%s of %s = %q, want %q", name, format.Name, got, want)
			}
		}
		if !strings.Contains(file.body, "site.test/mine") || strings.Contains(file.body, "theirs") {
			t.Errorf("%s holds %s", format.Name, file.body)
		}
		unpacker, err := gzip.NewReader(strings.NewReader(c.with("Accept-Encoding", "gzip, br").get(offered[i]).body))
		check(t, err)
		if unpacked, err := io.ReadAll(unpacker); err != nil || string(unpacked) != file.body {
			t.Errorf("compressed, %s holds %s, %v", format.Name, unpacked, err)
		}
	}
}

func TestExportThatCannotStartGetsAnErrorPage(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c := s.signedIn(ada)
	_, err := s.database().Exec(`ALTER TABLE link_collections RENAME TO mislaid; ALTER TABLE feeds RENAME COLUMN site_url TO mislaid`)
	check(t, err)
	for _, format := range exports.Formats {
		page := c.get("/export?format="+format.Name).expect(500, "INTERNAL_SERVER_ERROR")
		if page.header.Get("Content-Disposition") != "" || !page.has("nav") {
			t.Errorf("%s got %v\n%s", format.Name, page.header, page.body)
		}
	}
}

// startDownload asks a new server for an attachment, and leaves the body unread.
func startDownload(t *testing.T, method, encoding string, write func(context.Context, io.Writer) error) (*testServer, *http.Response) {
	s := newServer(t, serverOptions{routes: func(_ *app.App, table []p.Endpoint) []p.Endpoint {
		return append(table, p.Page("/file", p.Route[none, none]{Access: p.Anyone, View: func(*call, none, none) (reply, error) {
			return p.Download(p.Attachment{Name: "file.txt", Type: "text/plain", Write: write}), nil
		}}))
	}})
	request, err := http.NewRequestWithContext(t.Context(), method, s.url+"/file", nil)
	check(t, err)
	request.Header.Set("Accept-Encoding", encoding)
	response, err := s.transport.RoundTrip(request)
	check(t, err)
	return s, response
}

func TestDownloadThatFailsMidwayNeverLooksWhole(t *testing.T) {
	t.Parallel()
	for cause, fail := range map[string]func() error{
		"the disk broke": func() error { return errors.New("the disk broke") },
		"a slip":         func() error { panic("a slip") },
	} {
		for _, encoding := range []string{"identity", "gzip", "br", "deflate", "zstd"} {
			s, response := startDownload(t, http.MethodGet, encoding, func(_ context.Context, out io.Writer) error {
				_, err := io.CopyN(out, rand.Reader, 200_000)
				return errors.Join(err, fail())
			})
			_, err := io.ReadAll(response.Body)
			check(t, response.Body.Close())
			if log := s.log.String(); err == nil || !strings.Contains(log, "download failed") || !strings.Contains(log, cause) {
				t.Errorf("with %s, reading gave %v and the log has\n%s", encoding, err, log)
			}
		}
	}
}

func TestDownloadStopsWhenNobodyReadsIt(t *testing.T) {
	t.Parallel()
	for _, method := range []string{http.MethodGet, http.MethodHead} {
		ended := make(chan error, 1)
		s, response := startDownload(t, method, "identity", func(_ context.Context, out io.Writer) error {
			_, err := io.CopyN(out, rand.Reader, 1<<30)
			ended <- err
			return err
		})
		check(t, response.Body.Close())
		if err := <-ended; err == nil || strings.Contains(s.log.String(), "level=ERROR") {
			t.Errorf("%s ended with %v and the log has\n%s", method, err, s.log.String())
		}
	}
}
