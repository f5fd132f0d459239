package article

import (
	"cmp"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

const (
	// sharpWidth, in pixels, fills the reading column on a dense screen.
	sharpWidth = 1200
	// previewBytes is more than the blurred copy takes that a page shows until a picture has loaded.
	previewBytes = 4 << 10
)

var (
	lazySources = strings.Fields(`data-src data-lazy-src data-original data-original-src data-lazy data-actualsrc data-lazyload
		data-echo data-img-src data-image-src data-cfsrc data-full-src data-hi-res-src`)
	lazySets = strings.Fields("data-srcset data-lazy-srcset data-original-set")
	// An address may hold commas, but not at its end.
	srcsetCandidate = regexp.MustCompile(`([^\s,]\S*[^\s,])(?:\s+([\d.]+)([wx]))?`)
	pictureFile     = regexp.MustCompile(`(?i)^[^\s{"]+\.(jpe?g|png|gif|webp|avif|svg)([?#]\S*)?$`)
	placeholderFile = regexp.MustCompile(`(?i)(^|[/_.-])(blank|spacer|pixel|placeholder|transparent|1x1|lazy|loading)[^/]{0,20}\.(gif|png|svg)(\?.*)?$`)
	background      = regexp.MustCompile(`(?i)background(?:-image)?\s*:[^;]*?url\(\s*['"]?([^'")]+)`)
)

// settleImages makes an img of every picture, with its real, absolute address. It removes placeholders,
// tracking pixels and the second copy that lazy loaders keep for browsers without scripts.
func settleImages(p *webPage) {
	for _, node := range matching(p.root, isPictureInDisguise) {
		addImage(node)
	}
	var previous *html.Node // the last image, if no text has followed it
	for _, node := range matchingOrText(p.root, "img") {
		if node.Type == html.TextNode {
			previous = nil
			continue
		}
		image := settledImage(node, p.base)
		if image == nil || previous != nil && repeats(image, previous) {
			remove(node)
			continue
		}
		if previous != nil && standsInFor(previous, image) {
			remove(previous)
		}
		replace(node, image)
		previous = image
	}
}

// matchingOrText is a snapshot of the elements of one name and of the words between them.
func matchingOrText(root *html.Node, name string) (found []*html.Node) {
	for node := range root.Descendants() {
		if isElement(node, name) || node.Type == html.TextNode && !isBlankText(node) {
			found = append(found, node)
		}
	}
	return found
}

func isPictureInDisguise(node *html.Node) bool {
	switch node.Data {
	case "amp-img", "amp-anim", "picture":
	case "object", "embed":
		return pictureFile.MatchString(firstAttribute(node, "data", "src"))
	case "div", "span", "figure", "a":
		if disguisedSource(node) == "" {
			return false
		}
		// Behind text, a picture is wallpaper.
		if words := first(node, named("figcaption")); words == nil && hasContent(node) {
			return false
		}
	default:
		return false
	}
	return first(node, named("img")) == nil
}

func disguisedSource(node *html.Node) string {
	if match := background.FindStringSubmatch(attribute(node, "style")); match != nil {
		return match[1]
	}
	source := firstAttribute(node, "data-src", "data-bg", "data-background", "data-background-image", "data-image", "data-original")
	if pictureFile.MatchString(source) {
		return source
	}
	return ""
}

func addImage(holder *html.Node) {
	image := newElement("img")
	addAttribute(image, "src", cmp.Or(firstAttribute(holder, "src", "data"), disguisedSource(holder)))
	addAttribute(image, "alt", firstAttribute(holder, "alt", "aria-label", "data-alt", "title"))
	copyAttributes(image, holder, "srcset", "width", "height")
	if holder.Data == "object" || holder.Data == "embed" {
		rename(holder, "span")
	}
	holder.InsertBefore(image, holder.FirstChild)
}

// settledImage is nil for what is no picture, and a mark of its loss for one whose address is unknown.
func settledImage(original *html.Node, base *url.URL) *html.Node {
	source, alt := imageSource(original, base), attribute(original, "alt")
	if source == "" {
		if isPixel(original) || alt == "" && len(attribute(original, "src")) < maxPictureBytes {
			return nil
		}
		lost := leftOut(lostPicture, "")
		addAttribute(lost, "alt", alt)
		return lost
	}
	image := newElement("img")
	addAttribute(image, "src", source)
	addAttribute(image, "alt", alt)
	if !isPixel(original) {
		copyAttributes(image, original, "width", "height")
	}
	copyAttributes(image, original, "title", "id", "hidden")
	// A loader hides its image until that has arrived.
	if source == WebURL(attribute(original, "src"), base) {
		copyAttributes(image, original, "style")
	}
	return image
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
	lazy := WebURL(bestCandidate(firstAttribute(image, lazySets...)), base)
	if lazy != "" || isPixel(image) {
		return lazy
	}
	source := cmp.Or(WebURL(bestCandidate(attribute(image, "srcset")), base), WebURL(attribute(image, "src"), base))
	if source != "" && !placeholderFile.MatchString(source) {
		return source
	}
	return cmp.Or(pictureSource(image, base), otherSource(image, base), source, embeddedPicture(attribute(image, "src")))
}

func pictureSource(image *html.Node, base *url.URL) string {
	if isElement(image.Parent, "picture") {
		const maxSources = 10
		for source, i := image.Parent.FirstChild, 0; source != nil && i < maxSources; source, i = source.NextSibling, i+1 {
			if address := WebURL(bestCandidate(firstAttribute(source, "data-srcset", "srcset")), base); address != "" {
				return address
			}
		}
	}
	return ""
}

// otherSource finds the address where a loader of another make has put it.
func otherSource(image *html.Node, base *url.URL) string {
	for _, attr := range image.Attr {
		if strings.Contains(attr.Key, "-") && len(attr.Val) < maxURL && pictureFile.MatchString(attr.Val) {
			return WebURL(attr.Val, base)
		}
	}
	return ""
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

func repeats(image, previous *html.Node) bool {
	sameSource := attribute(image, "src") == attribute(previous, "src") && !isHidden(previous)
	return sameSource || isStandIn(image) && attribute(image, "alt") == attribute(previous, "alt") && !isStandIn(previous)
}

func standsInFor(previous, image *html.Node) bool {
	return isStandIn(previous) && !isStandIn(image) && (attribute(previous, "alt") == attribute(image, "alt") || attribute(previous, "alt") == "")
}

// isStandIn reports whether an image may be what a page shows until the real one has loaded.
func isStandIn(image *html.Node) bool {
	source := attribute(image, "src")
	if strings.HasPrefix(source, "data:") {
		return len(source) < previewBytes && !strings.HasPrefix(source, "data:"+drawingType)
	}
	return source == "" || placeholderFile.MatchString(source)
}
