package syndication

import (
	"net/url"
	"testing"
)

var feedURL = &url.URL{Scheme: "https", Host: "site.example", Path: "/blog/feed.xml"}

func mustParse(t *testing.T, document string) Feed {
	t.Helper()
	feed, err := Parse([]byte(document), "text/html", feedURL)
	if err != nil {
		t.Fatal(err)
	}
	return feed
}
