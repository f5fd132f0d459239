package highlights

import (
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode/utf16"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

// Point is a place in an article as the Annotator library names it: an element's path from the article,
// such as "/ul[1]/li[2]", and an offset in all of that element's text, in UTF-16 code units.
type Point struct {
	Path   string
	Offset int
}

// Range is where a highlight starts and ends.
type Range struct{ Start, End Point }

// Ranges finds highlights in sanitised markup, by id, and leaves out the lost. The paths end at blocks,
// since Annotator's own marks change how the elements inside those are numbered.
func Ranges(markup string, highlights []Highlight) map[int64]Range {
	if len(highlights) == 0 || markup == "" {
		return nil
	}
	f, t := newFinder(markup, len(highlights)), treeOf(markup)
	ranges := map[int64]Range{}
	for _, h := range highlights {
		if at, found := f.place(h); found {
			ranges[h.ID] = Range{f.startOf(at, t), f.endOf(at, t)}
		}
	}
	return ranges
}

func (d *document) startOf(passage span, t *tree) Point {
	r := d.runs[d.runAt(passage.start)]
	node := t.texts[t.textFrom(r.source.start)]
	if r.formula {
		return t.point(node, 0)
	}
	return t.point(node, codeUnits(d.text[r.start:max(r.start, passage.start)]))
}

func (d *document) endOf(passage span, t *tree) Point {
	r := d.runs[min(d.runAt(passage.end-1), len(d.runs)-1)]
	node := t.texts[t.textFrom(r.source.end)-1]
	if r.formula {
		return t.point(node, node.length)
	}
	return t.point(node, codeUnits(d.text[r.start:max(r.start, passage.end)]))
}

// offsetOf is about where a point is in the text, or zero if the document has no such element.
func (d *document) offsetOf(point Point) int {
	t := treeOf(d.markup)
	within, found := t.elementAt(point.Path)
	if !found {
		return 0
	}
	wanted := t.elements[within].start + min(point.Offset, len(d.markup))
	i := sort.Search(len(t.texts), func(i int) bool { return t.texts[i].start+t.texts[i].length > wanted })
	if i == len(t.texts) {
		return len(d.text)
	}
	node := t.texts[i]
	i = sort.Search(len(d.runs), func(i int) bool { return d.runs[i].source.end > node.source })
	if i == len(d.runs) {
		return len(d.text)
	}
	r, left := d.runs[i], wanted-node.start+node.dropped
	for at, letter := range d.text[r.start:r.end] {
		if left -= utf16.RuneLen(letter); left < 0 {
			return r.start + at
		}
	}
	return r.end
}

func codeUnits(text string) (count int) {
	for _, letter := range text {
		count += utf16.RuneLen(letter)
	}
	return count
}

// tree is markup as a browser holds it. Starts and lengths count the code units of its text.
type tree struct {
	// The first element is the article itself.
	elements []element
	// children lists the elements of a name within another.
	children map[family][]int
	texts    []textNode
}

type family struct {
	parent int
	name   string
}

type element struct {
	family
	// number counts from 1 within the family, and block is the nearest one around the element's text.
	number, block, start int
}

type textNode struct {
	// source is its offset in the markup. dropped is 1 if a browser leaves out its first line break.
	source, dropped      int
	block, start, length int
}

var voidElements = wordset.Of("br col hr img wbr")

func treeOf(markup string) *tree {
	t := &tree{elements: []element{{}}, children: map[family][]int{}}
	tokens := html.NewTokenizer(strings.NewReader(markup))
	open, source, length, startsListing := 0, 0, 0, false
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		size, name := len(tokens.Raw()), ""
		switch kind {
		case html.TextToken:
			text := string(tokens.Text())
			node := textNode{source: source, block: t.elements[open].block, start: length}
			if startsListing && strings.HasPrefix(text, "\n") {
				node.dropped = 1
			}
			node.length = codeUnits(text) - node.dropped
			t.texts, length = append(t.texts, node), length+node.length
		case html.EndTagToken:
			open = t.elements[open].parent
		default:
			tag, _ := tokens.TagName()
			name = string(tag)
			if added := t.add(family{open, name}, length); kind == html.StartTagToken && !voidElements[name] {
				open = added
			}
		}
		source, startsListing = source+size, name == "pre"
	}
	return t
}

func (t *tree) add(to family, start int) (id int) {
	id = len(t.elements)
	t.children[to] = append(t.children[to], id)
	added := element{family: to, number: len(t.children[to]), block: t.elements[to.parent].block, start: start}
	if lineElements[to.name] || cellElements[to.name] {
		added.block = id
	}
	t.elements = append(t.elements, added)
	return id
}

// textFrom is the index of the first text at or after an offset in the markup.
func (t *tree) textFrom(source int) int {
	return sort.Search(len(t.texts), func(i int) bool { return t.texts[i].source >= source })
}

func (t *tree) point(node textNode, offset int) Point {
	var steps []string
	for id := node.block; id != 0; id = t.elements[id].parent {
		steps = append(steps, "/"+t.elements[id].name+"["+strconv.Itoa(t.elements[id].number)+"]")
	}
	slices.Reverse(steps)
	return Point{strings.Join(steps, ""), node.start - t.elements[node.block].start + max(0, offset-node.dropped)}
}

func (t *tree) elementAt(path string) (id int, found bool) {
	for step := range strings.FieldsFuncSeq(path, func(letter rune) bool { return letter == '/' }) {
		name, digits, _ := strings.Cut(strings.TrimSuffix(step, "]"), "[")
		number, _ := strconv.Atoi(digits) // zero names no element
		named := t.children[family{id, name}]
		if number < 1 || number > len(named) {
			return 0, false
		}
		id = named[number-1]
	}
	return id, true
}
