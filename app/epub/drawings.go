package epub

import (
	"bytes"
	"encoding/xml"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/charset"
)

const (
	maxDrawingBytes = 4 << 20
	maxDrawingDepth = 100
	drawingSpace    = "http://www.w3.org/2000/svg"
)

// drawingRule is what SVG 1.1 allows an element. Nothing that is kept runs, moves or loads anything.
type drawingRule struct {
	children, attributes func(string) bool
	// required attributes get a zero when they are missing, which is what browsers take.
	required []string
}

func allowing(children, attributes string, required ...string) drawingRule {
	return drawingRule{names(children), names(attributes + " " + strings.Join(required, " ")), required}
}

const (
	shapes   = "path rect circle ellipse line polyline polygon text use "
	anything = shapes + "svg g defs symbol image style marker pattern clipPath mask linearGradient radialGradient"
	painted  = "fill stroke stroke-width stroke-dasharray opacity fill-opacity stroke-opacity "
	moved    = painted + "transform "
	box      = "x y width height "
	view     = "viewBox preserveAspectRatio "
	gradient = "href gradientUnits gradientTransform spreadMethod "
)

var drawingRules = map[string]drawingRule{
	"svg":            allowing(anything, painted+box+view),
	"g":              allowing(anything, moved),
	"defs":           allowing(anything, moved),
	"symbol":         allowing(anything, painted+view),
	"marker":         allowing(anything, painted+view+"refX refY markerUnits markerWidth markerHeight orient"),
	"pattern":        allowing(anything, painted+box+view+"href patternUnits patternContentUnits patternTransform"),
	"mask":           allowing(anything, painted+box+"maskUnits maskContentUnits"),
	"clipPath":       allowing(shapes, "transform clipPathUnits"),
	"linearGradient": allowing("stop", gradient+"x1 y1 x2 y2"),
	"radialGradient": allowing("stop", gradient+"cx cy r fx fy"),
	"stop":           allowing("", "", "offset"),
	"use":            allowing("", moved+box+"href"),
	"image":          allowing("", "x y transform preserveAspectRatio href", "width", "height"),
	"path":           allowing("", moved+"pathLength", "d"),
	"rect":           allowing("", moved+"x y rx ry", "width", "height"),
	"circle":         allowing("", moved+"cx cy", "r"),
	"ellipse":        allowing("", moved+"cx cy", "rx", "ry"),
	"line":           allowing("", moved+"x1 y1 x2 y2"),
	"polyline":       allowing("", moved, "points"),
	"polygon":        allowing("", moved, "points"),
	"text":           allowing("tspan textPath", moved+"x y dx dy rotate textLength"),
	"tspan":          allowing("tspan", painted+"x y dx dy rotate textLength"),
	"textPath":       allowing("tspan", painted+"href startOffset"),
}

var (
	isShown        = names(shapes + "image")
	isWriting      = names("text tspan textPath")
	needsReference = names("use image textPath")
	units          = regexp.MustCompile(`^(userSpaceOnUse|objectBoundingBox)$`)
	drawingChoices = map[string]*regexp.Regexp{
		"gradientUnits": units, "patternUnits": units, "patternContentUnits": units, "maskUnits": units, "maskContentUnits": units, "clipPathUnits": units,
		"markerUnits":         regexp.MustCompile(`^(strokeWidth|userSpaceOnUse)$`),
		"spreadMethod":        regexp.MustCompile(`^(pad|reflect|repeat)$`),
		"preserveAspectRatio": regexp.MustCompile(`^(none|xM(in|id|ax)YM(in|id|ax))( (meet|slice))?$`),
	}
	validID       = regexp.MustCompile(`^[a-zA-Z_][\w.-]*$`)
	embeddedPhoto = regexp.MustCompile(`^data:image/(png|jpeg|gif);base64,[\w+/=]+$`)
	// Illustrator declares its namespaces and styles as entities.
	entityDeclaration = regexp.MustCompile(`<!ENTITY\s+(\w+)\s+"([^"&<]{0,200})"`)
)

// validDrawing writes an SVG file again as valid SVG 1.1. It is nil for anything else, and for a
// drawing of which nothing would show.
func validDrawing(source []byte) []byte {
	if len(source) > maxDrawingBytes {
		return nil
	}
	root := parseDrawing(withPlainColours(source))
	if nameOf(root) != "svg" {
		return nil
	}
	d := drawing{ids: map[string]string{}, references: map[*html.Node]string{}}
	holder := newElement("g")
	d.copyElement(holder, root)
	if shows := d.resolve(holder); !shows {
		return nil
	}
	svg := holder.FirstChild
	setAttribute(svg, "xmlns", drawingSpace)
	setAttribute(svg, "xmlns:xlink", "http://www.w3.org/1999/xlink")
	file := bytes.NewBufferString(xml.Header)
	if html.Render(file, svg) != nil {
		return nil
	}
	return file.Bytes()
}

