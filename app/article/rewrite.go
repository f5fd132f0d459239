package article

import (
	"cmp"
	"net/url"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

// idPrefix keeps an article's ids apart from those of the page around it.
const idPrefix = "src-"

var (
	droppedElements = wordset.Of(`annotation annotation-xml button canvas datalist dialog head iframe noembed noframes
		script select style svg template textarea title`)
	// Landmarks would compete with those of the page around the article.
	blockElements = wordset.Of("address article aside center fieldset footer form header hgroup legend main nav section")
	renamed       = map[string]string{"h1": "h2", "strike": "s", "tt": "code", "acronym": "abbr", "menu": "ul", "listing": "pre"}
	// The allowlist checks the values of these, and which elements may have them.
	passedAttributes = strings.Fields("title lang dir width height colspan rowspan scope start type value")
)

// rewriter copies a tree, keeping only what belongs in an article.
type rewriter struct {
	base *url.URL
	ids  map[string]bool
	// links holds each link's href until every id is known.
	links map[*html.Node]string
}

func rewrite(root *html.Node, base *url.URL) *html.Node {
	r := rewriter{base: base, ids: map[string]bool{}, links: map[*html.Node]string{}}
	result := newElement("div")
	r.copyChildren(result, root, false)
	for link, href := range r.links {
		r.pointLink(link, href)
	}
	return result
}

func (r rewriter) copyChildren(to, from *html.Node, inLink bool) {
	for child := range from.ChildNodes() {
		if child.Type == html.TextNode {
			to.AppendChild(newText(child.Data))
		} else if child.Type == html.ElementNode && !droppedElements[child.Data] {
			r.copyElement(to, child, inLink)
		}
	}
}

func (r rewriter) copyElement(parent, source *html.Node, inLink bool) {
	name := cmp.Or(renamed[source.Data], source.Data)
	switch {
	case name == "math":
		formula := cleanMath(source)
		if attribute(formula, "display") == "block" {
			addAttribute(formula, "tabindex", "0")
		}
		parent.AppendChild(formula)
		return
	case blockElements[name]:
		name = "div"
	case name == "a" && inLink:
		name = "span"
	case !keptElements[name]:
		r.copyChildren(parent, source, inLink)
		return
	}
	element := newElement(name)
	switch name {
	case "a":
		r.links[element] = attribute(source, "href")
	case "img":
		address := attribute(source, "src")
		if !embeddedAddress.MatchString(address) {
			address = WebURL(address, r.base)
		}
		if address == "" {
			return
		}
		addAttribute(element, "src", address)
		addAttribute(element, "alt", attribute(source, "alt"))
		addAttribute(element, "loading", "lazy")
	case "ol":
		if hasAttribute(source, "reversed") {
			addAttribute(element, "reversed", "")
		}
	case "pre", "table":
		// Like a displayed formula, they scroll sideways, which a keyboard can do only with focus.
		addAttribute(element, "tabindex", "0")
	}
	r.copyID(element, source)
	copyAttributes(element, source, passedAttributes...)
	parent.AppendChild(element)
	r.copyChildren(element, source, inLink || name == "a")
}

func (r rewriter) copyID(element, source *html.Node) {
	name := anchorOf(source)
	if id := prefixed(name); name != "" && !r.ids[id] {
		r.ids[id] = true
		addAttribute(element, "id", id)
	}
}

// anchorOf is the name by which a link can lead to an element.
func anchorOf(node *html.Node) string {
	if node.Data == "a" {
		return cmp.Or(attribute(node, "id"), attribute(node, "name"))
	}
	return attribute(node, "id")
}

// prefixed leaves its own results alone, so that an exported article imports unchanged.
func prefixed(id string) string {
	return idPrefix + strings.Join(strings.Fields(strings.TrimPrefix(id, idPrefix)), "-")
}

func (r rewriter) pointLink(link *html.Node, href string) {
	target := r.target(href)
	if target == "" {
		demote(link)
		return
	}
	addAttribute(link, "href", target)
	addAttribute(link, "rel", "noopener noreferrer")
	// A link that shows only an image takes its name from it.
	if images := elements(link, "img"); len(images) > 0 && attribute(link, "title") == "" && !hasName(link) {
		addAttribute(link, "title", target)
	}
}

func hasName(link *html.Node) bool {
	for node := range link.Descendants() {
		if strings.TrimSpace(attribute(node, "alt")) != "" || node.Type == html.TextNode && strings.TrimSpace(node.Data) != "" {
			return true
		}
	}
	return false
}

// target is where a link should lead, or nothing. An anchor that did not make it into the article
// is looked for in the original.
func (r rewriter) target(href string) string {
	address := resolve(href, r.base)
	if address == nil {
		return ""
	}
	if id := prefixed(fragmentOnPage(href, r.base)); r.ids[id] {
		return format(&url.URL{Fragment: id})
	}
	if isWeb(address) || address.Scheme == "mailto" {
		return format(address)
	}
	return ""
}

// fragmentOnPage is the anchor that a link leads to, if it stays on the page.
func fragmentOnPage(href string, base *url.URL) string {
	if !strings.Contains(href, "#") {
		return ""
	}
	if address := resolve(href, base); address != nil && (strings.HasPrefix(strings.TrimSpace(href), "#") || isSamePage(address, base)) {
		return address.Fragment
	}
	return ""
}
