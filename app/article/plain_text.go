package article

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"

	"dogear/app/internal/wordset"
)

const softHyphen = '\u00AD'

var (
	lineElements = wordset.Of(`address article aside blockquote br caption dd details div dl dt figcaption figure footer
		h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tr ul`)
	textlessElements = wordset.Of("script style title iframe noembed noframes noscript textarea")
)

// PlainText returns the words of some HTML, a line for each block, and listings as they are laid out.
// The result is not escaped.
func PlainText(markup string) string {
	var w textWriter
	tokens := newTokenizer(validText(markup))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if kind == html.TextToken {
			w.words(string(tokens.Text()))
			continue
		}
		name, _ := tokens.TagName()
		if string(name) == "math" && kind == html.StartTagToken {
			w.words(mathInWords(readFormula(tokens)))
		} else {
			w.tag(string(name), kind != html.EndTagToken)
		}
	}
	return norm.NFC.String(w.text.String())
}

// textWriter holds back white space until a letter follows it.
type textWriter struct {
	text strings.Builder
	gap  []byte
	last rune
	// raised says that a superscript has just begun.
	hidden, listing, raised bool
}

func (w *textWriter) tag(name string, opens bool) {
	w.hidden, w.raised = opens && textlessElements[name], opens && name == "sup"
	switch {
	case w.listing && name == "br":
		w.gap = append(w.gap, '\n')
	case lineElements[name]:
		w.gap = append(w.gap[:0], '\n')
	case name == "td", name == "th":
		w.words(" ")
	}
	if name == "pre" {
		w.listing = opens
	}
}

func (w *textWriter) words(text string) {
	if w.hidden {
		return
	}
	// Ten to the sixth is not a hundred and six.
	start, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, "-−"))
	if w.raised && len(w.gap) == 0 && unicode.IsDigit(w.last) && unicode.IsDigit(start) {
		w.text.WriteByte('^')
	}
	w.raised = false
	for _, letter := range text {
		switch {
		case letter == softHyphen:
		case !isBlank(letter):
			if w.text.Len() > 0 {
				w.text.Write(w.gap)
			}
			w.text.WriteRune(letter)
			w.gap, w.last = w.gap[:0], letter
		case w.listing && (letter == '\n' || letter == '\t'):
			w.gap = append(w.gap, byte(letter))
		case w.listing, len(w.gap) == 0:
			w.gap = append(w.gap, ' ')
		}
	}
}

// readFormula reads on to the end of a math element.
func readFormula(tokens *html.Tokenizer) *html.Node {
	open := []*html.Node{newElement("math")}
	formula := open[0]
	for len(open) > 0 && len(open) < maxDepth {
		innermost := open[len(open)-1]
		switch tokens.Next() {
		case html.ErrorToken:
			return formula
		case html.TextToken:
			innermost.AppendChild(newText(string(tokens.Text())))
		case html.StartTagToken:
			name, _ := tokens.TagName()
			open = append(open, newElement(string(name)))
			innermost.AppendChild(open[len(open)-1])
		case html.EndTagToken:
			if name, _ := tokens.TagName(); string(name) == "math" {
				return formula
			}
			open = open[:len(open)-1]
		default:
		}
	}
	return formula
}
