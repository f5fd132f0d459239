package markdown

import (
	"bytes"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

var passages = goldmark.New(goldmark.WithExtensions(extension.Table, extension.Strikethrough)).Parser()

// Text gives the words that a passage shows, a line for each block. What looks like HTML is kept, since
// a converter leaves a page's own "<T>" as it is. So is a passage that would take too long.
func Text(passage string) string {
	if len(passage) > maxDocumentBytes || TooCostly(passage) {
		return passage
	}
	source := []byte(passage)
	var shown bytes.Buffer
	writeText(&shown, passages.Parse(text.NewReader(source)), source)
	return strings.TrimSpace(shown.String())
}

func writeText(shown *bytes.Buffer, node ast.Node, source []byte) {
	switch node := node.(type) {
	case *ast.Image:
		return
	case *ast.Text:
		if node.IsRaw() {
			shown.Write(node.Value(source))
		} else {
			shown.Write(util.UnescapePunctuations(node.Value(source)))
		}
		if node.SoftLineBreak() || node.HardLineBreak() {
			shown.WriteByte('\n')
		}
	case *ast.AutoLink:
		shown.Write(node.Label(source))
	case *ast.RawHTML:
		shown.Write(node.Segments.Value(source))
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		shown.Write(node.Lines().Value(source))
	case *ast.HTMLBlock:
		shown.Write(node.Lines().Value(source))
		if node.HasClosure() {
			shown.Write(node.ClosureLine.Value(source))
		}
	}
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		writeText(shown, child, source)
	}
	if node.Type() == ast.TypeBlock && !bytes.HasSuffix(shown.Bytes(), []byte("\n")) {
		shown.WriteByte('\n')
	}
}
