package syndication

import (
	"net/url"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"dogear/app/article"
)

const maxAttributes = 64

var (
	// keptAttributes restores the case that the tokenizer takes away.
	keptAttributes = map[string]string{
		"href": "href", "url": "url", "rel": "rel", "type": "type", "version": "version",
		"xmlns": "xmlns", "xml:lang": "xml:lang", "ispermalink": "isPermaLink",
	}
	tagPrefix = regexp.MustCompile(`^(</?)[\w.-]+:`)
)

// write adds text, less the characters that XML forbids.
func (m *mender) write(text string) {
	for _, letter := range text {
		switch {
		case letter == '<':
			m.out = append(m.out, "&lt;"...)
		case letter == '>':
			m.out = append(m.out, "&gt;"...)
		case letter == '&':
			m.out = append(m.out, "&amp;"...)
		case letter == '"':
			m.out = append(m.out, "&#34;"...)
		case letter == '\n' || letter == '\t' || letter >= ' ' && letter != 0xFFFE && letter != 0xFFFF:
			m.out = utf8.AppendRune(m.out, letter)
		}
	}
}

func (m *mender) writeTag(tag html.Token, base *url.URL, isText bool) {
	m.out = append(m.out, "<"+tag.Data...)
	for _, attr := range tag.Attr[:min(len(tag.Attr), maxAttributes)] {
		name := keptAttributes[attr.Key]
		switch {
		case strings.HasPrefix(attr.Key, "xmlns:") && xmlName.MatchString(attr.Key) && localName(attr.Key) != ownPrefix:
			name = attr.Key
		case name == "" || isText && name == "type":
			continue
		case base != nil && (name == "href" || name == "url"):
			attr.Val = article.WebURL(attr.Val, base)
		}
		m.out = append(m.out, " "+name+`="`...)
		m.write(attr.Val)
		m.out = append(m.out, '"')
	}
	m.out = append(m.out, '>')
}

func (m *mender) writeBase(name string, base *url.URL) {
	m.out = append(m.out, "<"+ownPrefix+":"+name+">"...)
	m.write(base.String())
	m.out = append(m.out, "</"+ownPrefix+":"+name+">"...)
}

// characters returns what a text token stands for.
func characters(raw string) string {
	if literal, ok := strings.CutPrefix(raw, "<![CDATA["); ok {
		return strings.TrimSuffix(literal, "]]>")
	}
	return unescape(raw)
}

func isTextElement(tag html.Token) bool {
	switch localName(tag.Data) {
	case "title", "subtitle", "description", "summary", "encoded", "rights", "body":
		return true
	case "content":
		return attribute(tag, "url") == "" // media:content has one
	}
	return false
}

// copyText writes a title as plain text and anything else as HTML, whichever way the feed had it.
func (m *mender) copyText(tag html.Token) {
	kind := strings.ToLower(attribute(tag, "type"))
	isXHTML := strings.Contains(kind, "xhtml") && attribute(tag, "mode") != "escaped"
	text, closer := m.readText(isXHTML)
	isHTML, isPlain := strings.Contains(kind, "html"), kind == "text" || strings.HasSuffix(kind, "plain")
	switch isTitle := localName(tag.Data) == "title"; {
	case isTitle && isHTML:
		text = article.PlainText(text)
	case isTitle && !isPlain:
		text = guessLine(text)
	case isTitle || isHTML:
	case isPlain:
		text = paragraphs(text)
	case kind == "" || strings.HasPrefix(kind, "text/"):
		text = guessMarkup(text)
	default: // a file in base64
		text = ""
	}
	m.write(text)
	m.closeFrom(len(m.open) - 1)
	if closer != tag.Data {
		m.end(closer)
	}
}

// readText reads up to the end tag of any open element, and returns its name. Tags on the way are
// markup that the feed did not escape.
func (m *mender) readText(isXHTML bool) (text, closer string) {
	var read strings.Builder
	for kind := m.tokens.Next(); kind != html.ErrorToken; kind = m.tokens.Next() {
		m.tokens.NextIsNotRawText()
		raw := string(m.tokens.Raw())
		switch {
		case kind == html.EndTagToken:
			if name, _ := m.tokens.TagName(); m.depthOf(string(name)) >= 0 || string(name) == "item" {
				return read.String(), string(name)
			}
			raw = tagPrefix.ReplaceAllString(raw, "$1")
		case kind == html.TextToken && isXHTML:
			raw = html.EscapeString(characters(raw))
		case kind == html.TextToken:
			raw = characters(raw)
		case kind == html.CommentToken:
			continue
		default:
			raw = tagPrefix.ReplaceAllString(raw, "$1")
		}
		read.WriteString(cut(raw, max(maxMarkup-read.Len(), 0)))
	}
	return read.String(), m.open[len(m.open)-1].name
}
