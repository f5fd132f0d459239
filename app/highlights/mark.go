package highlights

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"
)

// Marked is an article with its highlights drawn in.
type Marked struct {
	HTML string
	// Placed are in the order of the text. Lost are those whose words it does not have.
	Placed, Lost []Highlight
}

// MarkID is the id at which a placed highlight starts in Marked.HTML.
func MarkID(h Highlight) string { return "mark-" + strconv.FormatInt(h.ID, 10) }

// EntryID is the id that the page must give to what it says of a highlight.
func EntryID(h Highlight) string { return "highlight-" + strconv.FormatInt(h.ID, 10) }

// placed is a highlight with its place in the text.
type placed struct {
	span
	Highlight
}

// Mark draws highlights into sanitised markup, and leaves its text as it is. Marks do not nest: one
// that several highlights share has the class "overlap". Unless noteLabel is empty, a highlight with
// a note ends in a link of that name to its EntryID.
func Mark(markup string, highlights []Highlight, noteLabel string) Marked {
	if len(highlights) == 0 || markup == "" {
		return Marked{HTML: markup, Lost: highlights}
	}
	var marked Marked
	var found []placed
	f := newFinder(markup, len(highlights))
	for _, h := range highlights {
		if at, ok := f.place(h); ok {
			found = append(found, placed{at, h})
		} else {
			marked.Lost = append(marked.Lost, h)
		}
	}
	slices.SortStableFunc(found, func(a, b placed) int { return cmp.Or(a.start-b.start, b.end-a.end) })
	for _, each := range found {
		marked.Placed = append(marked.Placed, each.Highlight)
	}
	p := pen{document: f.document, waiting: found, noteLabel: noteLabel}
	marked.HTML = p.draw()
	return marked
}

// pen goes through a document once.
type pen struct {
	*document
	noteLabel string
	out       strings.Builder
	// copied is how much of the markup is in out.
	copied int
	// waiting start further on. open cover the pen's place, the innermost last; unnamed are those of
	// them whose id is not written yet.
	waiting, open, unnamed []placed
	// links are due at the offset linksAt of the markup.
	links   string
	linksAt int
}

func (p *pen) draw() string {
	for _, r := range p.runs {
		if len(p.open) == 0 && (len(p.waiting) == 0 || p.waiting[0].start >= r.end) {
			continue
		}
		p.copyTo(r.source.start)
		if r.formula {
			p.begin(r.end - 1)
			p.write(p.markup[r.source.start:r.source.end])
			p.finish(r, r.end)
		} else {
			p.drawText(r)
		}
		p.copied = r.source.end
	}
	p.copyTo(len(p.markup))
	return p.out.String()
}

func (p *pen) copyTo(offset int) {
	if p.links != "" && p.linksAt <= offset {
		p.out.WriteString(p.markup[p.copied:p.linksAt] + p.links)
		p.copied, p.links = p.linksAt, ""
	}
	p.out.WriteString(p.markup[p.copied:offset])
	p.copied = offset
}

func (p *pen) drawText(r run) {
	at := r.start
	if r.opensBlock {
		at = r.end - len(strings.TrimLeft(p.text[r.start:r.end], " \t\n\r\f"))
		p.out.WriteString(escape(p.text[r.start:at]))
	}
	for at < r.end {
		p.begin(at)
		end := r.end
		if len(p.waiting) > 0 {
			end = min(end, p.waiting[0].start)
		}
		for _, each := range p.open {
			end = min(end, each.end)
		}
		end = max(end, at)
		p.write(escape(p.text[at:end]))
		p.finish(r, end)
		at = end
	}
}

// escape keeps a carriage return, which a browser would read as a line feed.
func escape(text string) string { return strings.ReplaceAll(html.EscapeString(text), "\r", "&#13;") }

// begin opens the highlights that start at or before an offset of the text.
func (p *pen) begin(offset int) {
	for len(p.waiting) > 0 && p.waiting[0].start <= offset {
		p.open, p.unnamed, p.waiting = append(p.open, p.waiting[0]), append(p.unnamed, p.waiting[0]), p.waiting[1:]
	}
}

// write puts markup inside a mark if any highlight is open.
func (p *pen) write(markup string) {
	if len(p.open) == 0 {
		p.out.WriteString(markup)
		return
	}
	class := "highlight"
	if len(p.open) > 1 {
		class += " overlap"
	}
	fmt.Fprintf(&p.out, `<mark class="%s" data-highlight="%d"`, class, p.open[len(p.open)-1].ID)
	if len(p.unnamed) > 0 {
		fmt.Fprintf(&p.out, ` id="%s"`, MarkID(p.unnamed[0].Highlight))
	}
	p.out.WriteByte('>')
	for _, each := range p.unnamed[min(1, len(p.unnamed)):] {
		fmt.Fprintf(&p.out, `<span id="%s"></span>`, MarkID(each.Highlight))
	}
	p.out.WriteString(markup + "</mark>")
	p.unnamed = nil
}

// finish closes the highlights that end at or before an offset of the text.
func (p *pen) finish(r run, offset int) {
	p.open = slices.DeleteFunc(p.open, func(each placed) bool {
		if each.end <= offset && each.Note != "" && p.noteLabel != "" {
			p.link(r, each.Highlight)
		}
		return each.end <= offset
	})
}

func (p *pen) link(r run, to Highlight) {
	label := html.EscapeString(p.noteLabel)
	link := fmt.Sprintf(`<a class="highlight-note" href="#%s" title="%s" aria-label="%s"></a>`, EntryID(to), label, label)
	if r.linkableAt == 0 {
		p.out.WriteString(link)
	} else {
		p.links, p.linksAt = p.links+link, r.linkableAt
	}
}
