package webtest

import (
	"fmt"
	"strings"
	"testing"
)

// Many tests pass when a snapshot lacks something, so it must be shown to hold everything.
func TestASnapshotHoldsEveryValue(t *testing.T) {
	s := NewServer(t, Options{})
	before := s.Snapshot()
	s.Exec(`INSERT INTO secrets VALUES ('a text', ?)`, []byte("a\x00blob"))
	if after, want := s.Snapshot(), fmt.Sprintf("secrets: 'a text'|X'%X'\n", "a\x00blob"); strings.Replace(after, want, "", 1) != before || after == before {
		t.Errorf("want one more line, %q, in\n%s", want, after)
	}
	if rest := s.Snapshot("secrets"); strings.Contains(rest, "secrets: ") || !strings.Contains(rest, Bob) {
		t.Errorf("without the secrets, got\n%s", rest)
	}
}
