package article

import (
	"cmp"
	"regexp"
	"strings"

	"golang.org/x/net/html"
)

var languageTag = regexp.MustCompile(`^[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8}){0,3}$`)

// metaTags has the contents of a page's meta elements, by name in lower case and with colons for dots.
type metaTags map[string][]string

func metaTagsOf(document *html.Node) metaTags {
	tags := metaTags{}
	for _, meta := range elements(document, "meta") {
		content := strings.TrimSpace(attribute(meta, "content"))
		const mostNames = 3
		names := strings.SplitN(firstAttribute(meta, "property"), " ", mostNames)
		for _, name := range append(names, firstAttribute(meta, "name", "http-equiv")) {
			if name = strings.ToLower(strings.ReplaceAll(name, ".", ":")); content != "" && name != "" {
				tags[name] = append(tags[name], content)
			}
		}
	}
	return tags
}

// all is the contents under the first of the names that has any.
func (m metaTags) all(names string) (contents []string) {
	for name := range strings.FieldsSeq(names) {
		for _, content := range m[name] {
			contents = append(contents, unescapeAgain(content))
		}
		if contents != nil {
			break
		}
	}
	return contents
}

func (m metaTags) first(names string) string { return cmp.Or(m.all(names)...) }

var wholeEntity = regexp.MustCompile(`&#?\w{1,10};`)

// unescapeAgain is for the many sites that escape twice. It leaves ?a=1&copy=2 alone.
func unescapeAgain(text string) string {
	return wholeEntity.ReplaceAllStringFunc(text, html.UnescapeString)
}

// readFacts reads what the page declares about itself.
func readFacts(p *webPage) {
	meta := metaTagsOf(p.root)
	p.found.Site = cmp.Or(meta.first("og:site_name"), p.data.site)
	p.found.Excerpt = cmp.Or(p.data.description, meta.first("dc:description dcterms:description og:description description twitter:description"))
	p.found.ImageURL = WebURL(meta.first("og:image image twitter:image"), p.base)
	p.found.IconURL = iconOf(p.root, p.base)
	top := first(p.root, named("html"))
	for _, tag := range []string{attribute(top, "lang"), attribute(top, "xml:lang"), meta.first("content-language")} {
		if tag = strings.ReplaceAll(strings.TrimSpace(tag), "_", "-"); p.found.Language == "" && languageTag.MatchString(tag) {
			p.found.Language = tag
		}
	}
	p.readSites(meta)
	p.readTitle(meta)
	p.readDeclaredAuthor(meta)
	p.readDeclaredDates(meta)
}

// readSites also takes the addresses that the page gives for itself, since it may be a copy or a mirror.
func (p *webPage) readSites(meta metaTags) {
	own := []string{p.address.String(), p.base.String(), meta.first("og:url")}
	if canonical := first(p.root, func(node *html.Node) bool { return node.Data == "link" && lists(node, "rel", "canonical") }); canonical != nil {
		own = append(own, attribute(canonical, "href"))
	}
	for _, reference := range own {
		if address := resolve(reference, p.base); address != nil {
			p.sites = append(p.sites, siteOf(address.Hostname()))
		}
	}
}

func siteOf(host string) string { return strings.TrimPrefix(strings.ToLower(host), "www.") }
