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
	// snippet, if there is one, takes the place of the summary.
	snippet search.Snippet
}

func (r rowWords) draw(m markup) {
	m.open(`<h2`, r.language)
	m.text(`<a id="`, r.id, `-title"`)
	if strings.HasPrefix(r.address, "/") {
		m.text(` href="`, r.address, `"`)
	} else {
		m.text(` href="`, string(templ.URL(r.address)), `" rel="noreferrer"`)
	}
	m.text(` data-shortcut="open">`, r.title, `</a></h2>`)
	if len(r.snippet) == 0 && r.summary == "" {
		return
	}
	m.open(`<p class="excerpt"`, r.language)
	for _, piece := range r.snippet {
		if piece.Match {
			m.text(`<mark>`, piece.Text, `</mark>`)
		} else {
			m.text(``, piece.Text, ``)
		}
	}
	if len(r.snippet) == 0 {
		m.text(``, r.summary, ``)
	}
	m.raw(`</p>`)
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
