package syndication

import (
	"net/url"
	"path"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/article"
	"dogear/app/charsets"
	"dogear/app/internal/htmlattr"
)

const maxCandidates = 20

// Candidate is a feed that a page announces.
type Candidate struct{ URL, Title string }

// Discover lists the feeds that the page at base announces, each once, in the page's order.
func Discover(page []byte, contentType string, base *url.URL) []Candidate {
	var found []Candidate
	hasBase := false
	text, _ := charsets.DecodePage(page, contentType)
	for tag := range startTags(text) {
		if len(found) == maxCandidates {
			break
		}
		if tag.Data != "base" && (tag.Data != "link" || !announcesFeed(tag)) {
			continue
		}
		address := feedLink(htmlattr.Value(tag.Attr, "href"), base)
		switch {
		case address == "":
		case tag.Data == "base":
			if declared, err := url.Parse(address); err == nil && !hasBase {
				base, hasBase = declared, true
			}
		case !slices.ContainsFunc(found, func(c Candidate) bool { return c.URL == address }):
			found = append(found, Candidate{address, article.OneLine(htmlattr.Value(tag.Attr, "title"), maxTitle)})
		}
	}
	return found
}

func announcesFeed(link html.Token) bool {
	relations := strings.Fields(strings.ToLower(htmlattr.Value(link.Attr, "rel")))
	kind, _, _ := strings.Cut(strings.ToLower(htmlattr.Value(link.Attr, "type")), ";")
	switch strings.TrimSpace(kind) {
	case "application/rss+xml", "application/atom+xml", "application/rdf+xml", "application/feed+json":
		return slices.Contains(relations, "alternate") || slices.Contains(relations, "feed")
	case "application/json", "application/xml", "text/xml":
		// WordPress announces its API in the same way.
		hint := strings.ToLower(htmlattr.Value(link.Attr, "href") + htmlattr.Value(link.Attr, "title"))
		return slices.Contains(relations, "alternate") && !strings.Contains(hint, "wp-json") &&
			(strings.Contains(hint, "feed") || strings.Contains(hint, "rss") || strings.Contains(hint, "atom"))
	}
	return false
}

// UsualPaths lists where sites that announce no feed tend to keep one, likeliest first: beside the
// page, then at the root.
func UsualPaths(site *url.URL) []string {
	folder := path.Clean("/" + site.Path)
	if path.Ext(folder) != "" && !strings.HasSuffix(site.Path, "/") {
		folder = path.Dir(folder)
	}
	var addresses []string
	for _, parent := range slices.Compact([]string{folder, "/"}) {
		for _, name := range []string{"feed", "feed.xml", "rss.xml", "atom.xml", "index.xml", "rss", "feed.json"} {
			addresses = append(addresses, (&url.URL{Scheme: site.Scheme, Host: site.Host, Path: path.Join(parent, name)}).String())
		}
	}
	return addresses
}
