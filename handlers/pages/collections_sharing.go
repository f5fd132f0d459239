package pages

import (
	"dogear/app/collections"
	"dogear/components"
	"dogear/components/ui"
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
