// Package wallabag is the part of wallabag's API that KOReader, Wallabagger and its Android app use.
// docs/apps.md says where it differs.
package wallabag

import (
	"net/http"
	"strings"

	"dogear/app"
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

// base keeps these paths apart from linkding's.
const base = "/wallabag"

var protocol = p.Protocol{
	Prefixes: []string{base + "/api", base + "/oauth", base + "/images"}, ErrorResponse: errorBody, AnyOrigin: true, MergesQuery: true,
	Canonical: func(path string) string { return strings.TrimSuffix(path, ".json") },
}

// Routes is the route table. The app may be nil when the routes are only to be listed.
func Routes(a *app.App) []p.Endpoint {
	s := site{a}
	return append([]p.Endpoint{
		declare(http.MethodPost, "/oauth/v2/token", grantToken()),
		declare(http.MethodGet, "/api/version", showVersion()),
		declare(http.MethodGet, "/api/info", showInfo()),
		declare(http.MethodGet, "/api/entries", s.listEntries()),
		declare(http.MethodPost, "/api/entries", s.saveEntry()),
		declare(http.MethodGet, "/api/entries/exists", s.findEntries()),
		declare(http.MethodGet, "/api/entries/:id", s.showEntry()),
		declare(http.MethodPatch, "/api/entries/:id", s.changeEntry()),
		declare(http.MethodDelete, "/api/entries/:id", s.deleteEntry()),
		declare(http.MethodGet, "/api/entries/:id/export.epub", s.exportEntry()),
		declare(http.MethodGet, "/api/entries/:id/tags", s.listEntryTags()),
		declare(http.MethodPost, "/api/entries/:id/tags", s.tagEntry()),
		declare(http.MethodDelete, "/api/entries/:id/tags/:name", s.untagEntry()),
		declare(http.MethodGet, "/api/tags", s.listTags()),
		// The id is an entry's for the first two, and an annotation's for the others.
		declare(http.MethodGet, "/api/annotations/:id", s.listAnnotations()),
		declare(http.MethodPost, "/api/annotations/:id", s.saveAnnotation()),
		declare(http.MethodPut, "/api/annotations/:id", s.changeAnnotation()),
		declare(http.MethodDelete, "/api/annotations/:id", s.deleteAnnotation()),
		declare(http.MethodGet, imagesPath+":token", s.sendImage()),
	}, s.pages()...)
}

func declare[In, Rec any](method, path string, route p.Route[In, Rec]) p.Endpoint {
	return p.Imitate(&protocol, method, base+path, route)
}
