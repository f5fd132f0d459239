package search

import (
	"errors"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"pgregory.net/rapid"

	"dogear/app/links"
	"dogear/db/terms"
)

// anyText is rich in what means something to the parser or to FTS5.
var anyText = rapid.Map(rapid.SliceOf(rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{
	" ", " ", `"`, "“", "-", "#", "*", "+", "(", ")", "^", ":", "{", "'", "\x00", "\xff", "\u0301", "AND", "NOT", "NEAR(",
	" OR ", " OR ", "author:", "has:", "is:untagged", "site:", "is:", "before:", "after:", "read", "2024", "tea", "t", "図", "½", "℡",
}))), func(parts []string) string { return strings.Join(parts, "") })

func TestAnyTextIsAQuery(t *testing.T) {
	l := newLibrary(t)
	l.save(page{title: "tea", text: "tea 図 read 2024 AND NOT tea"})
	rapid.Check(t, func(rt *rapid.T) {
		for _, text := range rapid.SliceOfN(anyText, 10, 10).Draw(rt, "texts") {
			if _, err := l.Find(t.Context(), l.ada, Request{Text: text}); err != nil {
				rt.Fatalf("%q: %v", text, errors.Unwrap(err))
			}
		}
	})
}

func TestAnyTextFindsItself(t *testing.T) {
	l := newLibrary(t)
	rapid.Check(t, func(rt *rapid.T) {
		text := strings.ToValidUTF8(strings.ReplaceAll(anyText.Draw(rt, "text"), "\x00", " "), " ")
		l.save(page{notes: text})
		for token := range terms.Tokens(text) {
			if token.Text == "+" || token.Text == "#" {
				continue
			}
			results := l.find(Request{Text: text[token.Start:token.End], Limit: MaxLimit})
			snippet := results.Snippets[int64(l.saved)]
			if snippet == nil {
				rt.Fatalf("%q has no snippet", text[token.Start:token.End])
			}
			for _, piece := range snippet {
				if !utf8.ValidString(piece.Text) {
					rt.Fatalf("a piece is %q", piece.Text)
				}
			}
			break
		}
	})
}

func TestTagFilterNamesAnyTag(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := strings.ToValidUTF8(anyText.Draw(t, "name"), "") + rapid.StringN(1, 1, -1).Draw(t, "end")
		q := parse(TagFilter(name)+" tea", time.UTC)
		if len(q.Wanted.Tags) != 1 || q.Wanted.Tags[0] != name || q.Wanted.Count() != 2 {
			t.Fatalf("%s was read as %+v", TagFilter(name), q.Search)
		}
	})
}

func TestCursorIsReadExactlyOrRefused(t *testing.T) {
	l := newLibrary(t)
	l.save(page{title: "tea"})
	rapid.Check(t, func(rt *rapid.T) {
		text := rapid.OneOf(rapid.String(), rapid.StringMatching(`[A-Za-f]{0,4}`)).Draw(rt, "text")
		var cursor Cursor
		if err := cursor.UnmarshalText([]byte(text)); err != nil {
			if !errors.Is(err, links.ErrInvalidCursor) {
				rt.Fatal(err)
			}
			return
		}
		if cursor.String() != text {
			rt.Fatalf("read as %q", cursor)
		}
		l.find(Request{Text: "tea", After: cursor})
		l.find(Request{After: cursor})
	})
}
