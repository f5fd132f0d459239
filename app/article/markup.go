package article

import (
	"net/url"
	"strings"

	"dogear/app/fault"
)

// FromMarkup describes an article that was extracted elsewhere from the page at base. It has no
// title, and its HTML is empty if Sanitize leaves nothing.
func FromMarkup(markup string, base *url.URL) Article {
	safe, remarks, _ := sanitize(markup, base)
	found := Article{HTML: safe, MediaType: "text/html", Remarks: fault.StoreAll(remarks)}
	found.Text = PlainText(found.HTML)
	found.Minutes = Minutes(found.Text)
	found.Site = OneLine(strings.TrimPrefix(base.Hostname(), "www."), maxSite)
	found.Excerpt = OneLine(found.Text, maxExcerpt)
	found.Direction = Direction("", found.Text)
	return found
}
