package handlers

import (
	"slices"

	"dogear/app"
	p "dogear/handlers/pipeline"
)

// Routes is the site map. The app may be nil when the routes are only to be listed.
func Routes(a *app.App) []p.Endpoint {
	s := site{a}
	return slices.Concat(s.tagRoutes(), s.collectionRoutes(), s.bulkRoutes(), s.captureRoutes(), []p.Endpoint{
		p.Page("/", s.home()),
		p.Form("/registration", s.register()),
		p.Form("/login", s.signIn()),
		p.Action("/logout", s.signOut()),

		p.Page("/links", s.listLinks()),
		p.Form("/links/new", s.newLink()),
		p.Action("/links/quick-add", s.quickAdd()),
		p.Page("/links/:id", s.readLink()),
		p.Page("/links/:id/summary", s.linkSummary()),
		p.Form("/links/:id/edit", s.editLink()),
		p.Form("/links/:id/fetch", s.fetchLink()),
		p.Action("/links/:id/read", s.markRead(true)),
		p.Action("/links/:id/unread", s.markRead(false)),
		p.Action("/links/:id/star", s.star(true)),
		p.Action("/links/:id/unstar", s.star(false)),
		p.Action("/links/:id/trash", s.trashLink()),
		p.Action("/links/:id/restore", s.restoreLink()),

		p.Page("/trash", s.listTrash()),
		p.Form("/trash/empty", s.emptyTrash()),

		p.Action("/drafts/discard", s.discardDraft()),
		p.Page("/help/errors", errorHelp()),
		p.Page("/healthz", s.health()),
		p.Page("/static/:token", staticFile()),
	})
}
