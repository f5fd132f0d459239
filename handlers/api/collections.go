package api

import (
	"cmp"
	"time"

	"dogear/app/collections"
	"dogear/app/fault"
	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

var errCollectionName = collections.ErrNameTaken.On("name")

type apiCollection struct {
	ID          int64     `json:"id"`
	Name        string    `json:"name"`
	Description string    `json:"description"`
	LinkCount   int       `json:"link_count" doc:"Leaves out the trash."`
	Shared      bool      `json:"shared" doc:"Whether the collection has a public page."`
	CreatedAt   time.Time `json:"created_at"`
	Version     int       `json:"version" doc:"Rises when name or description are changed."`
}

func collectionOf(c collections.Collection) apiCollection {
	return apiCollection{
		ID: c.ID, Name: c.Name, Description: c.Description, LinkCount: c.LinkCount,
		Shared: c.ShareToken != "", CreatedAt: c.CreatedAt, Version: c.Version,
	}
}

func (s site) ownCollection(c *call) (collections.Collection, error) {
	return s.Collections.Get(c, c.User.ID, c.ID)
}

func (s site) listCollections() p.Route[paging[idCursor], none] {
	return p.Route[paging[idCursor], none]{
		Doc: p.Doc{Summary: "List collections, the oldest first", Answer: p.Gives[apiPage[apiCollection]](), Errors: raises(errCursor)},
		Do: func(c *call, in paging[idCursor], _ none) (reply, error) {
			found, next, err := s.Collections.Page(c, c.User.ID, int64(in.Cursor), cmp.Or(in.Limit, links.PageSize))
			return p.JSON(pageOf(found, collectionOf, idCursor(next).String())), err
		},
	}
}

type newCollection struct {
	Name        string `body:"name" rule:"name"`
	Description string `body:"description,optional" rule:"description"`
}

func (s site) createCollection() p.Route[newCollection, none] {
	return p.Route[newCollection, none]{
		Doc: p.Doc{Summary: "Create a collection", Answer: p.Creates[apiCollection](), Errors: raises(errCollectionName)},
		Do: func(c *call, in newCollection, _ none) (reply, error) {
			created, err := s.Collections.Create(c, c.User.ID, collections.Input(in))
			return p.JSON(collectionOf(created)).Created(recordPath("collections", created.ID)), err
		},
	}
}

func (s site) readCollection() p.Route[none, collections.Collection] {
	return p.Route[none, collections.Collection]{
		Doc:  p.Doc{Summary: "Read a collection", Answer: p.Gives[apiCollection](), Errors: raises(collections.ErrNotFound)},
		Load: s.ownCollection,
		Do: func(_ *call, _ none, collection collections.Collection) (reply, error) {
			return p.JSON(collectionOf(collection)), nil
		},
	}
}

type collectionPatch struct {
	Name        *string `body:"name" rule:"name"`
	Description *string `body:"description,optional" rule:"description"`
	Version     *int    `body:"version" rule:"count" doc:"If given, the patch is refused unless this is the collection's version."`
}

func (s site) patchCollection() p.Route[collectionPatch, collections.Collection] {
	return p.Route[collectionPatch, collections.Collection]{
		Doc: p.Doc{
			Summary: "Change the given fields of a collection", Answer: p.Gives[apiCollection](),
			Errors: raises(collections.ErrNotFound, fault.ErrEditConflict, errCollectionName),
		},
		Load: s.ownCollection,
		Do: func(c *call, in collectionPatch, collection collections.Collection) (reply, error) {
			changed, err := s.Collections.Patch(c, c.User.ID, collection.ID, collections.Patch(in))
			return p.JSON(collectionOf(changed)), err
		},
	}
}

func (s site) deleteCollection() p.Route[none, collections.Collection] {
	return p.Route[none, collections.Collection]{
		Doc:  p.Doc{Summary: "Delete an empty collection", Errors: raises(collections.ErrNotFound, collections.ErrNotEmpty)},
		Load: s.ownCollection,
		State: func(_ *call, collection collections.Collection) error {
			if collection.LinkCount > 0 {
				return collections.NotEmpty(collection)
			}
			return nil
		},
		Do: func(c *call, _ none, collection collections.Collection) (reply, error) {
			return p.NoContent(), s.Collections.Delete(c, c.User.ID, collection.ID)
		},
	}
}
