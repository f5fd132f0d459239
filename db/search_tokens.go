package db

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"strconv"
	"strings"

	"golang.org/x/net/idna"

	"dogear/db/terms"
)

// A token in an index is its owner's id, one of these kinds, and its text. One user's search
// therefore reads none of another's postings.
const (
	wordToken    = "w" // a word, wherever it stands
	headingToken = "h" // a word of the title
	topicToken   = "k" // a word that the text keeps coming back to
	initialToken = "i" // the first letter of a word: as a prefix it would merge a tenth of the index
	tagToken     = "t" // asked only of the news, where it matches nothing
	siteToken    = "s"
	// gapToken ends each field, so that no phrase spans two. Every entry has it.
	gapToken = "g"
)

// A topic occurs at least topicCount times, and at least once in topicSpan words.
const (
	topicCount = 3
	topicSpan  = 300
)

// indexEntry builds what is indexed for one record. It can be used again after start.
type indexEntry struct {
	owner  string
	tokens []byte
	counts map[string]int
	words  int
}

func (e *indexEntry) start(userID int64) {
	*e = indexEntry{owner: strconv.FormatInt(userID, 10), tokens: e.tokens[:0], counts: make(map[string]int, min(len(e.counts), 256))}
}

func (e *indexEntry) add(kind, text string) {
	e.tokens = append(append(append(append(e.tokens, e.owner...), kind...), text...), ' ')
}

func (e *indexEntry) addText(text string) {
	if text == "" {
		return
	}
	for token := range terms.Tokens(text) {
		e.add(wordToken, token.Text)
		e.counts[token.Text]++
		e.words++
	}
	e.add(gapToken, "")
}

func (e *indexEntry) addHeading(text string) {
	for token := range terms.Tokens(text) {
		e.add(headingToken, token.Text)
	}
	e.addText(text)
}

// addSite files the entry under a host and every domain above it.
func (e *indexEntry) addSite(host string) {
	for rest := hostKey(host); rest != ""; _, rest, _ = strings.Cut(rest, ".") {
		e.add(siteToken, nameToken(rest))
	}
}

func (e *indexEntry) finish() string {
	var seen [256]bool
	for word, count := range e.counts {
		if count >= topicCount && count*topicSpan >= e.words {
			e.add(topicToken, word)
		}
		if initial := word[:1]; isInitial(initial) && !seen[word[0]] {
			seen[word[0]] = true
			e.add(initialToken, initial)
		}
	}
	return string(e.tokens)
}

func isInitial(word string) bool { return len(word) == 1 && word[0] < 0x80 }

// hostKey gives a host one spelling, whether it is typed in Unicode or in punycode.
func hostKey(host string) string {
	host = strings.Trim(strings.ToLower(host), ".")
	if ascii, err := idna.Lookup.ToASCII(host); err == nil {
		return ascii
	}
	return host
}

// nameToken makes one token of a name that may hold any character.
func nameToken(name string) string {
	sum := sha256.Sum256([]byte(name))
	return hex.EncodeToString(sum[:8])
}

// vocabulary writes FTS5 queries for one user's tokens. No token holds a quotation mark.
type vocabulary string

func vocabularyOf(userID int64) vocabulary { return vocabulary(strconv.FormatInt(userID, 10)) }

func (v vocabulary) token(kind, text string) string { return `"` + string(v) + kind + text + `"` }

func (v vocabulary) phrase(kind string, phrase terms.Phrase) string {
	joint := " " + string(v) + kind
	if kind == topicToken {
		joint = `" AND "` + string(v) + kind // topics are in no order
	}
	text := strings.Join(phrase.Tokens, joint)
	switch {
	case !phrase.Prefix:
		return v.token(kind, text)
	case kind == wordToken && isInitial(text):
		return v.token(initialToken, text)
	}
	return v.token(kind, text) + "*"
}

func (v vocabulary) site(host string) string { return v.token(siteToken, nameToken(hostKey(host))) }

func (v vocabulary) everything() string { return v.token(gapToken, "") }

func (v vocabulary) nothing() string { return v.token(tagToken, "") }

// allOf is the query for the entries that match all of the wanted queries and none of the unwanted.
func (v vocabulary) allOf(wanted, unwanted []string) string {
	all := cmp.Or(strings.Join(wanted, " AND "), v.everything())
	if len(unwanted) > 0 {
		return "(" + all + ") NOT " + anyOf(unwanted)
	}
	return all
}

// anyOf joins queries with OR, which FTS5 binds less tightly than AND and NOT.
func anyOf(queries []string) string { return "(" + strings.Join(queries, " OR ") + ")" }
