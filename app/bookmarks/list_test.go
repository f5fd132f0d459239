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
	f.Fuzz(func(t *testing.T, lines string) { checkAnyFile(t, "https://a.test/\n"+lines) })
}
