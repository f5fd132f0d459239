package article

import (
	"slices"

	"golang.org/x/net/html"
)

var (
	isBlockLevel = named(`address article aside blockquote body caption center dd details dir div dl dt fieldset figcaption
		figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section summary table tbody td
		tfoot th thead tr ul`)
	isHeading = named("h1 h2 h3 h4 h5 h6")
	// isTextHolder is for the elements that may have text with no paragraph around it.
	isTextHolder = named("p li dt dd figcaption summary")
	isTablePart  = named("table caption thead tbody tfoot tr td th")
	isWrapper    = named("span font")
)

// makeParagraphs puts all loose text below parent into paragraphs, of which a blank line starts a new
// one. It reports whether parent is a block or holds one.
func makeParagraphs(parent *html.Node) bool {
	if parent.Data == "table" && !isDataTable(parent) {
		dropLayout(parent)
	}
	if isWhole(parent) || isMath(parent) {
		return !isMath(parent)
	}
	children := slices.Collect(parent.ChildNodes())
	isBlock := make([]bool, len(children))
	holdsBlocks := false
	for i, child := range children {
		isBlock[i] = child.Type == html.ElementNode && makeParagraphs(child)
		holdsBlocks = holdsBlocks || isBlock[i] || endsParagraph(child) && (isBlockLevel(parent) || isWrapper(parent))
	}
	if !holdsBlocks && (isTextHolder(parent) || !isBlockLevel(parent)) {
		return isBlockLevel(parent)
	}
	if parent.Data == "p" {
		rename(parent, "div")
	}
	start := 0
	for i, child := range children {
		if isBlock[i] || endsParagraph(child) {
			wrapParagraph(children[start:i])
			start = i + 1
			if !isBlock[i] {
				remove(child)
			}
		}
	}
	wrapParagraph(children[start:])
	return true
}

// endsParagraph recognises the first of two line breaks.
func endsParagraph(node *html.Node) bool {
	if !isElement(node, "br") {
		return false
	}
	next := node.NextSibling
	for next != nil && isBlankText(next) {
		next = next.NextSibling
	}
	return next != nil && isElement(next, "br")
}

func wrapParagraph(run []*html.Node) {
	isFiller := func(node *html.Node) bool { return isBlankText(node) || isElement(node, "br") }
	for len(run) > 0 && isFiller(run[0]) {
		remove(run[0])
		run = run[1:]
	}
	for len(run) > 0 && isFiller(run[len(run)-1]) {
		remove(run[len(run)-1])
		run = run[:len(run)-1]
	}
	if len(run) > 0 {
		place := newText("")
		run[0].Parent.InsertBefore(place, run[0])
		replace(place, withChildren("p", run...))
	}
}

// isWhole is for the blocks that are kept or dropped in one piece.
func isWhole(node *html.Node) bool {
	const longestHeading = 600
	return node.Data == "pre" || node.Data == "table" || node.Data == "hr" || isHeading(node) && len(rawText(node)) < longestHeading
}

// isDataTable tells a table that is read as one from a table that only lays out a page.
func isDataTable(table *html.Node) bool {
	const longestCell, longestLoneCell = 1500, 200
	if attribute(table, "role") == "presentation" || first(table, named("table h1 form")) != nil {
		return false
	}
	rows, columns, longest := 0, 0, 0
	for _, row := range outermost(table, named("tr")) {
		cells := childElements(row)
		rows, columns = rows+1, max(columns, len(cells))
		for _, cell := range cells {
			longest = max(longest, len(textOf(cell)))
		}
	}
	if first(table, named("th caption")) != nil {
		return longest < 3*longestCell
	}
	return columns > 1 && (longest < longestLoneCell || rows > 1 && longest < longestCell)
}

func dropLayout(part *html.Node) {
	isCell := part.Data == "td" || part.Data == "th"
	rename(part, "div")
	for _, child := range childElements(part) {
		if !isCell && isTablePart(child) && child.Data != "table" {
			dropLayout(child)
		}
	}
}
