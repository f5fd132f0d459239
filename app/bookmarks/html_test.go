package bookmarks

import (
	"fmt"
	"html"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"dogear/app/fault"
)

const netscapeStart = "<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<TITLE>Bookmarks</TITLE><H1>Bookmarks</H1>\n<DL><p>\n"

func netscapeFile(terms string) string { return netscapeStart + terms + "\n</DL><p>\n" }

const pocketHTML = `<!DOCTYPE html><html><head><title>Pocket Export</title></head><body>
<h1>Unread</h1><ul><li><a href="https://a.test/" time_added="1600000000" tags="long read,go">A</a></li></ul>
<h1>Read Archive</h1><ul><li><a href="https://b.test/" time_added="" tags="">B</a></li></ul></body></html>`

func TestNetscapeDialects(t *testing.T) {
	saved := time.Unix(1600000000, 0).UTC()
	for name, c := range map[string]struct {
		rest string
		want Entry
	}{
		"milliseconds":           {`ADD_DATE="1600000000000"></A>`, Entry{SavedAt: saved}},
		"a log's date":           {`ADD_DATE="13/Sep/2020:14:26:40 +0200"></A>`, Entry{SavedAt: saved}},
		"a zero date":            {`ADD_DATE="0"></A>`, Entry{}},
		"a browser's one tag":    {`TAGS="long read"></A>`, Entry{Tags: []string{"long read"}}},
		"a service's spaces":     {`PRIVATE="0" TAGS="go  web"></A>`, Entry{Tags: []string{"go", "web"}}},
		"a service's commas":     {`PRIVATE="0" TAGS="long read, go,"></A>`, Entry{Tags: []string{"long read", "go"}}},
		"to read":                {`TOREAD="1"></A>`, Entry{}},
		"not to read":            {`TOREAD="0"></A>`, Entry{Read: true}},
		"our own states":         {`READ="1" STARRED="1"></A>`, Entry{Read: true, Starred: true}},
		"linkding's archive":     {`TOREAD="1" TAGS="go,linkding:bookmarks.archived"></A>`, Entry{Read: true, Tags: []string{"go"}}},
		"linkding's notes":       {`></A><DD>About[linkding-notes]Mine[/linkding-notes]`, Entry{Description: "About", Notes: "Mine"}},
		"a note as an attribute": {`description="Mine"></A><DD>`, Entry{Notes: "Mine"}},
		"a wrapped title":        {">One\n   <b>two</b> &amp;lt;</A>", Entry{Title: "One two &lt;"}},
		"an unclosed link":       {">One\n<DD>Mine", Entry{Title: "One", Notes: "Mine"}},
		"unescaped text":         {`>vector<Int></A><DD>Use <script> if a < b`, Entry{Title: "vector<Int>", Notes: "Use <script> if a < b"}},
		"a link in a note":       {`></A><DD>See <a href="https://b.test/">this</a><br>too`, Entry{Notes: "See this (https://b.test/)\ntoo"}},
		"a heading in a note":    {`></A><DD><h3>Why</h3>So`, Entry{Notes: "Why\nSo"}},
		"a large icon":           {`ICON="data:` + strings.Repeat(strings.Repeat("A", 63)+"/", 1<<15) + `">A</A>`, Entry{Title: "A"}},
	} {
		t.Run(name, func(t *testing.T) {
			c.want.URL = "https://a.test/?a&copy=1&b"
			expectFile(t, netscapeFile(`<DT><A HREF=" https://a.test/?a&copy=1&amp;b" `+c.rest), c.want)
		})
	}
}

func TestNetscapeReportsADateThatItCannotRead(t *testing.T) {
	expectFile(t, netscapeFile(`<DT><A HREF="a" ADD_DATE="soon"></A>`),
		Entry{URL: "a", Remarks: []*fault.Error{ErrDateUnreadable.With("value", "soon")}})
}

func TestOurOwnHTMLShowsTheAddressOfALinkWithoutTitle(t *testing.T) {
	const link = `<DT><A HREF="a">a</A>`
	expectFile(t, netscapeFile(`<META NAME="generator" CONTENT="Dogear">`+link), Entry{URL: "a", FromDogear: true})
	expectFile(t, netscapeFile(link), Entry{URL: "a", Title: "a"})
}

func TestNetscapeFolders(t *testing.T) {
	expectFile(t, netscapeFile(`<DT><H3>Outer</H3><DD>Of the folder<DL><p>
		<DT><H3></H3><DL><p><DT><A HREF="a">A</A></DL><p>
		<DT><H3>Without a list</H3><HR><DT><A HREF="b">B</A></DL><p><DT><A>C</A>`),
		Entry{URL: "a", Title: "A", Folder: []string{"Outer", ""}},
		Entry{URL: "b", Title: "B", Folder: []string{"Outer"}, FolderDescription: "Of the folder"},
		Entry{Title: "C"})
}

