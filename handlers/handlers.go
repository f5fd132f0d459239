// Package handlers joins the route tables of the packages below it into one web server.
package handlers

import (
	"net/url"
	"slices"

	"github.com/gofiber/fiber/v2"

	"dogear/app"
	"dogear/app/mail"
	"dogear/app/recovery"
	"dogear/components/ui"
	"dogear/handlers/api"
	"dogear/handlers/greader"
	"dogear/handlers/linkding"
	"dogear/handlers/opds"
	"dogear/handlers/pages"
	"dogear/handlers/pipeline"
	"dogear/handlers/wallabag"
	"dogear/static"
)

// Routes is every route table in one. The app may be nil when the routes are only to be listed.
func Routes(a *app.App) []pipeline.Endpoint {
	return slices.Concat(pages.Routes(a), api.Routes(a), linkding.Routes(a), greader.Routes(a), wallabag.Routes(a), opds.Routes(a))
}

// New returns the web server for an app.
func New(a *app.App, how pipeline.Site) *fiber.App { return NewWithRoutes(a, how, Routes(a)) }

// NewWithRoutes is New with a route table of the caller's.
func NewWithRoutes(a *app.App, how pipeline.Site, routes []pipeline.Endpoint) *fiber.App {
	return pipeline.New(pipeline.Config{
		Accounts: a.Accounts, Drafts: a.Drafts, Tokens: a.Tokens, Log: a.Log, Now: a.Now, Site: how, SpoolDir: a.Imports.SpoolDir(),
		Jobs: a.Jobs, Offline: a.Offline, JobNotice: pages.JobNotice(a), Sidebar: pages.Sidebar(a),
		Assets: ui.Assets{
			Styles: static.Styles.Path, Script: static.Script.Path, ReaderScript: static.ReaderScript.Path, Htmx: static.Htmx.Path, Icon: static.Icon.Path,
			OfflineScript: static.OfflineScript.Path, OfflineStyles: static.OfflineStyles.Path,
		},
	}, routes)
}

// ResetMailing sends reset links through server. They lead to base, whatever host a request named.
func ResetMailing(server *mail.Server, base *url.URL) recovery.Mailing {
	return recovery.Mailing{Server: server.Named(base.Hostname()), Write: pages.ResetLetter(base)}
}
