package links

import (
	"bytes"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/microcosm-cc/bluemonday"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	markup "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"dogear/app/markdown"
)

var notesMarkdown = goldmark.New(
	goldmark.WithParser(parser.NewParser(
		parser.WithBlockParsers(without(parser.DefaultBlockParsers(), parser.NewHTMLBlockParser())...),
		parser.WithInlineParsers(without(parser.DefaultInlineParsers(), parser.NewRawHTMLParser())...),
		parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...),
	)),
	goldmark.WithExtensions(extension.Linkify, extension.Strikethrough, extension.TaskList,
		// The default aligns cells by inline style, which the content security policy refuses.
		extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
	goldmark.WithRendererOptions(markup.WithHardWraps()),
)

// without leaves out one parser. With none for HTML, tags are ordinary text.
func without[Parser comparable](parsers []util.PrioritizedValue, unwanted Parser) []util.PrioritizedValue {
	return slices.DeleteFunc(parsers, func(each util.PrioritizedValue) bool {
		candidate, ok := each.Value.(Parser)
		return ok && candidate == unwanted
	})
}

var notesPolicy = func() *bluemonday.Policy {
	policy := bluemonday.NewPolicy()
	policy.AllowElements("p", "br", "hr", "h3", "h4", "h5", "h6", "em", "strong", "del", "code", "pre", "blockquote",
		"ul", "ol", "li", "table", "thead", "tbody", "tr", "th", "td")
	policy.AllowAttrs("href", "title").OnElements("a")
	policy.AllowAttrs("src", "alt", "title").OnElements("img")
	policy.AllowAttrs("start").Matching(bluemonday.Integer).OnElements("ol")
	policy.AllowAttrs("align").Matching(regexp.MustCompile(`^(left|center|right)$`)).OnElements("th", "td")
	policy.AllowURLSchemes("http", "https", "mailto")
	policy.AllowRelativeURLs(true)
	policy.RequireNoReferrerOnLinks(true)
	return policy
}()

// RenderNotes turns Markdown into HTML that is safe to embed below a page's h2. Notes that would
// take too long to format are shown as they were typed.
func RenderNotes(notes string) string {
	if markdown.TooCostly(notes) {
		return asTyped(notes)
	}
	source := []byte(notes)
	document := notesMarkdown.Parser().Parse(text.NewReader(source))
	var rendered bytes.Buffer
	demoteHeadings(document)
	markdown.WriteOutTasks(document)
	if markdown.TooManyLinks(document) || notesMarkdown.Renderer().Render(&rendered, source, document) != nil {
		return asTyped(notes)
	}
	return notesPolicy.Sanitize(rendered.String())
}

// RenderNotes is the function of the same name.
//
// Deprecated: use the function.
func (*Service) RenderNotes(notes string) string { return RenderNotes(notes) }

func asTyped(notes string) string {
	return "<p>" + strings.ReplaceAll(html.EscapeString(notes), "\n", "<br>\n") + "</p>\n"
}

func demoteHeadings(node ast.Node) {
	if heading, ok := node.(*ast.Heading); ok {
		heading.Level = min(heading.Level+2, 6)
	}
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		demoteHeadings(child)
	}
}
