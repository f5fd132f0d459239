// Package wordset makes the lists of names and words that the parsers look things up in.
package wordset

import "strings"

// Of takes words with white space between them.
func Of(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
