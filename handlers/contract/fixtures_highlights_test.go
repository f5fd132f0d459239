package contract

import (
	"strconv"
	"strings"

	"dogear/app/highlights"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const noLink, missing, passage = "LINK_NOT_FOUND", "HIGHLIGHT_NOT_FOUND", "to read. Something"
	linkTrashed := []condition{{code: "LINK_TRASHED", to: "/trash", enter: trashTheLink}}
	trashed := []condition{{code: "LINK_TRASHED", to: "/trash", enter: trashTheHighlightsLink}}
	absent := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["text"] = typedTitle }}
	conflict := condition{code: "EDIT_CONFLICT", status: 409, enter: editTheHighlight}
	full := condition{code: "TOO_MANY_HIGHLIGHTS", status: 409, enter: fillWithHighlights}

	badText := map[string]wrong{"text": {strings.Repeat("é", 10_001), "TOO_LONG"}}
	bad := map[string]wrong{"text": {" ", "REQUIRED"}, "note": {strings.Repeat("x", 100_001), "TOO_LONG"}}
	fresh := func(*trial) webtest.Fields { return webtest.Fields{"text": passage, "note": typedNotes} }
	edited := func(*trial) webtest.Fields { return webtest.Fields{"text": passage, "note": typedNotes, "version": 1} }
	badCursor := map[string]wrong{"cursor": {"?", "INVALID_CURSOR"}}

	addFixtures(map[string]fixture{
		"/highlights": {kind: p.PageRoute, invalidQuery: badCursor},
		"/links/:id/highlights": {
			kind: p.ActionRoute, record: fetchedLink, missing: noLink, states: linkTrashed, leadsTo: "/links/:id",
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"text": passage, "prefix": "Something"} },
			invalid: badText, writes: []condition{absent, full},
		},
		"/links/:id/highlights/new": {
			kind: p.FormRoute, record: fetchedLink, missing: noLink, states: linkTrashed, leadsTo: "/links/:id",
			valid: fresh, invalid: bad, writes: []condition{absent, full},
		},
		"/highlights/:id/edit": {
			kind: p.FormRoute, record: madeHighlight, missing: missing, states: trashed, leadsTo: "/highlights",
			valid: edited, invalid: bad, writes: []condition{absent, conflict},
		},
		"/highlights/:id/delete": {kind: p.ActionRoute, record: madeHighlight, missing: missing, states: trashed, leadsTo: "/highlights"},

		"GET /api/v1/links/:id/highlights": {
			kind: p.APIRoute, missing: noLink, states: linkTrashed, invalidQuery: badCursor,
			record: func(t *trial) string { return strconv.FormatInt(makeHighlight(t).LinkID, 10) },
		},
		"POST /api/v1/links/:id/highlights": {
			kind: p.APIRoute, record: fetchedLink, missing: noLink, states: linkTrashed, valid: fresh, invalid: bad, writes: []condition{absent, full},
		},
		"GET /api/v1/highlights/:id":    {kind: p.APIRoute, record: madeHighlight, missing: missing, states: trashed},
		"DELETE /api/v1/highlights/:id": {kind: p.APIRoute, record: madeHighlight, missing: missing, states: trashed},
		"PATCH /api/v1/highlights/:id": {
			kind: p.APIRoute, record: madeHighlight, missing: missing, states: trashed, valid: edited, invalid: bad, writes: []condition{absent, conflict},
		},
	})
}

func makeHighlight(t *trial) highlights.Highlight {
	link := saveLink(t)
	webtest.Check(t.t, t.Links.FetchDue(t.t.Context()))
	h, err := t.Highlights.Create(t.t.Context(), t.ownerID(), link.ID, highlights.Quote{Text: "Something to"}, t.private())
	webtest.Check(t.t, err)
	return h
}

func madeHighlight(t *trial) string { return strconv.FormatInt(makeHighlight(t).ID, 10) }

func theHighlight(t *trial) highlights.Highlight {
	h, err := t.Highlights.Get(t.t.Context(), t.ownerID(), t.id())
	webtest.Check(t.t, err)
	return h.Highlight
}

func trashTheHighlightsLink(t *trial) {
	_, err := t.Links.Trash(t.t.Context(), t.ownerID(), theHighlight(t).LinkID)
	webtest.Check(t.t, err)
}

func editTheHighlight(t *trial) {
	_, err := t.Highlights.Update(t.t.Context(), theHighlight(t), highlights.Patch{Note: new(t.private() + " again")})
	webtest.Check(t.t, err)
}

func fillWithHighlights(t *trial) {
	_, err := t.Database().Exec(`
		WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 1000)
		INSERT INTO highlights (link_id, user_id, created_at, modified_at, text) SELECT ?, ?, 0, 0, n FROM numbers`, t.id(), t.ownerID())
	webtest.Check(t.t, err)
}
