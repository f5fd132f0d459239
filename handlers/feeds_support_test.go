package handlers

import (
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"
)

// feedSite is a site on loopback whose pages a test sets. Any other path is 404.
type feedSite struct {
	url   string
	pages sync.Map
}

type sitePage struct {
	status int
	body   string
}

func newFeedSite(t testing.TB) *feedSite {
	site := &feedSite{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		stored, _ := site.pages.Load(r.URL.Path)
		page, found := stored.(sitePage)
		if !found {
			page.status = http.StatusNotFound
		}
		w.WriteHeader(page.status)
		fmt.Fprint(w, page.body)
	}))
	t.Cleanup(server.Close)
	site.url = server.URL
	return site
}

// answer sets what a path answers, and returns its address.
func (s *feedSite) answer(path string, status int, body string) string {
	s.pages.Store(path, sitePage{status, body})
	return s.url + path
}

// publish serves a feed with an entry for each title, the newest first.
func (s *feedSite) publish(path, title string, entries ...string) string {
	var items strings.Builder
	for i, entry := range entries {
		fmt.Fprintf(&items, `<item><title>%s</title><link>%s</link><description>&lt;p>All about it.&lt;/p></description><pubDate>%s</pubDate></item>`,
			html.EscapeString(entry), s.url+path+"/"+url.PathEscape(entry), testEpoch.Add(-time.Duration(i+1)*time.Hour).Format(time.RFC1123Z))
	}
	return s.answer(path, http.StatusOK, fmt.Sprintf(`<?xml version="1.0"?><rss version="2.0"><channel><title>%s</title><link>%s/</link>%s</channel></rss>`,
		html.EscapeString(title), s.url, &items))
}

// announce serves a home page that names a new feed for each title.
func (s *feedSite) announce(titles ...string) string {
	page := "<!doctype html><title>A site</title>"
	for _, title := range titles {
		page += fmt.Sprintf(`<link rel="alternate" type="application/rss+xml" title="%s" href="%s">`, title, s.publish("/"+title, title, "News of "+title))
	}
	return s.answer("/", http.StatusOK, page)
}

// newFeed is the address of a feed of three entries that nobody follows.
func (w *world) newFeed(title string) string {
	if w.feedSite == nil {
		w.feedSite = newFeedSite(w.t)
	}
	return w.feedSite.publish(fmt.Sprint("/feed-", w.next()), title, title+" 1", title+" 2", title+" 3")
}
