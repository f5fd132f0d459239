// Package api is Dogear's own JSON API, below /api/v1, in a file per subject. A type that is named
// apiSomething is a document that it answers with, and the schema Something in the OpenAPI document.
package api

import (
	"net/http"
	"strconv"

	"dogear/app"
	"dogear/app/fault"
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

// Routes is the route table. The app may be nil when the routes are only to be listed.
func Routes(a *app.App) []p.Endpoint {
	s := site{a}
	return []p.Endpoint{
		p.API(http.MethodGet, "/api/v1/me", readMe()),
		p.API(http.MethodGet, "/api/v1/openapi.json", describe()),

		p.API(http.MethodGet, "/api/v1/links", s.listLinks()),
		p.API(http.MethodPost, "/api/v1/links", s.createLink()),
		p.API(http.MethodGet, "/api/v1/links/:id", s.readLink()),
		p.API(http.MethodPatch, "/api/v1/links/:id", s.patchLink()),
		p.API(http.MethodDelete, "/api/v1/links/:id", s.trashLink()),
		p.API(http.MethodPost, "/api/v1/links/:id/restore", s.restoreLink()),
		p.API(http.MethodGet, "/api/v1/links/:id/images", s.readImages()),
		p.API(http.MethodPost, "/api/v1/links/:id/images", s.storeImages()),
		p.API(http.MethodGet, "/api/v1/trash", s.listTrash()),

		p.API(http.MethodGet, "/api/v1/links/:id/highlights", s.listHighlights()),
		p.API(http.MethodPost, "/api/v1/links/:id/highlights", s.createHighlight()),
		p.API(http.MethodGet, "/api/v1/highlights/:id", s.readHighlight()),
		p.API(http.MethodPatch, "/api/v1/highlights/:id", s.patchHighlight()),
		p.API(http.MethodDelete, "/api/v1/highlights/:id", s.deleteHighlight()),

		p.API(http.MethodGet, "/api/v1/collections", s.listCollections()),
		p.API(http.MethodPost, "/api/v1/collections", s.createCollection()),
		p.API(http.MethodGet, "/api/v1/collections/:id", s.readCollection()),
		p.API(http.MethodPatch, "/api/v1/collections/:id", s.patchCollection()),
		p.API(http.MethodDelete, "/api/v1/collections/:id", s.deleteCollection()),

		p.API(http.MethodGet, "/api/v1/tags", s.listTags()),
		p.API(http.MethodPost, "/api/v1/tags", s.createTag()),
		p.API(http.MethodGet, "/api/v1/tags/:id", s.readTag()),
		p.API(http.MethodPatch, "/api/v1/tags/:id", s.patchTag()),
		p.API(http.MethodDelete, "/api/v1/tags/:id", s.deleteTag()),

		p.API(http.MethodGet, "/api/v1/feeds", s.listFeeds()),
		p.API(http.MethodPost, "/api/v1/feeds", s.createFeed()),
		p.API(http.MethodGet, "/api/v1/feeds/:id", s.readFeed()),
		p.API(http.MethodPatch, "/api/v1/feeds/:id", s.patchFeed()),
		p.API(http.MethodDelete, "/api/v1/feeds/:id", s.deleteFeed()),
		p.API(http.MethodPost, "/api/v1/feeds/:id/refresh", s.refreshFeed()),
		p.API(http.MethodGet, "/api/v1/feeds/:id/entries", s.listEntries()),
		p.API(http.MethodPost, "/api/v1/feeds/:id/read", s.markFeedRead()),
		p.API(http.MethodGet, "/api/v1/entries", s.listNews()),
		p.API(http.MethodGet, "/api/v1/entries/:id", s.readEntry()),
		p.API(http.MethodPatch, "/api/v1/entries/:id", s.patchEntry()),
	}
}

func recordPath(subject string, id int64) string {
	return "/api/v1/" + subject + "/" + strconv.FormatInt(id, 10)
}

func raises(errs ...*fault.Error) []*fault.Error { return errs }
