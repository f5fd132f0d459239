package terms

import (
	"strings"
	"testing"
)

func TestEarliest(t *testing.T) {
	for _, each := range []struct {
		before, rest, prefix string
	}{
		{"a long way to the ", "Café", "caf"},
		{"it’s “the” ", "end", "end"},
		{"a caf", "é", "cafe"},
		{"see ", "ﬁsh", "fish"},
		{"in ", "東京", "東"},
		{"c", "++", "+"},
		{"nothing of the kind", "", "word"},
	} {
		text := each.before + each.rest
		got := Earliest(text, each.prefix)
		if got != len(each.before) {
			t.Errorf("Earliest(%q, %q) = %d, want %d", text, each.prefix, got, len(each.before))
		}
		for token := range Tokens(text) {
			if token.End <= got && strings.HasPrefix(token.Text, each.prefix) {
				t.Errorf("Earliest(%q, %q) passes over %q", text, each.prefix, token.Text)
			}
		}
	}
}
