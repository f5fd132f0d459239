package opds

import (
	"encoding/xml"

	"dogear/handlers/internal/atom"
)

const (
	navigationType  = atom.MediaType + ";profile=opds-catalog;kind=navigation"
	acquisitionType = atom.MediaType + ";profile=opds-catalog;kind=acquisition"
)

// catalogue is one feed. Its links are relative, so that a proxy that hides the server's address
// cannot send a reader, and its token, elsewhere.
type catalogue struct {
	mediaType, title string
	// first is the address of the first page. next is empty on the last.
	first, next string
	links       []atom.Link
	entries     []atom.Entry
}

// send sets no Last-Modified. KOReader would keep the feed for as long as that stays the same, and
// a time in seconds cannot tell two changes apart. Without one it asks each time.
func (s site) send(c *call, shown catalogue) (reply, error) {
	feed := atom.Feed{
		Extensions: []xml.Attr{attribute("xmlns:opds", "http://opds-spec.org/2010/catalog")},
		ID:         atom.ID(c.User, shown.first), Title: shown.title, Updated: atom.Date(s.Now()), Entries: shown.entries,
		Links: append([]atom.Link{
			{Rel: "self", Type: shown.mediaType, Href: atom.IRI(c.URL)},
			{Rel: "start", Type: navigationType, Href: root},
			{Rel: "search", Type: descriptionType, Href: descriptionPath},
		}, shown.links...),
	}
	if shown.next != "" {
		feed.Links = append(feed.Links, atom.Link{Rel: "next", Type: shown.mediaType, Href: atom.IRI(shown.next)})
	}
	return atom.Send(shown.mediaType, feed)
}

func attribute(name, value string) xml.Attr {
	return xml.Attr{Name: xml.Name{Local: name}, Value: value}
}
