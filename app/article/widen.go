package article

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
)

// layout is how a page has built the part of its article that is known.
type layout struct {
	// makes describes the paragraphs.
	makes map[string]bool
	// parents has the elements that they or their sections are in, and around those further out.
	parents, around map[*html.Node]bool
	// boxes remembers which children of either continue the article.
	boxes map[*html.Node]bool
}

var calloutNames = vocabularyOf("admonition* callout alert note notice warning caution tip quote sidebarblock correction preamble")

// widenToArticle takes in what the library left at either end because the page has each part in a box
// of its own: more text in boxes of the same make, and the sections, listings and sources beside it.
func widenToArticle(p *webPage) {
	article := p.article()
	if article.isEmpty() {
		return
	}
	known, scope := p.layoutOf(article), p.scope(article)
	belongs := func(b *block) bool { return p.continues(b, known) }
	keepWhileNear(slices.All(p.list[article.end:scope.end]), belongs)
	keepWhileNear(slices.Backward(p.list[scope.start:article.start]), belongs)
}

func (p *webPage) layoutOf(article span) layout {
	known := layout{map[string]bool{}, map[*html.Node]bool{}, map[*html.Node]bool{}, map[*html.Node]bool{}}
	for _, b := range p.in(article) {
		if b.kept && b.prose > 0 && b.node.Data == "p" {
			known.makes[makeOf(b.node)], known.parents[b.node.Parent] = true, true
			if section := enclosing(b.node, isSection); section != nil {
				known.parents[section.Parent] = true
			}
		}
	}
	// Boxes further out count only within the article's own element.
	text := p.around(article)
	if own := cmp.Or(enclosing(text, isArticleBody), p.own); own != nil && p.isAround(own, text) {
		for node := text; node != own.Parent && node != nil; node = node.Parent {
			known.around[node] = true
		}
	}
	return known
}

func keepWhileNear(outwards iter.Seq2[int, *block], belongs func(*block) bool) {
	const widestGap = 8
	gap := 0
	for _, b := range outwards {
		if belongs(b) {
			b.kept, gap = true, 0
		} else if b.prose > 0 || b.letters > 0 && b.clutter == nil {
			gap++
		}
		if gap > widestGap || b.isComment {
			return
		}
	}
}

// continues reports whether a block outside the known text is more of it.
func (p *webPage) continues(b *block, known layout) bool {
	isText := b.prose > 0 || isSentence(b) && p.own != nil && p.isAround(p.own, b.node)
	if isText && b.clutter == nil && isContent(b) && known.makes[makeOf(b.node)] {
		return true
	}
	box := enclosing(b.node, func(node *html.Node) bool { return known.parents[node.Parent] || known.around[node.Parent] })
	if box == nil || p.isAround(box, p.headline) {
		return false
	}
	isBeside := known.parents[box.Parent]
	if _, judged := known.boxes[box]; !judged {
		known.boxes[box] = p.boxContinues(box, isBeside)
	}
	switch {
	case b.clutter != nil:
		return b.clutter == box && known.boxes[box] && isContent(b)
	case isBeside && lists(box, "class", "admonition"):
		return !b.isEmpty()
	case isBeside && p.isCitation(b):
		return p.followsHeading(b) || isFileName(p.targetOf(linkOf(b)).Path) && b.pictures == 0
	}
	return isContent(b) && (known.boxes[box] || isBeside && (isExhibit(b) || p.isPicture(b)))
}

// boxContinues asks more of a box that is further from the text, or whose name speaks against it.
func (p *webPage) boxContinues(box *html.Node, isBeside bool) bool {
	list, size := p.within(box), p.sizeWithin(box)
	if list[0].node == box && !isExhibit(list[0]) || commentNames.names(box) {
		return false
	}
	switch start := list[0].node; {
	case list[0].clutter != nil:
		return (isSection(box) || slices.ContainsFunc(list, isExhibit)) && p.readsAsContent(box)
	case isBeside:
		return p.isCallout(box) || (size.prose > 0 || isSection(box) || isHeading(start)) && p.readsAsContent(box)
	case size.linked > 0 || size.controls > 0:
		return false
	case start.Data == "h2" || isHeading(start) && isSection(box):
		return len(list) == 1 || p.readsAsContent(box)
	}
	return !slices.ContainsFunc(list, func(b *block) bool { return b.node.Data != "li" })
}

// isCallout recognises a note, a warning or a correction in a box, however short.
func (p *webPage) isCallout(box *html.Node) bool {
	list, size := p.within(box), p.sizeWithin(box)
	return (box.Data == "aside" || calloutNames.names(box)) && size.controls == 0 && !size.isLinks() &&
		slices.ContainsFunc(list, isSentence) && !slices.ContainsFunc(list, isPlea)
}

func isSentence(b *block) bool {
	last, _ := utf8.DecodeLastRuneInString(b.text)
	return strings.ContainsRune(".!?。！？", last)
}

// makeOf describes a paragraph by the boxes around it.
func makeOf(node *html.Node) string {
	const levels = 3
	var description strings.Builder
	for i := 0; i < levels && node != nil; i, node = i+1, node.Parent {
		class, _, _ := strings.Cut(strings.TrimSpace(attribute(node, "class")), " ")
		description.WriteString(node.Data + "." + class + " ")
	}
	return description.String()
}

// followsHeading reports whether a block, or the list that it is in, has a heading of the author's over it.
func (p *webPage) followsHeading(item *block) bool {
	start := p.spans[item.node].start
	if item.node.Data == "li" {
		start = p.spans[item.node.Parent].start
	}
	if start == 0 {
		return false
	}
	above := p.list[start-1]
	return isHeading(above.node) && above.clutter == nil && !isTeaserLabel(above) && !isPlea(above)
}

// scope is the blocks that can be part of the article: none before its title or outside its element.
func (p *webPage) scope(article span) span {
	title, hasTitle := p.spans[p.headline]
	if hasTitle = hasTitle && title.start <= article.start; hasTitle {
		article.start = title.start
	}
	box := p.around(article)
	if own := enclosing(box, named("article")); own != nil {
		box = own
	} else if !hasTitle && box.Data != "body" {
		box = box.Parent
	}
	scope := p.spans[box]
	if hasTitle {
		scope.start = title.start
	}
	return scope
}
