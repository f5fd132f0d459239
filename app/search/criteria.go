package search

import (
	"time"

	"dogear/db"
)

// Criteria is what a text asks for, for a caller with queries of its own. It reports false if
// nothing can match.
func Criteria(text string) (db.Search, bool) { return CriteriaWith(text, nil) }

// CriteriaWith is Criteria for a text in which some words, given in lower case, stand for traits.
func CriteriaWith(text string, traits map[string]db.Trait) (db.Search, bool) {
	q := query{zone: time.UTC, traits: traits}
	q.read(text)
	return q.Search, !q.matchesNothing
}
