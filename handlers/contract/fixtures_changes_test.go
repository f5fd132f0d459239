package contract

import (
	"strconv"
	"strings"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	addFixtures(map[string]fixture{
		"/changes":  {kind: p.PageRoute, invalidQuery: map[string]wrong{"before": {"one", "INVALID_TYPE"}}},
		"/progress": {kind: p.PageRoute, leadsTo: "/links"},
		"/changes/undo": {
			kind: p.ActionRoute, leadsTo: "/changes", invalid: map[string]wrong{"press": {strings.Repeat("x", 201), "TOO_LONG"}},
			valid: func(t *trial) webtest.Fields { return webtest.Fields{"press": markedLink(t)} },
		},
		"/changes/:id/undo": {kind: p.ActionRoute, record: markedLink, missing: "CHANGE_EXPIRED", leadsTo: "/changes"},
	})
}

// markedLink returns the id of the change.
func markedLink(t *trial) string {
	id, err := t.Changes.MarkLink(t.t.Context(), t.ownerID(), saveLink(t).ID, true)
	webtest.Check(t.t, err)
	return strconv.FormatInt(id, 10)
}
