package db

import (
	"context"
	"slices"
	"strings"

	"dogear/db/terms"
)

// byAuthor is the condition that a record's author has one of the phrases. A link's author is not in
// the full-text index, so the library's names are compared here. An entry's is, among its other words.
func (c corpus) byAuthor(phrases ...terms.Phrase) condition {
	a := authors{c, phrases}
	if !c.isNews {
		return &gathered{gather: a.links, test: a.among}
	}
	queries := make([]string, len(phrases))
	for i, phrase := range phrases {
		queries[i] = c.words().phrase(wordToken, phrase)
	}
	return tested{indexed{in: c, query: anyOf(queries)}, a.among}
}

// authors are those whose names have one of the phrases.
type authors struct {
	in      corpus
	phrases []terms.Phrase
}

func (a authors) include(name string) bool {
	var words string
	return slices.ContainsFunc(a.phrases, func(phrase terms.Phrase) bool {
		if terms.Earliest(name, phrase.Tokens[0]) == len(name) {
			return false
		}
		if words == "" {
			words = spacedWords(name)
		}
		return strings.Contains(words, spacedPhrase(phrase))
	})
}

// links reads the places of all that the authors wrote. It names each by one of their links, since
// JSON would not carry a name that is not valid UTF-8.
func (a authors) links(ctx context.Context) ([]int64, error) {
	samples, err := all(ctx, a.in.Reader, a.scanIncluded, `SELECT id, author FROM links WHERE user_id = ? AND author <> '' GROUP BY author`, a.in.userID)
	if samples = withoutZeros(samples); len(samples) == 0 {
		return nil, err
	}
	return all(ctx, a.in.Reader, value[int64], `
		SELECT place FROM json_each(?2) CROSS JOIN links AS sample ON sample.id = value
		CROSS JOIN links ON links.user_id = ?1 AND links.author = sample.author AND links.author <> ''
		CROSS JOIN link_places ON link_id = links.id`, a.in.userID, idList(samples))
}

func (a authors) among(ctx context.Context, places []int64) (written []int64, err error) {
	if a.in.isNews {
		written, err = all(ctx, a.in.Reader, a.scanIncluded, `SELECT place, author FROM (SELECT value AS chosen FROM json_each(?))
			CROSS JOIN entry_places ON place = chosen CROSS JOIN entries ON id = entry_id WHERE author <> ''`, idList(places))
	} else {
		written, err = all(ctx, a.in.Reader, a.scanIncluded, `SELECT place, author FROM (SELECT value AS chosen FROM json_each(?))
			CROSS JOIN link_places ON place = chosen CROSS JOIN links ON id = link_id WHERE author <> ''`, idList(places))
	}
	return withoutZeros(written), err
}

// scanIncluded reads an id or a place, and a name. It gives zero, which is neither, for another author's.
func (a authors) scanIncluded(row scanner) (number int64, err error) {
	var name string
	if err = row.Scan(&number, &name); !a.include(name) {
		number = 0
	}
	return number, err
}

func withoutZeros(numbers []int64) []int64 {
	return slices.DeleteFunc(numbers, func(number int64) bool { return number == 0 })
}
