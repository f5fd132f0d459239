package article

import (
	"math"
	"strings"
	"unicode"

	"golang.org/x/net/html"
)

const (
	wordsPerMinute = 230
	// charactersPerMinute is for the scripts that put no spaces between words.
	charactersPerMinute = 450
)

var (
	unspacedScripts = []*unicode.RangeTable{
		unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar,
	}
	lineElements = setOf(`address article aside blockquote br caption dd details div dl dt figcaption figure footer
		h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tr ul`)
	textlessElements = setOf("script style title iframe noembed noframes noscript textarea")
)

// PlainText returns the words of some HTML, a line for each block. The result is not escaped.
func PlainText(markup string) string {
	var text strings.Builder
	tokens := newTokenizer(validText(markup))
	hidden := false
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if kind == html.TextToken {
			if !hidden {
				text.WriteString(strings.Map(blankToSpace, string(tokens.Text())))
			}
			continue
		}
		name, _ := tokens.TagName()
		hidden = kind != html.EndTagToken && textlessElements[string(name)]
		if lineElements[string(name)] {
			text.WriteByte('\n')
		} else if string(name) == "td" || string(name) == "th" {
			text.WriteByte(' ')
		}
	}
	return tidyLines(text.String())
}

func tidyLines(text string) string {
	var tidy strings.Builder
	for line := range strings.Lines(text) {
		separator := "\n"
		for word := range strings.FieldsSeq(line) {
			tidy.WriteString(separator)
			tidy.WriteString(word)
			separator = " "
		}
	}
	return strings.TrimPrefix(tidy.String(), "\n")
}

// Minutes estimates the reading time, rounded up. It is zero only for a text without words.
func Minutes(text string) int {
	var words, characters float64
	inWord := false
	for _, letter := range text {
		switch {
		case letter > unicode.MaxLatin1 && unicode.In(letter, unspacedScripts...):
			characters++
			inWord = false
		case unicode.IsSpace(letter):
			inWord = false
		case !inWord && (unicode.IsLetter(letter) || unicode.IsDigit(letter)):
			words++
			inWord = true
		}
	}
	return int(math.Ceil(words/wordsPerMinute + characters/charactersPerMinute))
}

// paragraphs marks up a text file, in which a blank line ends a paragraph.
func paragraphs(text string) (string, error) {
	var markup strings.Builder
	count, open := 0, false
	for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text) + "\n\n") {
		line = html.EscapeString(strings.TrimSpace(line))
		switch {
		case line != "" && open:
			markup.WriteString("\n" + line)
		case line != "":
			markup.WriteString("<p>" + line)
			count++
		case open:
			markup.WriteString("</p>")
		}
		open = line != ""
		if count > maxTags/2 || markup.Len() > maxTreeBytes {
			return "", errTooComplex
		}
	}
	return markup.String(), nil
}

// OneLine collapses white space and shortens the text to limit characters, ellipsis included.
func OneLine(text string, limit int) string {
	var line []rune
	for word := range strings.FieldsFuncSeq(text, isBlank) {
		if len(line) > 0 {
			line = append(line, ' ')
		}
		for _, letter := range word {
			if len(line) >= limit {
				return strings.TrimSpace(string(line[:limit-1])) + "…"
			}
			line = append(line, letter)
		}
	}
	return string(line)
}

func isBlank(letter rune) bool { return unicode.IsSpace(letter) || unicode.IsControl(letter) }

func blankToSpace(letter rune) rune {
	if isBlank(letter) {
		return ' '
	}
	return letter
}

func validText(text string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "")
}
