package bookmarks

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/fault"
)

const (
	siteA = "https://a.test/"
	siteB = "https://b.test/"
)

var may17 = time.Date(2024, 5, 17, 9, 30, 0, 0, time.UTC)

type recordReader func(io.Reader) iter.Seq2[Entry, error]

// all leaves out line numbers, which have their own tests.
func (read recordReader) all(text string) (entries []Entry, err error) {
	for entry, err := range read(strings.NewReader(text)) {
		if err != nil {
			return entries, err
		}
		entry.Line = 0
		entries = append(entries, entry)
	}
	return entries, nil
}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func (read recordReader) expect(t failer, text string, want ...Entry) {
	t.Helper()
	got, err := read.all(text)
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("%.400q\n got %+v, %v\nwant %+v", text, got, err, want)
	}
}

func (read recordReader) expectError(t *testing.T, text string, want *fault.Error) {
	t.Helper()
	if _, err := read.all(text); !errors.Is(err, want) {
		t.Errorf("%.200q: got %v, want %v", text, err, want)
	}
}

// checkAnyText holds for every input: errors are declared ones, and the caller may stop early.
func (read recordReader) checkAnyText(t *testing.T, text string) {
	entries, err := read.all(text)
	if _, declared := errors.AsType[*fault.Error](err); err != nil && !declared {
		t.Fatalf("undeclared error %v", err)
	}
	for _, entry := range entries {
		if entry.URL == "" && entry.Unreadable == nil && entry.Link == nil && entry.Collection == nil && entry.Feed == nil {
			t.Fatalf("no address and no reason: %+v", entry)
		}
	}
	for _, first := range read(strings.NewReader(text)) {
		if first != nil && len(entries) > 0 {
			t.Fatalf("a second reading failed: %v", first)
		}
		break
	}
}

func (read recordReader) benchmark(b *testing.B, start, row, between, end string) {
	rows := make([]string, 10_000)
	for i := range rows {
		rows[i] = fmt.Sprintf(row, i)
	}
	text := start + strings.Join(rows, between) + end
	for b.Loop() {
		if entries, err := read.all(text); err != nil || len(entries) != len(rows) {
			b.Fatal(len(entries), err)
		}
	}
}

func remarked(remarks ...*fault.Error) []*fault.Error { return remarks }

func TestTagListSpellings(t *testing.T) {
	for _, text := range []string{
		`go|don't stop`, `go, don't stop,`, `go;don't stop`, `["go","","don't stop"]`,
		`['go', "don't stop"]`, `['g\x6f', 'don\'t stop']`, `[go, don't stop]`,
	} {
		if got := tagList(text); !slices.Equal(got, []string{"go", "don't stop"}) {
			t.Errorf("%s: got %q", text, got)
		}
	}
	if got := tagList("[]"); got != nil {
		t.Errorf("empty list: got %q", got)
	}
}
