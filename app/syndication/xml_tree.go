package syndication

import (
	"bytes"
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/htmlattr"
)

const (
	// maxElements bounds the memory of a tree. What comes after them is not read.
	maxElements   = 150_000
	maxAttributes = 64
)

var xmlName = regexp.MustCompile(`^[a-z_][a-z0-9_.-]*(:[a-z_][a-z0-9_.-]*)?$`)

// A builder makes a tree of bounded size and depth of what is meant as a feed. It reads with an HTML
// tokenizer, which no input stops.
type builder struct {
	tokens  *html.Tokenizer
	feedURL *url.URL
	remarks *Remarks
	open    []openElement
	// ownPrefix is "atom" in an Atom feed, whose elements then have none.
	ownPrefix string
	// itemAt is the place in open of the item being read, or 0.
	itemAt          int
	items, elements int
}

type openElement struct {
	*node
	written    string
	characters []byte
}

// buildTree returns the root, which is named rss, rdf or feed, or nil for any other document.
func buildTree(text string, feedURL *url.URL, remarks *Remarks) *node {
	b := builder{tokens: html.NewTokenizer(strings.NewReader(mendBrackets(text))), feedURL: feedURL, remarks: remarks}
	b.tokens.AllowCDATA(true)
	start, ok := b.findRoot()
	if !ok {
		return nil
	}
	root := &node{name: localName(start.Data), attrs: start.Attr[:min(len(start.Attr), maxAttributes)]}
	root.base = b.baseOf(start, nil)
	if b.open = []openElement{{node: root, written: start.Data}}; root.name == "feed" {
		b.ownPrefix = "atom"
	}
	for len(b.open) > 0 {
		switch {
		case len(b.open) > maxDepth:
			return nil
		case b.items > maxItems || b.elements >= maxElements:
			b.breakOff()
			remarks.Add(errTooLarge)
		case !b.step():
			b.breakOff()
			remarks.Add(ErrCutShort)
		}
	}
	return root
}

// findRoot passes over junk such as a script's warnings, but not into a web page or another document.
func (b *builder) findRoot() (html.Token, bool) {
	for kind := b.tokens.Next(); kind != html.ErrorToken; kind = b.tokens.Next() {
		if kind != html.StartTagToken && kind != html.SelfClosingTagToken {
			continue
		}
		tag := b.tokens.Token()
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

func (b *builder) step() bool {
	switch b.tokens.Next() {
	case html.ErrorToken:
		return false
	case html.TextToken:
		top, raw := &b.open[len(b.open)-1], b.tokens.Raw()
		if len(top.characters) > 0 || len(bytes.TrimSpace(raw)) > 0 {
			top.characters = append(top.characters, characters(string(raw))...)
		}
	case html.StartTagToken, html.SelfClosingTagToken:
		b.tokens.NextIsNotRawText()
		b.start(b.tokens.Token())
	case html.EndTagToken:
		name, _ := b.tokens.TagName()
		b.end(string(name))
	case html.CommentToken, html.DoctypeToken:
	}
	return true
}

func (b *builder) start(tag html.Token) {
	b.elements++
	if !xmlName.MatchString(tag.Data) || tag.Data == "br" {
		return
	}
	element := &node{attrs: tag.Attr[:min(len(tag.Attr), maxAttributes)]}
	element.name = b.nameOf(tag.Data, element)
	if isItem(element) {
		// Only a channel or the root holds items, so anything else that is open was not closed.
		b.closeFrom(max(b.depthOf("channel"), 0) + 1)
		b.itemAt = len(b.open)
		b.items++
	}
	parent := b.open[len(b.open)-1]
	element.base = b.baseOf(tag, parent.base)
	parent.children = append(parent.children, element)
	if tag.Type == html.SelfClosingTagToken {
		if isItem(element) {
			b.itemAt = 0
		}
		return
	}
	if b.open = append(b.open, openElement{node: element, written: tag.Data}); holdsText(element) {
		b.readText()
	}
}

func isItem(n *node) bool { return n.name == "item" || n.name == "entry" || n.name == "atom:entry" }

func (b *builder) baseOf(tag html.Token, inherited *url.URL) *url.URL {
	return cmp.Or(baseAt(htmlattr.Value(tag.Attr, "xml:base"), cmp.Or(inherited, b.feedURL)), inherited)
}

func (b *builder) depthOf(written string) int {
	for at, open := range slices.Backward(b.open) {
		if open.written == written {
			return at
		}
	}
	return -1
}

// end ignores a stray end tag.
func (b *builder) end(written string) {
	if at := b.depthOf(written); at >= 0 {
		b.closeFrom(at + 1)
		b.pop()
	}
}

// closeFrom closes elements that were left open. What came after such a one, as after an <enclosure>
// without its slash, belongs to its parent.
func (b *builder) closeFrom(depth int) {
	for len(b.open) > depth {
		if element := b.pop(); !isItem(element) && element.name != "channel" && len(b.open) > 0 {
			parent := b.open[len(b.open)-1]
			parent.children, element.children = append(parent.children, element.children...), nil
		}
	}
}

func (b *builder) pop() *node {
	top := b.open[len(b.open)-1]
	if b.open = b.open[:len(b.open)-1]; len(b.open) <= b.itemAt {
		b.itemAt = 0
	}
	if len(top.characters) > 0 {
		top.text = withoutControls(string(top.characters))
	}
	return top.node
}

// breakOff drops the item being read, whose link or text may be cut too.
func (b *builder) breakOff() {
	if b.itemAt > 0 {
		parent := b.open[b.itemAt-1]
		parent.children = parent.children[:len(parent.children)-1]
	}
	b.closeFrom(0)
}
