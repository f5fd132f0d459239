// Package terms cuts text into the tokens that search compares. The index, the query and the
// snippets all use it, so they agree on what a word is.
package terms

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxTokenBytes is how much of a word is compared.
const maxTokenBytes = 64

// Token is a word without case or accents, and the bytes of the text that it came from. Text is
// never empty, and its only ASCII characters are a-z, 0-9, + and #.
type Token struct {
	Text       string
	Start, End int
}

// Phrase is tokens that must follow each other. With Prefix, the last may be the start of a longer one.
type Phrase struct {
	Tokens []string
	Prefix bool
	// Choice is zero, unless the phrase is one of several alternatives in a search, which share a number.
	Choice int
}

type class int

const (
	separator class = iota
	letter
	// single is a character that is a token by itself: an emoji, or one of a script that is
	// written without spaces. A word in such a script is then a phrase, found wherever it stands.
	single
	// mark belongs to the character before it.
	mark
)

var unspaced = []*unicode.RangeTable{
	unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar,
}

func classOf(r rune) class {
	switch {
	case r < utf8.RuneSelf:
		if isPlain(r) || 'A' <= r && r <= 'Z' {
			return letter
		}
		return separator
	case unicode.IsMark(r), isInvisible(r), r == 'ﾞ', r == 'ﾟ', 0x1160 <= r && r <= 0x11FF: // the last are the ends of Hangul syllables
		return mark
	case r == utf8.RuneError:
		return separator
	case r == 'ー', r == 'ｰ', unicode.Is(unicode.So, r):
		return single
	case !unicode.IsLetter(r) && !unicode.IsNumber(r):
		return separator
	case r >= 0x0E00 && unicode.In(r, unspaced...):
		return single
	}
	return letter
}

func isPlain(r rune) bool { return 'a' <= r && r <= 'z' || '0' <= r && r <= '9' }

// plainRun counts the plain bytes that text starts with.
func plainRun(text string) (length int) {
	for length < len(text) && isPlain(rune(text[length])) {
		length++
	}
	return length
}

// isInvisible is true of the soft hyphen and the joiners, which stand inside words.
func isInvisible(r rune) bool { return r == 0xAD || r == 0x200C || r == 0x200D || r == 0x2060 }

// Tokens yields the tokens of text in order. The signs that end "C++" and "C#" are tokens too.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for at := 0; at < len(text); {
			// Most words are plain and end at a space.
			if end := at + plainRun(text[at:]); end > at && end < len(text) && text[end] == ' ' {
				if !yield(Token{Clip(text[at:end], maxTokenBytes), at, end}) {
					return
				}
				at = end + 1
				continue
			}
			first, size := utf8.DecodeRuneInString(text[at:])
			kind, start := classOf(first), at
			at += size
			if kind == separator || kind == mark {
				continue
			}
			plain := isPlain(first)
			for at < len(text) {
				if kind == letter && isPlain(rune(text[at])) {
					at++
					continue
				}
				next, size := utf8.DecodeRuneInString(text[at:])
				if follows := classOf(next); follows != mark && (follows != letter || kind != letter) {
					break
				}
				plain, at = false, at+size
			}
			word := text[start:at]
			if !plain {
				word = fold(word)
			}
			if word != "" && !yield(Token{Clip(word, maxTokenBytes), start, at}) {
				return
			}
			for end := at + signs(text[at:]); at < end; at++ {
				if !yield(Token{text[at : at+1], at, at + 1}) {
					return
				}
			}
		}
	}
}

// Earliest is an offset such that no token which ends before it starts with prefix. It is much
// quicker than Tokens, and gives up at the first character that might have to be folded.
func Earliest(text, prefix string) int {
	const lowerCase = 0x20
	first := prefix[0] | lowerCase
	for at := 0; at < len(text); at++ {
		switch char := text[at]; {
		case char >= utf8.RuneSelf:
			r, size := utf8.DecodeRuneInString(text[at:])
			if classOf(r) != separator {
				return at
			}
			at += size - 1
		case char|lowerCase == first && strings.EqualFold(text[at:min(len(text), at+len(prefix))], prefix):
			return at
		}
	}
	return len(text)
}

// signs counts the characters after a word that are part of its name. In "a+b" and "page#top"
// they only separate.
func signs(rest string) int {
	switch {
	case rest == "" || rest[0] != '+' && rest[0] != '#':
		return 0
	case strings.HasPrefix(rest, "++"):
		return 2
	}
	if next, _ := utf8.DecodeRuneInString(rest[1:]); classOf(next) == letter {
		return 0
	}
	return 1
}

// Clip shortens text to at most limit bytes, between characters.
func Clip(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	for limit > 0 && !utf8.RuneStart(text[limit]) {
		limit--
	}
	return text[:limit]
}

// respelt has the letters whose plain form Unicode does not give.
var respelt = map[rune]string{
	'ø': "o", 'æ': "ae", 'œ': "oe", 'đ': "d", 'ð': "d", 'þ': "th", 'ł': "l", 'ħ': "h", 'ı': "i", 'ŧ': "t",
}

func fold(word string) string {
	if !strings.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return strings.ToLower(word)
	}
	var out strings.Builder
	for _, r := range cases.Fold().String(norm.NFKD.String(word)) {
		if plain, found := respelt[r]; found {
			out.WriteString(plain)
		} else if isPlain(r) || r >= utf8.RuneSelf && !isAccent(r) && !isInvisible(r) {
			out.WriteRune(r)
		}
	}
	return norm.NFC.String(out.String())
}

// isAccent is true of marks that people leave out when they type: those of European scripts, and
// the vowel points of Hebrew and Arabic. In Japanese or Hindi a mark makes another word.
func isAccent(r rune) bool {
	return r < 0x0700 && unicode.IsMark(r) || r == 'ـ' || unicode.Is(unicode.Variation_Selector, r)
}

// Spaced gives the tokens of a text, each between spaces.
func Spaced(text string) string {
	words := []byte{' '}
	for token := range Tokens(text) {
		words = append(append(words, token.Text...), ' ')
	}
	return string(words)
}
