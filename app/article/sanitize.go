package article

import (
	"errors"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/microcosm-cc/bluemonday"
	"golang.org/x/net/html"

	"dogear/app/fault"
	"dogear/app/internal/wordset"
)

var errUnstable = errors.New("the markup changes each time it is parsed")

var keptElements = wordset.Of(`a abbr b bdi blockquote br caption cite code dd del details dfn div dl dt em figcaption
	figure h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre q rp rt ruby s samp small span strong sub summary sup
	table tbody td tfoot th thead time tr u ul var wbr`)

// allowlist has the last word on safety. The rewriting before it is there for the reader.
var allowlist = newAllowlist()

func newAllowlist() *bluemonday.Policy {
	number := regexp.MustCompile(`^\d{1,4}$`)
	policy := bluemonday.NewPolicy()
	policy.AllowNoAttrs().OnElements(slices.Collect(maps.Keys(keptElements))...)
	policy.AllowURLSchemes("http", "https", "mailto", "data")
	policy.AllowRelativeURLs(true)
	policy.AllowAttrs("id").Matching(regexp.MustCompile(`^` + idPrefix)).Globally()
	policy.AllowAttrs("lang").Matching(languageTag).Globally()
	policy.AllowAttrs("dir").Matching(bluemonday.Direction).Globally()
	policy.AllowAttrs("title").OnElements("a", "abbr", "img")
	policy.AllowAttrs("href").Matching(regexp.MustCompile(`^(https?://|mailto:|#)`)).OnElements("a")
	policy.AllowAttrs("rel").OnElements("a")
	policy.AllowAttrs("src").Matching(regexp.MustCompile(`^https?://|` + embeddedAddress.String())).OnElements("img")
	policy.AllowAttrs("alt", "loading").OnElements("img")
	policy.AllowAttrs("width", "height").Matching(number).OnElements("img")
	policy.AllowAttrs("colspan", "rowspan").Matching(number).OnElements("td", "th")
	policy.AllowAttrs("scope").Matching(regexp.MustCompile(`^(row|col)(group)?$`)).OnElements("th")
	policy.AllowAttrs("start").Matching(number).OnElements("ol")
	policy.AllowAttrs("reversed").OnElements("ol")
	policy.AllowAttrs("type").Matching(regexp.MustCompile(`^[aAiI]$`)).OnElements("ol")
	policy.AllowAttrs("value").Matching(number).OnElements("li")
	policy.AllowAttrs("tabindex").OnElements("pre", "table", "math")

	formulas := slices.AppendSeq(slices.Collect(maps.Keys(mathTokens)), maps.Keys(mathLayouts))
	policy.AllowNoAttrs().OnElements(formulas...)
	policy.AllowAttrs(mathAttributes...).Matching(regexp.MustCompile(`^[\w .%+-]{1,100}$`)).OnElements(formulas...)
	return policy
}

// Sanitize makes a stranger's HTML safe to put inside one of our pages: balanced, without scripts,
// styles, forms or frames, with absolute links and with ids that cannot clash with ours. Without a
// base, relative links become text. Markup with nothing to show, or too complex to handle in
// bounded time, gives the empty string.
func Sanitize(markup string, base *url.URL) string {
	safe, _, _ := sanitize(markup, base) // what fails gives nothing
	return safe
}

func sanitize(markup string, base *url.URL) (safe string, remarks []*fault.Error, err error) {
	root, err := parseFragment(validText(markup))
	if err != nil {
		return "", nil, err
	}
	p := &webPage{root: root, base: base}
	p.run(settlingSteps)
	safe, err = sanitizeTree(root, base)
	return safe, losses(root), err
}

func sanitizeTree(root *html.Node, base *url.URL) (string, error) {
	rewritten := rewrite(root, base)
	var size treeSize
	if !size.fits(rewritten, 0) {
		return "", errTooComplex
	}
	markup, err := renderChildren(rewritten)
	if err != nil {
		return "", err
	}
	return balance(allowlist.Sanitize(markup))
}

// balance parses and renders until nothing changes. Removing an element can leave a nesting that
// browsers take apart, and an end tag left over from that would close one of our own elements.
func balance(markup string) (string, error) {
	const maxRounds = 5
	for range maxRounds {
		root, err := parseInDiv(withDeadline(markup))
		if err != nil || !hasContent(root) {
			return "", err
		}
		demoteEmptyLinks(root)
		rendered, err := renderChildren(root)
		if err != nil {
			return "", err
		}
		if rendered = strings.TrimSpace(rendered); rendered == markup {
			return markup, nil
		}
		markup = rendered
	}
	return "", errUnstable
}

// demoteEmptyLinks turns links that show nothing into spans, which can still be jumped to.
func demoteEmptyLinks(root *html.Node) {
	for _, link := range elements(root, "a") {
		if attribute(link, "href") == "" || !hasContent(link) {
			demote(link)
		}
	}
}

func demote(link *html.Node) {
	rename(link, "span")
	link.Attr = slices.DeleteFunc(link.Attr, func(attr html.Attribute) bool { return attr.Key != "id" })
}
