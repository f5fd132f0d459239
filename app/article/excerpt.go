package article

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// sentenceWords is the length from which a title is more than the subject of a first sentence.
const sentenceWords = 4

// Excerpt is the start of a plain text, in one line of at most 300 characters, without the title
// that the text may begin with.
func Excerpt(title, text string) string {
	const maxRepeats = 3
	for range maxRepeats {
		rest, repeated := afterTitle(title, text)
		if !repeated {
			break
		}
		text = rest
	}
	return OneLine(text, maxExcerpt)
}

// afterTitle is what follows the title at the start of text. It starts with an ellipsis if that is
// the middle of a sentence.
func afterTitle(title, text string) (rest string, repeated bool) {
	rest, repeated = cutLetters(text, title)
	if !repeated {
		return text, false
	}
	words := strings.TrimLeftFunc(rest, func(letter rune) bool { return isBlank(letter) || strings.ContainsRune(titleEnds+",;", letter) })
	gap := rest[:len(rest)-len(words)]
	first, _ := utf8.DecodeRuneInString(words)
	shortened := strings.HasSuffix(title, "…") || strings.HasSuffix(title, "...")
	switch {
	case words == "", gap != "-" && strings.ContainsAny(gap, "\n"+titleEnds) && (gap != "." || !isWordLetter(first)):
		return words, true
	case gap == "" && !shortened, !shortened && len(strings.Fields(title)) < sentenceWords:
		return text, false
	case unicode.IsUpper(first) && !shortened:
		return words, true
	}
	return "…" + words, true
}

const titleEnds = ".:!?…|·–—-)]»”\"。！？：؟"

// cutLetters is strings.CutPrefix that heeds only letters and digits, and not their case.
func cutLetters(text, prefix string) (rest string, found bool) {
	for _, wanted := range prefix {
		if !isWordLetter(wanted) {
			continue
		}
		text = strings.TrimLeftFunc(text, func(letter rune) bool { return !isWordLetter(letter) })
		letter, size := utf8.DecodeRuneInString(text)
		if size == 0 || unicode.ToLower(letter) != unicode.ToLower(wanted) {
			return "", false
		}
		text, found = text[size:], true
	}
	return text, found
}

func isWordLetter(letter rune) bool { return unicode.IsLetter(letter) || unicode.IsDigit(letter) }
