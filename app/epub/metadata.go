package epub

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"
)

const (
	packageFile = folder + "package.opf"
	container   = xml.Header + `<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0">` +
		`<rootfiles><rootfile full-path="` + packageFile + `" media-type="application/oebps-package+xml"/></rootfiles></container>`
	// A shelf shows a book's creators on one line. Of a book with more, all are contributors.
	maxCreators = 3
)

type packageDocument struct {
	XMLName    xml.Name `xml:"http://www.idpf.org/2007/opf package"`
	Version    string   `xml:"version,attr"`
	Identifier string   `xml:"unique-identifier,attr"`
	Metadata   metadata `xml:"metadata"`
	Manifest   []item   `xml:"manifest>item"`
	Spine      spine    `xml:"spine"`
}

type metadata struct {
	Namespace    string   `xml:"xmlns:dc,attr"`
	Identifier   property `xml:"dc:identifier"`
	Title        string   `xml:"dc:title"`
	Languages    []string `xml:"dc:language"`
	Creators     []string `xml:"dc:creator"`
	Contributors []string `xml:"dc:contributor"`
	Source       string   `xml:"dc:source,omitempty"`
	Date         string   `xml:"dc:date,omitempty"`
	Modified     property `xml:"meta"`
}

type property struct {
	ID    string `xml:"id,attr,omitempty"`
	Name  string `xml:"property,attr,omitempty"`
	Value string `xml:",chardata"`
}

type item struct {
	ID         string `xml:"id,attr"`
	File       string `xml:"href,attr"`
	Type       string `xml:"media-type,attr"`
	Properties string `xml:"properties,attr,omitempty"`
}

type spine struct {
	Contents  string    `xml:"toc,attr"`
	Direction string    `xml:"page-progression-direction,attr"`
	Items     []itemRef `xml:"itemref"`
}

type itemRef struct {
	ID string `xml:"idref,attr"`
}

func (w *Writer) describe(opensOnContents bool) packageDocument {
	order := spine{Contents: ncxID}
	if opensOnContents {
		order.Items = []itemRef{{navID}}
	}
	rightToLeft := 0
	for _, chapter := range w.chapters {
		order.Items = append(order.Items, itemRef{strings.TrimSuffix(chapter.file, ".xhtml")})
		if chapter.rightToLeft {
			rightToLeft++
		}
	}
	order.Direction = direction(2*rightToLeft > len(w.chapters))
	return packageDocument{Version: "3.0", Identifier: "id", Metadata: w.metadata(), Manifest: w.files, Spine: order}
}

func (w *Writer) metadata() metadata {
	m := metadata{
		Namespace: "http://purl.org/dc/elements/1.1/", Title: w.book.Title,
		Identifier: property{ID: "id", Value: w.identifier()},
		Modified:   property{Name: "dcterms:modified", Value: w.book.Modified.UTC().Format(time.RFC3339)},
		Languages:  w.commonestFirst(func(chapter entry) string { return chapter.language }),
		Creators:   w.commonestFirst(func(chapter entry) string { return chapter.author }),
	}
	if len(m.Languages) == 0 {
		m.Languages = []string{w.book.Language}
	}
	if len(m.Creators) > maxCreators {
		m.Creators, m.Contributors = nil, m.Creators
	}
	if only := w.chapters[0]; len(w.chapters) == 1 {
		m.Source = only.source
		if day := only.published.UTC(); !day.IsZero() && day.Year() > 0 && day.Year() <= 9999 {
			m.Date = day.Format(time.DateOnly)
		}
	}
	return m
}

// identifier is the same for the same sources in the same order, so that a device keeps its place in
// a book that is downloaded again, and does not take next week's list for this week's.
func (w *Writer) identifier() string {
	return uuid.NewSHA1(uuid.NameSpaceURL, w.sources.Sum(nil)).URN()
}

func (w *Writer) commonestFirst(of func(entry) string) (values []string) {
	counts := map[string]int{}
	for _, chapter := range w.chapters {
		value := of(chapter)
		if counts[value]++; counts[value] == 1 && value != "" {
			values = append(values, value)
		}
	}
	slices.SortStableFunc(values, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })
	return values
}

func marshal[Document packageDocument | ncx](document Document) ([]byte, error) {
	encoded, err := xml.MarshalIndent(document, "", " ")
	return append([]byte(xml.Header), encoded...), err
}
