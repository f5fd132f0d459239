package article

import (
	"net/url"
	"testing"
)

func TestLinksThatOnlyABrowserWouldFollow(t *testing.T) {
	base := &url.URL{Scheme: "https", Host: "site.test", Path: "/a/b"}
	for reference, want := range map[string]string{
		"100%-cotton#50%":           "https://site.test/a/100%25-cotton#50%25",
		`..\pictures\c.png`:         "https://site.test/pictures/c.png",
		"https:/c":                  "https://site.test/c",
		"http://ada:a^b@other.test": "http://other.test/",
		"https://other.test?q=é":    "https://other.test?q=é",
		`javascript:\%`:             "",
	} {
		if got := WebURL(reference, base); got != want {
			t.Errorf("%q: got %q, want %q", reference, got, want)
		}
	}
}
