package syndication

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/htmlattr"
)

// node is an element of a feed. Its methods take nil for one that is absent.
type node struct {
	// name is in lower case. It has no prefix in the feed's own namespace, and else the usual one.
	name     string
	attrs    []html.Attribute
	children []*node
	// base is the xml:base in force, if any.
	base *url.URL
	// text is what the element itself holds. That of a title or a description includes any tags.
	text string
	// tagged is text as markup, if the tags in it are real ones and not escaped.
	tagged   string
	hasCDATA bool
}

func (n *node) attr(name string) string {
	if n == nil {
		return ""
	}
	return strings.TrimSpace(htmlattr.Value(n.attrs, name))
}

// all returns the children with one of these names, in the document's order.
func (n *node) all(names ...string) []*node {
	if n == nil {
		return nil
	}
	var found []*node
	for _, child := range n.children {
		if slices.Contains(names, child.name) {
			found = append(found, child)
		}
	}
	return found
}

// first returns a child with the earliest of these names that any has.
func (n *node) first(names ...string) *node {
	for _, name := range names {
		if found := n.all(name); len(found) > 0 {
			return found[0]
		}
	}
	return nil
}

// pick returns the first thing that read makes of the children with these names, taken in turn.
func (n *node) pick(read func(*node) string, names ...string) string {
	for _, name := range names {
		for _, child := range n.all(name) {
			if value := read(child); value != "" {
				return value
			}
		}
	}
	return ""
}

func (n *node) value() string {
	if n == nil {
		return ""
	}
	return strings.TrimSpace(unwrapCDATA(n.text))
}

// address resolves a reference that the element holds.
func (n *node) address(reference string, base *url.URL) string {
	return webURL(escapedAgain.Replace(reference), cmp.Or(n.base, base))
}
