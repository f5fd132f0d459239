package highlights

import (
	"iter"
	"regexp"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"golang.org/x/text/unicode/norm"
)

// folded is a text without what selecting, copying or typing it may change: white space, invisible
// characters, the form of accents, and the style of quotation marks and dashes.
type folded struct {
	// cased and caseless have the same length, and their letters at the same offsets.
	cased, caseless []byte
}

func fold(text string) (f folded) {
	for character := range characters(text) {
		f.add(text[character.start:character.end])
	}
	return f
}

// characters yields what a reader takes for one: a letter with its accents, a flag, a family of emoji.
func characters(text string) iter.Seq[span] {
	return func(yield func(span) bool) {
		for at := 0; at < len(text); {
			end := at + 1
			if text[at] >= utf8.RuneSelf || end < len(text) && text[end] >= utf8.RuneSelf {
				cluster, _, _, _ := uniseg.FirstGraphemeClusterInString(text[at:], -1)
				end = at + len(cluster)
			}
			if !yield(span{at, end}) {
				return
			}
			at = end
		}
	}
}

func (f *folded) add(character string) {
	if len(character) > 1 {
		character = norm.NFKD.String(character)
	}
	for _, r := range character {
		if r = plainRune(r); r < 0 {
			continue
		}
		lower := unicode.ToLower(unicode.ToUpper(r))
		if utf8.RuneLen(lower) != utf8.RuneLen(r) {
			lower = r
		}
		f.cased, f.caseless = utf8.AppendRune(f.cased, r), utf8.AppendRune(f.caseless, lower)
	}
}

// plainRune is negative for a rune that does not count. An article's plain text has a ^ before an exponent.
func plainRune(r rune) rune {
	switch {
	case r <= ' ', r == '^':
		return -1
	case r == '"', r == '`':
		return '\''
	case r < utf8.RuneSelf:
		return r
	case r == '\uFFFC', unicode.In(r, unicode.White_Space, unicode.Cf, unicode.Variation_Selector):
		return -1
	case r == 'ʼ', r == '′', unicode.Is(unicode.Quotation_Mark, r):
		return '\''
	case unicode.Is(unicode.Dash, r):
		return '-'
	}
	return r
}

var (
	// listMarker is what a browser or Markdown puts before a copied item or quotation.
	listMarker = regexp.MustCompile(`(?m)^(?:[ \t]*(?:[•◦▪‣·]|(?:[-*+>#o]|\d{1,4}[.)]|[a-zA-Z][.)]|[ivxIVX]{1,6}[.)])[ \t]))+`)
	// wrapping is what people put around a quotation.
	wrapping = regexp.MustCompile(`^[\s\p{Z}"'\p{Pi}\p{Pf}„….]+|[\s\p{Z}"'\p{Pi}\p{Pf}….]+$`)
)

// readings are the ways to understand a passage, the most literal first.
func readings(passage string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if !yield(passage) {
			return
		}
		unlisted := listMarker.ReplaceAllString(passage, "")
		if unlisted != passage && !yield(unlisted) {
			return
		}
		if unwrapped := wrapping.ReplaceAllString(unlisted, ""); unwrapped != unlisted {
			yield(unwrapped)
		}
	}
}
