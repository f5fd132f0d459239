package article

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"dogear/app/internal/htmlattr"
)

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

func attribute(node *html.Node, key string) string { return htmlattr.Value(node.Attr, key) }

func addAttribute(node *html.Node, key, value string) {
	node.Attr = append(node.Attr, html.Attribute{Key: key, Val: value})
}

func hasAttribute(node *html.Node, key string) bool {
	return slices.ContainsFunc(node.Attr, func(attr html.Attribute) bool { return attr.Key == key })
}

// firstAttribute is the first of these that has a value.
func firstAttribute(node *html.Node, keys ...string) string {
	for _, key := range keys {
		if value := strings.TrimSpace(attribute(node, key)); value != "" {
			return value
		}
	}
	return ""
}

// listsAny reports whether an attribute such as class or rel has one of the values.
func listsAny(node *html.Node, key string, values map[string]bool) bool {
	for value := range strings.FieldsSeq(attribute(node, key)) {
		if values[strings.ToLower(value)] {
			return true
		}
	}
	return false
}

func lists(node *html.Node, key, value string) bool {
	return slices.ContainsFunc(strings.Fields(attribute(node, key)), func(each string) bool { return strings.EqualFold(each, value) })
}

// withChildren is a new element around nodes, which are taken from where they are.
func withChildren(name string, children ...*html.Node) *html.Node {
	parent := newElement(name)
	for _, child := range children {
		remove(child)
		parent.AppendChild(child)
	}
	return parent
}

func remove(node *html.Node) {
	if node.Parent != nil {
		node.Parent.RemoveChild(node)
	}
}

func replace(old *html.Node, others ...*html.Node) {
	for _, other := range others {
		remove(other)
		old.Parent.InsertBefore(other, old)
	}
	remove(old)
}

func unwrap(node *html.Node) { replace(node, slices.Collect(node.ChildNodes())...) }

// rawText is all the text below root, with its white space.
func rawText(root *html.Node) string {
	var text strings.Builder
	for node := range root.Descendants() {
		if node.Type == html.TextNode {
			text.WriteString(node.Data)
		} else if node.Data == "br" {
			text.WriteByte('\n')
		}
	}
	return text.String()
}

// textOf is the words below root, in one line.
func textOf(root *html.Node) string {
	return strings.Join(strings.FieldsFunc(rawText(root), isInvisible), " ")
}

func isBlankText(node *html.Node) bool {
	return node.Type == html.TextNode && strings.TrimFunc(node.Data, isInvisible) == ""
}

// hasContent reports whether there is text or an image below root.
func hasContent(root *html.Node) bool {
	for node := range root.Descendants() {
		if isElement(node, "img") || node.Type == html.TextNode && !isBlankText(node) {
			return true
		}
	}
	return false
}

func isInvisible(letter rune) bool {
	return isBlank(letter) || letter == '\u200B' || letter == '\uFEFF'
}

func copyAttributes(to, from *html.Node, keys ...string) {
	for _, key := range keys {
		if value := attribute(from, key); value != "" {
			addAttribute(to, key, value)
		}
	}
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
