package epub

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/htmlattr"
	"dogear/app/internal/wordset"
)

// names is a set of them, with spaces between.
func names(list string) func(string) bool {
	set := wordset.Of(list)
	return func(name string) bool { return set[name] }
}

// newElement takes the attributes as key and value in turn.
func newElement(name string, attributes ...string) *html.Node {
	element := &html.Node{Type: html.ElementNode, Data: name}
	for pair := range slices.Chunk(attributes, 2) {
		setAttribute(element, pair[0], pair[1])
	}
	return element
}

func addElement(parent *html.Node, name string, attributes ...string) *html.Node {
	element := newElement(name, attributes...)
	parent.AppendChild(element)
	return element
}

func addText(parent *html.Node, text string) {
	parent.AppendChild(&html.Node{Type: html.TextNode, Data: inXML(text)})
}

func setAttribute(element *html.Node, key, value string) {
	element.Attr = slices.DeleteFunc(element.Attr, func(old html.Attribute) bool { return old.Key == key })
	element.Attr = append(element.Attr, html.Attribute{Key: key, Val: inXML(value)})
}

func valueOf(element *html.Node, key string) string { return htmlattr.Value(element.Attr, key) }

// nameOf is empty for anything but an element.
func nameOf(node *html.Node) string {
	if node == nil || node.Type != html.ElementNode {
		return ""
	}
	return node.Data
}

// partsOf is the children without the blanks between them.
func partsOf(parent *html.Node) (parts []*html.Node) {
	for child := range parent.ChildNodes() {
		if child.Type == html.ElementNode || child.Type == html.TextNode && strings.TrimSpace(child.Data) != "" {
			parts = append(parts, child)
		}
	}
	return parts
}

func textOf(root *html.Node) string {
	var text strings.Builder
	for node := range root.Descendants() {
		if node.Type == html.TextNode {
			text.WriteString(node.Data)
		} else if node.Data == "br" {
			text.WriteByte(' ')
		}
	}
	return text.String()
}
