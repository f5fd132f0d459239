package links

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// addressInText ends at a space, a quotation mark, or the punctuation of scripts that use no spaces.
var addressInText = regexp.MustCompile(`(?i)https?://[^\s\p{Z}\p{Cc}\x{200b}<>"“”«»、。，！？；：（）「」『』【】《》]+`)

var openingBracket = map[rune]string{')': "(", ']': "[", '}': "{"}

// FromShared makes a link of what another app shares. Many leave address empty and put it inside
// the text or the title; the first one there counts. The text becomes the notes.
func FromShared(address, title, text string) Input {
	address = cmp.Or(strings.TrimSpace(address), firstAddress(text), firstAddress(title))
	in := Input{URL: address, Title: withoutAddress(title, address), Notes: withoutAddress(text, address)}
	if in.Notes == in.Title {
		in.Notes = ""
	}
	return in
}

func firstAddress(text string) string {
	for _, match := range addressInText.FindAllString(text, -1) {
		if address := trimSentence(match); !strings.HasSuffix(address, "://") {
			return address
		}
	}
	return ""
}

// trimSentence drops the punctuation that follows an address, and brackets that it did not open.
func trimSentence(address string) string {
	unopened := map[rune]int{}
	for closing, opening := range openingBracket {
		unopened[closing] = strings.Count(address, string(closing)) - strings.Count(address, opening)
	}
	for {
		last, size := utf8.DecodeLastRuneInString(address)
		if unopened[last] <= 0 && !strings.ContainsRune(".,;:!?'’…*", last) {
			return address
		}
		unopened[last]--
		address = address[:len(address)-size]
	}
}

// withoutAddress takes the address off either end of a text. Inside a sentence it stays.
func withoutAddress(text, address string) string {
	text = strings.TrimSpace(text)
	before, after, found := strings.Cut(text, address)
	switch {
	case !found || address == "":
		return text
	case isPunctuation(before) && isPunctuation(after):
		return ""
	case after == "":
		return strings.TrimSpace(before)
	case before == "" && strings.IndexFunc(after, unicode.IsSpace) == 0:
		return strings.TrimSpace(after)
	}
	return text
}

func isPunctuation(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsSpace(r) && !unicode.IsPunct(r) && r != '<' && r != '>'
	})
}
