package syndication

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/article"
)

const (
	// maxElements and maxMended bound gofeed's memory. What comes after them is not read.
	maxElements = 150_000
	maxMended   = 64 << 20
	// ownPrefix marks the elements that carry xml:base past gofeed, which takes every base for a
	// folder and resolves the content of all items at once.
	ownPrefix = "dogear"
)

var xmlName = regexp.MustCompile(`^[a-z_][a-z0-9_.-]*(:[a-z_][a-z0-9_.-]*)?$`)

// A mender rewrites what is meant as a feed into well-formed XML of bounded size and depth. It reads
// with an HTML tokenizer, which no input stops.
type mender struct {
	tokens  *html.Tokenizer
	feedURL *url.URL
	out     []byte
	open    []element
	// itemAt is the place in open of the item being read, or 0, and itemFrom its start in out.
	itemAt, itemFrom int
	items, elements  int
}

type element struct {
	name string
	// base is the xml:base in force, if any.
	base *url.URL
}

func localName(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// mendXML also returns the root's name: rss, rdf or feed.
func mendXML(text string, feedURL *url.URL) (mended, root string, ok bool) {
	m := mender{tokens: html.NewTokenizer(strings.NewReader(escapeStrayBrackets(text))), feedURL: feedURL, out: make([]byte, 0, len(text))}
	m.tokens.AllowCDATA(true)
	start, ok := m.findRoot()
	if !ok {
		return "", "", false
	}
	m.start(start)
	for len(m.open) > 0 && m.items <= maxItems && m.elements < maxElements && len(m.out) < maxMended {
		if len(m.open) > maxDepth {
			return "", "", false
		}
		if !m.step() {
			break
		}
	}
	if m.itemAt > 0 { // cut short, so its link or text may be too
		m.out, m.open = m.out[:m.itemFrom], m.open[:m.itemAt]
	}
	m.closeFrom(0)
	return string(m.out), localName(start.Data), true
}

// findRoot passes over junk such as a script's warnings, but not into a web page or another document.
func (m *mender) findRoot() (html.Token, bool) {
	for kind := m.tokens.Next(); kind != html.ErrorToken; kind = m.tokens.Next() {
		if kind != html.StartTagToken && kind != html.SelfClosingTagToken {
			continue
		}
		tag := m.tokens.Token()
		switch localName(tag.Data) {
		case "rss", "rdf", "feed":
			return tag, xmlName.MatchString(tag.Data) && kind == html.StartTagToken
		case "br", "b", "i", "font", "script", "style":
		default:
			return tag, false
		}
	}
	return html.Token{}, false
}

func (m *mender) step() bool {
	switch m.tokens.Next() {
	case html.ErrorToken:
		return false
	case html.TextToken:
		m.write(characters(string(m.tokens.Raw())))
	case html.StartTagToken, html.SelfClosingTagToken:
		m.tokens.NextIsNotRawText()
		m.start(m.tokens.Token())
	case html.EndTagToken:
		name, _ := m.tokens.TagName()
		m.end(string(name))
	case html.CommentToken, html.DoctypeToken:
	}
	return true
}

func (m *mender) start(tag html.Token) {
	m.elements++
	if !xmlName.MatchString(tag.Data) || strings.HasPrefix(tag.Data, ownPrefix+":") || tag.Data == "br" {
		return
	}
	isItem := tag.Data == "item" || localName(tag.Data) == "entry"
	if isItem {
		// Only a channel or the root holds items, so anything else that is open was not closed.
		m.closeFrom(max(m.depthOf("channel"), 0) + 1)
		m.itemAt, m.itemFrom = len(m.open), len(m.out)
		m.items++
	}
	base := m.baseOf(tag)
	isText := isTextElement(tag)
	if isText && m.itemAt > 0 && base != m.open[m.itemAt].base && localName(tag.Data) != "title" {
		m.writeBase("contentbase", base)
	}
	m.writeTag(tag, base, isText)
	m.open = append(m.open, element{tag.Data, base})
	switch {
	case tag.Type == html.SelfClosingTagToken:
		m.end(tag.Data)
	case isText:
		m.copyText(tag)
	case isItem && base != nil:
		m.writeBase("base", base)
	}
}

func (m *mender) baseOf(tag html.Token) *url.URL {
	var inherited *url.URL
	if len(m.open) > 0 {
		inherited = m.open[len(m.open)-1].base
	}
	from := inherited
	if from == nil {
		from = m.feedURL
	}
	if declared := article.WebURL(attribute(tag, "xml:base"), from); declared != "" {
		if base, err := url.Parse(declared); err == nil {
			return base
		}
	}
	return inherited
}

func (m *mender) depthOf(name string) int {
	for at, open := range slices.Backward(m.open) {
		if open.name == name {
			return at
		}
	}
	return -1
}

// end also closes what was left open inside the element, and ignores a stray end tag.
func (m *mender) end(name string) {
	if at := m.depthOf(name); at >= 0 {
		m.closeFrom(at)
	}
}

func (m *mender) closeFrom(depth int) {
	for _, open := range slices.Backward(m.open[depth:]) {
		m.out = append(m.out, "</"+open.name+">"...)
	}
	m.open = m.open[:depth]
	if depth <= m.itemAt {
		m.itemAt = 0
	}
}

func attribute(tag html.Token, name string) string {
	for _, attr := range tag.Attr {
		if attr.Key == name {
			return attr.Val
		}
	}
	return ""
}
