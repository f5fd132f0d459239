package feeds

import (
	"net/http"
	"strings"
	"testing"

	"dogear/app/fetch"
)

func TestSubscribeThroughRedirects(t *testing.T) {
	w := newWorld(t)
	withPassword := func(address string) string { return strings.Replace(address, "//", "//ada:secret@", 1) }
	private := w.serve("/private", func(answer http.ResponseWriter, r *http.Request) {
		if _, password, _ := r.BasicAuth(); password == "secret" {
			rss(post("a"))(answer, r)
		}
	})
	moved := w.follow(w.ada, withPassword(w.serve("/old", status(http.StatusMovedPermanently, "Location", private))))
	expect(t, "a private feed that has moved", moved.URL, withPassword(private))

	page := w.serve("/members", body("text/html", `<link rel="alternate" type="application/rss+xml" href="`+private+`?all">`))
	expect(t, "a private feed that a private page names", w.follow(w.ada, withPassword(page)).URL, withPassword(private)+"?all")

	w.serve("/public", rss(post("b")))
	stub := w.serve("/stub", body("text/html", `<meta http-equiv="refresh" content="0; url=/public">`))
	expect(t, "a feed behind a stub", w.follow(w.ada, stub).Unread, 1)

	w.serve("/consent", body("text/html", "<title>Before you continue</title>"))
	_, _, err := w.Subscribe(t.Context(), w.ada, Input{URL: w.serve("/walled", status(http.StatusFound, "Location", "/consent"))})
	onURL(t, err, fetch.ErrConsentWall)
}
