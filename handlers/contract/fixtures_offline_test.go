package contract

import (
	p "dogear/handlers/pipeline"
)

func init() {
	addFixtures(map[string]fixture{
		"/settings/offline":  {kind: p.PageRoute},
		"/offline":           {kind: p.PageRoute, leadsTo: "/settings/offline"},
		"/offline/contents":  {kind: p.PageRoute},
		"/service-worker.js": {kind: p.PageRoute, access: p.Impersonal},
	})
}
