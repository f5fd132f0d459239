package bookmarks

import (
	"strings"
	"testing"
)

func TestListGivesALinkForEachLine(t *testing.T) {
	expectFile(t, "To read\r\n\r\n# kept for later\r\n  https://a.test/?q=1,2;3 \r\nHTTP://b.test/ | B | the site\r\n"+
		"- [C](https://c.test/x_(y))\r\n2. <https://d.test/>\r\n\"https://e.test/\"\r\nwww.f.test/page\r\n\x1a",
		Entry{URL: "To read"},
		Entry{URL: "https://a.test/?q=1,2;3"},
		Entry{URL: "HTTP://b.test/", Title: "B | the site"},
		Entry{URL: "https://c.test/x_(y)", Title: "C"},
		Entry{URL: "https://d.test/"},
		Entry{URL: "https://e.test/"},
		Entry{URL: "www.f.test/page"},
	)
}

func TestAMarkdownList(t *testing.T) {
	expectFile(t, fixture(t, "list.md"),
		Entry{URL: siteA + "f", Title: "Ferry", Description: "a guide", Notes: "worth a look"},
		Entry{URL: siteB + "x_(y)", Title: "Bus [late]", Notes: "- take the café route", Read: true},
		Entry{URL: siteC, Title: "Tram"})
}

func TestEachWayToWriteALink(t *testing.T) {
	// Each link is "address|title|description|notes", without the empty ones at its end.
	for line, want := range map[string]string{
		`[ ] [A](https://a.test/)`:                               "a.test/|A",
		`["So" it is](https://a.test/)`:                          `a.test/|"So" it is`,
		`[[1] A](https://a.test/ 'b (c)')`:                       "a.test/|[1] A|b (c)",
		`* [a\]b, c] d](<https://a.test/a (b>) (old)`:            "a.test/a (b|a]b, c] d||(old)",
		`- [A](https://a.test/a_(b) - see it`:                    "a.test/a_(b|A||see it",
		`- [A](https://a.test/a\)?b&amp;c&reg_id "x "y" :)")`:    `a.test/a)?b&c&reg_id|A|x "y" :)`,
		`> + **[**A**](https://a.test/)**: good`:                 "a.test/|A||good",
		`## [![A](https://c.test/a.png)](https://a.test/)`:       "a.test/|A",
		`- [A](https://a.test/) ![](https://c.test/b.png)`:       "a.test/|A||![](c.test/b.png)",
		`- [A](https://a.test/), [B](https://b.test/) - both`:    "a.test/|A, b.test/|B||both",
		`- [https://c.test/](https://a.test/) <https://b.test/>`: "a.test/|c.test/, b.test/",
		`- A: https://a.test/, B (https://b.test/x_(y)).`:        "a.test/|A, b.test/x_(y)|B",
		`- See https://a.test/ one day`:                          "a.test/|See||one day",
		`https://a.test/ https://b.test/,https://c.test/`:        "a.test/, b.test/, c.test/",
		`https://a.test/2/https://b.test/?c=d,https://c.test/.`:  "a.test/2/b.test/?c=d,c.test/.",
		`- <a class="b" href="https://a.test/">A</a>`:            "a.test/|A",
		"A - https://a.test/\nB\thttps://b.test/":                "a.test/|A, b.test/|B",
		"- A, https://a.test/\n- B, https://b.test/":             "a.test/|A, b.test/|B",
		`- https://a.test/ - A`:                                  "a.test/|A",
		`https://a.test/，https://b.test/`:                        "a.test/, b.test/",
		`- 见https://a.test/。很好`:                                  "a.test/|见||很好",
		`港（https://a.test/）`:                                     "a.test/|港",
		`- [[https://a.test/][A]] [url=https://b.test/]B[/url]`:  "a.test/|A, b.test/|B",
		`[1]: https://a.test/ "A"`:                               "a.test/|A",
		"<!-- mine -->\n```\nhttps://a.test/\n```":               "a.test/",
		"| Link | Tags |\n| [A](https://a.test/) | |":            "a.test/|A",
	} {
		entries, err := openAndWalk(line)
		var got []string
		for _, e := range entries {
			got = append(got, strings.TrimRight(strings.Join([]string{e.URL, e.Title, e.Description, e.Notes}, "|"), "|"))
		}
		if got := strings.ReplaceAll(strings.Join(got, ", "), "https://", ""); got != want {
			t.Errorf("%s\n got %s, %v\nwant %s", line, got, err, want)
		}
	}
}

func TestListCountsBlankLines(t *testing.T) {
	if entries := mustOpen(t, "\nhttps://a.test/\r\rhttps://b.test/"); entries[0].Line != 2 || entries[1].Line != 4 {
		t.Errorf("got %+v", entries)
	}
}

func TestAnEndlessLineIsTooLarge(t *testing.T) {
	expectRefusal(t, "https://a.test/\n"+strings.Repeat("a", maxListLine+1), ErrTooLarge, "line")
}

func FuzzList(f *testing.F) {
	f.Add("- [C](https://c.test/)\nhttps://b.test/ | B")
	seedFixtures(f, "*.md")
	seedFixtures(f, "*.txt")
	f.Fuzz(func(t *testing.T, lines string) { checkAnyFile(t, "https://a.test/\n"+lines) })
}
