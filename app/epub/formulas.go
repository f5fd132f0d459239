package epub

import (
	"regexp"
	"slices"

	"golang.org/x/net/html"
)

var (
	isMathToken = names("mi mn mo ms mtext")
	isMathRow   = names("math menclose merror mpadded mphantom mrow msqrt mstyle")
	mathArity   = map[string]int{"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3, "munderover": 3}
)

type mathAttribute struct {
	on    func(element string) bool
	valid *regexp.Regexp
}

func onMath(elements, values string) mathAttribute {
	return mathAttribute{names("math mstyle " + elements), regexp.MustCompile(`^(` + values + `)$`)}
}

const (
	mathBoolean = `true|false`
	mathLength  = `-?(\d+\.?\d*|\.\d+)(e[mx]|in|cm|mm|p[xtc]|%)?|(negative)?((very){0,2}thi(n|ck)|medium)mathspace`
)

// mathAttributes are those that package article keeps, where MathML 3 allows them.
var mathAttributes = map[string]mathAttribute{
	"display":       {names("math"), regexp.MustCompile(`^(block|inline)$`)},
	"displaystyle":  onMath("mtable", mathBoolean),
	"scriptlevel":   onMath("", `[+-]?\d{1,2}`),
	"linethickness": onMath("mfrac", mathLength+`|thin|medium|thick`),
	"form":          onMath("mo", `prefix|infix|postfix`),
	"stretchy":      onMath("mo", mathBoolean),
	"fence":         onMath("mo", mathBoolean),
	"separator":     onMath("mo", mathBoolean),
	"largeop":       onMath("mo", mathBoolean),
	"movablelimits": onMath("mo", mathBoolean),
	"symmetric":     onMath("mo", mathBoolean),
	"accent":        onMath("mo mover munderover", mathBoolean),
	"accentunder":   onMath("munder munderover", mathBoolean),
	"lspace":        onMath("mo", mathLength),
	"rspace":        onMath("mo", mathLength),
	"minsize":       onMath("mo", mathLength),
	"maxsize":       onMath("mo", mathLength),
	"columnalign":   onMath("mtable mtr", `(left|center|right)( (left|center|right))*`),
	"columnspan":    onMath("mtd", `[1-9]\d{0,2}`),
	"rowspan":       onMath("mtd", `[1-9]\d{0,2}`),
	"notation":      onMath("menclose", `[a-z ]+`),
	"mathvariant": onMath("mi mn mo ms mtext",
		`normal|bold|italic|bold-italic|double-struck|(bold-)?(fraktur|script|sans-serif)|sans-serif-(bold-)?italic|monospace`),
}

// copyFormula writes valid MathML. An element with the wrong children becomes a row of them.
func copyFormula(to, source *html.Node) {
	formula := openMath(to, "math", source)
	setAttribute(formula, "xmlns", "http://www.w3.org/1998/Math/MathML")
	for _, part := range partsOf(source) {
		copyMath(formula, part)
	}
}

func copyMath(to, source *html.Node) {
	name, parts := nameOf(source), partsOf(source)
	switch {
	case source.Type == html.TextNode:
		addText(addElement(to, "mtext"), source.Data)
		return
	case isMathToken(name):
		addText(openMath(to, name, source), textOf(source))
		return
	case name == "mtable":
		copyMatrix(openMath(to, name, source), parts)
		return
	case name == "mspace" && len(parts) == 0, isMathRow(name) && name != "math",
		len(parts) > 0 && len(parts) == mathArity[name], name == "mmultiscripts" && scriptsPairUp(parts):
	default:
		name = "mrow"
	}
	element := openMath(to, name, source)
	for _, part := range parts {
		if name == "mmultiscripts" && isPrescripts(part) {
			addElement(element, part.Data)
		} else {
			copyMath(element, part)
		}
	}
}

func isPrescripts(part *html.Node) bool {
	return nameOf(part) == "mprescripts" && part.FirstChild == nil
}

// scriptsPairUp reports whether there is a base, then pairs, then perhaps the mark and more pairs.
func scriptsPairUp(parts []*html.Node) bool {
	mark := slices.IndexFunc(parts, isPrescripts)
	if mark < 0 {
		return len(parts)%2 == 1
	}
	before := parts[mark+1:]
	return mark%2 == 1 && len(before)%2 == 0 && !slices.ContainsFunc(before, isPrescripts)
}

func copyMatrix(table *html.Node, rows []*html.Node) {
	for _, source := range rows {
		row, cells := openWrapper(table, "mtr", source)
		for _, source := range cells {
			cell, parts := openWrapper(row, "mtd", source)
			for _, part := range parts {
				copyMath(cell, part)
			}
		}
	}
}

// openWrapper adds an element of that name for the source or around it, and returns what goes inside.
func openWrapper(to *html.Node, name string, source *html.Node) (*html.Node, []*html.Node) {
	if nameOf(source) == name {
		return openMath(to, name, source), partsOf(source)
	}
	return addElement(to, name), []*html.Node{source}
}

func openMath(to *html.Node, name string, source *html.Node) *html.Node {
	element := addElement(to, name)
	for _, given := range source.Attr {
		if rule, known := mathAttributes[given.Key]; known && rule.on(name) && rule.valid.MatchString(given.Val) {
			setAttribute(element, given.Key, given.Val)
		}
	}
	return element
}
