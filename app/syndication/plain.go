package syndication

import (
	"html"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The widths, in columns, at which text gets wrapped. Shorter lines are taken for verse or an address.
const (
	narrowestWrap = 50
	usualWrap     = 60
	widestWrap    = 120
)

var (
	blankLine = regexp.MustCompile(`\n\s*\n`)
	// ownLine starts an item of a list, a quotation, a row of a table or a chapter's time.
	ownLine    = regexp.MustCompile(`^(?:[-*+–—#]\s|[•·▪►>|]|\(?(?:\d{1,3}|[a-z])[.)]\s|\[\d+\]\s|\d\d?:\d\d\b|[-=_*]{3})`)
	webAddress = regexp.MustCompile(`https?://[^\s<>"]*[^\s<>".,;:!?'’”)\]…]`)
	lineEnds   = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

// paragraphs marks up plain text. Lines that were only wrapped flow on; other line breaks stay.
func paragraphs(text string) string {
	var markup strings.Builder
	for _, paragraph := range blankLine.Split(lineEnds.Replace(cut(text, pastMaxMarkup)), -1) {
		if paragraph = strings.TrimSpace(paragraph); paragraph != "" {
			markup.WriteString("<p>" + strings.ReplaceAll(linkAddresses(unwrap(paragraph)), "\n", "<br>") + "</p>")
		}
	}
	return markup.String()
}

func unwrap(paragraph string) string {
	lines := strings.Split(paragraph, "\n")
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	width := wrapWidth(lines)
	var flowed strings.Builder
	for i, line := range lines[:len(lines)-1] {
		flowed.WriteString(line)
		switch last, _ := utf8.DecodeLastRuneInString(line); {
		case width == 0 || !isFull(line, lines[i+1], width):
			flowed.WriteByte('\n')
		case !isUnspaced(last):
			flowed.WriteByte(' ')
		}
	}
	return flowed.String() + lines[len(lines)-1]
}

// wrapWidth is zero unless a long line breaks in the middle of a sentence.
func wrapWidth(lines []string) int {
	width, capitals := 0, 0
	for _, line := range lines {
		if !strings.Contains(line, "://") {
			width = max(width, columns(line))
		}
		if first, _ := utf8.DecodeRuneInString(line); unicode.IsUpper(first) {
			capitals++
		}
	}
	// Verse starts every line with a capital.
	if width < narrowestWrap || capitals == len(lines) && (capitals > 2 || width < usualWrap) {
		return 0
	}
	for i, line := range lines[:len(lines)-1] {
		last, _ := utf8.DecodeLastRuneInString(line)
		first, _ := utf8.DecodeRuneInString(lines[i+1])
		goesOn := unicode.IsLower(first) || width <= widestWrap && (unicode.In(last, unicode.Letter, unicode.Digit) || last == ',')
		if goesOn && isFull(line, lines[i+1], width) && !strings.HasPrefix(lines[i+1], "http") {
			return width
		}
	}
	return 0
}

// isFull reports whether the first word of the next line would hardly have fitted on this one.
func isFull(line, next string, width int) bool {
	word, _, _ := strings.Cut(next, " ")
	return columns(line)+1+columns(word) > width*5/6 && !ownLine.MatchString(next) && !strings.HasSuffix(line, "---")
}

func columns(line string) int {
	count := 0
	for _, letter := range line {
		if count++; isUnspaced(letter) {
			count++
		}
	}
	return count
}

// isUnspaced is for Chinese and Japanese, whose characters are also twice as wide.
func isUnspaced(letter rune) bool {
	return letter >= '、' && letter <= '鿿' || letter >= '！' && letter <= '～'
}

// linkAddresses escapes a text, and makes links of the web addresses in it.
func linkAddresses(text string) string {
	var markup strings.Builder
	from := 0
	for _, at := range webAddress.FindAllStringIndex(text, -1) {
		start, end := at[0], at[1]
		if strings.Count(text[start:end], "(") > strings.Count(text[start:end], ")") && strings.HasPrefix(text[end:], ")") {
			end++
		}
		markup.WriteString(html.EscapeString(text[from:start]) + linkTo(text[start:end], html.EscapeString(text[start:end])))
		from = end
	}
	return markup.String() + html.EscapeString(text[from:])
}

func linkTo(address, markup string) string {
	return `<a href="` + html.EscapeString(address) + `">` + markup + "</a>"
}
