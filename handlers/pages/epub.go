package pages

import (
	"errors"

	"dogear/app/books"
	"dogear/app/collections"
	"dogear/app/fault"
	"dogear/app/links"
	"dogear/components"
	"dogear/handlers/internal/bookfile"
	p "dogear/handlers/pipeline"
)

func (s site) linkAsBook() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load:  s.ownLink,
		State: notTrashed,
		View: func(c *call, _ none, link links.Link) (reply, error) {
			return bookfile.Send(c, s.Books, books.OfLink(link)), nil
		},
	}
}

// bookQuery names the whole list, whichever of its pages the cursor is at.
type bookQuery struct {
	listQuery
	Collection int64 `query:"collection,optional" rule:"count"`
	Part       int   `query:"part,optional" rule:"count"`
}

func (s site) listAsBook() p.Route[bookQuery, none] {
	return p.Route[bookQuery, none]{
		View: func(c *call, in bookQuery, _ none) (_ reply, err error) {
			var collection collections.Collection
			if in.Collection != 0 {
				if collection, err = s.Collections.Get(c, c.User.ID, in.Collection); err != nil {
					return reply{}, err
				}
			}
			list, request := s.list(c, in.listQuery, collection.ID)
			book, err := s.Books.OfList(c, c.User.ID, request, in.Part)
			if errors.Is(err, books.ErrTooLarge) || errors.Is(err, books.ErrEmpty) || fault.SearchGaveUp(err) {
				return reply{}, p.ShownOn(components.BookRefused(list, book), err)
			}
			book.Title = components.BookTitle(c.Language(), list, collection.Name, book.Part)
			return bookfile.Send(c, s.Books, book), err
		},
	}
}
