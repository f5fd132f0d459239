package opds

import (
	"dogear/app/books"
	"dogear/app/links"
	"dogear/handlers/internal/bookfile"
	p "dogear/handlers/pipeline"
)

func (s site) sendArticle() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: func(c *call) (links.Link, error) { return s.Links.Get(c, c.User.ID, c.ID) },
		State: func(_ *call, link links.Link) error {
			if link.Trashed() {
				return links.ErrTrashed
			}
			return nil
		},
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			return bookfile.Send(c, s.Books, books.OfLink(link)), nil
		},
	}
}

type partQuery struct {
	listQuery
	Part int `query:"part,optional" rule:"count"`
}

func (s site) sendList(c *call, in partQuery, l list) (reply, error) {
	l = l.narrowed(in.listQuery)
	book, err := s.Books.OfList(c, c.User.ID, l.request, in.Part)
	book.Title = l.bookTitle(c.Language(), book.Part)
	return bookfile.Send(c, s.Books, book), err
}
