package article

import (
	"regexp"
	"strconv"

	readability "codeberg.org/readeck/go-readability/v2"
	"golang.org/x/net/html"
)

// blockNumber is the attribute by which a block is known again in what the library returns.
const blockNumber = "data-dogear-block"

// promisingName has the words for which the library favours an element.
var promisingName = regexp.MustCompile(`(?i)article|body|content|entry|main|page|post|text|blog|story`)

// askLibrary keeps the blocks that go-readability takes for the article, on a page without its clutter.
func askLibrary(p *webPage) {
	p.vote()
	// Names can mislead so far that nothing is left.
	const leastLetters = 150
	if keptSize(p.list).letters >= leastLetters {
		return
	}
	title, again := p.spans[p.headline], false
	for _, b := range p.list[title.end:] {
		if b.clutter != nil && b.prose > 0 && !isPlea(b) && !isConsent(b) && !b.isComment && !isSurelyClutter(b.clutter) && !p.isBesideArticle(b.clutter) {
			b.clutter, again = nil, true
		}
	}
	if again {
		p.vote()
	}
}

func isSurelyClutter(node *html.Node) bool {
	return isClutterElement(node) || commentNames.names(node) || noticeNames.names(node)
}

func (p *webPage) vote() {
	body := bodyOf(p.root)
	prose := 0
	for _, b := range p.list {
		if b.clutter == nil {
			prose += b.prose
		}
	}
	document := &html.Node{Type: html.DocumentNode}
	outline := p.outline(body, prose)
	if outline == nil {
		return
	}
	outline.Attr = nil
	document.AppendChild(withChildren("html", outline))
	parser := readability.NewParser()
	result, err := parser.ParseAndMutate(document, p.base)
	if err != nil || result.Node == nil {
		return
	}
	for node := range result.Node.Descendants() {
		if number, err := strconv.Atoi(attribute(node, blockNumber)); err == nil {
			p.list[number].kept = true
		}
	}
}

// outline copies what is no clutter for the library to work on, or returns nil if that is nothing.
func (p *webPage) outline(node *html.Node, pageProse int) *html.Node {
	s, hasBlocks := p.spans[node]
	if !hasBlocks {
		return nil
	}
	if b := p.list[s.start]; b.node == node {
		if b.clutter != nil || b.isEmpty() {
			return nil
		}
		return numbered(node, strconv.Itoa(s.start))
	}
	copied := newElement(node.Data)
	copyAttributes(copied, node, "href")
	switch {
	case 2*p.sizeWithin(node).prose > pageProse:
		// What holds most of the page's text is not thrown out for its kind, or for one of its names.
		if node.Data == "form" || node.Data == "aside" {
			rename(copied, "div")
		}
		if promisingName.MatchString(attribute(node, "class") + " " + attribute(node, "id")) {
			addAttribute(copied, "class", "content")
		}
	case !p.isNamedAfterHeading(node):
		copyAttributes(copied, node, "class", "id", "role")
	}
	for child := range node.ChildNodes() {
		if part := p.outline(child, pageProse); part != nil {
			copied.AppendChild(part)
		}
	}
	if copied.FirstChild == nil {
		return nil
	}
	return copied
}

// numbered copies a block with only what the library needs to weigh it.
func numbered(node *html.Node, number string) *html.Node {
	if node.Type == html.TextNode {
		return newText(node.Data)
	}
	copied := newElement(node.Data)
	addAttribute(copied, blockNumber, number)
	switch {
	case node.Data == controlElement:
		rename(copied, "span")
	case node.Data == "img":
		addAttribute(copied, "src", "#")
	case isLink(node):
		addAttribute(copied, "href", attribute(node, "href")[:1]+"link")
	case node.Data == "a":
		rename(copied, "span")
	}
	for child := range node.ChildNodes() {
		copied.AppendChild(numbered(child, number))
	}
	return copied
}
