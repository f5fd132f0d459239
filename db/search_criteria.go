package db

import (
	"context"
	"errors"
	"slices"

	"dogear/db/terms"
)

// Criteria are the parts of a search that a plain list cannot answer. No phrase may be empty.
type Criteria struct {
	// Phrases has those of the choices too, so that whatever ranks or marks words knows of them all.
	Phrases     []terms.Phrase
	Tags, Sites []string
	// Authors are phrases in the author's name.
	Authors []terms.Phrase
	Traits  []Trait
	// Choices are numbered from 1. Only what is wanted may have any.
	Choices []Choice
}

// Count is how many criteria there are.
func (c Criteria) Count() int {
	return len(c.Phrases) + len(c.Tags) + len(c.Sites) + len(c.Authors) + len(c.Traits) + len(c.Choices)
}

// Choice is met by a record that has one of the phrases with the choice's number, or that one of these
// searches finds. Each is a single term: one criterion, one mark or one date.
type Choice []Search

// PhrasesOf returns the phrases of the choice with that number, or for zero those that are in none.
func (c Criteria) PhrasesOf(choice int) []terms.Phrase {
	return slices.DeleteFunc(slices.Clone(c.Phrases), func(phrase terms.Phrase) bool { return phrase.Choice != choice })
}

// conditions has one for each choice, and one for each criterion that is in none.
func (c corpus) conditions(ctx context.Context, criteria Criteria, keptEntry int64) (conditions []condition, err error) {
	for _, name := range criteria.Tags {
		tagged, err := c.withTag(ctx, name)
		if err != nil {
			return nil, err
		}
		conditions = append(conditions, tagged)
	}
	for _, phrase := range criteria.PhrasesOf(0) {
		anywhere, err := c.withPhrase(ctx, phrase)
		if err != nil {
			return nil, err
		}
		conditions = append(conditions, anywhere)
	}
	for _, site := range criteria.Sites {
		conditions = append(conditions, indexed{in: c, query: c.words().site(site)})
	}
	for _, phrase := range criteria.Authors {
		conditions = append(conditions, c.byAuthor(phrase))
	}
	for _, trait := range criteria.Traits {
		conditions = append(conditions, c.withTrait(trait))
	}
	for i, choice := range criteria.Choices {
		chosen, err := c.oneOf(ctx, criteria.PhrasesOf(i+1), choice, keptEntry)
		if err != nil {
			return nil, err
		}
		conditions = append(conditions, chosen)
	}
	return conditions, nil
}

func (c corpus) withTag(ctx context.Context, name string) (condition, error) {
	if c.isNews {
		return indexed{in: c, query: c.words().nothing()}, nil
	}
	tag, err := c.TagNamed(ctx, c.userID, name)
	if errors.Is(err, ErrNoRow) {
		return indexed{in: c}, nil
	}
	return indexed{in: c, tags: newTagSet([]Tag{tag})}, err
}

// withPhrase is the condition that a phrase is among a record's words, or in a tag's name.
func (c corpus) withPhrase(ctx context.Context, phrase terms.Phrase) (_ condition, err error) {
	var tags []Tag
	if !c.isNews {
		tags, err = c.tagsWith(ctx, c.userID, phrase)
	}
	return indexed{c, c.words().phrase(wordToken, phrase), newTagSet(tags)}, err
}

// oneOf joins the alternatives that one read can answer: those of the full-text index, and the authors.
func (c corpus) oneOf(ctx context.Context, phrases []terms.Phrase, choice Choice, keptEntry int64) (condition, error) {
	var alternatives []condition
	for _, phrase := range phrases {
		anywhere, err := c.withPhrase(ctx, phrase)
		if err != nil {
			return nil, err
		}
		alternatives = append(alternatives, anywhere)
	}
	var authors []terms.Phrase
	for _, term := range choice {
		if len(term.Wanted.Authors) > 0 {
			authors = append(authors, term.Wanted.Authors...)
			continue
		}
		term.KeptEntry = keptEntry
		met, err := c.meeting(ctx, term)
		if err != nil {
			return nil, err
		}
		alternatives = append(alternatives, met)
	}
	if len(authors) > 0 {
		alternatives = append(alternatives, c.byAuthor(authors...))
	}
	queries, others := splitQueries(alternatives)
	if len(queries) > 0 {
		others = append(others, indexed{in: c, query: anyOf(queries)})
	}
	if len(others) == 1 {
		return others[0], nil
	}
	return either(others), nil
}

// meeting is the condition for a search of a single term.
func (c corpus) meeting(ctx context.Context, term Search) (condition, error) {
	switch {
	case term.Is|term.IsNot != 0:
		return tested{c.everything(), func(ctx context.Context, places []int64) ([]int64, error) {
			return c.markedAmong(ctx, term, places)
		}}, nil
	case term.From != nil || term.Until != nil:
		dates := term.narrow(Everywhere)
		return tested{c.everything(), func(_ context.Context, places []int64) ([]int64, error) {
			return slices.DeleteFunc(slices.Clone(places), func(place int64) bool { return place < dates.Low || place > dates.High }), nil
		}}, nil
	}
	p, err := c.plan(ctx, term)
	if err != nil {
		return nil, err
	}
	if len(p.unwanted) > 0 {
		return tested{c.everything(), p.unwanted[0].failing}, nil
	}
	return p.wanted[0], nil
}

// splitQueries parts the conditions that the full-text index answers alone from the others.
func splitQueries(conditions []condition) (queries []string, others []condition) {
	for _, each := range conditions {
		if query, found := queryOf(each); found {
			queries = append(queries, query)
		} else {
			others = append(others, each)
		}
	}
	return queries, others
}
