package terms

import (
	"slices"
	"strings"
	"testing"
)

// A plain word before a space takes a shorter way than one before a tab.
func TestTokensDoNotDependOnTheSeparator(t *testing.T) {
	for _, text := range []string{
		"one two  3 ", "it's c++ and c# now", "Mixed caSe café e\u0301 x \u0301y", "a 東京 b", strings.Repeat("long", 20) + " end",
	} {
		spaced, tabbed := slices.Collect(Tokens(text)), slices.Collect(Tokens(strings.ReplaceAll(text, " ", "\t")))
		if len(spaced) == 0 || !slices.Equal(spaced, tabbed) {
			t.Errorf("%q gives %v, and with tabs %v", text, spaced, tabbed)
		}
	}
}
