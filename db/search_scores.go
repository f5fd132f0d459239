package db

import (
	"context"

	"dogear/db/terms"
)

// What a phrase adds to a link's score.
const (
	headingScore   = 4 // it is in the title or a tag
	wholeWordScore = 2 // it was only asked for as a prefix or an alternative, and is there as a whole word
	topicScore     = 1 // the text keeps coming back to it
)

// sign is a phrase that earns a score if it is among the tokens of some kind.
type sign struct {
	kind   string
	phrase terms.Phrase
	score  int64
}

func signsOf(phrases []terms.Phrase) (signs []sign) {
	for _, phrase := range phrases {
		signs = append(signs, sign{headingToken, phrase, headingScore}, sign{topicToken, phrase, topicScore})
		if phrase.Prefix || phrase.Choice != 0 {
			signs = append(signs, sign{wordToken, terms.Phrase{Tokens: phrase.Tokens}, wholeWordScore})
		}
	}
	return signs
}

// ScoresAmong says, by place, how well links match the phrases; one that is left out scores zero.
// The places come newest first. Unlike BM25, a score depends on that link alone, and so stays the
// same from one page to the next whatever else is saved.
func (r Reader) ScoresAmong(ctx context.Context, userID int64, phrases []terms.Phrase, places []int64) (map[int64]int64, error) {
	scores := map[int64]int64{}
	if len(places) == 0 {
		return scores, nil
	}
	span := spanOf(places)
	for _, each := range signsOf(phrases) {
		earning, err := all(ctx, r, value[int64], `SELECT rowid FROM link_search WHERE link_search MATCH ? AND rowid BETWEEN ? AND ?`,
			vocabularyOf(userID).phrase(each.kind, each.phrase), span.Low, span.High)
		if err != nil {
			return nil, err
		}
		if rest := without(places, earning); each.kind != topicToken && len(rest) > 0 {
			tagged, err := r.withPhraseInTags(ctx, userID, each.phrase, rest)
			if err != nil {
				return nil, err
			}
			earning = append(earning, tagged...)
		}
		for _, place := range earning {
			scores[place] += each.score
		}
	}
	return scores, nil
}

// withPhraseInTags returns those of the places whose links have a phrase in a tag's name.
func (r Reader) withPhraseInTags(ctx context.Context, userID int64, phrase terms.Phrase, places []int64) ([]int64, error) {
	tags, err := r.tagsWith(ctx, userID, phrase)
	if err != nil || len(tags) == 0 {
		return nil, err
	}
	lacking, err := indexed{in: corpus{Reader: r, userID: userID}, tags: newTagSet(tags)}.failing(ctx, places)
	return without(places, lacking), err
}

// EntryScores is ScoresAmong for the entries in a range.
func (r Reader) EntryScores(ctx context.Context, userID int64, phrases []terms.Phrase, within Places) (map[int64]int64, error) {
	scores := map[int64]int64{}
	for _, each := range signsOf(phrases) {
		earning, err := all(ctx, r, value[int64], `SELECT rowid FROM entry_search WHERE entry_search MATCH ? AND rowid BETWEEN ? AND ?`,
			vocabularyOf(userID).phrase(each.kind, each.phrase), within.Low, within.High)
		if err != nil {
			return nil, err
		}
		for _, place := range earning {
			scores[place] += each.score
		}
	}
	return scores, nil
}
