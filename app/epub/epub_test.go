package epub_test

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"dogear/app/epub"
	"dogear/app/epub/epubtest"
)

func write(t *testing.T, front string, chapters ...epub.Chapter) []byte {
	t.Helper()
	var file bytes.Buffer
	book, err := epub.Start(&file, epub.Book{Title: "Tom & \x01Jerry", Modified: time.Unix(1e9, 0), Language: "en", ContentsLabel: "Contents", PictureLabel: "Image"})
	for _, chapter := range chapters {
		if err == nil {
			err = book.Add(chapter)
		}
	}
	if err == nil {
		err = book.Finish(front)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func open(t *testing.T, chapters ...epub.Chapter) map[string]string {
	t.Helper()
	return epubtest.Open(t, write(t, "", chapters...))
}

func between(text, start, end string) string {
	_, text, _ = strings.Cut(text, start)
	text, _, _ = strings.Cut(text, end)
	return text
}

func expect(t *testing.T, file string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(file, part) {
			t.Errorf("no %s in\n%s", part, file)
		}
	}
}

func TestTheFileStartsWithItsPlainMediaType(t *testing.T) {
	book := write(t, "", epub.Chapter{})
	if flagsAndMethod := book[6:10]; string(flagsAndMethod) != "\x00\x00\x00\x00" || !bytes.HasPrefix(book[30:], []byte("mimetypeapplication/epub+zipPK\x03\x04")) {
		t.Errorf("it starts with %q", book[:70])
	}
}

var essay = epub.Chapter{
	Title: "מסה", Author: "A & B", Source: "https://site.test/a b", Published: time.Unix(1e9, 0), Language: "he_il", Direction: "rtl",
	HTML: `<h1>Title</h1><h3>Early</h3><h2 id="x">One<br>line</h2><h4>Deep</h4><h3> </h3><h2>Two <math><mi>x</mi></math></h2>`,
}

func TestOneArticleHasItsFactsAndItsHeadings(t *testing.T) {
	files := open(t, essay)
	expect(t, files["package.opf"], "<dc:title>Tom &amp; Jerry<", "<dc:language>he-IL<", "<dc:creator>A &amp; B<", "<dc:source>https://site.test/a%20b<",
		"<dc:date>2001-09-09<", `modified">2001-09-09T01:46:40Z<`, `page-progression-direction="rtl"`, `properties="mathml"`)
	expect(t, files["chapter-001.xhtml"], `dir="rtl" lang="he-IL" xml:lang="he-IL"`, `<h4 id="place-3">Deep`)
	expect(t, files["contents.ncx"], "<text>Deep</text>", `src="chapter-001.xhtml#place-3"`)
	expect(t, files["contents.xhtml"], "מסה</a><ol>", "Early</a></li>", "One line</a><ol>", "Deep</a></li></ol></li>", "Two x</a></li></ol></li></ol></nav>")
}

func TestEpubcheckPassesOneArticle(t *testing.T) {
	t.Parallel()
	epubtest.Check(t, write(t, "", essay))
}

func TestABookFollowsMostOfItsChapters(t *testing.T) {
	french := epub.Chapter{Language: "fr", Author: "C"}
	files := open(t, essay, french, french)
	described := strings.Join(strings.Fields(files["package.opf"]), "")
	expect(t, described, "<dc:language>fr</dc:language><dc:language>he-IL</dc:language><dc:creator>C<", `direction="ltr"`)
	if strings.Contains(files["contents.xhtml"], "Deep") || strings.Contains(described, "dc:source") {
		t.Error("a list is described as its first article")
	}
}

func TestALanguageIsValidOrLeftOut(t *testing.T) {
	for given, want := range map[string]string{
		"pt_BR": "pt-BR", "zh-hant-tw": "zh-Hant-TW", "de-DE-nonsensical": "de-DE", "": "en", "und": "en", "x-default": "en", "{{ lang }}": "en", "zz": "en",
	} {
		if got := between(open(t, epub.Chapter{Language: given})["package.opf"], "<dc:language>", "<"); got != want {
			t.Errorf("%q gives %q, want %q", given, got, want)
		}
	}
}

func TestTheIdentifierFollowsTheSourcesAlone(t *testing.T) {
	identifier := func(source, text string) string {
		return between(open(t, epub.Chapter{Source: source, HTML: text})["package.opf"], "urn:uuid:", "<")
	}
	if first := identifier("a", "old"); first != identifier("a", "new") || first == identifier("b", "old") {
		t.Errorf("the identifier is %q", first)
	}
}
