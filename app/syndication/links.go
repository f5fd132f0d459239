package syndication

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"dogear/app/article"
)

// maxBase keeps a long address from being copied into every relative one.
const maxBase = 512

// escapedAgain mends the address of a feed that escapes what it has escaped already, or what is in CDATA.
var escapedAgain = strings.NewReplacer("&amp;", "&", "&#038;", "&", "&#38;", "&", "&#x26;", "&")

// webURL is article.WebURL, but takes "www.site.example/a" for an address without its scheme.
func webURL(reference string, base *url.URL) string {
	if reference = strings.TrimSpace(reference); strings.HasPrefix(reference, "www.") && base != nil {
		reference = "//" + reference
	}
	return article.WebURL(reference, base)
}

// baseAt is nil for a reference that is no use as a base.
func baseAt(reference string, from *url.URL) *url.URL {
	address := article.WebURL(reference, from)
	if address == "" || len(address) > maxBase {
		return nil
	}
	base, _ := url.Parse(address)
	return base
}

// setSite makes relative addresses start from the site when the feed is served from elsewhere. Self
// is where the feed says that it is.
func (r *reading) setSite(site, self string) {
	r.SiteURL = site
	if home := cmp.Or(baseAt(site, nil), baseAt(self, nil)); home != nil && (r.base == nil || home.Host != r.base.Host) {
		r.base = home
	}
}

// permalink returns an identifier that is also a web address.
func permalink(guid string) string {
	if !strings.HasPrefix(guid, "http") {
		return ""
	}
	return article.WebURL(guid, nil)
}

// A link is one of Atom's, or one of RSS's, which has only an address.
type link struct {
	*node
	url, relation string
}

type linkList []link

func linksOf(parent *node, base *url.URL) linkList {
	var links linkList
	for _, n := range slices.Concat(parent.all("link"), parent.all("atom:link")) {
		// A relation may be written as its address in IANA's registry.
		relation := path.Base(strings.ToLower(cmp.Or(n.attr("rel"), "alternate")))
		if address := n.address(cmp.Or(n.value(), n.attr("href")), base); address != "" && len(links) <= maxAttachments {
			links = append(links, link{n, address, relation})
		}
	}
	return links
}

func (l link) isPage() bool { return l.textType() == "" || l.declaresHTML() }

// page chooses among the alternates: a web page, and then one in the feed's language.
func (links linkList) page(language string) string {
	primary := func(tag string) string { return strings.ToLower(tag[:indexOrEnd(tag, "-")]) }
	best, bestRank := "", 0
	for _, l := range links {
		rank := 1
		if l.isPage() {
			rank += 2
		}
		if tag := l.attr("hreflang"); tag == "" || primary(tag) == primary(language) {
			rank++
		}
		if l.relation == "alternate" && rank > bestRank {
			best, bestRank = l.url, rank
		}
	}
	return best
}

func (links linkList) withRelation(relation string) string {
	for _, l := range links {
		if l.relation == relation && (l.isPage() || relation == "self") {
			return l.url
		}
	}
	return ""
}

// pageOf is the address of an item's web page. FeedBurner's own links only redirect to it.
func (r *reading) pageOf(item *node, links linkList) string {
	address := cmp.Or(
		permalink(item.first("feedburner:origlink").value()), links.withRelation("canonical"), links.page(r.Language),
		r.permalinkOf(item), permalink(item.attr("rdf:about")), links.withRelation("related"))
	if address == "" && item.first("link").value() != "" {
		r.Remarks.Add(ErrValueIgnored.With("name", "link"))
	}
	return address
}

func (r *reading) permalinkOf(item *node) string {
	guid := item.first("guid", "id")
	switch declared := strings.ToLower(guid.attr("ispermalink")); {
	case declared == "false":
		return ""
	case declared == "true" && strings.HasPrefix(guid.value(), "/"):
		return guid.address(guid.value(), r.base)
	}
	return permalink(guid.value())
}
