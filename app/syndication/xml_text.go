package syndication

import (
	"regexp"
	"strings"

	"golang.org/x/net/html"
)

var tagPrefix = regexp.MustCompile(`^(</?)[\w.-]+:`)

func holdsText(n *node) bool {
	switch localName(n.name) {
	case "title", "subtitle", "description", "summary", "encoded", "rights", "body":
		return true
	case "content":
		return n.name != "media:content" && n.attr("url") == ""
	}
	return false
}

// readText reads up to the end tag of any open element. Tags on the way are markup that the feed did
// not escape; they lose their prefixes, which HTML does not know.
func (b *builder) readText() {
	element := b.open[len(b.open)-1]
	content := textContent{isXHTML: element.declaresXHTML()}
	closer := b.readContent(&content, element.written)
	element.text, element.hasCDATA = withoutControls(content.text.String()), content.hasCDATA
	if content.hasEndTag {
		element.tagged = withoutControls(content.tagged.String())
	}
	b.pop()
	if closer != element.written && closer != "" {
		if content.tagged.Len() > 0 {
			b.remarks.Add(ErrMended.With("name", quoted(element.written)))
		}
		b.end(closer)
	}
}

// readContent returns the name of the end tag that stopped it, or nothing at the document's end.
func (b *builder) readContent(content *textContent, own string) (closer string) {
	// HTML has a <summary> too, and SVG a <title>.
	nested := 0
	for kind := b.tokens.Next(); kind != html.ErrorToken; kind = b.tokens.Next() {
		b.tokens.NextIsNotRawText()
		raw := string(b.tokens.Raw())
		name, _ := b.tokens.TagName()
		switch isOwn := string(name) == own; {
		case kind == html.TextToken:
			content.addText(raw)
			continue
		case kind == html.CommentToken:
			continue
		case kind == html.StartTagToken && isOwn && content.tagged.Len() > 0:
			nested++
		case kind == html.EndTagToken && isOwn && nested > 0:
			nested--
		case kind == html.EndTagToken && (b.depthOf(string(name)) >= 0 || string(name) == "item"):
			return string(name)
		}
		content.addTag(tagPrefix.ReplaceAllString(raw, "$1"))
	}
	return ""
}

// textContent gathers an element's content in two ways, since "&lt;b>" beside a real tag may be a tag
// or text. Both stop just past the limit, which shows that they were cut.
type textContent struct {
	// tagged stays empty until the first tag.
	text, tagged                 strings.Builder
	isXHTML, hasCDATA, hasEndTag bool
}

func (c *textContent) addText(raw string) {
	c.hasCDATA = c.hasCDATA || strings.HasPrefix(raw, cdataStart)
	text := characters(raw)
	if c.isXHTML {
		text = html.EscapeString(text)
	}
	if addBounded(&c.text, text); c.tagged.Len() > 0 {
		addBounded(&c.tagged, strings.ReplaceAll(text, "<", "&lt;"))
	}
}

func (c *textContent) addTag(tag string) {
	if c.tagged.Len() == 0 {
		addBounded(&c.tagged, strings.ReplaceAll(c.text.String(), "<", "&lt;"))
	}
	c.hasEndTag = c.hasEndTag || strings.HasPrefix(tag, "</")
	addBounded(&c.text, tag)
	addBounded(&c.tagged, tag)
}

func addBounded(to *strings.Builder, text string) {
	to.WriteString(cut(text, max(pastMaxMarkup-to.Len(), 0)))
}

// characters returns what a text token stands for.
func characters(raw string) string {
	if literal, ok := strings.CutPrefix(raw, cdataStart); ok {
		return strings.TrimSuffix(literal, cdataEnd)
	}
	return unescape(raw)
}

// withoutControls removes the characters that XML forbids.
func withoutControls(text string) string {
	return strings.Map(func(letter rune) rune {
		if letter < ' ' && letter != '\n' && letter != '\t' && letter != '\r' || letter == 0xFFFE || letter == 0xFFFF {
			return -1
		}
		return letter
	}, text)
}
