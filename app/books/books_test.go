package books

import (
	"strings"
	"testing"
)

func TestAFileNameSuitsEveryFileSystem(t *testing.T) {
	for title, want := range map[string]string{
		"Tides: why?":            "Tides why",
		"../a\\b\n\u202ec.":      "a b c",
		"***":                    "dogear",
		strings.Repeat("語", 100): strings.Repeat("語", 66),
	} {
		if got := (Book{Title: title}).FileName(); got != want+".epub" {
			t.Errorf("%q gives %q", title, got)
		}
	}
}
