package bookmarks

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

const (
	termA = `<DT><A HREF="https://a.test/">A</A>`
	termB = "\n" + `<DT><A HREF="https://b.test/">B</A>` + "\n<DD>Second --> note"
)

var entryB = Entry{URL: siteB, Title: "B", Notes: "Second --> note"}

func TestUnescapedTextStaysText(t *testing.T) {
	for _, text := range []string{
		"Stop if x<y holds", "a<b and c>d", "x<a holds", "i<p", "R&D, &copy 1999, &region; a&&b", `5" disk, it's <3`,
		"see <!-- here", "<![CDATA[ open", "<?php echo", "<textarea>", "if a<dt then", "<title>", "<plaintext>", `<div class="open`,
		"Use <b> for bold", "Use <p> or <li>, not `<br>`", "Use <dl> with <dt> and <dd> inside, then </dl> too",
		"Ends in </body> and </html> always", "The <a> element", "The <h3> tag", "mail <me@site.test>", "Map<K, List<V>>",
	} {
		t.Run(text, func(t *testing.T) {
			inFolder := func(terms string) string { return netscapeFile("<DT><H3>F</H3>\n<DL><p>\n" + terms + "\n</DL><p>") }
			a, b := Entry{URL: siteA, Title: text, Notes: text, Folder: []string{"F"}}, entryB
			b.Folder = a.Folder
			term := `<DT><A HREF="https://a.test/">` + text + "</A>\n<DD>" + text
			expectFile(t, inFolder(term+termB), a, b)
			expectFile(t, inFolder(termB+"\n"+term), b, a)
			expectFile(t, inFolder(term+strings.ReplaceAll(termB, "\n", "")), a, b)
			b.Folder = []string{text}
			expectFile(t, netscapeFile("<DT><H3>"+text+"</H3>\n<DL><p>"+termB+"\n</DL><p>"), b)
			expectFile(t, `<title>Pocket Export</title><ul><li><a href="https://a.test/">`+text+`</a></li><li><a href="b">B</a></ul>`,
				Entry{URL: siteA, Title: text}, Entry{URL: "b", Title: "B"})
		})
	}
}

func TestATitleMayBeATag(t *testing.T) {
	for _, title := range []string{"<dl>: The Description List", "<dd>", "<p> or <div>", `Why <a href="#"> is wrong`} {
		expectFile(t, netscapeFile(`<DT><A HREF="https://a.test/">`+title+"</A>"+termB), Entry{URL: siteA, Title: title}, entryB)
	}
}

func TestEveryNoteIsKept(t *testing.T) {
	for written, want := range map[string]string{
		"<DD>One\n<DD>\"Two\"\n<DD>\n<DD>...three":  "One\n\n\"Two\"\n\n...three",
		"<dd>One</dd>\n<dd>Two</dd>":                "One\n\nTwo",
		" - a remark\n<DD>One":                      "- a remark\n\nOne",
		"<DD>One<p>Two<br>'three'":                  "One\nTwo\n'three'",
		"<DD>So: <dl><dt>a</dt><dd>b</dd></dl> end": "So: <dl><dt>a</dt><dd>b</dd></dl> end",
		"<DD>Use <dd>\nin a <dl>\nonly":             "Use <dd>\nin a <dl>\nonly",
		"<DD>Code:\n</body>\n</html>\nend":          "Code:\n</body>\n</html>\nend",
		"<DD>Mine\n<DD><blockquote>One\ntwo</blockquote>\n<DD><blockquote>x<y</blockquote>": "Mine\n\n> One\n> two\n\n> x<y",
	} {
		expectFile(t, netscapeFile(termA+written+termB), Entry{URL: siteA, Title: "A", Notes: want}, entryB)
	}
}

func TestAnEntityNeedsItsSemicolon(t *testing.T) {
	for written, want := range map[string]string{
		"?z=13&reg_id=4&sect_no=2": "", "?a&copy&not&para=1&times": "", "?a&notice;b&#38c": "", "?a=<b>": "",
		"?a&amp;b&#38;c&#x26;d&semi;&eacute;&amp;lt;": "?a&b&c&d;é&lt;",
	} {
		if want == "" {
			want = written
		}
		expectFile(t, netscapeFile(`<DT><A HREF="`+written+`"></A>`), Entry{URL: want})
		if feed := mustOpen(t, opmlFile(`<outline xmlUrl="`+written+`"/>`))[0].Feed; feed.URL != want {
			t.Errorf("a feed at %s has %s", written, feed.URL)
		}
	}
}

