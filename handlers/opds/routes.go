// Package opds offers a library's links to e-readers, as the Atom catalogue of OPDS 1.2.
// docs/apps.md describes it.
package opds

import (
	"net/http"
	"slices"

	"dogear/app"
	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

// Short names for what every route mentions.
type (
	call  = p.Call
	reply = p.Reply
	none  = p.None
)

// site gives the routes their services.
type site struct{ *app.App }

const (
	root            = "/opds"
	descriptionPath = root + "/opensearch.xml"
	// These follow the path of a list, for the feed of its books and for one of those.
	asBooks = "/books"
	asFile  = "/book.epub"
)

// views are the lists that every account has.
var views = []links.View{links.Unread, links.Starred, links.All}

// Routes is the route table. The app may be nil when the routes are only to be listed.
func Routes(a *app.App) []p.Endpoint {
	s := site{a}
	routes := slices.Concat([]p.Endpoint{
		get(root, s.offerLists("")),
		get(root+asBooks, s.offerLists(asBooks)),
		get(descriptionPath, describeSearch()),
		get(root+"/links/:id"+asFile, s.sendArticle()),
	}, s.listRoutes(root+"/collections/:id", s.ownCollection), s.listRoutes(root+"/searches/:id", s.ownSearch))
	for _, view := range views {
		routes = append(routes, s.listRoutes(viewPath(view), func(c *call) (list, error) { return ofView(c, view), nil })...)
	}
	return routes
}

func (s site) listRoutes(path string, load func(*call) (list, error)) []p.Endpoint {
	return []p.Endpoint{
		get(path, p.Route[pageQuery, list]{Load: load, Do: s.offerArticles}),
		get(path+asBooks, p.Route[listQuery, list]{Load: load, Do: s.offerBooks}),
		get(path+asFile, p.Route[partQuery, list]{Load: load, Do: s.sendList}),
	}
}

// OPDS has no form for an error. KOReader shows only the status, and a browser shows text.
var protocol = p.Protocol{Prefixes: []string{root}, Scheme: p.BasicScheme, ErrorResponse: p.ErrorAsText}

func get[In, Rec any](path string, route p.Route[In, Rec]) p.Endpoint {
	return p.Imitate(&protocol, http.MethodGet, path, route)
}
