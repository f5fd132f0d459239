package pictures

import (
	"cmp"
	"encoding/xml"
	"image"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"dogear/app/charsets"
)

var (
	svgLength = regexp.MustCompile(`^\s*([\d.e+-]*\d)\s*(px|pt|pc|mm|cm|in|em|ex|)\s*$`)
	pixelsPer = map[string]float64{"": 1, "px": 1, "pt": 96.0 / 72, "pc": 16, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96, "em": 16, "ex": 8}
)

// readSVG gives the size that a browser would. A drawing that has only a shape fills the column,
// unless it is drawn on an icon's grid: the style that kept it small is gone.
func readSVG(content []byte) header {
	const defaultWidth, defaultHeight, largest = 300, 150, 1e5
	const smallestIcon, largestIcon = 12, 72
	root, found := rootElement(content)
	if !found || root.Name.Local != "svg" {
		return header{}
	}
	var width, height, shape, viewed float64
	for _, attr := range root.Attr {
		switch attr.Name.Local {
		case "width":
			width = inPixels(attr.Value)
		case "height":
			height = inPixels(attr.Value)
		case "viewBox":
			if view := strings.Fields(strings.ReplaceAll(attr.Value, ",", " ")); len(view) == 4 && inPixels(view[3]) > 0 {
				viewed = inPixels(view[2])
				shape = viewed / inPixels(view[3])
			}
		}
	}
	switch {
	case width > 0 && height > 0:
	case shape > 0 && height > 0:
		width = height * shape
	case shape == 1 && width == 0 && viewed >= smallestIcon && viewed <= largestIcon:
		width, height = viewed, viewed
	case shape > 0:
		width = cmp.Or(width, longestSide)
		height = width / shape
	default:
		width, height = cmp.Or(width, defaultWidth), cmp.Or(height, defaultHeight)
	}
	whole := func(length float64) int { return int(min(max(math.Round(length), 1), largest)) }
	return header{mediaType: svgType, size: image.Pt(whole(width), whole(height))}
}

// inPixels is zero for a percentage, and for nonsense.
func inPixels(length string) float64 {
	match := svgLength.FindStringSubmatch(length)
	if match == nil {
		return 0
	}
	number, err := strconv.ParseFloat(match[1], 32)
	if err != nil {
		return 0
	}
	return max(0, number) * pixelsPer[match[2]]
}

// rootElement finds none in a file that starts with anything but markup.
func rootElement(content []byte) (root xml.StartElement, found bool) {
	const prologBytes = 64 << 10
	text, _ := charsets.Decode(content[:min(len(content), prologBytes)], "windows-1252")
	reader := xml.NewDecoder(strings.NewReader(text))
	reader.Strict = false // Drawing programs declare entities of their own.
	reader.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := reader.RawToken()
		if words, isText := token.(xml.CharData); err != nil || isText && strings.TrimSpace(string(words)) != "" {
			return root, false
		}
		if root, found = token.(xml.StartElement); found {
			return root, true
		}
	}
}
