package charsets

import (
	"bytes"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// A document that was pasted together from several sources may change charset between any two
// stretches: lines, texts between tags, or quoted values.
func endsStretch(b byte) bool { return b == '\n' || b == '<' || b == '>' || b == '"' }

// split cuts text after each byte that ends a piece.
func split(text []byte, ends func(byte) bool) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		start := 0
		for i, b := range text {
			if ends(b) || i == len(text)-1 {
				if !yield(text[start : i+1]) {
					return
				}
				start = i + 1
			}
		}
	}
}

// utf8Count counts what lies beyond ASCII: well-formed characters, and other bytes.
type utf8Count struct{ good, bad int }

func countUTF8(text []byte) (count utf8Count) {
	for len(text) > 0 {
		char, size := utf8.DecodeRune(text)
		if size > 1 {
			count.good++
		} else if char == utf8.RuneError {
			count.bad++
		}
		text = text[size:]
	}
	return count
}

func (c utf8Count) nearlyAllGood() bool { return c.good > 10*c.bad }

// isUTF8 judges a stretch. A few characters of Chinese or Thai can be well-formed by chance, so a
// short stretch needs the whole document's support.
func isUTF8(stretch []byte, whole utf8Count) bool {
	const beyondChance = 8
	count := countUTF8(stretch)
	return count.nearlyAllGood() && count.good >= beyondChance ||
		count.good > count.bad && whole.good > 2*whole.bad && whole.good >= beyondChance
}

// legacyPart gathers enough of the stretches that are not UTF-8 to guess their charset.
func legacyPart(body []byte, whole utf8Count) (part []byte) {
	const enough = 64 * sampleBytes
	for stretch := range split(body, endsStretch) {
		if !utf8.Valid(stretch) && !isUTF8(stretch, whole) {
			start := max(0, bytes.IndexFunc(stretch, func(char rune) bool { return char >= utf8.RuneSelf })-wordBytes)
			part = append(part, stretch[start:min(len(stretch), start+enough)]...)
		}
		if len(part) >= enough {
			break
		}
	}
	return part
}

// convertMixed reads the stretches that are UTF-8 as such, and the others in the named charset.
func convertMixed(body []byte, whole utf8Count, name string) string {
	var text strings.Builder
	text.Grow(len(body))
	if name == western {
		mendStrays(&text, body, !whole.nearlyAllGood())
		return text.String()
	}
	done, at := 0, 0
	for stretch := range split(body, endsStretch) {
		if isUTF8(stretch, whole) {
			text.WriteString(convert(body[done:at], name))
			mendStrays(&text, stretch, false)
			done = at + len(stretch)
		}
		at += len(stretch)
	}
	text.WriteString(convert(body[done:], name))
	return text.String()
}

// mendStrays reads UTF-8, and each byte that is not UTF-8 as windows-1252.
func mendStrays(text *strings.Builder, body []byte, wary bool) {
	previous := ' '
	for len(body) > 0 {
		char, size := utf8.DecodeRune(body)
		switch {
		case char < utf8.RuneSelf:
		case size == 1 && isCutShort(previous, body):
			for size < len(body) && !utf8.RuneStart(body[size]) {
				size++
			}
		case size == 1, wary && isWellFormedByChance(previous, body[:size]):
			char, size = charmap.Windows1252.DecodeByte(body[0]), 1
		}
		text.WriteRune(char)
		previous, body = char, body[size:]
	}
}

// isCutShort recognises the remains of a character in a word that windows-1252 cannot write, as when
// a summary was cut at a number of bytes.
func isCutShort(previous rune, rest []byte) bool {
	return rest[0] >= 0xC2 && unicode.IsLetter(previous) && previous > unicode.MaxLatin1 && !isLatin(previous)
}

// isWellFormedByChance recognises an accented letter before punctuation, as in "Fuß“" and "café »".
func isWellFormedByChance(previous rune, sequence []byte) bool {
	const closing = "\x85\x91\x92\x93\x94\x96\x97\x99\xa0\xab\xad\xae\xbb"
	for _, b := range sequence[1:] {
		if strings.IndexByte(closing, b) < 0 {
			return false
		}
	}
	switch first := sequence[0]; {
	case first == 0xE0: // à
		return true
	case first < 0xC9, first == 0xE1, first == 0xE2: // These begin Latin letters and common signs.
		return false
	}
	return isLatin(previous)
}
