package charsets

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	asciiCost       = 3.0
	punctuationCost = 5.5
	symbolCost      = 10.5
	foreignCost     = 12.0
	impossibleCost  = 25.0

	// Costs of what spelling seldom or never does.
	unusualCost  = 1.2
	misspeltCost = 5.0
)

const (
	punctuation = "’‘“”„«»–—…•·°€£©®™¿¡§×\u00a0\u00ad،؟"
	// joiners may stand between two letters.
	joiners    = "’‘´–—…·\u00a0\u00ad\u200c"
	vowels     = "aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýÿœăąāėęěēįīıőůűųūаеёиоуыэюяіїєъαεηιουωάέήίόύώϊϋΐ"
	neverFirst = "ðьыъςßğąęěůńųãõךםןףץةىะัาำิีึืฺุู็่้๊๋์"
	onlyLast   = "ςךםןףץةى"
	neverLast  = "σכמנçþîเแโใไั"
)

// reading is a sample as one charset reads it, with all that can be said of it in any language.
type reading struct {
	text string
	// counts has the characters beyond ASCII.
	counts   map[rune]int
	spelling float64
}

func newReading(text string) reading {
	found := reading{text: text, counts: map[rune]int{}}
	twoBack, previous := ' ', ' '
	for _, char := range text {
		if char < utf8.RuneSelf {
			found.spelling += asciiCost
		} else {
			found.counts[char]++
		}
		if max(twoBack, previous, char) >= utf8.RuneSelf {
			found.spelling += oddness(twoBack, previous, char)
		}
		twoBack, previous = previous, char
	}
	return found
}

// cost is how surprising the reading is in the language that suits it best.
func (r reading) cost(languages []language) float64 {
	var least float64
	for i, written := range languages {
		total := r.spelling + written.rarity
		for char, count := range r.counts {
			total += float64(count) * written.cost(char)
		}
		if i == 0 || total < least {
			least = total
		}
	}
	return least
}

func (l language) cost(char rune) float64 {
	cost, known := l.costs[char]
	switch {
	case known:
		return cost
	case char == utf8.RuneError, unicode.In(char, unicode.Cc, unicode.Co):
		return impossibleCost
	case strings.ContainsRune(punctuation, char):
		return punctuationCost
	case l.ideographs:
		return rareCost
	case isLetter(char):
		return foreignCost
	}
	return symbolCost
}

// oddness is the cost of char following the two characters before it.
func oddness(twoBack, previous, char rune) float64 {
	switch {
	case isLetter(previous) && isLetter(char):
		return oddnessInWord(twoBack, previous, char)
	case isLetter(previous) && previous >= utf8.RuneSelf && !isLetter(twoBack) && (!isVowel(previous) || !isLatin(previous)):
		return misspeltCost // a letter on its own, unless it is like "à"
	case strings.ContainsRune(onlyLast, previous):
		return -1.5 * unusualCost
	case strings.ContainsRune(neverLast, previous), strings.ContainsRune(neverFirst, unicode.ToLower(char)):
		return misspeltCost
	case previous >= utf8.RuneSelf && hasCase(twoBack) && hasCase(char) && !strings.ContainsRune(joiners, previous):
		return misspeltCost // a symbol inside a word
	}
	return 0
}

func oddnessInWord(twoBack, previous, char rune) float64 {
	var cost float64
	if unicode.IsUpper(twoBack) && unicode.IsUpper(previous) && unicode.IsLower(char) {
		cost += misspeltCost
	}
	if max(previous, char) < utf8.RuneSelf {
		return cost
	}
	switch {
	case isLatin(previous) != isLatin(char):
		cost += misspeltCost
	case isLatin(char) && min(previous, char) >= utf8.RuneSelf:
		cost += unusualCost
	}
	switch {
	case unicode.IsLower(previous) && unicode.IsUpper(char), strings.ContainsRune(onlyLast, previous):
		cost += misspeltCost + unusualCost
	case isUnlikeWestern(previous, char):
		cost += 3 * unusualCost
	case unicode.IsUpper(char):
		cost += unusualCost / 2
	}
	// Vowels and consonants take turns more often than chance would have it.
	if hasCase(previous) && hasCase(char) {
		switch {
		case isVowel(previous) != isVowel(char):
			cost -= unusualCost / 3
		case hasCase(twoBack) && isVowel(twoBack) == isVowel(char):
			cost += unusualCost
		default:
			cost += unusualCost / 2
		}
	}
	return cost
}

// isUnlikeWestern knows where Western letters seldom stand. Their bytes are other letters further east.
func isUnlikeWestern(previous, char rune) bool {
	switch {
	case previous == 'õ':
		return char != 'e'
	case previous == 'ñ', previous == 'ã':
		return !isVowel(char) && char != 's'
	case char == 'ë', char == 'ï':
		return !isVowel(previous)
	}
	return char == 'þ' || previous == 'ì' || previous == 'ù'
}

func isLetter(char rune) bool { return unicode.IsLetter(char) || unicode.IsMark(char) }
func isLatin(char rune) bool  { return unicode.Is(unicode.Latin, char) }
func hasCase(char rune) bool  { return unicode.IsLower(char) || unicode.IsUpper(char) }
func isVowel(char rune) bool  { return strings.ContainsRune(vowels, unicode.ToLower(char)) }
