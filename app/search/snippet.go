package search

import (
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dogear/db/terms"
)

const (
	// snippetSourceBytes is how far into a text a snippet is looked for.
	snippetSourceBytes = 64 << 10
	// A snippet is about snippetBytes long, and up to leadBytes of it come before the first match.
	snippetBytes = 200
	leadBytes    = 50
)

// Snippet is a short passage of plain text, with an ellipsis where it was cut.
type Snippet []Piece

// Piece is a run of a snippet that either is or is not what was searched for.
type Piece struct {
	Text  string
	Match bool
}

// occurrence is the bytes of a text at which one of the phrases stands.
type occurrence struct{ start, end, phrase int }

func byStart(a, b occurrence) int { return a.start - b.start }

// snipper makes the snippets of one search, reusing its memory.
type snipper struct {
	phrases []terms.Phrase
	tokens  []terms.Token
}

// best cuts the first passage that shows the most phrases, or returns nil if no text has any.
func (s *snipper) best(texts ...string) Snippet {
	var snippet Snippet
	most := 0
	for _, text := range texts {
		if most == len(s.phrases) {
			break
		}
		if found, shown := s.passage(text); shown > most {
			snippet, most = s.cut(text, found), shown
		}
	}
	return snippet
}

// whole marks every occurrence in a short text, or returns nil if it has none.
func (s *snipper) whole(text string) Snippet {
	if found := s.occurrences(text); found != nil {
		return mark(text, found, 0, len(text))
	}
	return nil
}

// occurrences finds all that a text has, in order.
func (s *snipper) occurrences(text string) []occurrence {
	if s.earliest(text) == len(text) {
		return nil
	}
	s.tokens = s.tokens[:0]
	var found []occurrence
	for token := range terms.Tokens(text) {
		s.tokens = append(s.tokens, token)
		for i, phrase := range s.phrases {
			if endsWith(s.tokens, phrase) {
				found = append(found, s.justRead(i))
			}
		}
	}
	slices.SortFunc(found, byStart)
	return found
}

// justRead is the occurrence of a phrase that ends with the last token.
func (s *snipper) justRead(phrase int) occurrence {
	tokens := s.tokens[len(s.tokens)-len(s.phrases[phrase].Tokens):]
	return occurrence{tokens[0].Start, tokens[len(tokens)-1].End, phrase}
}

// passage returns the occurrences from the start of the text's best passage on, and how many
// different phrases that shows. It stops reading after a passage that shows them all.
func (s *snipper) passage(text string) (found []occurrence, most int) {
	s.tokens = s.tokens[:0]
	first, best := 0, 0
	skipped := s.barren(text)
	for token := range terms.Tokens(text[skipped:]) {
		token.Start, token.End = token.Start+skipped, token.End+skipped
		s.tokens = append(s.tokens, token)
		if most == len(s.phrases) && token.Start > found[best].start+snippetBytes {
			break
		}
		for i, phrase := range s.phrases {
			if !endsWith(s.tokens, phrase) {
				continue
			}
			found = append(found, s.justRead(i))
			for first < len(found)-1 && token.End-found[first].start > snippetBytes-leadBytes {
				first++
			}
			var seen uint64
			for _, each := range found[first:] {
				seen |= 1 << each.phrase
			}
			if shown := bits.OnesCount64(seen); shown > most {
				best, most = first, shown
			}
		}
	}
	return found[best:], most
}

// barren is how many bytes at the start of the text can be no part of a snippet. It ends at a
// space, leadBytes or more before the first place at which a phrase may start.
func (s *snipper) barren(text string) int {
	wordStart := strings.LastIndexByte(text[:s.earliest(text)], ' ')
	return max(0, strings.LastIndexByte(text[:max(0, wordStart-leadBytes)], ' '))
}

// earliest is the first byte at which a phrase may start, or the text's length.
func (s *snipper) earliest(text string) int {
	at := len(text)
	for _, phrase := range s.phrases {
		at = min(at, terms.Earliest(text, phrase.Tokens[0]))
	}
	return at
}

func endsWith(tokens []terms.Token, phrase terms.Phrase) bool {
	start := len(tokens) - len(phrase.Tokens)
	if start < 0 {
		return false
	}
	for i, want := range phrase.Tokens {
		got := tokens[start+i].Text
		if got != want && (!phrase.Prefix || i < len(phrase.Tokens)-1 || !strings.HasPrefix(got, want)) {
			return false
		}
	}
	return true
}

// cut makes the snippet around the first occurrence, from the text that passage last read.
func (s *snipper) cut(text string, found []occurrence) Snippet {
	slices.SortFunc(found, byStart)
	start, end := s.bounds(text, found[0])
	snippet := mark(text, found, start, end)
	if start > 0 {
		snippet = append(Snippet{{Text: "…"}}, snippet...)
	}
	if end < len(text) {
		snippet = snippet.with("…", false)
	}
	return snippet
}

// mark splits text[at:end] at the occurrences, which are in order.
func mark(text string, found []occurrence, at, end int) (snippet Snippet) {
	for _, each := range found {
		if each.end > end || each.end <= at {
			continue
		}
		from := max(at, each.start)
		snippet = snippet.with(text[at:from], false).with(text[from:each.end], true)
		at = each.end
	}
	return snippet.with(text[at:end], false)
}

// bounds chooses where the snippet starts and ends, so that it splits no word.
func (s *snipper) bounds(text string, first occurrence) (start, end int) {
	if first.start > leadBytes {
		start = s.tokens[slices.IndexFunc(s.tokens, func(t terms.Token) bool { return t.Start >= first.start-leadBytes })].Start
	}
	if len(text) <= start+snippetBytes {
		return start, len(text)
	}
	end = first.end
	for _, token := range s.tokens {
		if token.End <= start+snippetBytes {
			end = max(end, token.End)
		}
	}
	return start, end
}

// with adds text on one line, joining it to the last piece if that is of its kind.
func (s Snippet) with(text string, match bool) Snippet {
	if text == "" {
		return s
	}
	text = oneLine(text)
	if last := len(s) - 1; last >= 0 && s[last].Match == match {
		s[last].Text += text
		return s
	}
	return append(s, Piece{text, match})
}

// oneLine turns each run of white space into one space.
func oneLine(text string) string {
	if isOneLine(text) {
		return text
	}
	spaced := false
	return strings.Map(func(r rune) rune {
		again := spaced
		if spaced = unicode.IsSpace(r); !spaced {
			return r
		}
		if again {
			return -1
		}
		return ' '
	}, text)
}

// isOneLine is a quick test that holds for most ASCII text.
func isOneLine(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return !strings.Contains(text, "  ")
}
