package article

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

var (
	gutterClasses = wordset.Of(`gutter rouge-gutter linenos lineno linenodiv lnt ln line-number linenumber line-numbers-rows blob-num
		hljs-ln-numbers crayon-nums react-syntax-highlighter-line-number`)
	keepsLines = regexp.MustCompile(`(?i)white-space\s*:\s*pre\s*(;|$)`)
	isPre      = named("pre")
)

// settleCode makes a plain pre of every listing: its own lines, without their numbers, and without the
// class names, such as comment, that would have parts of it taken for clutter.
func settleCode(p *webPage) {
	for _, field := range matching(p.root, isShownField) {
		rename(field, "pre")
	}
	for _, table := range outermost(p.root, isNumberedListing) {
		replace(table, listingIn(table))
	}
	for _, node := range outermost(p.root, func(node *html.Node) bool { return isPre(node) || isBareListing(node) }) {
		if !isPre(node) {
			pre := newElement("pre")
			replace(node, pre)
			pre.AppendChild(node)
			node = pre
		}
		flattenListing(node)
	}
}

// isShownField recognises a listing that is there to be copied.
func isShownField(node *html.Node) bool {
	return node.Data == "textarea" && hasAttribute(node, "readonly")
}

func isGutter(node *html.Node) bool {
	return listsAny(node, "class", gutterClasses) && strings.Trim(textOf(node), "0123456789.:| ") == ""
}

// isNumberedListing recognises the table in which a highlighter puts line numbers beside the code.
func isNumberedListing(node *html.Node) bool {
	if node.Data != "table" {
		return false
	}
	row := first(node, named("tr"))
	if row == nil {
		return false
	}
	cells := childElements(row)
	return len(cells) == 2 && (isGutter(cells[0]) || first(cells[1], isPre) != nil && first(cells[0], isPre) != nil && isCounting(cells[0]))
}

func isCounting(cell *html.Node) bool {
	numbers := strings.Fields(rawText(cell))
	return len(numbers) > 0 && numbers[0] == "1" && strings.Trim(strings.Join(numbers, ""), "0123456789") == ""
}

func listingIn(table *html.Node) *html.Node {
	pre := newElement("pre")
	for _, row := range outermost(table, named("tr")) {
		if cells := childElements(row); len(cells) > 0 {
			pre.AppendChild(withChildren("div", slices.Collect(cells[len(cells)-1].ChildNodes())...))
		}
	}
	return pre
}

// isBareListing recognises code whose lines only a style keeps apart.
func isBareListing(node *html.Node) bool {
	switch node.Data {
	case "code":
		standsAlone := neighbourBefore(node) == nil && neighbourAtOrBefore(node.Parent.LastChild) == node && node.Parent.Data == "div"
		return standsAlone && strings.Contains(strings.TrimSpace(rawText(node)), "\n")
	case "div":
		return keepsLines.MatchString(attribute(node, "style"))
	}
	return false
}

func flattenListing(parent *html.Node) {
	for _, node := range childElements(parent) {
		switch {
		case isGutter(node), node.Data == "button":
			remove(node)
		case node.Data == "br":
			replace(node, newText("\n"))
		case isMath(node), node.Data == "img", node.Data == "table":
		default:
			if flattenListing(node); isBlockLevel(node) {
				endLine(node)
			}
			if isBlockLevel(node) || node.Data == "span" {
				unwrap(node)
			} else if node.Data != "a" {
				node.Attr = nil
			}
		}
	}
}

func endLine(line *html.Node) {
	last := line
	for last.LastChild != nil {
		last = last.LastChild
	}
	next := line.NextSibling
	if !strings.HasSuffix(last.Data, "\n") && (next == nil || !strings.HasPrefix(next.Data, "\n")) {
		line.AppendChild(newText("\n"))
	}
}
