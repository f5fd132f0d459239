package pages

import (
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
