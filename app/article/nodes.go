package article

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

func setOf(names string) map[string]bool {
	set := map[string]bool{}
	for name := range strings.FieldsSeq(names) {
		set[name] = true
	}
	return set
}

func isElement(node *html.Node, name string) bool {
	return node.Type == html.ElementNode && node.Data == name
}

func newElement(name string) *html.Node {
	node := &html.Node{Type: html.ElementNode}
	rename(node, name)
	return node
}

func newText(text string) *html.Node { return &html.Node{Type: html.TextNode, Data: text} }

func rename(node *html.Node, name string) {
	node.Data, node.DataAtom = name, atom.Lookup([]byte(name))
}

func attribute(node *html.Node, key string) string {
	for _, attr := range node.Attr {
		if attr.Key == key {
			return attr.Val
		}
	}
	return ""
}

func addAttribute(node *html.Node, key, value string) {
	node.Attr = append(node.Attr, html.Attribute{Key: key, Val: value})
}

// elements returns a snapshot, so that the caller may change the tree.
func elements(root *html.Node, name string) []*html.Node {
	var found []*html.Node
	for node := range root.Descendants() {
		if isElement(node, name) {
			found = append(found, node)
		}
	}
	return found
}

// hasContent reports whether there is text or an image below root.
func hasContent(root *html.Node) bool {
	for node := range root.Descendants() {
		if isElement(node, "img") || node.Type == html.TextNode && strings.TrimFunc(node.Data, isInvisible) != "" {
			return true
		}
	}
	return false
}

func isInvisible(letter rune) bool {
	return isBlank(letter) || letter == '\u200B' || letter == '\uFEFF'
}

func renderChildren(root *html.Node) (string, error) {
	var markup strings.Builder
	for child := range root.ChildNodes() {
		if err := html.Render(&markup, child); err != nil {
			return "", err
		}
	}
	return markup.String(), nil
}
