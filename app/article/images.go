package article

import (
	"cmp"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// sharpWidth, in pixels, fills the reading column on a dense screen.
const sharpWidth = 1200

var (
	lazySources = strings.Fields("data-src data-lazy-src data-original data-original-src data-lazy data-actualsrc")
	// An address may hold commas, but not at its end.
	srcsetCandidate = regexp.MustCompile(`([^\s,]\S*[^\s,])(?:\s+([\d.]+)([wx]))?`)
)

// settleImages gives each image its real, absolute address, and removes placeholders, tracking
// pixels and the second copy that lazy loaders keep for browsers without scripts.
func settleImages(root *html.Node, base *url.URL) {
	for _, image := range elements(root, "img") {
		source := imageSource(image, base)
		if source == "" || repeatsPrevious(image, source) {
			image.Parent.RemoveChild(image)
			continue
		}
		original := html.Node{Attr: image.Attr}
		image.Attr = nil
		addAttribute(image, "src", source)
		addAttribute(image, "alt", attribute(&original, "alt"))
		if !isPixel(&original) {
			copyAttributes(image, &original, "width", "height")
		}
		copyAttributes(image, &original, "title", "id", "style", "hidden")
	}
}

func imageSource(image *html.Node, base *url.URL) string {
	for _, key := range lazySources {
		// Some loaders use these attributes as flags.
		if value := attribute(image, key); strings.ContainsAny(value, "./") {
			if source := WebURL(value, base); source != "" {
				return source
			}
		}
	}
	lazy := WebURL(bestCandidate(cmp.Or(attribute(image, "data-srcset"), attribute(image, "data-lazy-srcset"))), base)
	if lazy != "" || isPixel(image) {
		return lazy
	}
	return cmp.Or(
		WebURL(bestCandidate(attribute(image, "srcset")), base),
		WebURL(attribute(image, "src"), base),
		pictureSource(image.Parent, base),
	)
}

func pictureSource(picture *html.Node, base *url.URL) string {
	if !isElement(picture, "picture") {
		return ""
	}
	source := picture.FirstChild
	if source.Type == html.TextNode {
		source = source.NextSibling
	}
	return WebURL(bestCandidate(cmp.Or(attribute(source, "data-srcset"), attribute(source, "srcset"))), base)
}

// bestCandidate picks the smallest image of a srcset that is sharp, or else the largest.
func bestCandidate(srcset string) string {
	const maxCandidates = 30
	best, bestWidth := "", 0.0
	for _, match := range srcsetCandidate.FindAllStringSubmatch(srcset[:min(len(srcset), maxURL)], maxCandidates) {
		width, err := strconv.ParseFloat(match[2], 64)
		if err != nil {
			width = 1
		}
		if match[3] != "w" {
			width *= sharpWidth / 2
		}
		if best == "" || bestWidth < sharpWidth && width > bestWidth || width >= sharpWidth && width < bestWidth {
			best, bestWidth = match[1], width
		}
	}
	return best
}

func isPixel(image *html.Node) bool {
	isTiny := func(size string) bool { return size == "0" || size == "1" }
	return isTiny(attribute(image, "width")) && isTiny(attribute(image, "height"))
}

func repeatsPrevious(image *html.Node, source string) bool {
	previous := image.PrevSibling
	if previous != nil && previous.Type == html.TextNode && strings.TrimSpace(previous.Data) == "" {
		previous = previous.PrevSibling
	}
	return previous != nil && isElement(previous, "img") && attribute(previous, "src") == source
}

func copyAttributes(to, from *html.Node, keys ...string) {
	for _, key := range keys {
		if value := attribute(from, key); value != "" {
			addAttribute(to, key, value)
		}
	}
}
