package article

import (
	"iter"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// layout is how a page has built the part of its article that is known.
type layout struct {
	// makes describes the paragraphs, and parents has the elements that they or their sections are in.
	makes   map[string]bool
	parents map[*html.Node]bool
	// boxes remembers which children of those parents read as content.
	boxes map[*html.Node]bool
}

// widenToArticle takes in what the library left at either end because the page has each part in a box
// of its own: more text in boxes of the same make, and the sections, listings and sources beside it.
func widenToArticle(p *webPage) {
	article := p.article()
	if article.isEmpty() {
		return
	}
	known := layout{map[string]bool{}, map[*html.Node]bool{}, map[*html.Node]bool{}}
	for _, b := range p.in(article) {
		if b.kept && b.prose > 0 && b.node.Data == "p" {
			known.makes[makeOf(b.node)], known.parents[b.node.Parent] = true, true
			if section := enclosing(b.node, isSection); section != nil {
				known.parents[section.Parent] = true
			}
		}
	}
	if body := enclosing(p.around(article), isArticleBody); body != nil {
		known.parents[body] = true
	}
	scope := p.scope(article)
	belongs := func(b *block) bool { return p.continues(b, known) }
	keepWhileNear(slices.All(p.list[article.end:scope.end]), belongs)
	keepWhileNear(slices.Backward(p.list[scope.start:article.start]), belongs)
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
	if b.clutter == nil && b.prose > 0 && isContent(b) && known.makes[makeOf(b.node)] {
		return true
	}
	box := enclosing(b.node, func(node *html.Node) bool { return known.parents[node.Parent] })
	if box == nil || p.isAround(box, p.headline) {
		return false
	}
	if _, judged := known.boxes[box]; !judged {
		// With a name that speaks against it, running text alone is not enough at the article's end.
		isNamed := p.within(box)[0].clutter != nil && !isSection(box) && !slices.ContainsFunc(p.within(box), isExhibit)
		known.boxes[box] = !isNamed && (box != b.node || isExhibit(b)) && !commentNames.names(box) && p.readsAsContent(box)
	}
	switch {
	case b.clutter != nil:
		return b.clutter == box && known.boxes[box] && isContent(b)
	case b.node.Data == "li" && p.isCitation(b):
		return p.followsHeading(b)
	case isExhibit(b), p.isPicture(b):
		return isContent(b)
	}
	return isContent(b) && known.boxes[box] && (isSection(box) || b.prose > 0)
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

// followsHeading reports whether the list that an item is in has a heading of the author's over it.
func (p *webPage) followsHeading(item *block) bool {
	start := p.spans[item.node.Parent].start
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
