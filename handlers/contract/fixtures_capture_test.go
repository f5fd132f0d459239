package contract

import (
	p "dogear/handlers/pipeline"
)

func init() {
	addFixtures(map[string]fixture{
		"/help":                 {kind: p.PageRoute, access: p.Anyone},
		"/manifest.webmanifest": {kind: p.PageRoute, access: p.Impersonal},
		"/share-target":         {kind: p.PageRoute, access: p.Anyone, leadsTo: "/links/new"},
	})
}
