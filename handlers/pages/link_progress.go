package pages

import (
	"strconv"
	"strings"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

type readingPlace struct {
	Progress float64 `body:"progress,hidden" rule:"fraction"`
}

func (s site) keepPlace() p.Route[readingPlace, links.Link] {
	return p.Route[readingPlace, links.Link]{
		MayWait:    true,
		Load:       s.ownLink,
		State:      notTrashed,
		Incidental: true,
		Do: func(c *call, in readingPlace, link links.Link) (reply, error) {
			_, err := s.Links.SetProgress(c, c.User.ID, link.ID, in.Progress)
			return p.Redirect(components.LinkPath(link.ID, "")), err
		},
	}
}

// withNeighbours adds what stands beside the link in the list that it was opened from. There is
// nothing where that list cannot be read: the link itself still can.
func (s site) withNeighbours(c *call, reading components.Reading) (components.Reading, error) {
	in, valid := p.QueryOf[listQuery](c, reading.List)
	if !valid {
		return reading, nil
	}
	var collection int64
	path, _, _ := strings.Cut(reading.List, "?")
	if number, found := strings.CutPrefix(path, "/collections/"); found {
		collection, _ = strconv.ParseInt(number, 10, 64) // one that is too large names no collection either
	}
	list, request := s.list(c, in, collection)
	around, err := s.Search.Around(c, reading.Link, request)
	if reading.Previous, reading.Next = around.Previous, around.Next; around.Page != in.Cursor {
		reading.ListPage = list.PageAt(around.Page)
	}
	if fault.SearchGaveUp(err) {
		return reading, nil
	}
	return reading, err
}
