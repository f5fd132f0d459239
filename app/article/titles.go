package article

import (
	"strings"

	"golang.org/x/net/html"
)

// maxTitleEffort bounds the bytes of title times the headings: the library splits the title into
// words again for every heading that it compares with it.
const maxTitleEffort = 3_000_000

// titleEffort estimates that cost, for a title from the markup and for one from JSON-LD.
func titleEffort(document *html.Node) (markup, jsonLD int64) {
	var headings int64
	for node := range document.Descendants() {
		switch {
		case isElement(node, "h2"):
			headings++
		case isElement(node, "h1"):
			headings++
			markup = max(markup, textBytes(node))
		case isElement(node, "title"):
			markup = max(markup, textBytes(node))
		case isElement(node, "script"):
			jsonLD = max(jsonLD, textBytes(node))
		case isElement(node, "meta"):
			if strings.Contains(strings.ToLower(attribute(node, "name")+attribute(node, "property")), "title") {
				markup = max(markup, int64(len(attribute(node, "content"))))
			}
		}
	}
	return markup * headings, jsonLD * headings
}

func textBytes(root *html.Node) int64 {
	var total int64
	for node := range root.Descendants() {
		if node.Type == html.TextNode {
			total += int64(len(node.Data))
		}
	}
	return total
}
