package components

import (
	"context"
	"math/rand/v2"
	"strconv"
	"strings"

	"dogear/app/links"
)

type linkMarks struct{ read, starred bool }

func marksOf(link links.Link) linkMarks { return linkMarks{link.Read, link.Starred} }

// stencil is the markup of rowActions, cut wherever the link's id stands.
type stencil []string

// actionStencils serves one drawing of a list. The buttons are most of a row and differ only in the
// id, so they are drawn once per set of marks.
type actionStencils map[linkMarks]stencil

func cutStencils(ctx context.Context, listed []links.Link) (actionStencils, error) {
	// The page's address is in the markup too, so the id that stands in must be one that nobody can type.
	standIn, stencils := 1<<62+rand.Int64N(1<<62), actionStencils{}
	for _, link := range listed {
		if stencils[marksOf(link)] != nil {
			continue
		}
		var drawn strings.Builder
		if err := rowActions(links.Link{ID: standIn, Read: link.Read, Starred: link.Starred}).Render(ctx, &drawn); err != nil {
			return nil, err
		}
		stencils[marksOf(link)] = strings.Split(drawn.String(), strconv.FormatInt(standIn, 10))
	}
	return stencils, nil
}

func (s stencil) stamp(m markup, number string) {
	m.raw(literal(s[0]))
	for _, piece := range s[1:] {
		m.text(``, number, literal(piece))
	}
}
