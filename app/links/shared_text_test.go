package links

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestFromShared(t *testing.T) {
	const a, b = "https://example.com/a", "https://example.org/b"
	type parts struct{ url, title, text string }
	for name, c := range map[string]struct{ shared, want parts }{
		"each in its place":             {parts{a, "Tides", "Good"}, parts{a, "Tides", "Good"}},
		"the address beats the text":    {parts{a, "", b}, parts{a, "", b}},
		"the text is the address":       {parts{"", "Tides", a}, parts{a, "Tides", ""}},
		"the title is the address":      {parts{"", a, "Good"}, parts{a, "", "Good"}},
		"the text ends with it":         {parts{"", "", "Good\n" + a}, parts{a, "", "Good"}},
		"the text repeats the title":    {parts{"", "Tides", "Tides " + a}, parts{a, "Tides", ""}},
		"a sentence stays whole":        {parts{"", "", "See " + a + ", then rest."}, parts{a, "", "See " + a + ", then rest."}},
		"brackets around it":            {parts{"", "", "(" + a + ")."}, parts{a, "", ""}},
		"angle brackets around it":      {parts{"", "", "<" + a + ">"}, parts{a, "", ""}},
		"brackets of its own":           {parts{"", "", "(" + a + "_(b))!"}, parts{a + "_(b)", "", ""}},
		"the first of several":          {parts{"", "", a + " " + b}, parts{a, "", b}},
		"unspaced text":                 {parts{"", "", "見て" + a + "。いいね"}, parts{a, "", "見て" + a + "。いいね"}},
		"a scheme alone is no address":  {parts{"", "", "http://... " + a}, parts{a, "", "http://..."}},
		"no address keeps what is said": {parts{"", "Tides", "Good"}, parts{"", "Tides", "Good"}},
	} {
		t.Run(name, func(t *testing.T) {
			in := FromShared(c.shared.url, c.shared.title, c.shared.text)
			if got := (parts{in.URL, in.Title, in.Notes}); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestFromSharedLosesNoWord(t *testing.T) {
	piece := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"https://", "https://example.com/a", " ", "(", ")", ".", "。", "word"}))
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(piece, 0, 8).Draw(t, "pieces"), "")
		in := FromShared("", "", text)
		if !strings.Contains(text, in.URL) || strings.Count(in.URL+" "+in.Notes, "word") < strings.Count(text, "word") {
			t.Fatalf("%q gave %+v", text, in)
		}
	})
}
