package highlights

import (
	"bytes"
	"cmp"
	"index/suffixarray"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dogear/db"
)

const (
	// The searches of one article share candidateBudget occurrences to weigh, so that a common word
	// costs no more than a rare one.
	candidateBudget = 100_000
	// weighedBytes is how much of a passage's case, and of its context on each side, is compared.
	weighedBytes = 600
	// nearBytes of matching context are no coincidence.
	nearBytes = 8
	// A passage shorter than fragmentBytes may be part of another word by chance.
	fragmentBytes = 16
	// One shorter than phraseBytes may be said twice, of different things.
	phraseBytes = 80
	// usualContext is the characters kept on each side of a passage that occurs once.
	usualContext = 40
)

// Quote names a passage by its words and, where known, those around it.
type Quote struct{ Before, Text, After string }

func quoteOf(h Highlight) Quote { return Quote{h.Before, h.Text, h.After} }

// finder locates quotes in one document.
type finder struct {
	*document
	folded
	// origins has, for each folded byte, the character of the text that it came from.
	origins []origin
	index   *suffixarray.Index
	// share is how many occurrences one look-up may return.
	share int
}

type origin struct{ start, end int32 }

// newFinder prepares for that many searches.
func newFinder(markup string, searches int) *finder {
	f := &finder{document: parse(markup), share: max(candidateBudget/searches, 2)}
	f.origins = make([]origin, 0, len(f.text))
	for character := range characters(f.text) {
		f.add(f.text[character.start:character.end])
		for len(f.origins) < len(f.cased) {
			f.origins = append(f.origins, origin{int32(character.start), int32(character.end)}) //nolint:gosec // an article has a few MB
		}
	}
	f.index = suffixarray.New(f.caseless)
	return f
}

// match is an occurrence of a passage, with what speaks for it.
type match struct {
	span
	// context counts the bytes around it that are as quoted.
	context  int
	sameCase bool
	// edges counts those of its two ends that cut no word.
	edges    int
	repeated bool
}

// find returns the occurrence that suits the quote best and, among equals, lies nearest to an offset.
func (f *finder) find(quote Quote, near int) (best match, found bool) {
	before, after := fold(quote.Before).caseless, fold(quote.After).caseless
	before, after = tail(before, weighedBytes), head(after, weighedBytes)
	for reading := range readings(quote.Text) {
		passage := fold(reading)
		starts := f.occurrences(before, passage.caseless, after)
		for _, start := range starts {
			m := f.weigh(start, before, passage, after)
			// A word that is gone must not turn up inside another.
			chance := m.edges < 2 && len(passage.cased) < fragmentBytes && m.context < min(nearBytes, len(before)+len(after))
			if !chance && (!found || m.compare(best, near) > 0) {
				best, found = m, true
			}
		}
		if found {
			best.repeated = len(starts) > 1
			break
		}
	}
	return best, found
}

// place is where a stored highlight is now.
func (f *finder) place(h Highlight) (at span, found bool) {
	m, found := f.find(quoteOf(h), 0)
	return m.span, found && !m.isNamesakeOf(h)
}

// occurrences are where the passage starts. Of too many, they include those that have its context.
func (f *finder) occurrences(before, passage, after []byte) []int {
	starts := f.index.Lookup(passage, f.share)
	if len(starts) < f.share {
		return starts
	}
	for _, around := range [][2][]byte{{before, after}, {before, nil}, {nil, after}, {tail(before, nearBytes), head(after, nearBytes)}} {
		for _, start := range f.index.Lookup(slices.Concat(around[0], passage, around[1]), f.share) {
			starts = append(starts, start+len(around[0]))
		}
	}
	return starts
}

func (f *finder) weigh(start int, before []byte, passage folded, after []byte) match {
	end := start + len(passage.cased)
	m := match{
		span:     span{int(f.origins[start].start), int(f.origins[end-1].end)},
		context:  commonSuffix(f.caseless[:start], before) + commonPrefix(f.caseless[end:], after),
		sameCase: bytes.HasPrefix(f.cased[start:], head(passage.cased, weighedBytes)),
	}
	if (start == 0 || f.origins[start-1] != f.origins[start]) && !cutsWord(f.text, m.start) {
		m.edges++
	}
	if (end == len(f.origins) || f.origins[end-1] != f.origins[end]) && !cutsWord(f.text, m.end) {
		m.edges++
	}
	return m
}

func (m match) compare(other match, near int) int {
	distance := func(m match) int { return max(m.start-near, near-m.start) }
	form := func(m match) int {
		if m.sameCase {
			return 2*m.edges + 1
		}
		return 2 * m.edges
	}
	return cmp.Or(cmp.Compare(m.context, other.context), cmp.Compare(form(m), form(other)), cmp.Compare(distance(other), distance(m)))
}

// isNamesakeOf recognises another occurrence of a short passage that was repeated, as its long context tells.
func (m match) isNamesakeOf(h Highlight) bool {
	wasRepeated := max(utf8.RuneCountInString(h.Before), utf8.RuneCountInString(h.After)) > usualContext
	return wasRepeated && m.context < nearBytes && len(h.Text) < phraseBytes
}

// cutsWord is false in scripts that are written without spaces, where it cannot be told.
func cutsWord(text string, at int) bool {
	inWord := func(r rune) bool {
		return unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) &&
			(r < utf8.RuneSelf || !unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar))
	}
	last, _ := utf8.DecodeLastRuneInString(text[:at])
	next, _ := utf8.DecodeRuneInString(text[at:])
	return inWord(last) && inWord(next)
}

// quote is a match in the article's own words, with enough context to find it again.
func (f *finder) quote(m match) Quote {
	length := usualContext
	if m.repeated {
		length = db.MaxHighlightContext
	}
	// A character may take many bytes, and white space none of the length.
	reach := 16 * db.MaxHighlightContext
	before := []rune(f.words(span{max(0, m.start-reach), m.start}))
	after := []rune(f.words(span{m.end, min(len(f.text), m.end+reach)}))
	return Quote{
		Before: strings.TrimSpace(string(tail(before, length))),
		Text:   f.words(m.span),
		After:  strings.TrimSpace(string(head(after, length))),
	}
}

func head[T any](items []T, count int) []T { return items[:min(count, len(items))] }

func tail[T any](items []T, count int) []T { return items[max(0, len(items)-count):] }

func commonPrefix(a, b []byte) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}

func commonSuffix(a, b []byte) (length int) {
	for length < min(len(a), len(b)) && a[len(a)-1-length] == b[len(b)-1-length] {
		length++
	}
	return length
}
