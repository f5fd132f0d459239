package search

import (
	"strings"
	"unicode"
)

const (
	openingBrackets = "([{（"
	closingBrackets = ")]}）"
)

// bracketsAnOr reports whether a pair of brackets, outside phrases, stands around an OR. Whoever typed
// that expects a group, while other brackets are mere punctuation.
func bracketsAnOr(text string) bool {
	// aroundOr counts those of the open brackets that were opened before an OR.
	open, aroundOr := 0, 0
	for ; text != ""; text = strings.TrimLeftFunc(text, unicode.IsSpace) {
		var c clause
		if c, text = cutClause(text); c.isOr() {
			aroundOr = open
		}
		if c.quoted {
			continue
		}
		for _, r := range c.value {
			switch {
			case strings.ContainsRune(openingBrackets, r):
				open++
			case open == 0 || !strings.ContainsRune(closingBrackets, r):
			case open == aroundOr:
				return true
			default:
				open--
			}
		}
	}
	return false
}
