package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// formulaParser keeps TeX between dollars as it was typed. Markdown would take its * and _ for
// emphasis, and drop the backslash from \{.
type formulaParser struct{}

func (formulaParser) Trigger() []byte { return []byte{'$'} }

func (formulaParser) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	line, segment := block.PeekLine()
	if bytes.HasPrefix(line, []byte("$$")) {
		return displayedFormula(block)
	}
	// As in Pandoc, which leaves "$5 or $6" alone: no space inside the dollars, and no digit after them.
	end := bytes.IndexByte(line[1:], '$') + 1
	if end == 0 || util.IsSpace(line[1]) || util.IsSpace(line[end-1]) || end+1 < len(line) && util.IsNumeric(line[end+1]) {
		return nil
	}
	formula := ast.NewCodeSpan()
	formula.AppendChild(formula, ast.NewRawTextSegment(text.NewSegment(segment.Start+1, segment.Start+end)))
	block.Advance(end + 1)
	return formula
}

// displayedFormula may run over the lines of its paragraph.
func displayedFormula(block text.Reader) ast.Node {
	startLine, start := block.Position()
	block.Advance(2)
	formula := ast.NewCodeSpan()
	for line, segment := block.PeekLine(); line != nil; line, segment = block.PeekLine() {
		if end := bytes.Index(line, []byte("$$")); end >= 0 {
			formula.AppendChild(formula, ast.NewRawTextSegment(segment.WithStop(segment.Start+end)))
			block.Advance(end + 2)
			return formula
		}
		formula.AppendChild(formula, ast.NewRawTextSegment(segment))
		block.AdvanceLine()
	}
	block.SetPosition(startLine, start)
	return nil
}
