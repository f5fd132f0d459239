package feeds

import (
	"context"
	"slices"
	"strings"

	"dogear/app/rules"
	"dogear/db"
	"dogear/db/terms"
)

const (
	maxHiddenWords = 200
	filterBatch    = 200
)

// tidyWords puts each word or phrase on a line. Its error is on the field "hidden_words".
func tidyWords(typed string) (string, error) {
	var lines []string
	for line := range strings.Lines(typed) {
		for _, item := range rules.Tags.Split(line) {
			phrase, problem := rules.Tag.CheckText(item)
			if problem != nil {
				return "", problem.On("hidden_words")
			}
			if phrase != "" && !slices.Contains(lines, phrase) {
				lines = append(lines, phrase)
			}
			if len(lines) > maxHiddenWords {
				return "", rules.ErrTooMany.With("max", maxHiddenWords).On("hidden_words")
			}
		}
	}
	return strings.Join(lines, "\n"), nil
}

// hiddenWords are phrases in the form that terms.Spaced gives.
type hiddenWords []string

func parseWords(lines string) hiddenWords {
	var words hiddenWords
	for line := range strings.Lines(lines) {
		if phrase := terms.Spaced(line); phrase != " " {
			words = append(words, phrase)
		}
	}
	return words
}

func (words hiddenWords) foundIn(texts ...string) bool {
	return len(words) > 0 && slices.ContainsFunc(texts, func(text string) bool {
		text = terms.Spaced(text)
		return slices.ContainsFunc(words, func(phrase string) bool { return strings.Contains(text, phrase) })
	})
}

// filter applies a feed's hidden words to the entries that it has.
func (s *Service) filter(ctx context.Context, userID, id int64) error {
	defer s.lockEntries(id)()
	feed, err := s.db.FeedEvenIfLeft(ctx, userID, id)
	if err != nil {
		return err
	}
	ids, err := s.db.FeedEntryIDs(ctx, id)
	if err != nil {
		return err
	}
	words := parseWords(feed.HiddenWords)
	for batch := range slices.Chunk(ids, filterBatch) {
		entries, err := s.db.WordsOfEntries(ctx, userID, batch)
		if err != nil {
			return err
		}
		var wrong []int64
		for _, entry := range entries {
			if words.foundIn(entry.Title, entry.Author, entry.Text) != entry.HasHiddenWord {
				wrong = append(wrong, entry.ID)
			}
		}
		if err := s.db.Write(ctx, func(tx *db.Tx) error { return tx.FlipHiddenWord(ctx, userID, wrong) }); err != nil {
			return err
		}
	}
	return s.db.Write(ctx, func(tx *db.Tx) error { return tx.FinishFiltering(ctx, feed) })
}
