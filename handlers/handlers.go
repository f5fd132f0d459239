// Package handlers is Dogear over HTTP: the route table, and a file of routes per subject. A route
// holds only its success path; package pipeline does the rest.
package handlers

import (
	"github.com/gofiber/fiber/v2"

	"dogear/app"
	"dogear/components/ui"
	"dogear/handlers/pipeline"
	"dogear/static"
)

// Short names for what every route mentions.
type (
	call  = pipeline.Call
	reply = pipeline.Reply
	none  = pipeline.None
)

// site gives the routes their services.
type site struct{ *app.App }

// New returns the web server for an app.
func New(a *app.App, how pipeline.Site) *fiber.App { return serve(a, how, Routes(a)) }

func serve(a *app.App, how pipeline.Site, routes []pipeline.Endpoint) *fiber.App {
	return pipeline.New(pipeline.Config{
		Accounts: a.Accounts, Drafts: a.Drafts, Tokens: a.Tokens, Log: a.Log, Now: a.Now, Site: how, SpoolDir: a.Imports.SpoolDir(),
		Assets: ui.Assets{Styles: static.Styles.Path, Script: static.Script.Path, Htmx: static.Htmx.Path, Icon: static.Icon.Path},
	}, routes)
}
