package syndication

import (
	"cmp"
	"iter"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/article"
	"dogear/app/charsets"
	"dogear/app/internal/htmlattr"
)

// maxMentions is for each of the two lists. Every one costs a request.
const maxMentions = 6

var (
	feedAddress = regexp.MustCompile(`(?i)\.(?:rss|atom|rdf)(?:$|\?)|(?:rss|atom|feed|index|podcast)[^/]*\.xml|/(?:rss|atom|feeds?)2?(?:$|[/?.])|` +
		`[?&]feed=|=(?:rss|atom)|//(?:rss|feeds?)\d?\.`)
	feedWord   = regexp.MustCompile(`(?i)(?:^|[^a-z])(?:rss|atom|feeds?|flux|syndicat)(?:$|[^a-z]|ion)`)
	feedScheme = regexp.MustCompile(`(?i)^\s*feed:(?://)?(https?://)?`)
)

// Mentioned lists the links in the page at base that look as if they lead to a feed, by their address
// or their label. Only fetching tells. Those that look so in both ways come first.
func Mentioned(page []byte, contentType string, base *url.URL) (onSite, elsewhere []Candidate) {
	text, _ := charsets.DecodePage(page, contentType)
	var likely, possible []Candidate
	for a := range anchors(text, base) {
		byAddress, byLabel := a.isFeed || feedAddress.MatchString(a.URL), feedWord.MatchString(a.Title+" "+a.hints)
		// A long label is a headline, which may be about anything.
		if byLabel = byLabel && len(a.Title) < 60; byAddress && byLabel {
			likely = append(likely, a.Candidate)
		} else if byAddress || byLabel {
			possible = append(possible, a.Candidate)
		}
		if len(likely)+len(possible) == 10*maxCandidates {
			break
		}
	}
	for _, mention := range append(likely, possible...) {
		list := &elsewhere
		if address, err := url.Parse(mention.URL); err == nil && base != nil && siteName(address) == siteName(base) {
			list = &onSite
		}
		if len(*list) < maxMentions && !slices.ContainsFunc(*list, func(c Candidate) bool { return c.URL == mention.URL }) {
			*list = append(*list, mention)
		}
	}
	return onSite, elsewhere
}

func siteName(address *url.URL) string {
	return strings.TrimPrefix(strings.ToLower(address.Host), "www.")
}

// An anchor's hints are the attributes in it that name things, as an icon's class does.
type anchor struct {
	Candidate
	hints  string
	isFeed bool
}

func anchors(page string, base *url.URL) iter.Seq[anchor] {
	const longestLabel = 500
	return func(yield func(anchor) bool) {
		var open anchor
		tokens := html.NewTokenizer(strings.NewReader(page))
		for hasBase, atEnd := false, false; !atEnd; {
			atEnd = tokens.Next() == html.ErrorToken
			token := tokens.Token()
			isAnchor := token.Type != html.TextToken && token.Data == "a"
			if open.URL != "" && (isAnchor || atEnd) {
				if open.Title = article.OneLine(open.Title, maxTitle); !yield(open) {
					return
				}
				open = anchor{}
			}
			switch href := htmlattr.Value(token.Attr, "href"); {
			case token.Type == html.TextToken && open.URL != "":
				open.Title = cut(open.Title+cut(token.Data, longestLabel), longestLabel)
			case token.Data == "base" && href != "" && !hasBase:
				base, hasBase = cmp.Or(baseAt(href, base), base), true
			case isAnchor && !strings.HasPrefix(href, "#"):
				open.URL, open.isFeed = feedLink(href, base), feedScheme.MatchString(href) || isFeedType(htmlattr.Value(token.Attr, "type"))
			}
			if open.URL != "" && len(open.hints) < longestLabel {
				for _, name := range []string{"title", "aria-label", "alt", "class", "src"} {
					if hint := htmlattr.Value(token.Attr, name); hint != "" {
						open.hints += " " + cut(hint, longestLabel)
					}
				}
			}
		}
	}
}

// feedLink gives an address that starts with feed:// the page's own scheme.
func feedLink(href string, base *url.URL) string {
	if match := feedScheme.FindStringSubmatch(href); match != nil {
		href = cmp.Or(match[1], "//") + href[len(match[0]):]
	}
	return article.WebURL(href, base)
}
