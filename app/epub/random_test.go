package epub_test

import (
	"encoding/base64"
	"fmt"
	"html"
	"math/rand/v2"
	"strings"
)

// scribbler writes markup in which anything may stand anywhere.
type scribbler struct {
	*rand.Rand
	strings.Builder
}

func scribble(seed uint64) *scribbler { return &scribbler{Rand: rand.New(rand.NewPCG(seed, 0))} }

func (s *scribbler) pick(choices []string) string { return choices[s.IntN(len(choices))] }

type vocabulary struct{ elements, attributes, values []string }

var (
	words = []string{"word ", "a < b & c", " ", "\n", "\u00a0", "\x01", "\x0c", "\uffff", "]]>", "&nbsp;", "&#11;", "שלום", "日本語", "😀", "\r\n"}

	pageMarkup = vocabulary{
		strings.Fields(`a a a abbr b bdi blockquote br caption cite code dd del details dfn div dl dt em figcaption figure h1 h2 h3 h6
			hr i img ins kbd li mark ol p p pre q rp rt ruby s small span sub summary sup table tbody td tfoot th thead time tr u ul wbr
			video audio iframe section font center math svg`),
		strings.Fields("id id name lang dir title alt width height colspan rowspan scope start type value reversed datetime"),
		[]string{"", "a", "A", "b c", "1", "0", "007", "9999", "-1", "é", "%", "%zz", "RTL", "rtl", "auto", "row", "en", "en-GB", "x-a", "zz-zz-zz", "i-klingon", "\x02", `"`},
	}
	formulaMarkup = vocabulary{
		strings.Fields(`mi mn mo ms mtext math merror mfrac mmultiscripts mover mpadded mphantom mprescripts mroot mrow mspace msqrt mstyle
			msub msubsup msup mtable mtd mtr munder munderover menclose mfenced none semantics maction mlabeledtr`),
		strings.Fields(`display displaystyle scriptlevel mathvariant linethickness stretchy fence separator form largeop movablelimits
			symmetric accent accentunder lspace rspace minsize maxsize columnalign columnspan rowspan notation`),
		[]string{"true", "TRUE", "block", "0", "2", "+1", "1.5em", "1rem", "thin", "bold", "prefix", "left", "left right", "box", "thinmathspace", "."},
	}
	drawingMarkup = vocabulary{
		strings.Fields(`svg g g defs symbol use use style title desc path rect rect circle ellipse line polyline polygon text tspan textPath marker
			pattern clipPath mask linearGradient radialGradient stop switch a script image foreignObject filter animate`),
		strings.Fields(`id id href href class style style fill stroke opacity transform x y dx width height d points r rx offset viewBox preserveAspectRatio
			clip-path mask marker-end font-size font-weight font-family text-anchor direction gradientUnits markerUnits stop-color onload data-x role`),
		[]string{
			"", "a", "b", "1", "#a", "#b", "#1", "#none", "url(#a)", "url('#b') red", "url(#none)", "url(https://site.test/a.png)", "https://site.test/a.svg#a",
			"none", "red", "100%", "-.5e3", "userSpaceOnUse", "xMidYMid meet", "rgba(0, 0, 0, .5)", "fill:url(#a);stroke : #12", "font: 12px/1.5 'A B', serif !important",
			"direction:rtl;position:fixed", "fill:'", "a{fill:red}", "@import 'x.css';.a>b,#c{fill:url(#b)}@media print{a{fill:red}}", "*{opacity:1;;}{", "rotate(3)",
		},
	}
	addressStarts = []string{"#", "#", "https://site.test/", "https://site.test/", "http://", "https://", "mailto:", "//", "", "javascript:", "data:"}
	addressParts  = []string{"a", "b c", "é", "%", "%41", "%zz", "#", "?", "[", "]", "|", "^", "{", "`", `\`, `"`, "/", ".", "-", "_", ":", ":80", "@", "1", "[::1]", "xn--", "日本", "\u00a0"}
)

// usualChildren make the structures likely that chance alone would seldom build.
var usualChildren = map[string]string{
	"ul": "li", "ol": "li", "dl": "dt dd div", "figure": "img figcaption", "details": "summary", "ruby": "rt rp",
	"table": "caption thead tbody tfoot tr", "thead": "tr", "tbody": "tr", "tfoot": "tr", "tr": "td th",
	"mtable": "mtr", "mtr": "mtd", "mmultiscripts": "mprescripts mi none",
	"text": "tspan textPath a", "linearGradient": "stop", "clipPath": "use text",
}

func (s *scribbler) childOf(parent string, of vocabulary) string {
	if usual := usualChildren[parent]; usual != "" && s.IntN(4) > 0 {
		return s.pick(strings.Fields(usual))
	}
	return s.pick(of.elements)
}

func (s *scribbler) address() string {
	address := s.pick(addressStarts)
	for range s.IntN(5) {
		address += s.pick(addressParts)
	}
	return address
}

func (s *scribbler) open(name string, of vocabulary) {
	s.WriteString("<" + name)
	given := map[string]bool{}
	if name == "use" || name == "textPath" {
		given["href"] = true
		s.WriteString(` href="#` + s.pick([]string{"a", "b", "1"}) + `"`)
	}
	for range s.IntN(4) {
		if key := s.pick(of.attributes); !given[key] {
			given[key] = true
			fmt.Fprintf(s, ` %s="%s"`, key, html.EscapeString(s.pick(of.values)))
		}
	}
}

func (s *scribbler) tree(parent string, of vocabulary, depth int) {
	for range s.IntN(4) {
		name := s.childOf(parent, of)
		s.open(name, of)
		s.WriteString(">")
		if s.IntN(3) == 0 || name == "style" {
			s.WriteString(html.EscapeString(s.pick(of.values)))
		}
		if depth > 0 {
			s.tree(name, of, depth-1)
		}
		s.WriteString("</" + name + ">")
	}
}

func (s *scribbler) drawing() string {
	file := scribble(s.Uint64())
	file.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200"><text id="a">label</text>`)
	file.tree("svg", drawingMarkup, 3)
	return file.String() + "</svg>"
}

func (s *scribbler) page(parent string, depth int) string {
	for range 1 + s.IntN(4) {
		name := s.childOf(parent, pageMarkup)
		if depth == 0 || s.IntN(4) == 0 {
			s.WriteString(s.pick(words))
			continue
		}
		if name == "svg" {
			s.WriteString(s.drawing())
			continue
		}
		s.open(name, pageMarkup)
		if name == "img" && s.IntN(2) == 0 {
			fmt.Fprintf(s, ` src="%s"`, embedded([]byte(s.drawing())))
		}
		fmt.Fprintf(s, ` href="%[1]s" src="%[1]s">`, html.EscapeString(s.address()))
		if name == "math" {
			s.tree(name, formulaMarkup, 3)
		} else {
			s.page(name, depth-1)
		}
		if s.IntN(10) > 0 {
			s.WriteString("</" + name + ">")
		}
	}
	return s.String()
}

func embedded(content []byte) string {
	return "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(content)
}
