//go:build unix

package trust

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

// startOrigin serves a site for Dogear to fetch. Start it before the server, so that it closes after.
func startOrigin(t *testing.T, serve http.HandlerFunc) string {
	origin := httptest.NewServer(serve)
	t.Cleanup(origin.Close)
	return origin.URL
}

func serveArticle(w http.ResponseWriter, _ *http.Request) {
	_, _ = io.WriteString(w, "<!doctype html><title>Tides</title><p>The harbour empties twice a day.")
}

// repeat numbers the copies of a pattern, which has one %d.
func repeat(count int, pattern string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, pattern, i)
	}
	return text.String()
}

func rss(items string) string {
	return `<?xml version="1.0"?><rss version="2.0"><channel><title>Tides</title>` + items + `</channel></rss>`
}

func bookmarks(prefix string, count int) string {
	return "<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL>\n" +
		repeat(count, `<DT><A HREF="`+prefix+`/%[1]d" TAGS="sea,walks">Harbour walk %[1]d</A>`+"\n") + "</DL>\n"
}
