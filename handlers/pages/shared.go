package pages

import (
	"dogear/app/collections"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/app/search"
	"dogear/components"
	"dogear/components/ui"
	"dogear/handlers/internal/atom"
	p "dogear/handlers/pipeline"
)

func (s site) showSharing() p.Route[none, collections.Collection] {
	return p.Route[none, collections.Collection]{
		Load: s.ownCollection,
		View: func(c *call, _ none, collection collections.Collection) (reply, error) {
			return p.Show(components.Sharing(collection, c.Origin())).Secret(), nil
		},
	}
}

func (s site) shareCollection() p.Route[none, collections.Collection] {
	return p.Route[none, collections.Collection]{
		Load: s.ownCollection,
		Do: func(c *call, _ none, collection collections.Collection) (reply, error) {
			_, err := s.Collections.Share(c, c.User.ID, collection.ID)
			return backToSharing(collection, "collection.done.shared"), err
		},
	}
}

func (s site) unshareCollection() p.Route[none, collections.Collection] {
	return p.Route[none, collections.Collection]{
		Load: s.ownCollection,
		Do: func(c *call, _ none, collection collections.Collection) (reply, error) {
			_, err := s.Collections.Unshare(c, c.User.ID, collection.ID)
			return backToSharing(collection, "collection.done.unshared"), err
		},
	}
}

func backToSharing(collection collections.Collection, done string) reply {
	return p.Redirect(components.CollectionPath(collection.ID, "/sharing")).Saying(ui.Say(done)).Refreshing().Secret()
}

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
			Title: link.DisplayTitle(), URL: withoutCredentials(link.URL), Language: link.Language, SavedAt: link.SavedAt,
			Direction: links.TitleDirection(link),
		})
		if link.SavedAt.After(list.Updated) {
			list.Updated = link.SavedAt
		}
	}
	return list, err
}

// withoutCredentials drops the name and password that an address may carry before its host.
func withoutCredentials(address string) string {
	parsed, err := rules.ParseURL(address)
	if err != nil {
		return "" // no saved address is like this, and it could not be checked
	}
	if parsed.User == nil {
		return address
	}
	parsed.User = nil
	return parsed.String()
}
