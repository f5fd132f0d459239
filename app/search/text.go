package search

import (
	"time"

	"dogear/db"
)

// What other packages ask of a text, without running the search.

// Criteria is what a text asks for, for a caller with queries of its own. It reports false if
// nothing can match.
func Criteria(text string) (db.Search, bool) { return CriteriaWith(text, nil) }

// CriteriaWith is Criteria for a text in which some words, given in lower case, stand for traits.
func CriteriaWith(text string, traits map[string]db.Trait) (db.Search, bool) {
	q := query{zone: time.UTC, traits: traits}
	q.read(text)
	return q.Search, !q.matchesNothing
}

// Ranks reports whether a text has words, so that its matches come best first unless a Sort is given.
func Ranks(text string) bool { return hasWords(Request{Text: text}.query().Search) }

// IsUnderstood reports whether a search of links leaves out no part of the text.
func IsUnderstood(text string) bool { return len(Request{Text: text}.query().hints) == 0 }