// parseDrawing gives nil for what is not XML.
func parseDrawing(source []byte) *html.Node {
	decoder := xml.NewDecoder(bytes.NewReader(source))
	decoder.CharsetReader, decoder.Entity = charset.NewReaderLabel, map[string]string{}
	for _, declared := range entityDeclaration.FindAllSubmatch(source, maxDrawingDepth) {
		// So many uses of a short entity cannot make the drawing much longer.
		if uses := bytes.Count(source, []byte("&"+string(declared[1])+";")); uses*len(declared[2]) <= maxDrawingBytes/maxDrawingDepth {
			decoder.Entity[string(declared[1])] = string(declared[2])
		}
	}
	open, depth := newElement("g"), 0
	for depth <= maxDrawingDepth {
		token, err := decoder.Token()
		if err != nil {
			return nil
		}
		switch token := token.(type) {
		case xml.StartElement:
			open, depth = addElement(open, token.Name.Local), depth+1
			for _, given := range token.Attr {
				if given.Name.Space == "" || given.Name.Local == "href" {
					open.Attr = append(open.Attr, html.Attribute{Key: given.Name.Local, Val: given.Value})
				}
			}
		case xml.EndElement:
			if depth--; depth == 0 {
				return open
			}
			open = open.Parent
		case xml.CharData:
			addText(open, string(token))
		}
	}
	return nil
}

type drawing struct {
	// ids has the new id for each old one, and references the old id that each element's href names.
	ids        map[string]string
	references map[*html.Node]string
}

func (d drawing) copyElement(to, source *html.Node) {
	name := source.Data
	switch name {
	case "a", "switch":
		if name = "g"; isWriting(to.Data) {
			name = "tspan"
		}
	case "foreignObject":
		source, name = labelFor(source), "text"
	}
	if !drawingRules[to.Data].children(name) {
		return
	}
	if name == "style" {
		addText(addElement(to, name, "type", "text/css"), plainStyleSheet(textOf(source)))
		return
	}
	element := addElement(to, name)
	d.copyAttributes(element, source)
	for child := range source.ChildNodes() {
		switch {
		case child.Type == html.TextNode && isWriting(name):
			addText(element, child.Data)
		case child.Type == html.TextNode:
		case source.Data != "switch":
			d.copyElement(element, child)
		case element.FirstChild == nil && valueOf(child, "systemLanguage")+valueOf(child, "requiredFeatures")+valueOf(child, "requiredExtensions") == "":
			d.copyElement(element, child)
		}
	}
}

// labelFor is a text in the middle of a box of HTML, which is how diagram tools write their labels.
func labelFor(foreign *html.Node) *html.Node {
	middle := func(start, length string) string {
		from, _ := strconv.ParseFloat(valueOf(foreign, start), 64) // what is no number counts as zero
		size, _ := strconv.ParseFloat(valueOf(foreign, length), 64)
		return strconv.FormatFloat(from+size/2, 'g', -1, 32)
	}
	label := newElement("text", "x", middle("x", "width"), "y", middle("y", "height"), "text-anchor", "middle", "dominant-baseline", "middle")
	addText(label, oneLine(textOf(foreign)))
	return label
}

// copyAttributes moves a property into the style wherever it would not be valid as an attribute.
func (d drawing) copyAttributes(element, source *html.Node) {
	rule := drawingRules[element.Data]
	for _, key := range rule.required {
		setAttribute(element, key, "0")
	}
	var properties strings.Builder
	for _, given := range source.Attr {
		key, value := given.Key, strings.TrimSpace(given.Val)
		switch choices := drawingChoices[key]; {
		case key == "id":
			d.copyID(element, value)
		case key == "class":
			setAttribute(element, key, value)
		case !rule.attributes(key), strings.Contains(strings.ToLower(value), "url("):
			properties.WriteString(plainDeclaration(key, value))
		case key == "href":
			d.references[element] = value
		case choices == nil || choices.MatchString(value):
			setAttribute(element, key, value)
		}
	}
	if style := properties.String() + plainDeclarations(valueOf(source, "style")); style != "" {
		setAttribute(element, "style", style)
	}
}

// copyID keeps an id if it can, since a style may name it.
func (d drawing) copyID(element *html.Node, id string) {
	const madeUp = "dogear-"
	if d.ids[id] != "" {
		return
	}
	kept := id
	if !validID.MatchString(id) || strings.HasPrefix(id, madeUp) {
		kept = madeUp + strconv.Itoa(len(d.ids))
	}
	d.ids[id] = kept
	setAttribute(element, "id", kept)
}

// resolve points references at the new ids. An element that is nothing without its reference becomes an empty one.
func (d drawing) resolve(root *html.Node) (shows bool) {
	for element := range root.Descendants() {
		name, reference := nameOf(element), d.references[element]
		id, within := strings.CutPrefix(reference, "#")
		photo := strings.Join(strings.Fields(reference), "")
		switch {
		case name == "image" && embeddedPhoto.MatchString(photo):
			setAttribute(element, "xlink:href", photo)
		case name != "image" && within && d.ids[id] != "":
			setAttribute(element, "xlink:href", "#"+d.ids[id])
		case needsReference(name):
			element.Attr = slices.DeleteFunc(element.Attr, func(kept html.Attribute) bool { return kept.Key != "id" })
			if name == "textPath" {
				element.Data = "tspan"
			} else {
				element.Data = "line"
			}
			continue
		}
		shows = shows || isShown(name)
		if style := valueOf(element, "style"); style != "" {
			setAttribute(element, "style", withNewIDs(style, d.ids))
		} else if name == "style" {
			element.FirstChild.Data = withNewIDs(element.FirstChild.Data, d.ids)
		}
	}
	return shows
}
