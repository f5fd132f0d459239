package article

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
)

// fromLayout reads a formula that came with neither MathML nor TeX. It knows KaTeX's fractions,
// scripts and roots; of anything else that is not on one line, it says that it was left out.
func fromLayout(formula *html.Node) *html.Node {
	isKaTeX := strings.Contains(attribute(formula, "class"), "katex")
	if math, ok := layoutRow("math", formula); ok && hasContent(math) && (isKaTeX || len(childElements(formula)) == 0) {
		if !isKaTeX && formula.Data != "math" {
			return newText(rawText(formula))
		}
		return math
	}
	if formula.Data == "script" || formula.FirstChild == nil {
		return newText("")
	}
	return leftOut(lostFormula, "[…]")
}

func isStacked(node *html.Node) bool { return lists(node, "class", "vlist") }

func layoutRow(name string, parent *html.Node) (row *html.Node, ok bool) {
	row = newElement(name)
	return row, addLayout(row, parent)
}

func addLayout(row, parent *html.Node) bool {
	for node := range parent.ChildNodes() {
		if node.Type == html.TextNode {
			addLayoutText(row, strings.TrimFunc(node.Data, isInvisible))
			continue
		}
		var name string
		levels := 0
		switch {
		case lists(node, "class", "mfrac"):
			name, levels = "mfrac", 2
		case lists(node, "class", "sqrt") && first(node, func(n *html.Node) bool { return lists(n, "class", "root") }) == nil:
			name, levels = "msqrt", 1
		case lists(node, "class", "msupsub"):
			name = "msup"
		case isStacked(node) && hasContent(node), !addLayout(row, node):
			return false
		default:
			continue
		}
		stack, ok := layoutStack(node)
		if !ok || len(stack) == 0 || len(stack) > 2 || levels > 0 && len(stack) != levels {
			return false
		}
		row.AppendChild(stacked(name, row, node, stack))
	}
	return true
}

// layoutStack is the rows that KaTeX has put above each other, from the bottom up.
func layoutStack(node *html.Node) (stack []*html.Node, ok bool) {
	list := first(node, isStacked)
	if list == nil {
		return nil, false
	}
	for _, level := range childElements(list) {
		row, ok := layoutRow("mrow", level)
		if !ok {
			return nil, false
		}
		if row.FirstChild != nil {
			stack = append(stack, row)
		}
	}
	return stack, true
}

func stacked(name string, row, source *html.Node, stack []*html.Node) *html.Node {
	if name != "msup" {
		slices.Reverse(stack)
		return withChildren(name, stack...)
	}
	base := row.LastChild
	if base == nil {
		base = newElement("mrow")
	}
	// Only a stack that reaches below the line has a second row.
	switch stack = append([]*html.Node{base}, stack...); {
	case len(stack) == 3:
		name = "msubsup"
	case lists(childElements(source)[0], "class", "vlist-t2"):
		name = "msub"
	}
	return withChildren(name, stack...)
}

func addLayoutText(row *html.Node, text string) {
	last := row.LastChild
	switch isNumber := strings.TrimFunc(text, unicode.IsDigit) == ""; {
	case text == "":
	case isNumber && last != nil && last.Data == "mn":
		last.AppendChild(newText(text))
	case isNumber:
		row.AppendChild(mathToken("mn", text))
	case startsWithWord(text):
		row.AppendChild(mathToken("mi", text))
	default:
		row.AppendChild(mathToken("mo", text))
	}
}