func TestSectionsAreStatesOrFolders(t *testing.T) {
	expectFile(t, pocketHTML,
		Entry{URL: "https://a.test/", Title: "A", Tags: []string{"long read", "go"}, SavedAt: time.Unix(1600000000, 0).UTC()},
		Entry{URL: "https://b.test/", Title: "B", Read: true})
	expectFile(t, `<title>Instapaper: Export</title><h1>Starred</h1><ol><li><a href="a">A</a></ol><h1>Work</h1><ol><li><a href="b">B</a></ol>`,
		Entry{URL: "a", Title: "A", Starred: true}, Entry{URL: "b", Title: "B", Folder: []string{"Work"}})
}

func TestHTMLCutAnywhereIsTruncated(t *testing.T) {
	nested := netscapeFile(`<DT><H3>F</H3><DL><p><DT><A HREF="https://a.test/">A</A><DD>Note</DL><p><DT><A HREF="b">B</A>`)
	for content, lastTag := range map[string]string{nested: "</DL>", pocketHTML: "</body>"} {
		for cut := strings.Index(content, "https:"); cut < strings.LastIndex(content, lastTag)+len(lastTag); cut++ {
			expectRefusal(t, content[:cut], ErrTruncated, "")
		}
	}
}

func TestDeepFoldersEndAtTheLimit(t *testing.T) {
	const depth = 10_000
	entries := mustOpen(t, netscapeFile(strings.Repeat("<DT><H3>F</H3><DL>", depth)+`<DT><A HREF="a"></A>`+
		strings.Repeat("</DL>", depth)+`<DT><A HREF="b"></A>`))
	if len(entries[0].Folder) != maxFolderDepth-1 || entries[1].Folder != nil {
		t.Errorf("got %+v", entries)
	}
}

func TestAnEntryThatTakesEndlessWorkIsTooLarge(t *testing.T) {
	expectRefusal(t, netscapeFile("<DT><A "+strings.Repeat("a   ", maxPieceSize/4)+">"), ErrTooLarge, "entry")
	expectRefusal(t, netscapeFile(`<DT><A HREF="a">A</A><DD>`+strings.Repeat(`<b x='y>`, 100_000)), ErrTooLarge, "entry")
}

func TestNetscapeGivesBackWhatWasWritten(t *testing.T) {
	word := rapid.StringMatching(`[a-zé日<>&"'=/;#]([a-z <>&"';]{0,8}[a-z>;])?`)
	rapid.Check(t, func(t *rapid.T) {
		file := netscapeStart
		var want []Entry
		var folder []string
		for range rapid.IntRange(1, 12).Draw(t, "entries") {
			switch step := rapid.IntRange(-1, 1).Draw(t, "step"); {
			case step > 0:
				folder = append(folder, word.Draw(t, "folder"))
				file += "<DT><H3>" + html.EscapeString(folder[len(folder)-1]) + "</H3>\n<DL><p>\n"
			case step < 0 && len(folder) > 0:
				folder = folder[:len(folder)-1]
				file += "</DL><p>\n"
			}
			e := Entry{
				Line: strings.Count(file, "\n") + 1, URL: word.Draw(t, "url"), Title: word.Draw(t, "title"),
				Notes:   strings.Join(rapid.SliceOfN(word, 0, 3).Draw(t, "notes"), "\n\n  "),
				Tags:    rapid.SliceOfN(word, 1, 3).Draw(t, "tags"),
				Folder:  slices.Concat(folder),
				SavedAt: time.Unix(rapid.Int64Range(1e9, 17e8).Draw(t, "date"), 0).UTC(),
			}
			want = append(want, e)
			file += fmt.Sprintf("<DT><A HREF=\"%s\" ADD_DATE=\"%d\" TAGS=\"%s\">%s</A>\n<DD>%s\n", html.EscapeString(e.URL),
				e.SavedAt.Unix(), html.EscapeString(strings.Join(e.Tags, ",")), html.EscapeString(e.Title), html.EscapeString(e.Notes))
		}
		got, err := openAndWalk(file + strings.Repeat("</DL>", len(folder)+1))
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%v\ngot  %+v\nwant %+v", err, got, want)
		}
	})
}

func FuzzNetscape(f *testing.F) {
	f.Add(`<DT><H3>F</H3><DL><DT><A HREF="a" ADD_DATE="1" TAGS="a,b">A</A><DD>See <a href="b">B</a></DL>`)
	seedFixtures(f, "*.html")
	f.Fuzz(func(t *testing.T, terms string) { checkAnyFile(t, netscapeFile(terms)) })
}

func FuzzSections(f *testing.F) {
	f.Add(pocketHTML)
	f.Fuzz(func(t *testing.T, body string) { checkAnyFile(t, "<title>Pocket Export</title>"+body) })
}

func BenchmarkNetscape10000(b *testing.B) {
	content := netscapeFile(strings.Repeat(`<DT><A HREF="https://site.test/a/long/path?page=1" ADD_DATE="1600000000" `+
		`TAGS="go,web">A title of an ordinary length</A>`+"\n<DD>A note of a few words.\n", 10_000))
	for b.Loop() {
		file, err := Open(strings.NewReader(content), int64(len(content)))
		if err != nil {
			b.Fatal(err)
		}
		for _, err := range file.Entries() {
			if err != nil {
				b.Fatal(err)
			}
		}
	}
}
