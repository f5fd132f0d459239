package article

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
)

var (
	// columnGap is a gap inside a line, but for the two spaces that a typist puts after a sentence.
	columnGap   = regexp.MustCompile(`\S {3,}\S|\S *\t|[^\s.!?:;"')] {2}\S|[|│┃]|[-=_─*]{4}`)
	listedLine  = regexp.MustCompile(`^\s*([-*•>]|\d{1,3}[.)]|[a-z]\)) `)
	blankLines  = regexp.MustCompile(`\n([ \t]*\n)+`)
	indentation = regexp.MustCompile(`^[ \t]*`)
)

// paragraphs marks up a text file, in which a blank line ends a paragraph. Wrapped prose flows, short
// lines stay lines, and what is laid out in columns stays as it was typed. So does a file with more
// lines than a page may have elements.
func paragraphs(text string) (string, error) {
	const mostLines = maxNodes / 3
	root := newElement("div")
	if strings.Count(text, "\n") > mostLines {
		return sanitizeTree(withChildren("div", withChildren("pre", newText(text))), nil)
	}
	for _, part := range blankLines.Split(text, -1) {
		if part = strings.TrimLeft(strings.TrimRightFunc(part, isBlank), "\n"); part == "" {
			continue
		}
		lines := strings.Split(part, "\n")
		switch last := root.LastChild; {
		case !isLaidOut(lines):
			root.AppendChild(paragraphOf(lines))
		case last != nil && isPre(last):
			last.AppendChild(newText("\n\n" + part))
		default:
			root.AppendChild(withChildren("pre", newText(part)))
		}
	}
	return sanitizeTree(root, nil)
}

// widestWrap is more characters than anyone wraps a text at.
const widestWrap = 130

// isUnwrapped recognises a line that is a whole paragraph.
func isUnwrapped(line string) bool { return utf8.RuneCountInString(line) > widestWrap }

func isLaidOut(lines []string) bool {
	if len(lines) == 1 && isUnwrapped(lines[0]) {
		return false
	}
	// A paragraph's first line may be indented in a way of its own.
	indents := map[string]bool{}
	for _, line := range lines[min(1, len(lines)-1):] {
		indents[indentation.FindString(line)] = true
	}
	return len(indents) > 1 || slices.ContainsFunc(lines, columnGap.MatchString) ||
		len(lines) > 1 && !isWrapped(lines) && indentation.FindString(lines[len(lines)-1]) != ""
}

// isWrapped reports whether each line ends only because the next word would not have fitted.
func isWrapped(lines []string) bool {
	const narrowest, slack = 50, 10
	width := 0
	for _, line := range lines {
		width = max(width, utf8.RuneCountInString(line))
	}
	for i, line := range lines[1:] {
		word, _, _ := strings.Cut(strings.TrimSpace(line), " ")
		if listedLine.MatchString(line) || utf8.RuneCountInString(lines[i]+" "+word)+slack < width {
			return false
		}
	}
	return width >= narrowest && width <= widestWrap && !isVerse(lines)
}

// isVerse recognises lines that each start with a capital or end with a stop.
func isVerse(lines []string) bool {
	runsOn := func(line string) bool { return endsInWord(strings.TrimSpace(line)) }
	startsSmall := func(line string) bool {
		letter, _ := utf8.DecodeRuneInString(strings.TrimSpace(line))
		return !unicode.IsUpper(letter)
	}
	return len(lines) > 2 && (!slices.ContainsFunc(lines, startsSmall) || !slices.ContainsFunc(lines, runsOn))
}

func paragraphOf(lines []string) *html.Node {
	flows := isWrapped(lines)
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	if flows {
		return withChildren("p", newText(strings.Join(lines, "\n")))
	}
	return brokenLines("p", lines)
}
