package highlights

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
	"pgregory.net/rapid"

	"dogear/app/article"
	"dogear/app/internal/apptest"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 500) }

var pieces = []string{
	"tide", "tide", "Tide ", "the sea ", " ", "\n", "\n\n", "\t", "&#13;", "é", "e\u0301", "\u0301", "\u00AD", "\u00A0", "\u200B", "ﬁ", "İ", "ß",
	"“", "'", "-", "• ", "1. ", "海", "ש", "👨\u200D👩\u200D👧", "🇳🇱", "&amp;", "&lt;script&gt;", "&amp;lt;", `"><img src=x onerror=a()>`,
	"<p>", "</p>", "<em>", "</em>", "<b>", "</b>", "<mark>", "</mark>", "<br>", "<hr>", "<h2>", "</h2>", "<blockquote>", "</blockquote>",
	`<a href="https://site.test/?tide">`, "</a>", `<img src="https://site.test/a.png" alt="tide">`, "<pre>", "<pre>\n\n", "</pre>",
	"<ul> <li>", "</li> <li>", "</ul>", "<table> <tr> <td>", "</td> <td>", "</tr>\n<tr><th>", "</table>", "<dl><dt>", "<dd>", "</dl>",
	"<details><summary>", "</summary>", "</details>", "<ruby>海<rp>(</rp><rt>umi</rt><rp>)</rp></ruby>",
	"<math><msup><mi>x</mi><mn>2</mn></msup></math>", `<math display="block"><mtext>tide</mtext></math>`, "<math><mspace></mspace></math>",
}

func drawText(t *rapid.T, most int) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, most).Draw(t, "pieces"), "")
}

// drawArticle joins several draws, each of which tends to be short.
func drawArticle(t *rapid.T) string {
	return article.Sanitize(drawText(t, 30)+drawText(t, 30)+drawText(t, 30)+drawText(t, 30), nil)
}

func drawSpan(t *rapid.T, text string) span {
	start := rapid.IntRange(0, len(text)).Draw(t, "start")
	end := rapid.IntRange(start, len(text)).Draw(t, "end")
	var within []span
	for character := range characters(text) {
		if character.end > start && character.start < end {
			within = append(within, character)
		}
	}
	if len(within) == 0 {
		return span{}
	}
	return span{within[0].start, within[len(within)-1].end}
}

// asBrowser builds the tree that a browser would.
func asBrowser(t *rapid.T, markup string) *html.Node {
	root := &html.Node{Type: html.ElementNode, Data: "div", DataAtom: atom.Div}
	nodes, err := html.ParseFragment(strings.NewReader(markup), root)
	if err != nil {
		t.Fatal(err)
	}
	for _, node := range nodes {
		root.AppendChild(node)
	}
	return root
}

var ours = regexp.MustCompile(`^(mark class=highlight( overlap)? data-highlight=\d+( id=mark-\d+)?|span id=mark-\d+|` +
	`a aria-label=<Note> class=highlight-note href=#highlight-\d+ title=<Note>)$`)

// withoutOurs spells out a tree but for the elements that Mark may add, and collects their tags.
func withoutOurs(node *html.Node, added *[]string) string {
	if node.Type == html.TextNode {
		return html.EscapeString(node.Data)
	}
	var tag, content strings.Builder
	tag.WriteString(node.Namespace + node.Data)
	for _, attribute := range node.Attr {
		tag.WriteString(" " + attribute.Key + "=" + attribute.Val)
	}
	for child := range node.ChildNodes() {
		content.WriteString(withoutOurs(child, added))
	}
	if ours.MatchString(tag.String()) {
		*added = append(*added, tag.String())
		return content.String()
	}
	return "<" + tag.String() + ">" + content.String() + "</>"
}

func TestAnyHighlightsLeaveAnyArticleAsItIs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		markup := drawArticle(t)
		text := parse(markup).text
		var all []Highlight
		for id := range rapid.Int64Range(1, 8).Draw(t, "highlights") {
			at := drawSpan(t, text)
			h := Highlight{ID: id + 1, Before: text[:at.start], Text: text[at.start:at.end], After: text[at.end:], Note: drawText(t, 2)}
			if rapid.IntRange(0, 3).Draw(t, "stray") == 0 {
				h.Before, h.Text, h.After = "", drawText(t, 3), ""
			}
			all = append(all, h)
		}
		marked := Mark(markup, all, "<Note>")

		var added []string
		if got, want := withoutOurs(asBrowser(t, marked.HTML), &added), withoutOurs(asBrowser(t, markup), new([]string)); got != want {
			t.Fatalf("%q\nreads %q\nwant  %q", marked.HTML, got, want)
		}
		if len(marked.Placed)+len(marked.Lost) != len(all) {
			t.Fatalf("%d are placed and %d lost, of %d", len(marked.Placed), len(marked.Lost), len(all))
		}
		tags := strings.Join(added, " ") + " "
		for _, h := range all {
			want := 0
			if slices.Contains(marked.Placed, h) {
				want = 1
			}
			if strings.Count(tags, "id="+MarkID(h)+" ") != want || strings.Count(tags, "href=#"+EntryID(h)+" ") != want {
				t.Fatalf("%q should have %d id and link for %+v", marked.HTML, want, h)
			}
		}
	})
}

func TestAStoredQuoteIsFoundWhereItWasMade(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := newFinder(drawArticle(t), 1)
		at := drawSpan(t, f.text)
		selected := Quote{f.text[:at.start], f.text[at.start:at.end], f.text[at.end:]}
		made, found := f.find(selected, 0)
		if visible := len(fold(selected.Text).cased) > 0; found != visible || found && (made.start < at.start || made.end > at.end) {
			t.Fatalf("%q at %v is found at %v", selected, at, made.span)
		}
		if !found {
			return
		}
		if again, _ := f.find(f.quote(made), 0); again.span != made.span {
			t.Fatalf("%q at %v is found again at %v", f.quote(made), made.span, again.span)
		}
	})
}
