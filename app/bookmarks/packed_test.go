package bookmarks

import (
	"archive/zip"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

// zipped takes each member's name, then its content.
func zipped(tb testing.TB, members ...string) string {
	tb.Helper()
	var file strings.Builder
	archive := zip.NewWriter(&file)
	for member := range slices.Chunk(members, 2) {
		w, err := archive.Create(member[0])
		if err == nil {
			_, err = io.WriteString(w, member[1])
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return file.String()
}

func gzipped(tb testing.TB, content string) string {
	tb.Helper()
	var file strings.Builder
	w := gzip.NewWriter(&file)
	if _, err := io.WriteString(w, content); errors.Join(err, w.Close()) != nil {
		tb.Fatal("cannot compress")
	}
	return file.String()
}

// zipDeclaring has one member, whose header says what it likes.
func zipDeclaring(t *testing.T, header zip.FileHeader) string {
	t.Helper()
	const content = "https://a.test/"
	header.Name, header.CompressedSize64 = "links.txt", uint64(len(content))
	var file strings.Builder
	archive := zip.NewWriter(&file)
	w, err := archive.CreateRaw(&header)
	if err == nil {
		_, err = io.WriteString(w, content)
	}
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestZIPGivesEveryKnownMemberByName(t *testing.T) {
	expectFile(t, zipped(t,
		"b/links.txt", "https://b.test/ caf\xe9", "a.html", netscapeFile(`<DT><A HREF="https://a.test/">thé</A>`),
		"__MACOSX/b/links.txt", "https://mac.test/", "b/._links.txt", "https://mac.test/", "b/", "", "empty.csv", "",
		"README", "Thank you.", "settings.json", `{"theme":"dark"}`, "inner.zip", zipped(t, "c.txt", "https://c.test/")),
		Entry{URL: "https://a.test/", Title: "thé"}, Entry{URL: "https://b.test/", Title: "café"})
}

func TestZIPNamesEveryMemberThatItDoesNotUse(t *testing.T) {
	expectNotes(t, zipped(t, "README", "Thank you.", "empty.csv", "", "inner.zip", zipped(t, "c.txt", siteC), "none.csv", "url,title\n",
		"metadata_0.json", `[{"url":"https://a.test/","slug":"a"}]`, "content/a.html", "<p>A", "content/b.html", "<p>B", "b/", "", "b/._a", "x"),
		"README format", "empty.csv empty", "inner.zip archive", "none.csv no_links", "content/b.html unclaimed")
	expectNotes(t, zipped(t, "part_0.csv", "url\n"+siteA, "annotations/a.json", "[{"), "annotations/a.json unclaimed")

	members, want := []string{"links", siteA}, []string{}
	for i := range maxFileNotes + 2 {
		members, want = append(members, fmt.Sprintf("%04d", i), ""), append(want, fmt.Sprintf("%04d empty", i))
	}
	expectNotes(t, zipped(t, members...), append(want[:maxFileNotes], "more")...)
}

func TestPocketZIPKeepsPartsAndHighlights(t *testing.T) {
	const header = "title,url,time_added,tags,status\n"
	expectFile(t, zipped(t,
		"part_000001.csv", header+"B,https://b.test/,,,archive\n", "part_000000.csv", header+"A,https://a.test/,,,unread\n",
		"annotations/part_000000.json", `[{"url":"https://b.test/","highlights":[{"quote":"One\ntwo"},{"quote":"Three","created_at":1715938200}]}]`),
		Entry{URL: "https://a.test/", Title: "A"},
		Entry{URL: "https://b.test/", Title: "B", Read: true, Highlights: marked{{Text: "One\ntwo"}, {Text: "Three", CreatedAt: may17}}})
}

func TestOmnivoreZIPKeepsArticlesAndHighlights(t *testing.T) {
	article := `<dl><p><dt><a href="https://not-a-bookmark.test/">Term</a></dl>`
	expectFile(t, zipped(t,
		"export/metadata_0_to_2.json", `[{"url":"https://a.test/","slug":"a","title":"A"},{"url":"https://b.test/","slug":"b","title":"B"}]`,
		"export/content/a.html", article, "export/highlights/a.md", "> Marked"),
		Entry{URL: "https://a.test/", Title: "A", ArticleHTML: article, Highlights: marked{{Text: "Marked"}}}, Entry{URL: "https://b.test/", Title: "B"})
}

func TestUnusableArchivesAreRefusedWithTheCause(t *testing.T) {
	expectRefusal(t, zipped(t), ErrUnknownFormat, "archive")
	expectRefusal(t, zipped(t, "README", "Thank you."), ErrUnknownFormat, "archive")
	expectRefusal(t, zipped(t, "[Content_Types].xml", "<Types/>"), ErrUnknownFormat, "spreadsheet")
	expectRefusal(t, zipped(t, "part_000000.csv", "title,url\n"), ErrNoLinks, "")
	expectRefusal(t, zipDeclaring(t, zip.FileHeader{Flags: 1}), ErrUnknownFormat, "locked")
	expectRefusal(t, zipDeclaring(t, zip.FileHeader{UncompressedSize64: MaxUnpackedSize + 1}), ErrTooLarge, "unpacked")
	expectRefusal(t, zipDeclaring(t, zip.FileHeader{UncompressedSize64: 3}), ErrTruncated, "")
	expectRefusal(t, gzipped(t, ""), ErrEmpty, "")
}

func TestArchivesCutAnywhereAreTruncated(t *testing.T) {
	for _, content := range []string{zipped(t, "a.txt", "https://a.test/"), gzipped(t, "https://a.test/")} {
		for cut := 4; cut < len(content); cut++ {
			expectRefusal(t, content[:cut], ErrTruncated, "")
		}
	}
}

func TestUnpackingStopsAtItsLimit(t *testing.T) {
	for left, want := range map[int64]error{4: ErrTooLarge, 5: nil} {
		if _, err := io.ReadAll(&unpacked{content: strings.NewReader("12345"), left: left}); !errors.Is(err, want) {
			t.Errorf("with %d left: %v, want %v", left, err, want)
		}
	}
}

func FuzzZIP(f *testing.F) {
	f.Add("metadata_0.json", `[{"url":"https://a.test/","slug":"a"}]`, "content/a.html", "<p>A")
	f.Add("part_0.csv", "url\nhttps://a.test/", "annotations/a.json", `[{"url":"https://a.test/","highlights":[{"quote":"Q"}]}]`)
	f.Add("bookmarks/a/info.json", fixture(f, "readeck-info.json"), "bookmarks/a/container/index.html", `<img src="_resources/a">`)
	f.Add("feed_1.json", `{"id":"user/a/state/org.freshrss/feed/1"}`, "starred.json", fixture(f, "freshrss.json"))
	f.Fuzz(func(t *testing.T, name, content, otherName, otherContent string) {
		if len(name+otherName) > 1000 || strings.HasSuffix(name, "/") || strings.HasSuffix(otherName, "/") {
			t.Skip()
		}
		checkAnyFile(t, zipped(t, name, content, otherName, otherContent))
	})
}
