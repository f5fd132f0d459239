package handlers

import (
	"slices"

	"dogear/app"
	p "dogear/handlers/pipeline"
)

// Routes is the site map. The app may be nil when the routes are only to be listed.
func Routes(a *app.App) []p.Endpoint {
	s := site{a}
	return slices.Concat(s.tokenRoutes(), s.apiRoutes(), s.linkdingRoutes(), []p.Endpoint{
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

		p.Action("/links/bulk", s.changeMany()),
		p.Action("/links/bulk/:id/undo", s.undoMany()),

		p.Page("/trash", s.listTrash()),
		p.Form("/trash/empty", s.emptyTrash()),

		p.Page("/collections", s.listCollections()),
		p.Form("/collections/new", s.newCollection()),
		p.Page("/collections/:id", s.showCollection()),
		p.Form("/collections/:id/edit", s.editCollection()),
		p.Action("/collections/:id/delete", s.deleteCollection()),
		p.Form("/collections/:id/dissolve", s.dissolveCollection()),
		p.Page("/collections/:id/sharing", s.showSharing()),
		p.Action("/collections/:id/share", s.shareCollection()),
		p.Action("/collections/:id/unshare", s.unshareCollection()),
		p.Page("/shared/:token", s.sharedPage()),
		p.Page("/shared/:token/feed", s.sharedFeed()),

		p.Page("/tags", s.listTags()),
		p.Page("/tags/suggestions", s.suggestTags()),
		p.Form("/tags/:id/edit", s.renameTag()),
		p.Form("/tags/:id/merge", s.mergeTag()),
		p.Form("/tags/:id/delete", s.deleteTag()),

		p.Page("/help", help()),
		p.Page("/manifest.webmanifest", webAppManifest()),
		p.Page(shareTargetPath, shareTarget()),

		p.Action("/drafts/discard", s.discardDraft()),
		p.Page("/help/errors", errorHelp()),
		p.Page("/healthz", s.health()),
		p.Page("/static/:token", staticFile()),
	})
}
