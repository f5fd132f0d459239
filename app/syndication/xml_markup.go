package syndication

import (
	"encoding/base64"
	"html"
	"strings"

	"dogear/app/article"
)

var cdataMarks = strings.NewReplacer(cdataStart, "", cdataEnd, "")

func (n *node) textType() string { return strings.ToLower(n.attr("type")) }

func (n *node) declaresXHTML() bool {
	return strings.Contains(n.textType(), "xhtml") && n.attr("mode") != "escaped"
}

func (n *node) declaresHTML() bool { return strings.Contains(n.textType(), "html") }

func (n *node) declaresPlain() bool {
	return n.textType() == "text" || strings.HasSuffix(n.textType(), "plain")
}

// holdsFile is for Atom's content that is neither text nor markup, and so in base64.
func (n *node) holdsFile() bool {
	kind := n.textType()
	return strings.Contains(kind, "/") && !strings.HasPrefix(kind, "text/") && !strings.Contains(kind, "ml")
}

// isXHTML also holds for markup that the feed wrote as elements without saying so.
func (n *node) isXHTML() bool {
	return n.tagged != "" && (n.declaresXHTML() || !n.hasCDATA && !n.declaresPlain())
}

// source is the element's text or markup, out of whatever the feed wrapped it in.
func (n *node) source() string {
	switch {
	case n.isXHTML():
		return n.tagged
	case n.declaresXHTML() && n.hasCDATA: // escaped HTML under the wrong name
		return html.UnescapeString(n.text)
	case n.attr("mode") == "base64":
		if decoded, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(n.text), "")); err == nil {
			return withoutControls(strings.ToValidUTF8(string(decoded), "\uFFFD"))
		}
	}
	return unwrapCDATA(n.text)
}

// line is the element's content as plain text, whichever way the feed had it.
func (n *node) line() string {
	switch text := n.source(); {
	case n.declaresHTML():
		return strings.TrimSpace(article.PlainText(cdataMarks.Replace(text)))
	case n.isXHTML():
		return strings.TrimSpace(article.PlainText(text))
	case n.declaresPlain():
		return strings.TrimSpace(text)
	default:
		return strings.TrimSpace(lineOf(text))
	}
}

// markup is the element's content as HTML.
func (n *node) markup() string {
	switch text := n.source(); {
	case n.holdsFile():
		return ""
	case n.declaresHTML() || n.isXHTML():
		return strings.TrimSpace(text)
	case n.declaresPlain():
		return paragraphs(text)
	default:
		return strings.TrimSpace(guessMarkup(text))
	}
}
