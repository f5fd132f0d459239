package article

import (
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

var (
	mathTokens  = wordset.Of("mi mn mo ms mtext")
	mathLayouts = wordset.Of(`math merror mfrac mmultiscripts mover mpadded mphantom mprescripts mroot mrow mspace msqrt
		mstyle msub msubsup msup mtable mtd mtr munder munderover menclose`)
	// Browsers do not draw these as they were meant.
	olderMath = wordset.Of("semantics annotation annotation-xml maction mfenced mlabeledtr none")
	// mathAttributes have no effect beyond the look of a formula.
	mathAttributes = strings.Fields(`display displaystyle scriptlevel mathvariant linethickness stretchy fence separator form
		largeop movablelimits symmetric accent accentunder lspace rspace minsize maxsize columnalign columnspan rowspan notation`)
)

func isMathML(name string) bool { return mathTokens[name] || mathLayouts[name] || olderMath[name] }

// cleanMath copies a formula as the MathML that every browser draws, and as nothing else.
func cleanMath(source *html.Node) *html.Node {
	formula := cleanMathPart(source)
	rename(formula, "math")
	return formula
}

func cleanMathPart(source *html.Node) *html.Node {
	name := source.Data
	switch {
	case name == "mfenced":
		return fenced(source)
	case name == "mlabeledtr":
		name = "mtr"
	case !mathTokens[name] && !mathLayouts[name], name == "math":
		name = "mrow"
	}
	element := newElement(name)
	copyAttributes(element, source, mathAttributes...)
	if mathTokens[name] {
		element.AppendChild(newText(inVariant(rawText(source), attribute(source, "mathvariant"))))
		return element
	}
	parts := mathParts(source)
	switch {
	case len(parts) == 0:
	case source.Data == "maction":
		parts = parts[:1]
	case source.Data == "mlabeledtr":
		parts = append(parts[1:], parts[0])
	}
	for _, part := range parts {
		element.AppendChild(part)
	}
	return element
}

var isMath = named("math")

func mathParts(source *html.Node) (parts []*html.Node) {
	for child := range source.ChildNodes() {
		switch {
		case child.Type == html.TextNode && !isBlankText(child):
			parts = append(parts, mathToken("mtext", child.Data))
		case child.Type == html.ElementNode && !droppedElements[child.Data]:
			parts = append(parts, cleanMathPart(child))
		}
	}
	return parts
}

func mathToken(name, text string) *html.Node { return withChildren(name, newText(text)) }

// fenced spells out the brackets and commas that mfenced stands for.
func fenced(source *html.Node) *html.Node {
	setting := func(key, usual string) string {
		if hasAttribute(source, key) {
			return attribute(source, key)
		}
		return usual
	}
	separators := []rune(strings.Join(strings.Fields(setting("separators", ",")), ""))
	row := withChildren("mrow", mathToken("mo", setting("open", "(")))
	for i, part := range mathParts(source) {
		if i > 0 && len(separators) > 0 {
			row.AppendChild(mathToken("mo", string(separators[min(i, len(separators))-1])))
		}
		row.AppendChild(part)
	}
	row.AppendChild(mathToken("mo", setting("close", ")")))
	return row
}

// mathAlphabets has, for the variants that change a letter's meaning, where Unicode keeps their A,
// and the letters that it had earlier elsewhere.
var mathAlphabets = map[string]struct {
	start          rune
	plain, earlier string
}{
	"bold":          {start: '𝐀'},
	"bold-italic":   {start: '𝑨'},
	"script":        {'𝒜', "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"},
	"fraktur":       {'𝔄', "CHIRZ", "ℭℌℑℜℨ"},
	"double-struck": {'𝔸', "CHNPQRZ", "ℂℍℕℙℚℝℤ"},
}

// inVariant writes the real numbers as ℝ, since Chromium ignores mathvariant and would show an R.
func inVariant(text, variant string) string {
	alphabet, known := mathAlphabets[variant]
	if !known {
		return text
	}
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	return strings.Map(func(letter rune) rune {
		if at := strings.IndexRune(alphabet.plain, letter); at >= 0 {
			return []rune(alphabet.earlier)[at]
		}
		if at := strings.IndexRune(letters, letter); at >= 0 {
			return alphabet.start + rune(at)
		}
		return letter
	}, text)
}
