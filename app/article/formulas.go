package article

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

// formulaType starts the type of the scripts in which MathJax 2 finds its formulas.
const formulaType = "math/"

var (
	// renderings are the classes of what KaTeX, MathJax, MediaWiki and some editors make of one formula.
	renderings = wordset.Of(`katex katex-display mathjax mathjax_display mathjax_svg mathjax_svg_display mathjax_chtml
		mjx-chtml mathjax_preview mwe-math-element ql-formula latex-rendered`)
	displayClasses = wordset.Of("katex-display mathjax_display mathjax_svg_display mjxc-display latex-rendered display")
	texAttributes  = strings.Fields("data-tex data-latex data-formula data-math data-equation data-expr")
)

// settleFormulas leaves one copy of each formula: its MathML, or else its TeX. What a script has laid
// out with styles would read as its digits in a row.
func settleFormulas(p *webPage) {
	wrapBareMath(p.root)
	formulas := outermost(p.root, isFormula)
	spareTags := maxTags
	for i := 0; i < len(formulas); {
		copies := copiesAt(formulas[i:])
		i += len(copies)
		if settled := bestCopy(copies, &spareTags); settled != nil {
			copies[0].Parent.InsertBefore(settled, copies[0])
			for _, each := range copies {
				remove(each)
			}
		}
	}
}

func isFormula(node *html.Node) bool {
	if node.Data == "math" || node.Data == "mjx-container" || isFormulaScript(node) {
		return true
	}
	isHolder := node.Data == "span" || node.Data == "div"
	// A class such as mathjax may also tell the script where to look, and then holds a whole article.
	return isHolder && (listsAny(node, "class", renderings) || firstAttribute(node, texAttributes...) != "") && isOneFormula(node)
}

func isRendering(node *html.Node) bool {
	return node.Data == "mjx-container" || listsAny(node, "class", renderings)
}

func isOneFormula(node *html.Node) bool {
	if first(node, named("p li h1 h2 h3")) != nil || len(outermost(node, isMath)) > 1 {
		return false
	}
	ownText := slices.ContainsFunc(slices.Collect(node.ChildNodes()), func(child *html.Node) bool {
		return child.Type == html.TextNode && !isBlankText(child)
	})
	return !ownText || !lists(node, "class", "mathjax")
}

func isFormulaScript(node *html.Node) bool { return strings.HasPrefix(scriptType(node), formulaType) }

// wrapBareMath gives a math element to MathML that has none.
func wrapBareMath(root *html.Node) {
	for _, node := range outermost(root, func(node *html.Node) bool { return mathTokens[node.Data] || mathLayouts[node.Data] }) {
		if node.Data != "math" {
			math := newElement("math")
			replace(node, math)
			math.AppendChild(node)
		}
	}
}

// copiesAt is the first formula, with those that are the same one: MathJax 2 puts a preview and a
// rendering before each script.
func copiesAt(formulas []*html.Node) []*html.Node {
	const mostCopies = 3
	for i, node := range formulas[:min(len(formulas), mostCopies)] {
		if i > 0 && neighbourBefore(node) != formulas[i-1] {
			break
		}
		if isFormulaScript(node) {
			return formulas[:i+1]
		}
		if !strings.Contains(strings.ToLower(attribute(node, "class")), "mathjax") && !lists(node, "class", "mjx-chtml") {
			break
		}
	}
	return formulas[:1]
}

// bestCopy is nil for a formula that is right as it stands, such as a picture or plain letters.
func bestCopy(copies []*html.Node, spareTags *int) *html.Node {
	display := slices.ContainsFunc(copies, isDisplayed)
	var tex string
	for _, each := range copies {
		if math := mathIn(each, spareTags); math != nil && first(math, isMathToken) != nil {
			clean := cleanMath(math)
			if display && !hasAttribute(clean, "display") {
				addAttribute(clean, "display", "block")
			}
			return clean
		}
		tex = cmp.Or(texOf(each), tex)
	}
	last := copies[len(copies)-1]
	switch {
	case tex != "" && display:
		return withChildren("pre", newText(tex))
	case tex != "":
		return withChildren("code", newText(tex))
	case first(last, named("img svg")) != nil && first(last, isStacked) == nil:
		return nil
	}
	return fromLayout(last)
}

func isMathToken(node *html.Node) bool { return mathTokens[node.Data] }

func isDisplayed(node *html.Node) bool {
	return listsAny(node, "class", displayClasses) || strings.Contains(scriptType(node), "mode=display") ||
		attribute(node, "display") == "true" || attribute(node, "display") == "block"
}

// mathIn also reads MathML from an attribute or a script, whose tags the parser has not counted.
func mathIn(node *html.Node, spareTags *int) *html.Node {
	markup := attribute(node, "data-mathml")
	if strings.HasPrefix(scriptType(node), formulaType+"mml") {
		markup = html.UnescapeString(rawText(node))
	}
	if *spareTags -= strings.Count(markup, "<"); markup != "" && *spareTags >= 0 {
		if parsed, err := parseFragment(markup); err == nil {
			node = parsed
		}
	}
	if isMath(node) {
		return node
	}
	return first(node, isMath)
}

func texOf(node *html.Node) string {
	if isFormulaScript(node) {
		return strings.TrimSpace(html.UnescapeString(rawText(node)))
	}
	if annotation := first(node, named("annotation")); annotation != nil {
		return textOf(annotation)
	}
	var editor struct{ PersistentExpression string }
	_ = json.Unmarshal([]byte(attribute(node, "data-attrs")), &editor) // most have no such attribute
	return cmp.Or(firstAttribute(node, texAttributes...), firstAttribute(node, "alttext", "data-value", "aria-label"), editor.PersistentExpression)
}
