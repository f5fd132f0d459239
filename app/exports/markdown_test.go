package exports_test

import (
	"archive/zip"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"
	"go.yaml.in/yaml/v4"
	"pgregory.net/rapid"

	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

type note struct{ name, text string }

func (l library) vault() (notes []note) {
	file := l.export("obsidian")
	archive, err := zip.NewReader(strings.NewReader(file), int64(len(file)))
	succeed(l.t, err)
	for _, member := range archive.File {
		content, err := member.Open()
		succeed(l.t, err)
		text, err := io.ReadAll(content)
		succeed(l.t, err)
		notes = append(notes, note{member.Name, string(text)})
	}
	return notes
}

// readable is an export, with an archive unpacked.
func (l library) readable(format string) string {
	if format != "obsidian" {
		return l.export(format)
	}
	var all strings.Builder
	for _, note := range l.vault() {
		fmt.Fprintf(&all, "==> %s <==\n%s", note.name, note.text)
	}
	return all.String()
}

var markdownMarks = rapid.SampledFrom([]string{
	"# ", " #", "#tag", "\n---\n", "\n===", "\n> ", "\n- ", "```", "*", "_", "[[a]]", "[a](b)", "![a](b)", "<b>", "<!--", "%%", `\`,
	"https://a.test/", ": ", `"`, "'", "\n", "\n\n", " ", "word", "é", "2024", "🙂", "\u0085", "\u2028",
})

func markedUp(t *rapid.T, rule rules.Rule) string {
	accepted, _ := rule.CheckText("w" + strings.Join(rapid.SliceOfN(markdownMarks, 0, 6).Draw(t, "text"), ""))
	return accepted
}

// blocks gives each element of a Markdown document as "name: words".
func blocks(t *rapid.T, source string) []string {
	var page strings.Builder
	succeed(t, goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(html.WithUnsafe())).Convert([]byte(source), &page))
	document, err := goquery.NewDocumentFromReader(strings.NewReader(page.String()))
	succeed(t, err)
	return document.Find("body *:not(p)").Map(func(_ int, element *goquery.Selection) string {
		return block(goquery.NodeName(element), element.Text())
	})
}

func block(name, text string) string { return name + ": " + strings.Join(strings.Fields(text), " ") }

func TestTextStaysTextInMarkdown(t *testing.T) {
	s := newServer(t)
	validTag := regexp.MustCompile(`^[\pL\pN\p{So}_/-]*[\pL\p{So}_/-][\pL\pN\p{So}_/-]*$`)
	rapid.Check(t, func(t *rapid.T) {
		l := s.newLibrary(t)
		title, author, passage := markedUp(t, rules.Title)[1:]+"w", markedUp(t, rules.Name), markedUp(t, rules.Notes)[1:]+"w"
		id := l.save(links.Patch{
			URL: new("https://site.test/a_b*c*?d=<e>"), Title: &title, Description: new(markedUp(t, rules.Description)),
			Tags: &[]string{markedUp(t, rules.Tag)},
		})
		l.fetched(id, db.FetchedPage{Author: author})
		l.highlight(id, db.Highlight{Text: passage, Note: markedUp(t, rules.Notes)})
		l.highlight(id, db.Highlight{Text: "Last"})
		want := []string{block("h1", title), "a: https://site.test/a_b*c*?d=%3Ce%3E", block("blockquote", passage), "blockquote: Last"}
		expectSame(t, blocks(t, l.export("markdown")), want)

		head, body, _ := strings.Cut(l.vault()[0].text, "\n---\n")
		expectSame(t, blocks(t, body), want)
		var properties struct {
			Title, Author string
			Tags          []string
		}
		succeed(t, yaml.Unmarshal([]byte(head), &properties))
		if properties.Title != strings.TrimSpace(title) && block("", properties.Title) != block("", title) ||
			properties.Author != author || !validTag.MatchString(properties.Tags[0]) {
			t.Errorf("%q by %q gives %+v", title, author, properties)
		}
	})
}

func TestNotesHaveNamesThatEverySystemTakesAndTellsApart(t *testing.T) {
	l := newServer(t).newLibrary(t)
	var got, want []string
	for i, each := range [][2]string{
		{"Été", "Été"}, {"e\u0301te\u0301", "été 2"}, {"Été 3", "Été 3"}, {"ÉTÉ?", "ÉTÉ 4"},
		{`../..\a/b: "c" <d>|[[e]]#^*`, "a b c d e"}, {".hidden. ", "hidden"}, {"con", "_con"}, {"LPT1.txt", "_LPT1.txt"}, {"Console", "Console"},
		{"???", "_"}, {"***", "_ 2"}, {"a\u202egpj", "a gpj"}, {strings.Repeat("日", 200), strings.Repeat("日", 40)},
	} {
		l.save(links.Patch{URL: new(fmt.Sprint("https://site.test/", i)), Title: &each[0]})
		want = append(want, each[1]+".md")
	}
	for _, note := range l.vault() {
		got = append(got, note.name)
	}
	expectSame(t, got, want)
}

func TestPropertiesAreOnesThatObsidianTakesAsMeant(t *testing.T) {
	l := newServer(t).newLibrary(t)
	l.save(links.Patch{
		URL: new("https://site.test/"), Title: new("[[Secret]]"),
		Tags: &[]string{"C", "C++", "C#", "2024", "sea side", "sea-side", "ci/cd", "node.js", "snake_case", "!!!", "日本語"},
	})
	const tags = "tags:\n" + `  - "C"
  - "Cpp"
  - "C-sharp"
  - "_2024"
  - "sea-side"
  - "ci/cd"
  - "node-js"
  - "snake_case"
  - "日本語"
---`
	if got := l.vault()[0].text; !strings.Contains(got, tags) || !strings.Contains(got, `title: "\u2060[[Secret]]"`) {
		t.Errorf("got %s", got)
	}
}

func TestAVaultBringsBackItsLinksAndNotThoseInTheirNotes(t *testing.T) {
	s := newServer(t)
	original, empty := s.newLibrary(t), s.newLibrary(t)
	original.save(links.Patch{URL: new("https://site.test/"), Title: new(`A: "b"`), Tags: &[]string{"sea"}, Notes: new("https://other.test/")})
	empty.take(original.export("obsidian"))
	if got := empty.see(links.All); len(got) != 1 || got[0].Title != `A: "b"` || !slices.Equal(got[0].Tags, []string{"sea"}) {
		t.Errorf("got %+v", got)
	}
}
