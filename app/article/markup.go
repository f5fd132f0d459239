package article

import (
	"net/url"
	"strings"
)

// FromMarkup describes an article that was extracted elsewhere from the page at base. It has no
// title, and its HTML is empty if Sanitize leaves nothing.
func FromMarkup(markup string, base *url.URL) Article {
	found := Article{HTML: Sanitize(markup, base), MediaType: "text/html"}
	found.Text = PlainText(found.HTML)
	found.Minutes = Minutes(found.Text)
	found.Site = OneLine(strings.TrimPrefix(base.Hostname(), "www."), maxSite)
	found.Excerpt = OneLine(found.Text, maxExcerpt)
	found.Direction = Direction("", found.Text)
	return found
}
