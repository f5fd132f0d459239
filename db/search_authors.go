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
			words = terms.Spaced(name)
		}
		return strings.Contains(words, spacedPhrase(phrase))
	})
}

// links reads the places of all that the authors wrote. The first query stays inside an index, and
// the second looks its links up in order of id, where neighbours share pages.
func (a authors) links(ctx context.Context) ([]int64, error) {
	lists, err := all(ctx, a.in.Reader, func(row scanner) (ids string, err error) {
		var name string
		if err = row.Scan(&ids, &name); !a.include(name) {
			ids = ""
		}
		return ids, err
	}, `SELECT group_concat(id), author FROM links WHERE user_id = ? AND author <> '' GROUP BY author`, a.in.userID)
	if lists = slices.DeleteFunc(lists, func(ids string) bool { return ids == "" }); len(lists) == 0 {
		return nil, err
	}
	return all(ctx, a.in.Reader, value[int64], `SELECT place FROM link_places WHERE link_id IN (SELECT value FROM json_each(?))`,
		"["+strings.Join(lists, ",")+"]")
}

func (a authors) among(ctx context.Context, places []int64) (written []int64, err error) {
	if a.in.isNews {
		written, err = all(ctx, a.in.Reader, a.scanIncluded, `SELECT place, author FROM (SELECT value AS chosen FROM json_each(?))
			CROSS JOIN entry_places ON place = chosen CROSS JOIN entries ON id = entry_id WHERE author <> ''`, idList(places))
	} else {
		written, err = all(ctx, a.in.Reader, a.scanIncluded, `SELECT place, author FROM (SELECT value AS chosen FROM json_each(?))
			CROSS JOIN link_places ON place = chosen CROSS JOIN links ON id = link_id WHERE author <> ''`, idList(places))
	}
	return slices.DeleteFunc(written, func(place int64) bool { return place == 0 }), err
}

// scanIncluded reads a place and a name. It gives zero, which is no record's place, for another author's.
func (a authors) scanIncluded(row scanner) (place int64, err error) {
	var name string
	if err = row.Scan(&place, &name); !a.include(name) {
		place = 0
	}
	return place, err
}
