package search

import "dogear/db"

// Criteria is what a text asks for, for a caller with queries of its own. It reports false if
// nothing can match.
func Criteria(text string) (db.Search, bool) {
	q := Request{Text: text}.query()
	return q.Search, !q.matchesNothing
}
