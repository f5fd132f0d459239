// Package pages is the way in for a browser: the HTML routes, in a file per subject. A route holds
// only its success path; package pipeline does the rest.
package pages

import (
	"dogear/app"
	"dogear/components/ui"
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

// forRow makes a Route.Row of a function for the one type of row that a page shows.
func forRow[In, Rec any, Row ui.Row](draw func(*call, In, Rec, Row) (reply, error)) func(*call, In, Rec, ui.Row) (reply, error) {
	return func(c *call, in In, record Rec, row ui.Row) (reply, error) {
		if changed, shown := row.(Row); shown {
			return draw(c, in, record, changed)
		}
		return reply{}, nil
	}
}

// redrawnFor makes a Route.Row of a page's view, for a page that a row of this type may change anywhere.
func redrawnFor[Row ui.Row, In any](view func(*call, In, none) (reply, error)) func(*call, In, none, ui.Row) (reply, error) {
	return forRow(func(c *call, in In, _ none, _ Row) (reply, error) { return view(c, in, none{}) })
}

// Routes is the site map. The app may be nil when the routes are only to be listed.
func Routes(a *app.App) []p.Endpoint {
	s := site{a}
	return []p.Endpoint{
		p.Page("/", s.home()),
		p.Form("/registration", s.register()),
		p.Form("/login", s.signIn()),
		p.Form("/login/code", s.giveCode()),
		p.Page("/login/oidc", s.goToProvider()),
		p.Page(callbackPath, s.returnFromProvider()),
		p.Action("/logout", s.signOut()),
		p.Page("/logout/forget", forgetPages()),
		p.Page("/language", switchLanguage()),

		p.Form("/password/forgot", s.forgotPassword()),
		p.Page("/password/sent", s.resetRequested()),
		p.Form("/password/reset/:token", s.resetPassword()),

		p.Page("/links", s.listLinks()),
		p.Form("/links/new", s.newLink()),
		p.Action("/links/quick-add", s.quickAdd()),
		p.Page("/links/summaries", s.linkSummaries()),
		p.Page("/links/:id", s.readLink()),
		p.Page("/links/:id/summary", s.linkSummary()),
		p.Form("/links/:id/edit", s.editLink()),
		p.Form("/links/:id/fetch", s.fetchLink()),
		p.Form("/links/:id/refetch", s.fetchOverSupplied()),
		p.Form("/links/:id/supply", s.supplyLink()),
		p.Form("/links/:id/images", s.linkImages()),
		p.Action("/links/:id/read", s.markRead(true)),
		p.Action("/links/:id/unread", s.markRead(false)),
		p.Action("/links/:id/star", s.star(true)),
		p.Action("/links/:id/unstar", s.star(false)),
		p.Action("/links/:id/progress", s.keepPlace()),
		p.Action("/links/:id/trash", s.trashLink()),
		p.Action("/links/:id/restore", s.restoreLink()),

		p.Page("/media/:token", s.sendMedia()),

		p.Page("/highlights", s.listHighlights()),
		p.Action("/links/:id/highlights", s.highlightSelection()),
		p.Form("/links/:id/highlights/new", s.newHighlight()),
		p.Form("/highlights/:id/edit", s.editHighlight()),
		p.Action("/highlights/:id/delete", s.deleteHighlight()),

		p.Action("/links/bulk", s.changeMany()),
		p.Action("/links/bulk/:id/undo", s.undoMany()),

		p.Page("/changes", s.listChanges()),
		p.Action("/changes/undo", s.undoLatest()),
		p.Action("/changes/:id/undo", s.undoChange()),

		p.Page(ui.ProgressPath, s.showProgress()),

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
		p.Page("/atom/:token", s.privateFeed()),

		p.Page("/searches", s.listSearches()),
		p.Form("/searches/new", s.newSearch()),
		p.Form("/searches/preview", s.previewSearch()),
		p.Page("/searches/matches", s.searchMatches()),
		p.Form("/searches/:id/edit", s.editSearch()),
		p.Form("/searches/:id/delete", s.deleteSearch()),

		p.Page("/tags", s.listTags()),
		p.Page("/tags/suggestions", s.suggestTags()),
		p.Form("/tags/:id/edit", s.renameTag()),
		p.Form("/tags/:id/merge", s.mergeTag()),
		p.Form("/tags/:id/delete", s.deleteTag()),

		p.Page("/news", s.listNews()),
		p.Action("/news/read", s.markAllRead()),
		p.Action("/news/read/:id/undo", s.undoMarkAllRead()),
		p.Action("/news/seen", s.markSeen()),
		p.Page("/news/:id", s.readEntry()),
		p.Action("/news/:id/read", s.markEntry(true)),
		p.Action("/news/:id/unread", s.markEntry(false)),
		p.Action("/news/:id/star", s.starEntry(true)),
		p.Action("/news/:id/unstar", s.starEntry(false)),
		p.Action("/news/:id/later", s.readLater()),

		p.Page("/feeds", s.listFeeds()),
		p.Form("/feeds/new", s.newFeed()),
		p.Page("/feeds/:id", s.showFeed()),
		p.Form("/feeds/:id/edit", s.editFeed()),
		p.Action("/feeds/:id/refresh", s.refreshFeed()),
		p.Action("/feeds/:id/unsubscribe", s.unsubscribe()),
		p.Action("/feeds/:id/resubscribe", s.resubscribe()),

		p.Form("/import", s.importFile()),
		p.Page("/imports/:id", s.showImport()),
		p.Action("/imports/:id/undo", s.undoImport()),
		p.Page("/export", s.export()),
		p.Page("/epub", s.listAsBook()),
		p.Page("/links/:id/epub", s.linkAsBook()),

		p.Page("/settings", s.settings()),
		p.Form("/settings/preferences", s.setPreferences()),
		p.Form("/settings/images", s.allImages()),
		p.Form("/settings/email", s.changeEmail()),
		p.Form("/settings/password", s.changePassword()),
		p.Form("/settings/password/remove", s.removePassword()),
		p.Form("/settings/confirm", s.signInAfresh()),
		p.Form("/settings/sso", s.connectProvider()),
		p.Form("/settings/sso/disconnect", s.disconnectProvider()),
		p.Form("/settings/two-factor", s.enrol()),
		p.Form("/settings/two-factor/recovery-codes", s.renewRecoveryCodes()),
		p.Form("/settings/two-factor/off", s.turnOffTwoFactor()),
		p.Page("/settings/logins", s.listLogins()),
		p.Action("/settings/logins/end-others", s.endOtherLogins()),
		p.Action("/settings/logins/:id/end", s.endLogin()),
		p.Page("/settings/feeds", s.listPrivateFeeds()),
		p.Form("/settings/feeds/new", s.newPrivateFeed()),
		p.Page("/settings/feeds/:id", s.showPrivateFeed()),
		p.Form("/settings/feeds/:id/revoke", s.revokePrivateFeed()),
		p.Form("/settings/delete", s.deleteOwnAccount()),
		p.Form("/settings/apps", s.connectApp()),
		p.Form("/settings/tokens", s.manageTokens()),
		p.Form("/settings/tokens/:id/revoke", s.revokeToken()),

		p.Page("/admin/users", s.listUsers()),
		p.Action("/admin/users/:id/disable", s.disableUser(true, "admin.disabled")),
		p.Action("/admin/users/:id/enable", s.disableUser(false, "admin.enabled")),
		p.Action("/admin/users/:id/promote", s.promoteUser()),
		p.Form("/admin/users/:id/demote", s.demoteUser()),
		p.Form("/admin/users/:id/reset", s.makeResetLink()),
		p.Form("/admin/users/:id/reset-two-factor", s.resetTwoFactor()),
		p.Form("/admin/users/:id/delete", s.removeUser()),
		p.Form("/admin/invitations/new", s.invite()),
		p.Form("/admin/invitations/:id/revoke", s.revokeInvitation()),
		p.Form("/invitations/:token", s.acceptInvitation()),

		p.Page(ui.OfflineSettingsPath, offlineSettings()),
		p.Page(notKeptPath, notKept()),
		p.Page("/offline/contents", s.offlineContents()),
		p.Page("/service-worker.js", s.serviceWorker()),

		p.Page("/help", help()),
		p.Page("/manifest.webmanifest", webAppManifest()),
		p.Page(shareTargetPath, shareTarget()),

		p.Action("/drafts/discard", s.discardDraft()),
		p.Page("/help/errors", errorHelp()),
		p.Page("/healthz", s.health()),
		p.Page("/static/:token", staticFile()),
		p.Page("/static/:token/:name", staticFile()),
	}
}
