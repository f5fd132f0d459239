package search

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestRespellingTagsLeavesTheRestOfAQuery(t *testing.T) {
	pieces := []string{" ", " ", "\t", "-", "#", `"`, "“", "OR", "site:", "sea", "é", "\xff"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		var text strings.Builder
		for range random.IntN(200) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		asked := 0
		got, err := RespellTags(text.String(), func(string) ([]string, error) { asked++; return nil, nil })
		if got != text.String() || err != nil || asked > maxClauses {
			t.Fatalf("%q became %q after %d look-ups (%v)", text.String(), got, asked, err)
		}
	}
}
