// Package linkding is the part of linkding's API that its browser extension and phone apps use.
// docs/apps.md says where it differs.
package linkding

import (
	"net/http"

	"dogear/app"
	"dogear/app/linkding"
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
		declare(http.MethodGet, "/api/bookmarks", s.listBookmarks(linkding.Active)),
		declare(http.MethodPost, "/api/bookmarks", s.saveBookmark()),
		declare(http.MethodGet, "/api/bookmarks/archived", s.listBookmarks(linkding.Archived)),
		declare(http.MethodGet, "/api/bookmarks/shared", s.listBookmarks(linkding.Shared)),
		declare(http.MethodGet, "/api/bookmarks/check", s.checkBookmark()),
		declare(http.MethodGet, "/api/bookmarks/:id", s.showBookmark()),
		declare(http.MethodPut, "/api/bookmarks/:id", changeBookmark[wholeBookmark](s)),
		declare(http.MethodPatch, "/api/bookmarks/:id", changeBookmark[partialBookmark](s)),
		declare(http.MethodDelete, "/api/bookmarks/:id", s.deleteBookmark()),
		declare(http.MethodPost, "/api/bookmarks/:id/archive", s.archiveBookmark(true)),
		declare(http.MethodPost, "/api/bookmarks/:id/unarchive", s.archiveBookmark(false)),
		declare(http.MethodGet, "/api/tags", s.listTags()),
		declare(http.MethodPost, "/api/tags", s.saveTag()),
		declare(http.MethodGet, "/api/tags/:id", s.showTag()),
		declare(http.MethodDelete, "/api/tags/:id", s.deleteTag()),
		declare(http.MethodGet, "/api/user/profile", showProfile()),
		declare(http.MethodGet, "/health", s.showHealth()),
		p.Page("/bookmarks", s.searchPage()),
		p.Page("/bookmarks/new", s.newBookmarkPage()),
		p.Page("/bookmarks/:id/edit", s.editBookmarkPage()),
	}
}

// Dogear has no bundles, but a client that asks for them must be able to read the refusal.
var protocol = p.Protocol{Prefixes: []string{"/api/bookmarks", "/api/bundles", "/api/tags", "/api/user", "/health"}, ErrorResponse: errorBody}

func declare[In, Rec any](method, path string, route p.Route[In, Rec]) p.Endpoint {
	return p.Imitate(&protocol, method, path, route)
}
