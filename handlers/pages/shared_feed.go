package pages

import (
	"encoding/xml"
	"time"

	"dogear/components"
	"dogear/components/ui"
)

const atomType = "application/atom+xml"

// atomFeed follows RFC 4287. A title without a type is plain text, so no reader takes it for markup.
type atomFeed struct {
	XMLName  xml.Name    `xml:"http://www.w3.org/2005/Atom feed"`
	ID       string      `xml:"id"`
	Title    string      `xml:"title"`
	Subtitle string      `xml:"subtitle,omitempty"`
	Updated  time.Time   `xml:"updated"`
	Author   string      `xml:"author>name"`
	Links    []atomLink  `xml:"link"`
	Entries  []atomEntry `xml:"entry"`
}

type atomEntry struct {
	ID      string    `xml:"id"`
	Title   string    `xml:"title"`
	Updated time.Time `xml:"updated"`
	Link    atomLink  `xml:"link"`
}

type atomLink struct {
	Rel  string `xml:"rel,attr"`
	Type string `xml:"type,attr,omitempty"`
	Href string `xml:"href,attr"`
}

func encodeAtom(list components.SharedList, origin string) ([]byte, error) {
	page, self := asIRI(origin+components.SharedPath(list.Token, "")), asIRI(origin+components.SharedPath(list.Token, "/feed"))
	feed := atomFeed{
		ID: page, Title: list.Name, Subtitle: list.Description, Updated: list.Updated,
		Author: "Dogear", // Atom demands one, and the owner stays unnamed
		Links:  []atomLink{{Rel: "self", Type: atomType, Href: self}, {Rel: "alternate", Type: "text/html", Href: page}},
	}
	if list.Next != "" {
		feed.Links = append(feed.Links, atomLink{Rel: "next", Type: atomType, Href: ui.WithQuery(self, "cursor", list.Next)})
	}
	for _, link := range list.Links {
		address := asIRI(link.URL)
		feed.Entries = append(feed.Entries, atomEntry{
			ID: address, Title: link.Title, Updated: link.SavedAt, Link: atomLink{Rel: "alternate", Href: address},
		})
	}
	encoded, err := xml.MarshalIndent(feed, "", "  ")
	return append([]byte(xml.Header), encoded...), err
}
