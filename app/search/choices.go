package search

import (
	"slices"

	"dogear/db"
)

// require adds terms of which a record must meet at least one.
func (q *query) require(alternatives []db.Search) {
	if len(alternatives) == 1 {
		q.narrowTo(alternatives[0])
	} else if len(alternatives) > 1 {
		q.addChoice(alternatives)
	}
}

func (q *query) narrowTo(term db.Search) {
	q.Wanted, q.Unwanted = joined(q.Wanted, term.Wanted), joined(q.Unwanted, term.Unwanted)
	q.Is, q.IsNot = q.Is|term.Is, q.IsNot|term.IsNot
	if term.Until != nil && (q.Until == nil || term.Until.Before(*q.Until)) {
		q.Until = term.Until
	}
	if term.From != nil && (q.From == nil || term.From.After(*q.From)) {
		q.From = term.From
	}
}

func joined(a, b db.Criteria) db.Criteria {
	a.Phrases, a.Tags, a.Sites = append(a.Phrases, b.Phrases...), append(a.Tags, b.Tags...), append(a.Sites, b.Sites...)
	a.Authors, a.Traits = append(a.Authors, b.Authors...), append(a.Traits, b.Traits...)
	return a
}

func (q *query) addChoice(alternatives []db.Search) {
	// A mark that every alternative asks for is simply required, which Excluded must know.
	first := alternatives[0]
	differs := func(term db.Search) bool { return term.Is != first.Is || term.IsNot != first.IsNot }
	if first.Is|first.IsNot != 0 && !slices.ContainsFunc(alternatives, differs) {
		q.narrowTo(first)
		return
	}
	var choice db.Choice
	for _, term := range alternatives {
		if len(term.Wanted.Phrases) == 0 {
			choice = append(choice, term)
			continue
		}
		phrase := term.Wanted.Phrases[0]
		phrase.Choice = len(q.Wanted.Choices) + 1
		q.Wanted.Phrases = append(q.Wanted.Phrases, phrase)
	}
	q.Wanted.Choices = append(q.Wanted.Choices, choice)
}
