package article

import (
	"slices"

	"golang.org/x/net/html"
)

var (
	// A list or a quotation that has the whole article is still one.
	isStructure = named("ul ol dl blockquote figure details")
	isContainer = named("div section article main header footer aside form center span font hgroup nav")
)

// assemble makes the page's root the article: the blocks that are kept, in what is left of the elements around them.
func assemble(p *webPage) {
	article := p.article()
	if article.isEmpty() {
		p.root = newElement("div")
		return
	}
	if at := slices.IndexFunc(p.list, canOpen); at >= 0 && at < article.start+openingBlocks {
		markup, _ := renderChildren(p.list[at].node) // without it, the excerpt starts at the top
		p.opening = PlainText(markup)
	}
	root := p.around(article)
	if declared := enclosing(root, func(node *html.Node) bool { return attribute(node, "dir") != "" }); declared != nil {
		p.found.Direction = attribute(declared, "dir")
	}
	p.prune(root)
	if isStructure(root) && root.Data != "details" {
		root = withChildren("div", root)
	}
	p.root = root
}

// canOpen is for the blocks that an excerpt may start with: a short sentence will do, but no label or caption.
func canOpen(b *block) bool {
	return isRunningText(b) || b.kept && b.node.Data == "p" && isSentence(b) && !isInCaption(b)
}

func isRunningText(b *block) bool {
	return b.kept && b.prose > 0 && b.node.Data == "p" && !isInCaption(b)
}

// prune removes the blocks below parent that are not kept, and the elements that only group the others.
func (p *webPage) prune(parent *html.Node) {
	for _, node := range childElements(parent) {
		list := p.within(node)
		switch {
		case !slices.ContainsFunc(list, func(b *block) bool { return b.kept }):
			if anchors := p.anchorsIn(node); len(anchors) > 0 && !isStructure(parent) {
				replace(node, anchors...)
			} else {
				remove(node)
			}
		case list[0].node != node:
			if p.prune(node); isContainer(node) && firstAttribute(node, "id", "lang", "dir") == "" {
				unwrap(node)
			}
		}
	}
}

// anchorsIn keeps the places that links lead to, of an element that shows nothing.
func (p *webPage) anchorsIn(node *html.Node) (anchors []*html.Node) {
	if size := p.sizeWithin(node); size.letters+size.pictures > 0 {
		return nil
	}
	for _, each := range append(elements(node, "a"), append(elements(node, "span"), node)...) {
		if id := anchorOf(each); id != "" && (each.Data == "a" || each.Data == "span") {
			anchor := newElement("span")
			addAttribute(anchor, "id", id)
			anchors = append(anchors, anchor)
		}
	}
	return anchors
}
