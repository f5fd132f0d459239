package bookmarks

import (
	"regexp"
	"strings"

	"dogear/app/markdown"
)

var (
	omnivoreQuoteStart = regexp.MustCompile(`(?:\A|\n\n)> `)
	emptyQuoteLine     = regexp.MustCompile(`(?m)^> ?$`)
	lineEnds           = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

// addOmnivoreHighlights reads highlights/SLUG.md. A passage is Markdown, of which only the first line and
// the empty ones start with ">". Its labels and its note follow as paragraphs.
func (e *Entry) addOmnivoreHighlights(file string) {
	file = lineEnds.Replace(strings.TrimPrefix(file, byteOrderMark))
	items := omnivoreQuoteStart.Split(file, maxHighlights+2)
	e.highlight("", items[0], "")
	for _, item := range items[1:] {
		quote, rest, _ := strings.Cut(item, "\n\n")
		note, articleNote := cutArticleNote(rest)
		e.highlight(markdown.Text(emptyQuoteLine.ReplaceAllString(quote, "")), note, "")
		e.highlight("", articleNote, "")
	}
}

// cutArticleNote finds the note on the whole article, which differs only in ending with an empty line.
// Of one that has several paragraphs, the earlier ones cannot be told from the passage's note.
func cutArticleNote(text string) (note, articleNote string) {
	text, found := strings.CutSuffix(text, "\n\n")
	if !found {
		return text, ""
	}
	start := max(0, strings.LastIndex(text, "\n\n"))
	return text[:start], text[start:]
}
