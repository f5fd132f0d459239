package dates

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"dogear/app/internal/wordset"
)

// locale has a language in lower case and a region in capitals. Either may be empty.
type locale struct{ language, region string }

func localeOf(tag string) locale {
	parts := strings.Split(strings.ReplaceAll(tag, "_", "-"), "-")
	place := locale{language: strings.ToLower(parts[0])}
	if len(parts) > 1 {
		place.region = strings.ToUpper(parts[len(parts)-1])
	}
	return place
}

var (
	yearFirstLanguages = wordSet("zh ja ko hu lt")
	dayFirstLanguages  = wordSet("de fr nl es it pt ca sv da no nb nn fi is pl cs sk ru uk tr el ro hr id vi he ar")
	dayFirstRegions    = wordSet("gb uk ie au nz in")
)

func (place locale) writesYearFirst() bool { return yearFirstLanguages[place.language] }

func (place locale) writesDayFirst() bool {
	return place.region != "US" && dayFirstLanguages[place.language] || dayFirstRegions[strings.ToLower(place.region)]
}

// month is zero for a word that names none.
func (place locale) month(word string) int {
	if month := croatianMonths[word]; month != 0 && place.language == "hr" {
		return month
	}
	return months[word]
}

// fold leaves one spelling of a text: lower case, no accents, ASCII digits and signs, single spaces.
func fold(text string) string {
	folded := strings.Map(func(letter rune) rune {
		switch {
		case letter < unicode.MaxASCII:
		case unicode.In(letter, unicode.Mn, unicode.Cf):
			return -1
		case letter == '−' || letter == '–' || letter == '‐':
			return '-'
		case letter == 'ı':
			return 'i'
		case letter >= '٠' && letter <= '٩':
			return '0' + letter - '٠'
		}
		return unicode.ToLower(letter)
	}, norm.NFKD.String(text))
	return strings.Join(strings.Fields(norm.NFC.String(folded)), " ")
}

func wordSet(words string) map[string]bool { return wordset.Of(fold(words)) }
