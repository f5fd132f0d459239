package components

import (
	"strings"
	"time"

	"github.com/a-h/templ"

	"dogear/app/search"
	"dogear/components/ui"
)

// rowWords is how the row of a link or of an entry starts. The id is that of the row.
type rowWords struct {
	id, address, title, summary, language string
	found                                 found
}

// found is what a search marked in a row. Each part, if it is there, takes the place of the plain one.
type found struct{ title, summary search.Snippet }

func (r rowWords) draw(m markup) {
	m.open(`<h2`, r.language)
	m.text(`<a id="`, r.id, `-title"`)
	if strings.HasPrefix(r.address, "/") {
		m.text(` href="`, r.address, `"`)
	} else {
		m.text(` href="`, string(templ.URL(r.address)), `" rel="noreferrer"`)
	}
	m.raw(` data-shortcut="open">`)
	m.marked(r.found.title, r.title)
	m.raw(`</a></h2>`)
	if len(r.found.summary) == 0 && r.summary == "" {
		return
	}
	m.open(`<p class="excerpt"`, r.language)
	m.marked(r.found.summary, r.summary)
	m.raw(`</p>`)
}

// marked writes the snippet, or the plain text if there is none.
func (m markup) marked(snippet search.Snippet, plain string) {
	if len(snippet) == 0 {
		m.text(``, plain, ``)
	}
	for _, piece := range snippet {
		if piece.Match {
			m.text(`<mark>`, piece.Text, `</mark>`)
		} else {
			m.text(``, piece.Text, ``)
		}
	}
}

func (m markup) fact(text string) { m.text(`<span>`, text, `</span> `) }

func (m markup) lengthAndDate(minutes int, date time.Time) {
	if minutes > 0 {
		m.fact(ui.Count(m.ctx, "link.minutes", minutes))
	}
	m.fact(ui.Date(m.ctx, date))
}

func lengthAndDate(minutes int, date time.Time) templ.Component {
	return byHand(func(m markup) { m.lengthAndDate(minutes, date) })
}
