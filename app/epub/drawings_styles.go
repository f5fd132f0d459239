package epub

import (
	"regexp"
	"strings"
)

// A drawing keeps of its CSS only what is plainly valid and paints: one mistake would fail the book.

const (
	cssWord     = `(-?[a-zA-Z][\w-]*|[+-]?(\d+(\.\d+)?|\.\d+)([a-z]{1,4}|%)?|#([0-9a-fA-F]{3}){1,2}|"[\w -]+"|'[\w -]+')`
	cssWords    = cssWord + `(( *[,/] *| +)` + cssWord + `)*`
	cssFunction = `(rgba?|hsla?|translate[XY]?|rotate|scale|matrix)\( *` + cssWords + ` *\)`
	cssURL      = `url\(['"]?#([^\s'"()\\;{}<>&]+)['"]?\)`
	cssTerm     = `(` + cssWord + `|` + cssFunction + `|` + cssURL + `)`
	cssName     = `-?[a-zA-Z_][\w-]*`
	cssCompound = `(\*|[.#]?` + cssName + `)([.#]` + cssName + `)*`
)

var (
	isPaintProperty = names(`alignment-baseline background-color baseline-shift clip-path clip-rule color display dominant-baseline
		fill fill-opacity fill-rule font font-family font-size font-stretch font-style font-variant font-weight letter-spacing
		marker-end marker-mid marker-start mask opacity overflow paint-order shape-rendering stop-color stop-opacity
		stroke stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width
		text-anchor text-decoration transform transform-origin vector-effect visibility white-space word-spacing writing-mode`)
	plainValue    = regexp.MustCompile(`^` + cssTerm + `(( *[,/] *| +)` + cssTerm + `)*( *!important)?$`)
	plainSelector = regexp.MustCompile(`^` + cssCompound + `(( *[,>+] *| +)` + cssCompound + `)*$`)
	cssComment    = regexp.MustCompile(`(?s)/\*.*?\*/`)
	cssReference  = regexp.MustCompile(cssURL)
)

func plainDeclaration(property, value string) string {
	property, value = strings.TrimSpace(property), oneLine(value)
	if !isPaintProperty(property) || !plainValue.MatchString(value) {
		return ""
	}
	return property + ":" + value + ";"
}

func plainDeclarations(block string) string {
	var kept strings.Builder
	for declaration := range strings.SplitSeq(block, ";") {
		property, value, _ := strings.Cut(declaration, ":")
		kept.WriteString(plainDeclaration(property, value))
	}
	return kept.String()
}

// plainStyleSheet leaves out at-rules with all that is in them.
func plainStyleSheet(sheet string) string {
	var kept strings.Builder
	depth := 0
	for rule := range strings.SplitSeq(cssComment.ReplaceAllString(sheet, ""), "}") {
		prelude, block, _ := strings.Cut(rule, "{")
		selector := oneLine(prelude[strings.LastIndex(prelude, ";")+1:])
		if depth == 0 && !strings.Contains(block, "{") && plainSelector.MatchString(selector) {
			kept.WriteString(selector + "{" + plainDeclarations(block) + "}")
		}
		depth = max(0, depth+strings.Count(rule, "{")-1)
	}
	return kept.String()
}

// withNewIDs turns a reference to nothing into none.
func withNewIDs(css string, ids map[string]string) string {
	return cssReference.ReplaceAllStringFunc(css, func(reference string) string {
		if id := ids[cssReference.FindStringSubmatch(reference)[1]]; id != "" {
			return "url(#" + id + ")"
		}
		return "none"
	})
}
