package components

import (
	"context"
	"html"
	"io"

	"github.com/a-h/templ"
	"github.com/a-h/templ/runtime"
)

// markup writes the rows of lists. A page has fifty, and templ allocates for each value and each
// nested component, which would add a fifth to the cost of a request.
type markup struct {
	ctx context.Context
	out *runtime.Buffer
}

// literal is HTML from the source. A constant becomes one by itself, and a user's text does not.
type literal string

// byHand makes a component of a function that writes markup.
func byHand(draw func(markup)) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		out, shared := runtime.GetBuffer(w)
		draw(markup{ctx, out})
		if !shared {
			return runtime.ReleaseBuffer(out)
		}
		_, err := out.WriteString("") // the buffer keeps its first error
		return err
	})
}

func (m markup) raw(source literal) { _, _ = m.out.WriteString(string(source)) }

// text writes a value, escaped for an element or a quoted attribute, between two literals.
func (m markup) text(before literal, value string, after literal) {
	m.raw(before)
	_, _ = m.out.WriteString(html.EscapeString(value))
	m.raw(after)
}

// open ends a start tag, with the language of what follows if that is known.
func (m markup) open(start literal, language string) {
	m.raw(start)
	if language != "" {
		m.text(` lang="`, language, `"`)
	}
	m.raw(`>`)
}
