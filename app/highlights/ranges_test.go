package highlights

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/net/html"
	"pgregory.net/rapid"
)

func TestRangesNameBlocksAndCountCodeUnits(t *testing.T) {
	const markup = `<p>One</p><p>😀 <em>Two</em> &amp; three</p><ul><li>a</li><li>four<br/>five</li></ul><pre>` + "\n\nsix" + `</pre>`
	for passage, want := range map[string]Range{
		"One":       {Point{"/p[1]", 0}, Point{"/p[1]", 3}},
		"wo & th":   {Point{"/p[2]", 4}, Point{"/p[2]", 11}},
		"five\nsix": {Point{"/ul[1]/li[2]", 4}, Point{"/pre[1]", 4}},
	} {
		ranges := Ranges(markup, []Highlight{{ID: 1, Text: passage}, {ID: 2, Text: "seven"}})
		if len(ranges) != 1 || ranges[1] != want {
			t.Errorf("%q is at %v, want only %v", passage, ranges, want)
		}
	}
}

// browserText is a tree's text, and where in it the element of each path starts.
func browserText(root *html.Node) (text []uint16, starts map[string]int) {
	starts = map[string]int{}
	var walk func(node *html.Node, path string)
	walk = func(node *html.Node, path string) {
		starts[path] = len(text)
		seen := map[string]int{}
		for child := range node.ChildNodes() {
			if child.Type == html.TextNode {
				text = append(text, utf16.Encode([]rune(child.Data))...)
				continue
			}
			seen[child.Data]++
			walk(child, fmt.Sprintf("%s/%s[%d]", path, child.Data, seen[child.Data]))
		}
	}
	walk(root, "")
	return text, starts
}

func TestARangeSelectsItsPassageInABrowser(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := newFinder(drawArticle(t), 1)
		at := drawSpan(t, f.text)
		made, found := f.find(Quote{f.text[:at.start], f.text[at.start:at.end], f.text[at.end:]}, 0)
		if !found {
			return
		}
		quote := f.quote(made)
		got, found := Ranges(f.markup, []Highlight{{Before: quote.Before, Text: quote.Text, After: quote.After}})[0]
		if !found {
			return // a namesake
		}
		text, starts := browserText(asBrowser(t, f.markup))
		first, startExists := starts[got.Start.Path]
		last, endExists := starts[got.End.Path]
		if !startExists || !endExists {
			t.Fatalf("%v names no element of %q", got, f.markup)
		}
		selected := string(fold(string(utf16.Decode(text[first+got.Start.Offset : last+got.End.Offset]))).cased)
		selected, want := strings.ReplaceAll(selected, "(umi)", ""), string(fold(quote.Text).cased)
		// A formula is selected whole.
		if strings.Contains(f.markup, "<math") && strings.Contains(selected, want) {
			return
		}
		if selected != want {
			t.Fatalf("%v selects %q of %q, want %q", got, selected, f.markup, want)
		}
		if back := f.offsetOf(got.Start); back != max(made.start, f.runs[f.runAt(made.start)].start) {
			t.Fatalf("%v leads back to %d of %q, want %d", got.Start, back, f.markup, made.start)
		}
	})
}
