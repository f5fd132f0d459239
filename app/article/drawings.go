package article

import (
	"cmp"
	"encoding/base64"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

const (
	// iconPixels is the size up to which a drawing only decorates.
	iconPixels  = 64
	drawingType = "image/svg+xml"
)

var (
	// The parser gives some of these capitals. Nothing here runs, embeds or loads anything.
	drawingElements = wordset.Of(`svg g defs symbol use style title desc path rect circle ellipse line polyline polygon text
		tspan textpath marker pattern clippath mask lineargradient radialgradient stop switch`)
	isShape          = named("path rect circle ellipse line polyline polygon text use")
	isDefinition     = named("defs symbol")
	drawingAttribute = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9-]*$`)
	leadingNumber    = regexp.MustCompile(`^\s*(\d+(?:\.\d+)?)\s*(px|pt|em|rem|ex)?\s*$`)
	pixelsPerUnit    = map[string]float64{"": 1, "px": 1, "pt": 4.0 / 3, "em": 16, "rem": 16, "ex": 8}
)

// settleDrawings turns each inline SVG but an icon into an image, in which no script runs.
func settleDrawings(p *webPage) {
	for _, svg := range outermost(p.root, named("svg canvas")) {
		label := drawingLabel(svg)
		switch {
		case svg.Data == "canvas" && hasContent(svg):
			unwrap(svg)
		case isIcon(svg, label):
			remove(svg)
		default:
			replace(svg, drawingAsImage(svg, label))
		}
	}
}

func drawingLabel(svg *html.Node) string {
	label := firstAttribute(svg, "aria-label")
	for _, child := range childElements(svg) {
		if child.Data == "title" || child.Data == "desc" {
			label = cmp.Or(label, textOf(child))
		}
	}
	return OneLine(label, maxExcerpt)
}

func isIcon(svg *html.Node, label string) bool {
	if svg.Data == "canvas" {
		return attribute(svg, "aria-hidden") == "true"
	}
	if first(svg, isDrawn) == nil && label == "" {
		return true
	}
	if enclosing(svg, isRendering) != nil {
		return false
	}
	width, height := drawingSize(svg)
	words := namesOf(svg)
	writtenOn := first(svg, named("text foreignObject")) != nil
	switch {
	case width > 0 && max(width, height) <= iconPixels, slices.Contains(words, "icon"), slices.Contains(words, "logo"),
		attribute(svg, "aria-hidden") == "true" && !writtenOn, enclosing(svg, named("a button")) != nil && !writtenOn:
		return true
	case writtenOn, enclosing(svg, named("figure")) != nil:
		return false
	}
	// An icon is often drawn large and made small by a style sheet.
	const shapesOfAnIcon = 8
	return label == "" && len(matching(svg, isShape)) <= shapesOfAnIcon && (pixels(attribute(svg, "width")) == 0 || width == height)
}

// isDrawn is not for the shapes of a sheet of icons, which are only defined.
func isDrawn(node *html.Node) bool { return isShape(node) && enclosing(node, isDefinition) == nil }

// drawingSize is in pixels, and zero if the drawing does not say.
func drawingSize(svg *html.Node) (width, height float64) {
	width, height = pixels(attribute(svg, "width")), pixels(attribute(svg, "height"))
	box := strings.Fields(strings.ReplaceAll(attribute(svg, "viewBox"), ",", " "))
	if width == 0 && height == 0 && len(box) == 4 {
		return pixels(box[2]), pixels(box[3])
	}
	return cmp.Or(width, height), cmp.Or(height, width)
}

func pixels(length string) float64 {
	match := leadingNumber.FindStringSubmatch(length)
	if match == nil {
		return 0
	}
	number, _ := strconv.ParseFloat(match[1], 64) // too large a number gives infinity, which is as good
	return number * pixelsPerUnit[match[2]]
}

func drawingAsImage(svg *html.Node, label string) *html.Node {
	address := drawingAddress(svg)
	if address == "" {
		return leftOut(lostPicture, label)
	}
	image := newElement("img")
	addAttribute(image, "src", address)
	addAttribute(image, "alt", cmp.Or(label, OneLine(drawingWords(svg), maxExcerpt)))
	copyAttributes(image, svg, "id", "hidden", "style")
	return image
}

func drawingWords(svg *html.Node) string {
	var words []string
	for _, text := range outermost(svg, named("text foreignObject")) {
		words = append(words, textOf(text))
	}
	return strings.Join(words, " ")
}

// drawingAddress is a data address of the drawing, or empty if that is too large or would be blank.
func drawingAddress(svg *html.Node) string {
	ids := map[string]bool{}
	for _, node := range matching(svg, func(node *html.Node) bool { return hasAttribute(node, "id") }) {
		ids["#"+attribute(node, "id")] = true
	}
	shows := func(node *html.Node) bool {
		return isDrawn(node) && (node.Data != "use" || ids[attribute(node, "href")])
	}
	if first(svg, shows) == nil {
		return ""
	}
	var xml strings.Builder
	writeDrawing(&xml, svg, ` xmlns="http://www.w3.org/2000/svg"`)
	if xml.Len() > maxPictureBytes {
		return ""
	}
	return "data:" + drawingType + ";base64," + base64.StdEncoding.EncodeToString([]byte(xml.String()))
}

func writeDrawing(xml *strings.Builder, node *html.Node, namespace string) {
	name := node.Data
	switch {
	case node.Type == html.TextNode:
		xml.WriteString(inXML(name))
		return
	case name == "foreignObject":
		// Diagram tools write their labels in HTML.
		xml.WriteString(`<text text-anchor="middle" dominant-baseline="middle" x="` + middle(node, "x", "width") +
			`" y="` + middle(node, "y", "height") + `">` + inXML(textOf(node)) + `</text>`)
		return
	case name == "a":
		name = "g"
	case !drawingElements[strings.ToLower(name)]:
		return
	}
	xml.WriteString("<" + name + namespace)
	written := map[string]bool{"xmlns": true}
	for _, attr := range node.Attr {
		leaves := attr.Key == "href" && !strings.HasPrefix(attr.Val, "#")
		if drawingAttribute.MatchString(attr.Key) && !strings.HasPrefix(attr.Key, "on") && !leaves && !written[attr.Key] {
			written[attr.Key] = true
			xml.WriteString(" " + attr.Key + `="` + inXML(attr.Val) + `"`)
		}
	}
	xml.WriteString(">")
	for child := range node.ChildNodes() {
		writeDrawing(xml, child, "")
	}
	xml.WriteString("</" + name + ">")
}

func middle(node *html.Node, start, length string) string {
	return strconv.FormatFloat(pixels(attribute(node, start))+pixels(attribute(node, length))/2, 'f', 1, 64)
}

// inXML leaves out the control characters, one of which would make the whole drawing unreadable.
func inXML(text string) string { return html.EscapeString(strings.Map(xmlLetter, text)) }

func xmlLetter(letter rune) rune {
	if letter == '\uFFFE' || letter == '\uFFFF' {
		return -1
	}
	return blankToSpace(letter)
}
