// Package atom writes feeds as RFC 4287 has them, for every way in that serves one.
package atom

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"time"

	"github.com/google/uuid"

	"dogear/app/accounts"
	p "dogear/handlers/pipeline"
)

// MediaType is that of a feed.
const MediaType = "application/atom+xml"

// Feed is a document. Its titles and summaries have no type, so no reader takes them for markup.
type Feed struct {
	XMLName xml.Name `xml:"http://www.w3.org/2005/Atom feed"`
	// Extensions are further attributes of the root, such as the namespaces that links use.
	Extensions []xml.Attr `xml:",any,attr"`
	ID         IRI        `xml:"id"`
	Title      string     `xml:"title"`
	Subtitle   string     `xml:"subtitle,omitempty"`
	Updated    Date       `xml:"updated"`
	Author     ourselves  `xml:"author"`
	Links      []Link     `xml:"link"`
	Entries    []Entry    `xml:"entry"`
}

// ourselves is every feed's author: Atom demands one, and the owner stays unnamed.
type ourselves struct{}

func (ourselves) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	return Person("Dogear").MarshalXML(e, start)
}

// Entry is one item of a feed. What is zero is left out.
type Entry struct {
	ID         IRI        `xml:"id"`
	Title      string     `xml:"title"`
	Updated    Date       `xml:"updated"`
	Published  Date       `xml:"published"`
	Author     Person     `xml:"author,omitempty"`
	Links      []Link     `xml:"link"`
	Categories []Category `xml:"category"`
	Summary    string     `xml:"summary,omitempty"`
	Content    *Content   `xml:"content"`
}

// Link leads from a feed or an entry to an address.
type Link struct {
	Rel        string     `xml:"rel,attr"`
	Type       string     `xml:"type,attr,omitempty"`
	Href       IRI        `xml:"href,attr"`
	Title      string     `xml:"title,attr,omitempty"`
	Extensions []xml.Attr `xml:",any,attr"`
}

// Content is an entry's body. Its Type is "text" or "html".
type Content struct {
	Type     string `xml:"type,attr"`
	Language string `xml:"xml:lang,attr,omitempty"`
	Body     string `xml:",chardata"`
}

// Category is a tag.
type Category struct {
	Term string `xml:"term,attr"`
}

// Categories has one for each tag.
func Categories(tags []string) (categories []Category) {
	for _, tag := range tags {
		categories = append(categories, Category{tag})
	}
	return categories
}

// Person is an author's name.
type Person string

// MarshalXML puts the name in an element of its own.
func (name Person) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	return e.EncodeElement(struct {
		Name string `xml:"name"`
	}{string(name)}, start)
}

// Date is a moment.
type Date time.Time

// MarshalXML writes it in UTC, unless it is zero.
func (d Date) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	if time.Time(d).IsZero() {
		return nil
	}
	return e.EncodeElement(time.Time(d).UTC().Format(time.RFC3339Nano), start)
}

// IRI is an address as a browser takes it.
type IRI string

// MarshalText escapes what Atom does not allow in it.
func (address IRI) MarshalText() ([]byte, error) { return []byte(asIRI(string(address))), nil }

// ID names what an account has at a local path. It outlasts a change of the server's address, and
// differs from that of the same path on another server.
func ID(owner accounts.User, path string) IRI {
	return IRI(uuid.NewSHA1(uuid.NameSpaceURL, fmt.Appendf(nil, "dogear:%d:%d%s", owner.CreatedAt.UnixMilli(), owner.ID, path)).URN())
}

// Send answers with a feed, or with another XML document for the same readers.
func Send[Document any](mediaType string, document Document) (p.Reply, error) {
	encoded, err := xml.MarshalIndent(document, "", "  ")
	// KOReader reads only decimal references, and these are all that the encoder writes otherwise.
	for _, space := range "\t\n\r" {
		encoded = bytes.ReplaceAll(encoded, fmt.Appendf(nil, "&#x%X;", space), fmt.Appendf(nil, "&#%d;", space))
	}
	return p.Send(p.Content{Type: mediaType + "; charset=utf-8", Body: append([]byte(xml.Header), encoded...)}), err
}
