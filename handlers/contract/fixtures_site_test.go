package contract

import (
	"path"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
	"dogear/static"
)

func init() {
	addFixtures(map[string]fixture{
		"/":              {kind: p.PageRoute, access: p.Anyone, leadsTo: "/login"},
		"/help/errors":   {kind: p.PageRoute, access: p.Anyone},
		"/logout/forget": {kind: p.PageRoute, access: p.Impersonal},
		"/healthz":       {kind: p.PageRoute, access: p.Impersonal},
		"/static/:token": {
			kind: p.PageRoute, access: p.Impersonal, missing: "NOT_FOUND", shared: true,
			record: func(*trial) string { return path.Base(static.Icon.Path) },
		},
		"/static/:token/:name": {
			kind: p.PageRoute, access: p.Impersonal, missing: "NOT_FOUND", shared: true,
			record: func(*trial) string { return path.Base(path.Dir(static.Script.Path)) },
		},
		"/drafts/discard": {
			kind: p.ActionRoute, leadsTo: "/links", invalid: map[string]wrong{"page": {"", "REQUIRED"}},
			valid: func(*trial) webtest.Fields { return webtest.Fields{"page": "/links/new"} },
		},
	})
}
