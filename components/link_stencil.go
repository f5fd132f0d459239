package components

import (
	"context"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"dogear/app/links"
)

type linkMarks struct{ read, starred bool }

// actionStencils holds, for one drawing of a list, the markup of rowActions cut at the link's id.
// The buttons are most of a row and differ only in that id, so they are drawn once per set of marks.
type actionStencils map[linkMarks][]string

func (s actionStencils) stamp(link links.Link) templ.Component {
	marks, id := linkMarks{link.Read, link.Starred}, strconv.FormatInt(link.ID, 10)
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) (err error) {
		if s[marks] == nil {
			if s[marks], err = cutStencil(ctx, marks); err != nil {
				return err
			}
		}
		_, err = io.WriteString(w, s[marks][0])
		for _, piece := range s[marks][1:] {
			_, _ = io.WriteString(w, id) // templ's buffer keeps an error, and gives it again
			_, err = io.WriteString(w, piece)
		}
		return err
	})
}

func cutStencil(ctx context.Context, marks linkMarks) ([]string, error) {
	// The page's address is in the markup too, so the id that stands in must be one that nobody can type.
	standIn := 1<<62 + rand.Int64N(1<<62)
	var markup strings.Builder
	err := rowActions(links.Link{ID: standIn, Read: marks.read, Starred: marks.starred}).Render(ctx, &markup)
	return strings.Split(markup.String(), strconv.FormatInt(standIn, 10)), err
}
