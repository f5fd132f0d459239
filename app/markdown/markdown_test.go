package markdown

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"pgregory.net/rapid"

	"dogear/app/internal/apptest"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 2000) }

var marks = rapid.Map(rapid.SliceOfN(rapid.SampledFrom([]string{
	"a", "é", "日", "1", " ", " ", "    ", "\t", "\n", "\n\n", "\r", "\u00a0", "\\", "`", "```", "~", "~~~", "*", "_", "#", "-", "---", "+", "=", ".", ")", "(",
	"[", "]", "[[a]]", "[a]: /b", "[^1]", "!", "<", ">", "<b>", "<!--", "<pre>", "<?", "&", "amp;", "#35;", "|", ":", "$", "%", "^", "{", "}", "@",
	"https://a.test/", "www.a.test", "a@a.test",
}), 0, 12), func(pieces []string) string { return strings.Join(pieces, "") })

// rendered is the HTML that CommonMark makes, and that the dialect of saved files does.
func rendered(t *rapid.T, source string) (pages []string) {
	for _, dialect := range []goldmark.Markdown{goldmark.New(), documents} {
		var page strings.Builder
		if err := dialect.Convert([]byte(source), &page); err != nil {
			t.Fatal(err)
		}
		pages = append(pages, page.String())
	}
	return pages
}

var (
	escapePair = regexp.MustCompile(`\\[[:punct:]]`)
	// obsidianMarks are links, comments, highlights, formulas, tags and the names of blocks.
	obsidianMarks = regexp.MustCompile(`\[|%%|==|\$(?s:.*)\$|(^|\s)[#^]`)
)

func TestEscapedTextShowsAsItIs(t *testing.T) {
	words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	rapid.Check(t, func(t *rapid.T) {
		text := marks.Draw(t, "text")
		for _, page := range rendered(t, Escape(text)) {
			shown := strings.NewReplacer("<p>", "", "</p>", "").Replace(page)
			if strings.Contains(shown, "<") || words(html.UnescapeString(shown)) != words(text) {
				t.Fatalf("%q is written %q, and shows as %q", text, Escape(text), page)
			}
		}
		if found := obsidianMarks.FindString(escapePair.ReplaceAllString(Escape(text), "x")); found != "" {
			t.Fatalf("%q is written %q, which leaves %q", text, Escape(text), found)
		}
	})
}

func TestOrdinaryProseNeedsNoBackslashes(t *testing.T) {
	const prose = "It’s 5 * 3 = 15 (or ~16), isn't it? R&D in C# costs $5: 20% more — a well-known snake_case “fact”!\n" +
		"3.14 < 4 > 2; see C:\\Users, a+b, x^2 and 1. or 2) | @home.\n\n日本語。"
	if got := Escape(prose); got != prose {
		t.Errorf("got %s", got)
	}
}

func TestNotesKeepTheirMarkdownAndShowTheirHTML(t *testing.T) {
	const kept = "## Plan\n\n- [x] **boots**, `<b>` and [[Tides]]\n\n```\n<pre>\n```\n<https://a.test/> %%aside%%"
	for notes, want := range map[string]string{
		kept:                  kept,
		"*A* List<String>":    "*A* List&lt;String>",
		"<!-- open\n\n*more*": "&lt;!-- open\n\n*more*",
		"```\nopen":           "\\`\\`\\`\nopen",
		"100%% open":          `100\%\% open`,
	} {
		if got := Contain(notes); got != want {
			t.Errorf("%q gives %q, want %q", notes, got, want)
		}
	}
}

func TestNotesNeverTakeInWhatFollows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		notes := marks.Draw(t, "notes")
		for _, page := range rendered(t, Contain(notes)+"\n\n> next") {
			if !strings.Contains(page, "<blockquote>\n<p>next</p>") || strings.Contains(page, "<b>") || strings.Contains(page, "<!--") {
				t.Fatalf("%q gives %q", notes, page)
			}
		}
	})
}
