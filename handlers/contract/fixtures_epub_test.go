package contract

import (
	p "dogear/handlers/pipeline"
)

func init() {
	addFixtures(map[string]fixture{
		"/links/:id/epub": {
			kind: p.PageRoute, record: fetchedLink, missing: "LINK_NOT_FOUND",
			states: []condition{{code: "LINK_TRASHED", to: "/trash", enter: trashTheLink}},
		},
		"/epub": {
			kind: p.PageRoute, scene: func(t *trial) { saveLink(t) },
			invalidQuery: map[string]wrong{
				"view": {"best", "INVALID_CHOICE"}, "cursor": {"?", "INVALID_CURSOR"}, "collection": {"one", "INVALID_TYPE"}, "part": {"last", "INVALID_TYPE"},
			},
		},
	})
}
