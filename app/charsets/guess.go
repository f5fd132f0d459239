package charsets

import (
	"bytes"
	"math"
	"unicode/utf8"
)

const (
	// sampleBytes is ample for a verdict, and bounds its time.
	sampleBytes = 4 << 10
	wordBytes   = 256
	// sureLead is how much less surprising than any other a reading must be: about 150 times.
	sureLead = 5.0
	// gibberishCost, for each byte beyond ASCII, is more than real text costs in the right charset.
	gibberishCost = 9.5
)

// Guess names the legacy charset in which sample reads most like a real language. The name is the
// WHATWG's. Markup and other ASCII in the sample do no harm. It is not sure when another charset
// reads differently and nearly as well, or when none reads well.
func Guess(sample []byte) (name string, sure bool) {
	name, lead := weigh(sample)
	return name, lead >= sureLead
}

// weigh returns the best charset, and its lead over the best of those that give another text.
func weigh(sample []byte) (name string, lead float64) {
	words := legacyWords(sample)
	if len(words) == 0 {
		return western, 0
	}
	all := candidates()
	readings, costs, best := make([]reading, len(all)), make([]float64, len(all)), 0
	for i, charset := range all {
		readings[i] = newReading(convert(words, charset.name))
		if costs[i] = charset.rarity + readings[i].cost(charset.languages); costs[i] < costs[best] {
			best = i
		}
	}
	lead = math.Inf(1)
	for i := range all {
		if readings[i].text != readings[best].text {
			lead = min(lead, costs[i]-costs[best])
		}
	}
	ascii := countASCII(words)
	if costs[best]-asciiCost*float64(ascii) > gibberishCost*float64(len(words)-ascii)+sureLead {
		lead = 0
	}
	return all[best].name, lead
}

// legacyWords picks the words that are not UTF-8, each once, so that a menu repeated on every line
// does not outweigh the text. A space follows each.
func legacyWords(sample []byte) []byte {
	var words []byte
	seen := map[string]bool{}
	for word := range split(sample, endsWord) {
		if utf8.Valid(word) {
			continue
		}
		word = trimASCII(bytes.TrimRightFunc(word, func(char rune) bool { return char < utf8.RuneSelf && endsWord(byte(char)) }))
		if word = word[:min(len(word), wordBytes)]; !seen[string(word)] {
			seen[string(word)] = true
			words = append(append(words, word...), ' ')
		}
		if len(words) >= sampleBytes {
			break
		}
	}
	return words
}

// endsWord is true of no byte that can be the second of a character.
func endsWord(b byte) bool { return b < '0' || b > '9' && b < '@' }

// trimASCII leaves the few letters around the rest that say something about it.
func trimASCII(word []byte) []byte {
	const context = 3
	first, last := 0, len(word)-1
	for word[first] < utf8.RuneSelf {
		first++
	}
	for word[last] < utf8.RuneSelf {
		last--
	}
	return word[max(0, first-context):min(len(word), last+1+context)]
}

func countASCII(text []byte) (count int) {
	for _, b := range text {
		if b < utf8.RuneSelf {
			count++
		}
	}
	return count
}
