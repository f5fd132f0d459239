package article

import (
	"unicode"

	"golang.org/x/text/language"

	"dogear/app/internal/wordset"
)

const (
	leftToRight = "ltr"
	rightToLeft = "rtl"
	// directionBytes is how much of a text is looked at.
	directionBytes = 16 << 10
)

var (
	rightToLeftLetters = []*unicode.RangeTable{unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko, unicode.Adlam}
	rightToLeftScripts = wordset.Of("Arab Hebr Syrc Thaa Nkoo Adlm")
)

// Direction is "rtl" or "ltr" for a text in the language of that tag, which may be empty. A browser
// would go by the first letter, which is often a brand's. It is empty if no letter runs from right to
// left, since the browser is then right.
func Direction(tag, text string) string {
	return Leaning(directionOfLanguage(tag), text)
}

// Leaning is Direction for a text that may be expected to run from right to left. It then does if any
// of its letters do; otherwise most of them must.
func Leaning(expected, text string) string {
	var left, right int
	for _, letter := range text[:min(len(text), directionBytes)] {
		switch {
		case !unicode.IsLetter(letter):
		case letter > unicode.MaxLatin1 && unicode.In(letter, rightToLeftLetters...):
			right++
		default:
			left++
		}
	}
	switch {
	case right > left, right > 0 && expected == rightToLeft:
		return rightToLeft
	case right > 0:
		return leftToRight
	}
	return ""
}

func directionOfLanguage(tag string) string {
	if tag == "" {
		return ""
	}
	if script, _ := language.Make(tag).Script(); rightToLeftScripts[script.String()] {
		return rightToLeft
	}
	return ""
}
