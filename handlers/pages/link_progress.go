package pages

import (
	"dogear/app/links"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

type readingPlace struct {
	Progress float64 `body:"progress,hidden" rule:"fraction"`
	// Seen comes with a place that has waited offline: it is the saved one that the device last knew.
	Seen *float64 `body:"seen,optional,hidden" rule:"fraction"`
}

func (s site) keepPlace() p.Route[readingPlace, links.Link] {
	return p.Route[readingPlace, links.Link]{
		MayWait:    true,
		Load:       s.ownLink,
		State:      notTrashed,
		Incidental: true,
		Do: func(c *call, in readingPlace, link links.Link) (reply, error) {
			if in.Seen != nil && *in.Seen != link.Progress { // another device has read on: the further place holds
				in.Progress = max(in.Progress, link.Progress)
			}
			_, err := s.Links.SetProgress(c, c.User.ID, link.ID, in.Progress)
			return p.Redirect(components.LinkPath(link.ID, "")), err
		},
	}
}
