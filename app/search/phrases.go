package search

import (
	"context"
	"slices"

	"dogear/db"
	"dogear/db/terms"
)

// FTS5 compares the positions of all of a phrase's words in every text that has them all, which for
// common words is every text. So a phrase longer than longPhrase is first tried by a sample.
const (
	longPhrase   = 16
	sampleTokens = 8
)

// MayMatch is db.Reader's method of that name, or its counterpart for entries.
type MayMatch func(ctx context.Context, userID int64, search db.Search, count int) (bool, error)

// SettlePhrases finds the long phrases that occur nowhere. It takes the unwanted ones out of the
// search, and reports false if one is wanted, so that nothing can match. One that is an
// alternative gives way to its sample, which is as absent and costs less.
func SettlePhrases(ctx context.Context, userID int64, search *db.Search, mayMatch MayMatch) (possible bool, err error) {
	absent := func(phrase terms.Phrase) bool {
		if len(phrase.Tokens) <= longPhrase || err != nil {
			return false
		}
		var occurs bool
		occurs, err = mayMatch(ctx, userID, db.Search{Wanted: db.Criteria{Phrases: []terms.Phrase{sampleOf(phrase)}}}, 1)
		return !occurs
	}
	if slices.ContainsFunc(search.Wanted.PhrasesOf(0), absent) {
		return false, err
	}
	sampled := func(phrases []terms.Phrase) []terms.Phrase {
		phrases = slices.Clone(phrases)
		for i, phrase := range phrases {
			if absent(phrase) {
				phrases[i] = sampleOf(phrase)
				phrases[i].Choice = phrase.Choice
			}
		}
		return phrases
	}
	search.Wanted.Choices = slices.Clone(search.Wanted.Choices)
	phrases := search.Wanted.PhrasesOf(0)
	for i, choice := range search.Wanted.Choices {
		phrases = append(phrases, sampled(search.Wanted.PhrasesOf(i+1))...)
		choice = slices.Clone(choice)
		for j := range choice {
			choice[j].Unwanted.Phrases = sampled(choice[j].Unwanted.Phrases)
		}
		search.Wanted.Choices[i] = choice
	}
	search.Wanted.Phrases = phrases
	search.Unwanted.Phrases = slices.DeleteFunc(slices.Clone(search.Unwanted.Phrases), absent)
	return err == nil, err
}

// sampleOf is a stretch that has the phrase's longest word, which is likely to be a rare one. It
// leaves out the last, which may be unfinished.
func sampleOf(phrase terms.Phrase) terms.Phrase {
	tokens := phrase.Tokens[:len(phrase.Tokens)-1]
	longest := slices.MaxFunc(tokens, func(a, b string) int { return len(a) - len(b) })
	start := min(slices.Index(tokens, longest), len(tokens)-sampleTokens)
	return terms.Phrase{Tokens: tokens[start : start+sampleTokens]}
}
