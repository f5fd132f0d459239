// Package markdown parses Markdown from strangers in bounded time, for notes and for saved files, and
// escapes what an export writes as Markdown.
package markdown

import (
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// Markdown can be written so that parsing it takes quadratic time, and the parser cannot be
// interrupted. These bounds are checked instead; ordinary texts stay far below them.
const (
	// maxParseCost is in bytes that the parser might have to look at.
	maxParseCost = 50_000_000
	// cellCost is the price of one table cell. Short rows are padded, so cells are not in the source.
	cellCost = 1000
	// maxNestingWidth bounds the indent, quote marks and bullets that start a line.
	maxNestingWidth = 80
	// nestingCost is the price, on every later line, of one column of nesting.
	nestingCost = 100
	// maxLinkBytes bounds all link targets together: a long one can be referred to many times.
	maxLinkBytes = 1 << 20
)

var nestingPrefix = regexp.MustCompile(`^(?:[ \t>]|[-+*][ \t]|\d{1,9}[.)][ \t])*`)

// TooCostly says that a text must not be parsed. It assumes the worst: that each mark makes the
// parser search its whole paragraph.
func TooCostly(markdown string) bool {
	var cost int64
	var paragraph paragraphSize
	deepest := 0
	for line := range strings.Lines(markdown) {
		prefix := nestingPrefix.FindString(line)
		deepest = max(deepest, len(prefix)+3*strings.Count(prefix, "\t"))
		if deepest > maxNestingWidth {
			return true
		}
		cost += int64(deepest) * nestingCost
		if strings.Trim(line, " \t\n") == "" {
			cost += paragraph.cost()
			paragraph = paragraphSize{}
		} else {
			paragraph.add(line)
		}
	}
	return cost+paragraph.cost() > maxParseCost
}

// TooManyLinks says that a parsed text must not be rendered.
func TooManyLinks(document ast.Node) bool {
	linkBytes := 0
	_ = ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) { // which never fails
		if link, ok := node.(*ast.Link); ok && entering {
			linkBytes += len(link.Destination) + len(link.Title)
		} else if image, ok := node.(*ast.Image); ok && entering {
			linkBytes += len(image.Destination) + len(image.Title)
		}
		return ast.WalkContinue, nil
	})
	return linkBytes > maxLinkBytes
}

type paragraphSize struct{ bytes, marks, lines, columns int64 }

func (p *paragraphSize) add(line string) {
	p.bytes += int64(len(line))
	p.lines++
	p.columns = max(p.columns, int64(strings.Count(line, "|")))
	for _, char := range line {
		if strings.ContainsRune("*_~`[]<($", char) {
			p.marks++
		}
	}
}

func (p *paragraphSize) cost() int64 { return p.marks*p.bytes + p.lines*p.columns*cellCost }
