package article

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

var (
	// meaningfulStyles change what a text says, and have an element that says the same.
	meaningfulStyles = []struct {
		style   *regexp.Regexp
		element string
	}{
		{regexp.MustCompile(`(?i)vertical-align\s*:\s*super`), "sup"},
		{regexp.MustCompile(`(?i)vertical-align\s*:\s*sub`), "sub"},
		{regexp.MustCompile(`(?i)text-decoration(-line)?\s*:[^;]*line-through`), "s"},
		{regexp.MustCompile(`(?i)display\s*:\s*block`), "div"},
	}
	wrapsLines = regexp.MustCompile(`(?i)white-space\s*:\s*pre-(wrap|line)`)
	tableRoles = map[string]string{
		"table": "table", "grid": "table", "rowgroup": "tbody", "row": "tr", "cell": "td", "gridcell": "td", "columnheader": "th", "rowheader": "th",
	}
	// asideClasses are for notes that are written inside the sentence and drawn beside or over it.
	asideClasses = wordset.Of("sidenote marginnote tooltiptext tooltip-text")
)

// settleStyles says with elements what the page says with styles and roles, which are not kept.
// Otherwise a raised 6 joins its 10, and the cells of a row run together.
func settleStyles(p *webPage) {
	for _, node := range matching(p.root, named("span div p label")) {
		style := attribute(node, "style")
		switch {
		case node.Data == "label":
			node.AppendChild(newText(" "))
		case node.Data == "span" && (listsAny(node, "class", asideClasses) || attribute(node, "role") == "tooltip") && hasContent(node):
			rename(node, "small")
			node.InsertBefore(newText(" ["), node.FirstChild)
			node.AppendChild(newText("] "))
		case style != "":
			settleStyle(node, style)
		}
	}
	for _, table := range outermost(p.root, func(node *html.Node) bool {
		return node.Data != "table" && tableRoles[attribute(node, "role")] == "table"
	}) {
		if rows := rowsByRole(table); len(rows) > 0 {
			replace(table, withChildren("table", withChildren("tbody", rows...)))
		}
	}
	for _, cell := range outermost(p.root, func(node *html.Node) bool { return node.Data == "td" && first(node, named("td")) == nil }) {
		nameIcon(cell)
	}
}

func settleStyle(node *html.Node, style string) {
	for _, known := range meaningfulStyles {
		if node.Data == "span" && known.style.MatchString(style) && (known.element != "div" || textOf(node) != "") {
			rename(node, known.element)
		}
	}
	const mostLines = 1000
	if !wrapsLines.MatchString(style) || enclosing(node, isPre) != nil || first(node, isBlockLevel) != nil {
		return
	}
	for _, text := range slices.Collect(node.ChildNodes()) {
		if lines := strings.SplitN(strings.Trim(text.Data, "\n"), "\n", mostLines); text.Type == html.TextNode && len(lines) > 1 && len(lines) < mostLines {
			replace(text, slices.Collect(brokenLines("p", lines).ChildNodes())...)
		}
	}
}

// brokenLines is an element with a line break between each two lines.
func brokenLines(name string, lines []string) *html.Node {
	element := newElement(name)
	for i, line := range lines {
		if i > 0 {
			element.AppendChild(newElement("br"))
		}
		element.AppendChild(newText(line))
	}
	return element
}

// rowsByRole is empty unless all that is in the element is in cells.
func rowsByRole(table *html.Node) []*html.Node {
	hasRole := func(names ...string) func(*html.Node) bool {
		return func(node *html.Node) bool { return slices.Contains(names, tableRoles[attribute(node, "role")]) }
	}
	var cellsByRow [][]*html.Node
	inCells := 0
	for _, row := range outermost(table, hasRole("tr")) {
		cellsByRow = append(cellsByRow, outermost(row, hasRole("td", "th")))
		for _, cell := range cellsByRow[len(cellsByRow)-1] {
			inCells += countLetters(rawText(cell))
		}
	}
	if inCells < countLetters(rawText(table)) {
		return nil
	}
	var rows []*html.Node
	for _, cells := range cellsByRow {
		for _, cell := range cells {
			rename(cell, tableRoles[attribute(cell, "role")])
		}
		rows = append(rows, withChildren("tr", cells...))
	}
	return rows
}

// nameIcon puts words in a cell that shows only a tick or a cross, since icons are not kept.
func nameIcon(cell *html.Node) {
	icon := first(cell, func(node *html.Node) bool {
		return node.Data == "svg" || node.Data == "span" && firstAttribute(node, "aria-label", "title") != "" || listsAny(node, "class", spokenClasses)
	})
	if icon == nil || textOf(cell) != textOf(icon) || first(cell, named("img math")) != nil || icon.Data == "svg" && !isIcon(icon, "named") {
		return
	}
	if name := firstAttribute(icon, "aria-label", "title"); textOf(icon) == "" || icon.Data == "svg" && name != "" {
		replace(icon, newText(name))
	} else if icon.Data == "svg" || listsAny(icon, "class", spokenClasses) {
		replace(icon, newText(textOf(icon)))
	}
}
