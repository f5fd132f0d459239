package webtest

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

// FeedSite is a site on loopback whose pages a test sets. Any other path is 404.
type FeedSite struct {
	URL   string
	pages sync.Map
}

type sitePage struct {
	status int
	body   string
}

func NewFeedSite(t testing.TB) *FeedSite {
	site := &FeedSite{}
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
	site.URL = server.URL
	return site
}

// Answer sets what a path answers, and returns its address.
func (s *FeedSite) Answer(path string, status int, body string) string {
	s.pages.Store(path, sitePage{status, body})
	return s.URL + path
}

// Publish serves a feed with an entry for each title, the newest first.
func (s *FeedSite) Publish(path, title string, entries ...string) string {
	var items strings.Builder
	for i, entry := range entries {
		fmt.Fprintf(&items, `<item><title>%s</title><link>%s</link><description>&lt;p>All about it.&lt;/p></description><pubDate>%s</pubDate></item>`,
			html.EscapeString(entry), s.URL+path+"/"+url.PathEscape(entry), Epoch.Add(-time.Duration(i+1)*time.Hour).Format(time.RFC1123Z))
	}
	return s.Answer(path, http.StatusOK, fmt.Sprintf(`<?xml version="1.0"?><rss version="2.0"><channel><title>%s</title><link>%s/</link>%s</channel></rss>`,
		html.EscapeString(title), s.URL, &items))
}

// Announce serves a home page that names a new feed for each title.
func (s *FeedSite) Announce(titles ...string) string {
	page := "<!doctype html><title>A site</title>"
	for _, title := range titles {
		page += fmt.Sprintf(`<link rel="alternate" type="application/rss+xml" title="%s" href="%s">`, title, s.Publish("/"+title, title, "News of "+title))
	}
	return s.Answer("/", http.StatusOK, page)
}
