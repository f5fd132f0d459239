package article

import (
	"unicode"

	"golang.org/x/net/html"
)

// proseLetters is the length from which a block is running text, and not a label.
const proseLetters = 70

// block is a paragraph, heading, list item, listing or table: the unit that is kept or dropped.
type block struct {
	node *html.Node
	text string
	size
	// clutter is the element around the block whose name or kind says that it is no part of an article.
	clutter *html.Node
	// isComment says that this clutter is what readers have written.
	isComment bool
	kept      bool
}

// size counts letters, of which linked are in links and prose in running text, and other things.
type size struct{ letters, linked, prose, pictures, controls int }

func (s size) plus(other size, sign int) size {
	return size{
		s.letters + sign*other.letters, s.linked + sign*other.linked, s.prose + sign*other.prose,
		s.pictures + sign*other.pictures, s.controls + sign*other.controls,
	}
}

func (s size) isLinks() bool { return 2*s.linked > s.letters }

// span is a stretch of blocks, without its end.
type span struct{ start, end int }

func (s span) isEmpty() bool { return s.start == s.end }

// blocks is a page's text in reading order.
type blocks struct {
	list []*block
	// spans has the blocks in or at each element that has any.
	spans map[*html.Node]span
	// before has the sizes of the first so many blocks together.
	before []size
}

func splitBlocks(p *webPage) {
	body := bodyOf(p.root)
	makeParagraphs(body)
	p.blocks = blocks{spans: map[*html.Node]span{}, before: []size{{}}}
	p.collect(body, false)
}

func (b *blocks) collect(node *html.Node, inLink bool) {
	start := len(b.list)
	if isWhole(node) || isTextHolder(node) && first(node, isBlockLevel) == nil {
		b.add(node, inLink)
	} else {
		for _, child := range childElements(node) {
			b.collect(child, inLink || isLink(node))
		}
	}
	if len(b.list) > start {
		b.spans[node] = span{start, len(b.list)}
	}
}

func (b *blocks) add(node *html.Node, inLink bool) {
	added := &block{node: node, text: textOf(node), size: sizeOf(node, inLink)}
	if added.letters >= proseLetters && !added.isLinks() && !isHeading(node) {
		added.prose = added.letters - added.linked
	}
	b.list = append(b.list, added)
	b.before = append(b.before, b.before[len(b.before)-1].plus(added.size, 1))
}

func isLink(node *html.Node) bool {
	return node.Data == "a" && attribute(node, "href") != "" && !hasAttribute(node, embedMark)
}

func sizeOf(node *html.Node, inLink bool) (s size) {
	switch {
	case node.Type == html.TextNode:
		if s.letters = countLetters(node.Data); inLink {
			s.linked = s.letters
		}
	case node.Data == "img", node.Data == lossElement, isMath(node), hasAttribute(node, embedMark):
		s.pictures = 1
	case node.Data == controlElement:
		s.controls = 1
	}
	// A heading may link to itself.
	ownAnchor := isLink(node) && attribute(node, "href")[0] == '#' && enclosing(node, isHeading) != nil
	for child := range node.ChildNodes() {
		s = s.plus(sizeOf(child, inLink || isLink(node) && !ownAnchor), 1)
	}
	return s
}

// countLetters weighs the scripts in which one character says as much as several letters.
func countLetters(text string) (count int) {
	for _, letter := range text {
		if letter > unicode.MaxLatin1 && unicode.In(letter, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul) {
			count += 2
		} else if !isInvisible(letter) {
			count++
		}
	}
	return count
}

func (b *block) isEmpty() bool { return b.letters == 0 && b.pictures == 0 && b.node.Data != "hr" }

func (b *blocks) in(s span) []*block { return b.list[s.start:s.end] }

func (b *blocks) within(node *html.Node) []*block { return b.in(b.spans[node]) }

func (b *blocks) sizeWithin(node *html.Node) size {
	s := b.spans[node]
	return b.before[s.end].plus(b.before[s.start], -1)
}

// article is the stretch from the first block that is kept to the last. It is empty if none is.
func (b *blocks) article() span {
	s := span{0, len(b.list)}
	for s.start < s.end && !b.list[s.start].kept {
		s.start++
	}
	for s.start < s.end && !b.list[s.end-1].kept {
		s.end--
	}
	return s
}

func keptSize(list []*block) (total size) {
	for _, each := range list {
		if each.kept {
			total = total.plus(each.size, 1)
		}
	}
	return total
}

// around is the innermost element that has all the blocks of a stretch, which is not empty.
func (b *blocks) around(s span) *html.Node {
	return enclosing(b.list[s.start].node.Parent, func(node *html.Node) bool { return b.spans[node].end >= s.end })
}

func (b *blocks) kept() (kept []*block) {
	for _, each := range b.list {
		if each.kept {
			kept = append(kept, each)
		}
	}
	return kept
}

func drop(list []*block) {
	for _, each := range list {
		each.kept = false
	}
}

// isAround reports whether the blocks of inner, which may be nil, are among those of outer.
func (b *blocks) isAround(outer, inner *html.Node) bool {
	s, found := b.spans[inner]
	return found && b.spans[outer].start <= s.start && s.end <= b.spans[outer].end
}
