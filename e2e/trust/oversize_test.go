//go:build unix

package trust

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
)

// depth fills most of the 15 MB that a fetch may have.
const depth = 1_000_000

// Each case has a process of its own, so that the peak is its own.
func TestOversizeInputStaysInBoundedMemory(t *testing.T) {
	t.Parallel()
	nest := func(open, end string) string {
		return strings.Repeat(open, depth) + "deep" + strings.Repeat(end, depth)
	}
	deepArray := strings.Repeat("[", depth) + strings.Repeat("]", depth)
	bomb := packed(t, "<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL>\n", strings.Repeat("<p>"+strings.Repeat(" ", 1020)+"\n", 1024), 1100)
	documents := map[string]string{
		"/bomb":      bomb,
		"/deep.html": "<!doctype html><title>Deep</title>" + nest("<div>", "</div>"),
		"/deep.xml":  rss("<item><title>Deep</title>" + nest("<x>", "</x>") + "</item>"),
		"/deep.json": `{"version": "https://jsonfeed.org/version/1.1", "title": "Deep", "items": ` + deepArray + `}`,
		"/deep-item": rss("<item><title>Deep</title><description><![CDATA[" + nest("<div>", "</div>") + "]]></description></item>"),
	}
	origin := startOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		switch r.URL.Path {
		case "/bomb":
			w.Header().Set("Content-Encoding", "gzip")
		case "/endless":
			for more := strings.Repeat("<p>more", 10_000); r.Context().Err() == nil; {
				_, _ = io.WriteString(w, more)
			}
		}
		_, _ = io.WriteString(w, documents[r.URL.Path])
	})

	type check func(*testing.T, *server)
	page := func(path, code string) check {
		return func(t *testing.T, s *server) { s.wantFetch(t, origin+path, code) }
	}
	feed := func(path string, status int, text string) check {
		return func(t *testing.T, s *server) { s.follow(t, origin+path).want(t, status, text) }
	}
	file := func(content, code string) check {
		return func(t *testing.T, s *server) {
			s.signIn(t)
			s.upload(t, content).want(t, 400, code)
		}
	}
	body := func(content, encoding string, status int, code string) check {
		return func(t *testing.T, s *server) {
			got, err := s.send("POST", "/api/v1/links", content, http.Header{
				"Authorization": {"Bearer " + s.token}, "Content-Type": {"application/json"}, "Content-Encoding": {encoding},
			})
			succeed(t, err)
			got.want(t, status, code)
		}
	}
	for name, run := range map[string]check{
		"endless page":       page("/endless", "FETCH_TOO_LARGE"),
		"compressed page":    page("/bomb", "FETCH_TOO_LARGE"),
		"nested page":        page("/deep.html", "FETCH_UNREADABLE"),
		"endless feed":       feed("/endless", 400, "FETCH_TOO_LARGE"),
		"compressed feed":    feed("/bomb", 400, "FETCH_TOO_LARGE"),
		"nested site":        feed("/deep.html", 400, "NO_FEED_FOUND"),
		"nested XML feed":    feed("/deep.xml", 400, "NO_FEED_FOUND"),
		"nested JSON feed":   feed("/deep.json", 400, "NO_FEED_FOUND"),
		"nested feed item":   feed("/deep-item", 201, `"unread_count":1`),
		"compressed import":  file(bomb, "IMPORT_TOO_LARGE"),
		"nested HTML import": file("<!DOCTYPE NETSCAPE-Bookmark-file-1>"+nest("<DT><H3>a</H3><DL>", "</DL>"), "IMPORT_NO_LINKS"),
		"nested OPML import": file(`<opml version="2.0"><body>`+nest(`<outline text="a">`, "</outline>")+"</body></opml>", "IMPORT_NO_LINKS"),
		"nested JSON import": file(deepArray, "IMPORT_TRUNCATED"),
		"nested API body":    body(`{"tags":`+deepArray+`}`, "identity", 400, "MALFORMED"),
		"long API body":      body(strings.Repeat(" ", 100<<20), "identity", 413, "TOO_LARGE"),
		"packed API body":    body(packed(t, "{", strings.Repeat(" ", 1<<20), 1100), "gzip", 415, "MEDIA_TYPE"),
	} {
		t.Run(name, func(t *testing.T) {
			s := startServer(t)
			s.keepsAnswering(t, func() { run(t, s) })
			s.wantPeakUnder(t, 200)
		})
	}

	t.Run("many compressed feeds at once", func(t *testing.T) { wantCrowdRefused(t, origin+"/bomb") })
}

// wantCrowdRefused follows a feed that is too large, many times at once. All 48 held whole would be 720 MB.
func wantCrowdRefused(t *testing.T, feed string) {
	s, crowd := startServer(t), map[string]func(*testing.T){}
	for i := range sized(4, 48) {
		crowd[fmt.Sprint(i)] = func(t *testing.T) { s.follow(t, feed).want(t, 400, "FETCH_TOO_LARGE") }
	}
	s.keepsAnswering(t, func() { together(t, crowd) })
	s.wantPeakUnder(t, 200)
}

// packed is the gzip of start and many fillings. Each is a member of its own, so one is compressed for all.
func packed(t *testing.T, start, filling string, count int) string {
	member := func(text string) string {
		var out bytes.Buffer
		packer := gzip.NewWriter(&out)
		_, err := io.WriteString(packer, text)
		succeed(t, err)
		succeed(t, packer.Close())
		return out.String()
	}
	return member(start) + strings.Repeat(member(filling), count)
}
