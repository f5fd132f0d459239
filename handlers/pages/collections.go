package pages

import (
	"errors"

	"dogear/app/byname"
	"dogear/app/collections"
	"dogear/app/fault"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

const collectionsPage = "/collections"

func (s site) ownCollection(c *call) (collections.Collection, error) {
	return s.Collections.Get(c, c.User.ID, c.ID)
}

type collectionsQuery struct {
	Cursor byname.Cursor `query:"cursor,optional"`
}

func (s site) listCollections() p.Route[collectionsQuery, none] {
	view := func(c *call, in collectionsQuery, _ none) (reply, error) {
		list, more, err := s.Collections.PageByName(c, c.User.ID, in.Cursor.Key())
		var next byname.Cursor
		if more {
			next = byname.After(list[len(list)-1].Name)
		}
		return p.Show(components.Collections(list, !in.Cursor.IsZero(), next)), err
	}
	return p.Route[collectionsQuery, none]{View: view, Row: redrawnFor[components.ChangedLink](view)}
}

func (s site) showCollection() p.Route[listQuery, collections.Collection] {
	return p.Route[listQuery, collections.Collection]{
		Load: s.ownCollection,
		View: func(c *call, in listQuery, collection collections.Collection) (reply, error) {
			list, err := s.findLinks(c, in, collection.ID)
			return showResults(components.Collection(collection, list), err)
		},
		Row: forRow(func(c *call, in listQuery, collection collections.Collection, changed components.ChangedLink) (reply, error) {
			list, err := s.findChanged(c, in, collection.ID, changed.Link)
			return p.Show(components.CollectionRowPart(collection, changed, list)), err
		}),
	}
}

type collectionFields struct {
	Name        string `body:"name" rule:"name"`
	Description string `body:"description,optional" rule:"description"`
}

func (s site) newCollection() p.Route[collectionFields, none] {
	return p.Route[collectionFields, none]{
		View: func(*call, collectionFields, none) (reply, error) { return p.Show(components.NewCollection()), nil },
		Do: func(c *call, in collectionFields, _ none) (reply, error) {
			created, err := s.Collections.Create(c, c.User.ID, collections.Input(in))
			return p.Redirect(components.CollectionPath(created.ID, "")).Saying(ui.Say("collection.done.created")), err
		},
	}
}

type editedCollection struct {
	collectionFields
	Version int `body:"version,optional,hidden" rule:"count"`
}

func (s site) editCollection() p.Route[editedCollection, collections.Collection] {
	return p.Route[editedCollection, collections.Collection]{
		Load: s.ownCollection,
		View: func(c *call, _ editedCollection, collection collections.Collection) (reply, error) {
			return p.Show(components.EditCollection(c.ID, collection)), nil
		},
		Do: func(c *call, in editedCollection, collection collections.Collection) (reply, error) {
			collection, err := s.Collections.Update(c, c.User.ID, collection.ID, in.Version, collections.Input(in.collectionFields))
			return p.Redirect(components.CollectionPath(collection.ID, "")).Saying(ui.Say("collection.done.edited")).AtVersion(collection.Version), err
		},
	}
}

// holdsNoLinks leads to the page that deletes the collection and keeps its links.
func holdsNoLinks(_ *call, collection collections.Collection) error {
	if collection.LinkCount == 0 {
		return nil
	}
	return p.Detour(collections.NotEmpty(collection), components.CollectionPath(collection.ID, "/dissolve"))
}

func (s site) deleteCollection() p.Route[none, collections.Collection] {
	return p.Route[none, collections.Collection]{
		Load:  s.ownCollection,
		State: holdsNoLinks,
		Do: func(c *call, _ none, collection collections.Collection) (reply, error) {
			err := s.Collections.Delete(c, c.User.ID, collection.ID)
			if errors.Is(err, collections.ErrNotEmpty) { // a link came in after the check, and gets the same answer
				err = p.Detour(fault.From(err), components.CollectionPath(collection.ID, "/dissolve"))
			}
			return p.Redirect(collectionsPage).Saying(collectionRemovedNotice(0)), err
		},
	}
}

func collectionRemovedNotice(links int) ui.Notice {
	if links == 0 {
		return ui.Say("collection.done.deleted")
	}
	return ui.Say("collection.done.dissolved")
}

func (s site) dissolveCollection() p.Route[none, collections.Collection] {
	return p.Route[none, collections.Collection]{
		Load: s.ownCollection,
		View: func(_ *call, _ none, collection collections.Collection) (reply, error) {
			return p.Show(components.DissolveCollection(collection)), nil
		},
		Do: func(c *call, _ none, collection collections.Collection) (reply, error) {
			err := s.Collections.Dissolve(c, c.User.ID, collection.ID)
			return p.Redirect(collectionsPage).Saying(collectionRemovedNotice(collection.LinkCount)), err
		},
	}
}
