package opds

import (
	"cmp"
	"encoding/xml"
	"errors"
	"strconv"
	"strings"

	"dogear/app/books"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/components/i18n"
	"dogear/handlers/internal/atom"
)

type pageQuery struct {
	listQuery
	Cursor search.Cursor `query:"cursor,optional"`
}

// offerArticles has nothing but articles. KOReader's sync would take a whole book that always came first
// for "nothing new", and fails at an entry that it cannot download.
func (s site) offerArticles(c *call, in pageQuery, l list) (reply, error) {
	l = l.narrowed(in.listQuery)
	l.request.After = in.Cursor
	found, err := s.Search.Find(c, c.User.ID, l.request)
	if err == nil {
		err = s.Links.Complete(c, c.User.ID, found.Links)
	}
	if err != nil {
		return reply{}, err
	}
	shown := l.catalogue(c.Language(), "")
	if !found.Next.IsZero() {
		shown.next = l.address("", "cursor", found.Next.String())
	}
	for _, link := range found.Links {
		shown.entries = append(shown.entries, articleEntry(c, link))
	}
	return s.send(c, shown)
}

// articleEntry always has an author, because KOReader starts the file's name with one.
func articleEntry(c *call, link links.Link) atom.Entry {
	path := recordPath("links", link.ID)
	return atom.Entry{
		ID: atom.ID(c.User, path), Title: link.DisplayTitle(), Published: atom.Date(link.SavedAt), Updated: atom.Date(link.ChangedAt()),
		Author: atom.Person(cmp.Or(link.Author, link.Site, link.Host())), Categories: atom.Categories(link.Tags), Links: download(path + asFile),
		Content: &atom.Content{Type: "text", Body: cmp.Or(link.Summary(), link.Host())},
	}
}

// offerBooks has the whole list as one book, or as its parts, or nothing if it is empty.
func (s site) offerBooks(c *call, in listQuery, l list) (reply, error) {
	l, language := l.narrowed(in), c.Language()
	book, err := s.Books.OfList(c, c.User.ID, l.request, 1)
	if err != nil && !errors.Is(err, books.ErrEmpty) {
		return reply{}, err
	}
	shown := l.catalogue(language, asBooks)
	for part := 1; part <= book.Parts(); part++ {
		title, about := l.title(language, 0), language.Count("book.articles", book.Total)
		if book.Parts() > 1 {
			first, last := book.Span(part)
			title, about = l.title(language, part), language.Fill("book.part", i18n.Args{"part": part, "first": first, "last": last})
		}
		// The part comes last, because KOReader takes the type of file from an address that ends in ".pdf".
		address := withLast(l.address(asFile), "part="+strconv.Itoa(part))
		shown.entries = append(shown.entries, atom.Entry{
			ID: atom.ID(c.User, address), Title: title, Updated: atom.Date(s.Now()), Author: "Dogear", Links: download(address),
			Content: &atom.Content{Type: "text", Body: about},
		})
	}
	return s.send(c, shown)
}

func withLast(address, parameter string) string {
	if strings.Contains(address, "?") {
		return address + "&" + parameter
	}
	return address + "?" + parameter
}

func download(address string) []atom.Link {
	return []atom.Link{{Rel: "http://opds-spec.org/acquisition", Type: books.MediaType, Href: atom.IRI(address)}}
}

// catalogue is one of the list's two feeds, still without entries. Each offers the other as a facet.
func (l list) catalogue(language *i18n.Language, suffix string) catalogue {
	facet := func(to, key string) atom.Link {
		link := atom.Link{
			Rel: "http://opds-spec.org/facet", Type: acquisitionType, Href: atom.IRI(l.address(to)), Title: language.Text(key),
			Extensions: []xml.Attr{attribute("opds:facetGroup", language.Text("opds.download"))},
		}
		if to == suffix {
			link.Extensions = append(link.Extensions, attribute("opds:activeFacet", "true"))
		}
		return link
	}
	return catalogue{
		mediaType: acquisitionType, title: l.title(language, 0), first: l.address(suffix),
		links: []atom.Link{facet("", "opds.as_articles"), facet(asBooks, "opds.as_books")},
	}
}
