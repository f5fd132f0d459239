package api

import (
	"dogear/app/article"
	"dogear/app/collections"
	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/search"
	p "dogear/handlers/pipeline"
)

var (
	errURLSaved   = links.ErrAlreadySaved.On("url")
	errNoText     = article.ErrPageEmpty.On("html")
	errTooComplex = article.ErrPageTooLarge.On("html")
)

func (s site) ownLink(c *call) (links.Link, error) { return s.Links.Get(c, c.User.ID, c.ID) }

func notTrashed(_ *call, link links.Link) error {
	if link.Trashed() {
		return links.ErrTrashed
	}
	return nil
}

type linkQuery struct {
	View       links.View  `query:"view,optional" choices:"all,unread,archive,starred" doc:"All unless given."`
	Text       string      `query:"q,optional" doc:"Words and filters, as in the search box."`
	Collection int64       `query:"collection,optional" rule:"count" doc:"Only the links in the collection with this id."`
	Sort       search.Sort `query:"sort,optional" choices:"newest,oldest,shortest,longest" doc:"By the date of saving, or by reading time. Unless given, the best match comes first if q has words, and else the newest."`
	paging[search.Cursor]
}

func (s site) listLinks() p.Route[linkQuery, none] {
	return p.Route[linkQuery, none]{
		Doc: p.Doc{
			Summary: "List or search links, the newest or the best match first",
			Answer:  p.Gives[apiFoundLinks](), Errors: raises(errCursor, collections.ErrNotFound, fault.ErrSearchTooSlow, fault.ErrSearchBusy),
		},
		Do: func(c *call, in linkQuery, _ none) (reply, error) {
			if in.Collection != 0 {
				if err := s.Collections.Exist(c, c.User.ID, in.Collection); err != nil {
					return reply{}, err
				}
			}
			found, err := s.Search.Find(c, c.User.ID, search.Request{
				Text: in.Text, View: in.View, Collection: in.Collection, Sort: in.Sort, After: in.Cursor, Limit: in.Limit, Zone: c.User.Zone(),
			})
			if err != nil {
				return reply{}, err
			}
			answer := apiFoundLinks{Hints: listOf(found.Hints, p.ProblemOf)}
			answer.apiPage, err = s.pageOfLinks(c, found.Links, found.Next.String())
			return p.JSON(answer), err
		},
	}
}

func (s site) listTrash() p.Route[paging[links.Cursor], none] {
	return p.Route[paging[links.Cursor], none]{
		Doc: p.Doc{Summary: "List the trash, the last trashed first", Answer: p.Gives[apiPage[apiLink]](), Errors: raises(errCursor)},
		Do: func(c *call, in paging[links.Cursor], _ none) (reply, error) {
			trash, err := s.Links.List(c, c.User.ID, links.Query{View: links.Trash, After: in.Cursor, Limit: in.Limit})
			if err != nil {
				return reply{}, err
			}
			page, err := s.pageOfLinks(c, trash.Links, trash.Next.String())
			return p.JSON(page), err
		},
	}
}

func (s site) pageOfLinks(c *call, listed []links.Link, next string) (apiPage[apiLink], error) {
	err := s.Links.Complete(c, c.User.ID, listed)
	return pageOf(listed, linkOf, next), err
}

func (s site) createLink() p.Route[newLink, none] {
	return p.Route[newLink, none]{
		Doc: p.Doc{
			Summary: "Save a link, or restore it if its address is in the trash",
			Answer:  p.Creates[apiLink](), Errors: raises(errURLSaved, errNoText, errTooComplex, collections.ErrNotFound),
		},
		Refs: func(c *call, in newLink) error { return s.Collections.Exist(c, c.User.ID, in.collections()...) },
		Do: func(c *call, in newLink, _ none) (reply, error) {
			link, err := s.Links.Create(c, c.User.ID, in.patch(&in.URL, &in.HTML, nil))
			return p.JSON(linkOf(link)).Created(recordPath("links", link.ID)), err
		},
	}
}

type linkExtras struct {
	Include string `query:"include,optional" choices:"article" doc:"Adds the stored article."`
}

func (s site) readLink() p.Route[linkExtras, links.Link] {
	return p.Route[linkExtras, links.Link]{
		Doc:   p.Doc{Summary: "Read a link", Answer: p.Gives[apiLink](), Errors: raises(links.ErrNotFound, links.ErrTrashed)},
		Load:  s.ownLink,
		State: notTrashed,
		Do: func(c *call, in linkExtras, link links.Link) (reply, error) {
			shown := linkOf(link)
			if in.Include == "" {
				return p.JSON(shown), nil
			}
			stored, err := s.Links.Article(c, c.User.ID, link.ID)
			shown.Article = &apiArticle{HTML: stored.HTML, Text: stored.Text}
			return p.JSON(shown), err
		},
	}
}

func (s site) patchLink() p.Route[linkPatch, links.Link] {
	return p.Route[linkPatch, links.Link]{
		Doc: p.Doc{
			Summary: "Change the given fields of a link", Answer: p.Gives[apiLink](),
			Errors: raises(links.ErrNotFound, collections.ErrNotFound, links.ErrTrashed, links.ErrEditConflict, errURLSaved, errNoText, errTooComplex),
		},
		Load:  s.ownLink,
		Refs:  func(c *call, in linkPatch) error { return s.Collections.Exist(c, c.User.ID, in.collections()...) },
		State: notTrashed,
		Do: func(c *call, in linkPatch, link links.Link) (reply, error) {
			link, err := s.Links.Update(c, c.User.ID, link.ID, in.patch(in.URL, in.HTML, in.Version))
			return p.JSON(linkOf(link)), err
		},
	}
}

func (s site) trashLink() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Doc:  p.Doc{Summary: "Move a link to the trash", Errors: raises(links.ErrNotFound)},
		Load: s.ownLink,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			_, err := s.Links.Trash(c, c.User.ID, link.ID)
			return p.NoContent(), err
		},
	}
}

func (s site) restoreLink() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Doc:  p.Doc{Summary: "Take a link out of the trash", Answer: p.Gives[apiLink](), Errors: raises(links.ErrNotFound)},
		Load: s.ownLink,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			link, err := s.Links.Restore(c, c.User.ID, link.ID)
			return p.JSON(linkOf(link)), err
		},
	}
}
