package components

import (
	"context"
	"html"
	"io"
	"sync"

	"github.com/a-h/templ"
)

// markup writes the rows of lists. A page has fifty, and templ allocates for each value and each
// nested component, which would add a fifth to the cost of a request.
type markup struct {
	ctx context.Context
	out *[]byte
}

// literal is HTML from the source. A constant becomes one by itself, and a user's text does not.
type literal string

// maxKeptMarkup keeps one huge list from holding on to its memory.
const maxKeptMarkup = 256 << 10

var markupBuffers sync.Pool

// byHand makes a component of a function that writes markup.
func byHand(draw func(markup)) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		out, kept := markupBuffers.Get().(*[]byte)
		if !kept {
			out = new([]byte)
		}
		draw(markup{ctx, out})
		_, err := w.Write(*out)
		if *out = (*out)[:0]; cap(*out) <= maxKeptMarkup {
			markupBuffers.Put(out)
		}
		return err
	})
}

func (m markup) raw(source literal) { *m.out = append(*m.out, source...) }

// special marks the bytes that html.EscapeString replaces. Most values have none, and are only copied.
var special = [256]bool{'<': true, '>': true, '&': true, '\'': true, '"': true}

// text writes a value, escaped for an element or a quoted attribute, between two literals.
func (m markup) text(before literal, value string, after literal) {
	for i := range len(value) {
		if special[value[i]] {
			value = html.EscapeString(value)
			break
		}
	}
	*m.out = append(append(append(*m.out, before...), value...), after...)
}

// open ends a start tag, with the language of what follows if that is known.
func (m markup) open(start literal, language string) {
	m.raw(start)
	if language != "" {
		m.text(` lang="`, language, `"`)
	}
	m.raw(`>`)
}
