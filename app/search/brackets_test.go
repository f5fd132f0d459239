package search

import (
	"testing"
	"time"
)

func TestOnlyBracketsAroundAnOrGetAHint(t *testing.T) {
	for text, hinted := range map[string]bool{
		`-(rye OR oat)`: true, `(is:failed OR alpha)`: true, `( rye OR oat ) bread`: true, `[rye OR oat]`: true, `#(rye OR oat)`: true,
		`("rye bread" OR "oat cake")`: true, `(f(x) OR g(y))`: true, `:) (rye OR oat)`: true, `(a b OR c d)`: true,
		`f(x)`: false, `(2024)`: false, `f(x) OR g(y)`: false, `(2024) OR (2025)`: false, `"(rye OR oat)"`: false,
		`"(rye" OR "oat)"`: false, `(rye or oat)`: false, `(rye OR oat`: false, `1) rye OR 2) oat`: false,
	} {
		hints := parse(text, time.UTC).hints
		if got := len(hints) == 1 && hints[0].Is(ErrBracketsIgnored); got != hinted || IsUnderstood(text) == hinted {
			t.Errorf("%s has the hints %v", text, hints)
		}
	}
}
