package article

import (
	"regexp"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

var (
	noteRoles = wordset.Of("doc-endnotes doc-endnote doc-footnote doc-bibliography footnotes footnote endnotes rearnotes")
	noteNames = vocabularyOf("footnote* endnote* fussnote* fußnote*")
	noteMark  = regexp.MustCompile(`^[\[(]?(\d{1,3}|[a-z]|[ivx]{1,5}|[*†‡§¹²³⁴⁵⁶⁷⁸⁹⁰]{1,3}|note \d{1,3})[\])]?$`)
)

func isNotes(node *html.Node) bool {
	return listsAny(node, "role", noteRoles) || listsAny(node, "epub:type", noteRoles) || noteNames.names(node)
}

// findNotes finds what the marks of footnotes lead to.
func findNotes(p *webPage) {
	wanted := map[string]bool{}
	for _, link := range elements(p.root, "a") {
		wanted[p.noteOf(link)] = true
	}
	p.notes = map[string]*html.Node{}
	for _, node := range matching(p.root, func(*html.Node) bool { return true }) {
		if id := anchorOf(node); id != "" && wanted[id] && p.notes[id] == nil {
			p.notes[id] = node
		}
	}
}

// noteOf is the id that a link leads to, if it is the mark of a footnote on this page.
func (p *webPage) noteOf(link *html.Node) string {
	if !strings.Contains(attribute(link, "href"), "#") {
		return ""
	}
	if !lists(link, "role", "doc-noteref") && !isElement(link.Parent, "sup") && !noteMark.MatchString(textOf(link)) {
		return ""
	}
	return fragmentOnPage(attribute(link, "href"), p.base)
}

// keepFootnotes keeps the notes that the article refers to, wherever the page has put them.
func keepFootnotes(p *webPage) {
	article := p.article()
	sought, done := map[*html.Node]bool{}, map[*html.Node]bool{}
	keep := func(notes *html.Node) {
		if notes != nil && !done[notes] && p.spans[notes].start >= article.start {
			done[notes] = true
			for _, b := range p.within(notes) {
				b.kept = !b.isEmpty()
			}
		}
	}
	for _, b := range p.in(article) {
		if !b.kept {
			continue
		}
		for _, link := range elements(b.node, "a") {
			if target := p.notes[p.noteOf(link)]; target != nil && !sought[target] {
				sought[target] = true
				keep(p.noteAt(target, b))
			}
		}
	}
	if !article.isEmpty() {
		// Notes that nothing links to must stand with the text.
		for _, notes := range outermost(p.around(article), isNotes) {
			keep(notes)
		}
	}
}

// noteAt is the whole list of notes that target is in, or else its own note. It is nil if that
// would take in the block that refers to it.
func (p *webPage) noteAt(target *html.Node, from *block) (note *html.Node) {
	const longestNote = 20
	referrer := p.spans[from.node].start
	for node := target; node != nil; node = node.Parent {
		s, hasBlocks := p.spans[node]
		switch {
		case !hasBlocks:
		case s.start <= referrer:
			return note
		case isNotes(node), (note == nil || node.Data == "li") && s.end-s.start <= longestNote && !commentNames.names(node):
			note = node
		}
	}
	return note
}
