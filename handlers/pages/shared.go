package pages

import (
	"dogear/app/collections"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

type sharedQuery struct {
	Cursor search.Cursor `query:"cursor,optional"`
}

func (s site) sharedCollection(c *call) (collections.Collection, error) {
	return s.Collections.Shared(c, c.Token)
}

func (s site) sharedPage() p.Route[sharedQuery, collections.Collection] {
	return p.Route[sharedQuery, collections.Collection]{
		Access: p.Anyone,
		Load:   s.sharedCollection,
		View: func(c *call, in sharedQuery, collection collections.Collection) (reply, error) {
			list, err := s.sharedList(c, collection, in.Cursor)
			return p.Show(components.Shared(list)).Secret(), err
		},
	}
}

// sharedList is the one place that decides what of a collection is public.
func (s site) sharedList(c *call, collection collections.Collection, after search.Cursor) (components.SharedList, error) {
	c.ReadAs(collection.UserID)
	page, err := s.Search.Find(c, collection.UserID, search.Request{View: links.All, Collection: collection.ID, After: after})
	list := components.SharedList{
		Token: collection.ShareToken, Name: collection.Name, Description: collection.Description,
		Updated: collection.CreatedAt, Later: !after.IsZero(), Next: page.Next.String(),
	}
	for _, link := range page.Links {
		list.Links = append(list.Links, components.SharedLink{
			Title: link.DisplayTitle(), URL: components.WithoutCredentials(link.URL), Language: link.Language, SavedAt: link.SavedAt,
			Direction: links.TitleDirection(link),
		})
		if link.SavedAt.After(list.Updated) {
			list.Updated = link.SavedAt
		}
	}
	return list, err
}
