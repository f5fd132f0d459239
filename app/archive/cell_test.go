package archive

import "testing"

func TestCellsAreGuardedAndComeBack(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "plain": "plain", "a=b": "a=b", " indented": " indented", "it's": "it's",
		"=1+1": "'=1+1", "+1": "'+1", "- item": "'- item", "@ada": "'@ada", "\tx": "'\tx", "\rx": "'\rx",
		"  =1": "'  =1", "\n=1": "'\n=1", "\u00a0=1": "'\u00a0=1", "＝1": "'＝1", "'tis": "''tis", "'=1": "''=1",
	} {
		if got := GuardCell(text); got != want {
			t.Errorf("GuardCell(%q) = %q, want %q", text, got, want)
		}
		if got := UnguardCell(want); got != text {
			t.Errorf("UnguardCell(%q) = %q, want %q", want, got, text)
		}
	}
	if got := UnguardCell("'tis"); got != "'tis" {
		t.Errorf("an apostrophe that guards nothing was dropped: %q", got)
	}
}
