package article

import (
	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

// elements returns a snapshot, so that the caller may change the tree.
func elements(root *html.Node, name string) []*html.Node {
	return matching(root, func(node *html.Node) bool { return node.Data == name })
}

// matching is a snapshot of the elements below root that pass the test.
func matching(root *html.Node, test func(*html.Node) bool) (found []*html.Node) {
	for node := range root.Descendants() {
		if node.Type == html.ElementNode && test(node) {
			found = append(found, node)
		}
	}
	return found
}

// outermost is matching without the elements that are inside another match.
func outermost(root *html.Node, test func(*html.Node) bool) (found []*html.Node) {
	var visit func(*html.Node)
	visit = func(parent *html.Node) {
		for child := range parent.ChildNodes() {
			if child.Type == html.ElementNode && test(child) {
				found = append(found, child)
			} else {
				visit(child)
			}
		}
	}
	visit(root)
	return found
}

// first is the first element below root that passes the test, or nil.
func first(root *html.Node, test func(*html.Node) bool) *html.Node {
	for node := range root.Descendants() {
		if node.Type == html.ElementNode && test(node) {
			return node
		}
	}
	return nil
}

// enclosing is the nearest element around node, or node itself, that passes the test. It may be nil.
func enclosing(node *html.Node, test func(*html.Node) bool) *html.Node {
	for ; node != nil; node = node.Parent {
		if node.Type == html.ElementNode && test(node) {
			return node
		}
	}
	return nil
}

// named is a test for elements of these names.
func named(names string) func(*html.Node) bool {
	set := wordset.Of(names)
	return func(node *html.Node) bool { return node.Type == html.ElementNode && set[node.Data] }
}

func childElements(parent *html.Node) []*html.Node {
	return outermost(parent, func(*html.Node) bool { return true })
}

// onlyChild is the element that has all of a node's content, or nil.
func onlyChild(node *html.Node) *html.Node {
	last := neighbourAtOrBefore(node.LastChild)
	if last == nil || last.Type != html.ElementNode || neighbourAtOrBefore(last.PrevSibling) != nil {
		return nil
	}
	return last
}

// neighbourAtOrBefore passes over white space. It takes and may give nil.
func neighbourAtOrBefore(node *html.Node) *html.Node {
	for node != nil && isBlankText(node) {
		node = node.PrevSibling
	}
	return node
}

func neighbourBefore(node *html.Node) *html.Node { return neighbourAtOrBefore(node.PrevSibling) }

// withAncestors is the set of nodes, of which some may be nil, and of all that they are in.
func withAncestors(nodes []*html.Node) map[*html.Node]bool {
	set := map[*html.Node]bool{}
	for _, node := range nodes {
		for ; node != nil && !set[node]; node = node.Parent {
			set[node] = true
		}
	}
	return set
}

// isWithin reports whether node, or one of the elements just around it, passes the test.
func isWithin(node *html.Node, levels int, test func(*html.Node) bool) bool {
	return node != nil && levels > 0 && (test(node) || isWithin(node.Parent, levels-1, test))
}
