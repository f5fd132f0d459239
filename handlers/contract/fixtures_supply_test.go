package contract

import (
	"dogear/app/links"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "LINK_NOT_FOUND"
	trashed := []condition{{code: "LINK_TRASHED", to: "/trash", enter: trashTheLink}}
	fileToo := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["file"] = webtest.Upload{Name: "page.html", Content: "<p>Words"} }}

	addFixtures(map[string]fixture{
		"/links/:id/supply": {
			kind: p.FormRoute, record: savedLink, missing: missing, states: trashed, leadsTo: "/links/:id", writes: []condition{fileToo},
			invalid: map[string]wrong{},
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"text": typedNotes} },
		},
		"/links/:id/refetch": {kind: p.FormRoute, record: suppliedLink, missing: missing, states: trashed, leadsTo: "/links/:id/fetch"},
	})
}

func suppliedLink(t *trial) string {
	t.param = savedLink(t)
	_, err := t.Links.Supply(t.t.Context(), t.ownerID(), t.id(), links.Supplied{Text: t.private()})
	webtest.Check(t.t, err)
	return t.param
}
