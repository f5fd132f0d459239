package opds

import (
	"encoding/xml"

	"dogear/app/links"
	"dogear/handlers/internal/atom"
	p "dogear/handlers/pipeline"
)

const descriptionType = "application/opensearchdescription+xml"

// searchDescription follows OpenSearch 1.1.
type searchDescription struct {
	XMLName                               xml.Name `xml:"http://a9.com/-/spec/opensearch/1.1/ OpenSearchDescription"`
	ShortName, Description, InputEncoding string
	URL                                   searchTemplate `xml:"Url"`
}

type searchTemplate struct {
	Type     string `xml:"type,attr"`
	Template string `xml:"template,attr"`
}

func describeSearch() p.Route[none, none] {
	return p.Route[none, none]{Do: func(c *call, _ none, _ none) (reply, error) {
		return atom.Send(descriptionType, searchDescription{
			ShortName: "Dogear", Description: c.Language().Text("opds.search"), InputEncoding: "UTF-8",
			URL: searchTemplate{Type: acquisitionType, Template: viewPath(links.All) + "?q={searchTerms}"},
		})
	}}
}
