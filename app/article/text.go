package article

import (
	"math"
	"strings"
	"unicode"
)

const (
	wordsPerMinute = 230
	// charactersPerMinute is for the scripts that put no spaces between words.
	charactersPerMinute = 450
)

var unspacedScripts = []*unicode.RangeTable{
	unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar,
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