func TestABrokenTagIsMendedAndReported(t *testing.T) {
	stray, saved := remarked(ErrStrayQuote.With("reason", "attribute")), time.Unix(1600000000, 0).UTC()
	for written, want := range map[string]Entry{
		`HREF="a" TAGS="",shell,quoting">A</A>`:                 {Title: "A", Tags: []string{`"`, "shell", "quoting"}, Remarks: stray},
		`HREF="a" TAGS="5" disk,b" ADD_DATE="1600000000">A</A>`: {Title: "A", Tags: []string{`5" disk`, "b"}, SavedAt: saved, Remarks: stray},
		`HREF="a" NOTES="Say "hi" and go" PRIVATE="0">A</A>`:    {Title: "A", Notes: `Say "hi" and go`, Remarks: stray},
		`HREF="a?q="b"&c">A</A>`:                                {URL: `a?q="b"&c`, Title: "A", Remarks: stray},
		`HREF="a ADD_DATE="1600000000">A</A>`:                   {Title: "A", SavedAt: saved, Remarks: stray},
		`HREF="a>A</A>`:                                         {Title: "A", Remarks: stray},
		`HREF="a`:                                               {Remarks: stray},
		`HREF="a" ADD_DATE="1600000000"`:                        {SavedAt: saved, Remarks: remarked(ErrOpenTag)},
		"HREF=\"a\" A</A>\n<DD>Mine":                            {Notes: "Mine", Remarks: remarked(ErrOpenTag)},
		`HREF=a ADD_DATE = '1600000000' FOLDED TAGS="b"FEED>A`:  {Title: "A", SavedAt: saved, Tags: []string{"b"}, Remarks: stray},
		`HREF="a"ADD_DATE="1600000000" FOLDED>A</A>`:            {Title: "A", SavedAt: saved},
		`HREF="javascript:w('<a href=x>y</a><!--')">A</A>`:      {URL: `javascript:w('<a href=x>y</a><!--')`, Title: "A"},
	} {
		if want.URL == "" {
			want.URL = "a"
		}
		t.Run(written, func(t *testing.T) { expectFile(t, netscapeFile("<DT><A "+written+termB), want, entryB) })
	}
}

func TestOnlyAClosedCommentHidesABookmark(t *testing.T) {
	a := Entry{URL: siteA, Title: "A"}
	expectFile(t, netscapeFile("<!-- never closed\n"+termA+termB), a, entryB)
	expectFile(t, netscapeFile("<!-- never closed\n"+termA+"\n<!-- closed -->"+termB), a, entryB)
	expectFile(t, netscapeFile("<!-- "+termA+" -->"+termB), entryB)
	if line := mustOpen(t, netscapeFile("<!--\n"+termA+"\n-->"+termB))[0].Line; line != 7 {
		t.Errorf("the link is on line %d", line)
	}
}

func TestOPMLWithStrayQuotesKeepsEachFeed(t *testing.T) {
	var got []string
	for _, entry := range mustOpen(t, opmlFile(`<outline text="F"><outline text="The "Best" blog" xmlUrl="a"/><!-- open
		<outline text="Cut" xmlUrl="b"
		<outline xmlUrl="c"/></outline><outline type="link" text="Page" url="d"/>`)) {
		if entry.Feed != nil {
			entry.URL, entry.Title = "feed:"+entry.Feed.URL, entry.Feed.Title
		}
		got = append(got, fmt.Sprint(entry.URL, " ", entry.Title, " ", entry.Folder, len(entry.Remarks)))
	}
	if want := `feed:a The "Best" blog [F] 1, feed:b Cut [F] 1, feed:c  [F] 0, d Page [] 0`; strings.Join(got, ", ") != want {
		t.Errorf("got %q", got)
	}
}

func TestNothingInOneBookmarkReachesTheNext(t *testing.T) {
	scrap := rapid.SampledFrom([]string{
		"<", ">", `"`, "'", "&", "=", " ", "\n", "x", "<b", "<a ", "<!--", "</A>", "<DD>", "<script>", "<p>", "<blockquote>", "</blockquote>", "TAGS=",
	})
	rapid.Check(t, func(t *rapid.T) {
		mess := strings.Join(rapid.SliceOfN(scrap, 0, 12).Draw(t, "mess"), "")
		cut := rapid.IntRange(len(`<DT><A `), len(termA)).Draw(t, "cut")
		entries, err := openAndWalk(netscapeFile(termA[:cut] + mess + termA[cut:] + termB))
		if err != nil || len(entries) < 2 {
			t.Fatalf("got %+v, %v", entries, err)
		}
		if last := entries[len(entries)-1]; last.URL != siteB || last.Title != "B" || last.Notes != entryB.Notes {
			t.Fatalf("got %+v", last)
		}
	})
}
