package syndication

import (
	"regexp"
	"strings"
)

var tagName = regexp.MustCompile(`^[\w:.-]{1,64}`)

// mendBrackets keeps the bracket in "a<b" from starting a tag that swallows the next one, and a
// CDATA section without an end from swallowing the next item.
func mendBrackets(text string) string {
	var mended strings.Builder
	mended.Grow(len(text))
	lastTag := ""
	for {
		before, after, found := strings.Cut(text, "<")
		mended.WriteString(before)
		if !found {
			return mended.String()
		}
		bracket, literal, missing := "<", 0, ""
		if strings.HasPrefix(after, cdataStart[1:]) {
			literal, missing = cdataLength(after, lastTag)
		} else if strings.HasPrefix(after, "!--") {
			literal = indexOrEnd(after, "-->")
		} else if next := strings.IndexAny(after, "<>"); next < 0 || after[next] == '<' {
			bracket = "&lt;"
		} else {
			lastTag = after[:next]
		}
		mended.WriteString(bracket)
		mended.WriteString(after[:literal])
		mended.WriteString(missing)
		text = after[literal:]
	}
}

// cdataLength ends a section with its element if it has no end before the next one starts. Missing
// is then the mark to add.
func cdataLength(text, openTag string) (length int, missing string) {
	section := text[:indexOrEnd(text, cdataStart)]
	if end := strings.Index(section, cdataEnd); end >= 0 {
		return end, ""
	}
	if end := strings.Index(section, "</"+tagName.FindString(openTag)+">"); end >= 0 {
		return end, cdataEnd
	}
	return indexOrEnd(text, cdataEnd), ""
}
