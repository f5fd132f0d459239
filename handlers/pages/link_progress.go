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
		Load:       s.ownLink,
		State:      notTrashed,
		Incidental: true,
		Do: func(c *call, in readingPlace, link links.Link) (reply, error) {
			_, err := s.Links.SetProgress(c, c.User.ID, link.ID, in.Progress)
			return p.Redirect(components.LinkPath(link.ID, "")), err
		},
	}
}

// linkAfter is what follows a link in the list at this address, or in the usual one. It is zero at
// the end, and where the list cannot be read: the link itself still can.
func (s site) linkAfter(c *call, link links.Link, list string) (links.Link, error) {
	in, valid := p.QueryOf[listQuery](c, list)
	if !valid {
		return links.Link{}, nil
	}
	var collection int64
	path, _, _ := strings.Cut(list, "?")
	if number, found := strings.CutPrefix(path, "/collections/"); found {
		collection, _ = strconv.ParseInt(number, 10, 64) // one that is too large names no collection either
	}
	_, request := s.list(c, in, collection)
	next, err := s.Search.After(c, link, request)
	if fault.SearchGaveUp(err) {
		return links.Link{}, nil
	}
	return next, err
}
