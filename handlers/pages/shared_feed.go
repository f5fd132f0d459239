package pages

import (
	"dogear/app/collections"
	"dogear/components"
	"dogear/components/ui"
	"dogear/handlers/internal/atom"
	p "dogear/handlers/pipeline"
)

func (s site) sharedFeed() p.Route[sharedQuery, collections.Collection] {
	return p.Route[sharedQuery, collections.Collection]{
		Access: p.Impersonal,
		Load:   s.sharedCollection,
		View: func(c *call, in sharedQuery, collection collections.Collection) (reply, error) {
			list, err := s.sharedList(c, collection, in.Cursor)
			if err != nil {
				return reply{}, err
			}
			feed, err := atom.Send(atom.MediaType, sharedAtom(list, c.Origin()))
			return feed.Secret(), err
		},
	}
}

func sharedAtom(list components.SharedList, origin string) atom.Feed {
	page := origin + components.SharedPath(list.Token, "")
	feed := atom.Feed{
		ID: atom.IRI(page), Title: list.Name, Subtitle: list.Description, Updated: atom.Date(list.Updated),
		Links: feedLinks(origin+components.SharedPath(list.Token, "/feed"), page, list.Next),
	}
	for _, link := range list.Links {
		feed.Entries = append(feed.Entries, atom.Entry{
			ID: atom.IRI(link.URL), Title: link.Title, Updated: atom.Date(link.SavedAt),
			Links: []atom.Link{{Rel: "alternate", Href: atom.IRI(link.URL)}},
		})
	}
	return feed
}

// feedLinks lead to the feed itself, to the page that shows the same, and to the entries after a cursor.
func feedLinks(self, page, next string) []atom.Link {
	links := []atom.Link{{Rel: "self", Type: atom.MediaType, Href: atom.IRI(self)}, {Rel: "alternate", Type: "text/html", Href: atom.IRI(page)}}
	if next != "" {
		links = append(links, atom.Link{Rel: "next", Type: atom.MediaType, Href: atom.IRI(ui.WithQuery(self, "cursor", next))})
	}
	return links
}
