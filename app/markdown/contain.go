package markdown

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
)

// Contain makes a user's Markdown fit to stand in a longer document. HTML in it becomes text, as it is
// in Dogear. If it leaves something open that would take in what follows, all of it does.
func Contain(notes string) string {
	notes = lineEnd.ReplaceAllString(notes, "\n")
	// Obsidian's comments and formulas run on until they are closed.
	if TooCostly(notes) || strings.Count(notes, "%%")%2 == 1 || strings.Count(notes, "$$")%2 == 1 {
		return Escape(notes)
	}
	// Only HTML and fences outlast an empty line and a new block.
	if !strings.ContainsAny(notes, "<`~") {
		return notes
	}
	var contained strings.Builder
	done := 0
	for _, span := range htmlIn(passages.Parse(text.NewReader([]byte(notes)))) {
		contained.WriteString(notes[done:span.Start])
		contained.WriteString(strings.ReplaceAll(notes[span.Start:span.Stop], "<", "&lt;"))
		done = span.Stop
	}
	contained.WriteString(notes[done:])
	followed := passages.Parse(text.NewReader([]byte(contained.String() + "\n\n# next")))
	if followed.LastChild().Kind() != ast.KindHeading || htmlIn(followed) != nil {
		return Escape(notes)
	}
	return contained.String()
}

// htmlIn gives the places of the HTML below a node, in order.
func htmlIn(node ast.Node) (spans []text.Segment) {
	switch node := node.(type) {
	case *ast.RawHTML:
		return node.Segments.Sliced(0, node.Segments.Len())
	case *ast.HTMLBlock:
		return node.Lines().Sliced(0, node.Lines().Len())
	}
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		spans = append(spans, htmlIn(child)...)
	}
	return spans
}
