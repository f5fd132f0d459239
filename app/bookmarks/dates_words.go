package bookmarks

import (
	"strings"
	"time"
	"unicode"

	"dogear/app/dates"
	"dogear/app/internal/wordset"
)

// foreignDate knows many more languages and zones. It passes over the words around a date, so it is
// only for what is known to be one: it would take "Minutes of 5 March 2024" for a date, not a title.
func foreignDate(text string) (t time.Time) {
	if strings.ContainsFunc(text, unicode.IsLetter) && !scientificNumber.MatchString(text) {
		t, _ = dates.Parse(text)
	}
	return t
}

// monthNumbers knows English, French, Dutch and German, in full and as spreadsheets shorten them.
var monthNumbers = func() map[string]int {
	numbers := map[string]int{}
	for i, names := range []string{
		"january jan janvier janv januari januar",
		"february feb février févr fév februari februar",
		"march mar mars maart mrt märz mär mrz",
		"april apr avril avr",
		"may mai mei",
		"june jun juin juni",
		"july jul juillet juil juli",
		"august aug août augustus",
		"september sep sept septembre",
		"october oct octobre oktober okt",
		"november nov novembre",
		"december dec décembre déc dezember dez",
	} {
		for name := range strings.FieldsSeq(names) {
			numbers[name] = i + 1
		}
	}
	return numbers
}()

// zoneHours has the zones of RFC 822 and of Europe. Other abbreviations mean several things.
var zoneHours = map[string]int{
	"z": 0, "ut": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3,
	"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
}

// dateFillers are the words of a date that add nothing to it.
var dateFillers = wordset.Of(`monday mon tuesday tue tues wednesday wed thursday thu thur thurs friday fri
	saturday sat sunday sun st nd rd th at of er à om um`)
