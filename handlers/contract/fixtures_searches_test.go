package contract

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"dogear/app/searches"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "SAVED_SEARCH_NOT_FOUND"
	taken := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["name"] = createSearch(t).Name }}
	unclear := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["q"] = "is:unraed" }}
	conflict := condition{code: "EDIT_CONFLICT", status: 409, enter: func(t *trial) {
		_, err := t.Searches.Save(t.t.Context(), t.ownerID(), searches.Search{ID: t.id(), Name: fmt.Sprint(t.private(), t.Next()), Query: t.private()})
		webtest.Check(t.t, err)
	}}
	gone := func(field string) condition {
		return condition{code: "COLLECTION_NOT_FOUND", enter: func(t *trial) { t.body[field] = absentID }}
	}
	refs := []condition{gone("within"), gone("collection")}
	invalid := map[string]wrong{"name": {strings.Repeat("é", 201), "TOO_LONG"}, "q": {strings.Repeat("é", 1001), "TOO_LONG"}, "in": {"trash", "INVALID_CHOICE"}}
	valid := func(t *trial) webtest.Fields {
		return webtest.Fields{"name": fmt.Sprint(typedTitle, t.Next()), "q": `"the quay" <b>`, "tags": "sea", "star": true, "apply": true, "version": 1}
	}
	badScope := map[string]wrong{"in": {"trash", "INVALID_CHOICE"}}

	addFixtures(map[string]fixture{
		"/searches": {kind: p.PageRoute, scene: func(t *trial) { createSearch(t) }},
		"/searches/new": {
			kind: p.FormRoute, leadsTo: "/searches", valid: valid, invalid: invalid, invalidQuery: badScope,
			refs: refs, writes: []condition{taken, unclear},
		},
		"/searches/preview": {kind: p.FormRoute, valid: valid, invalid: invalid, invalidQuery: map[string]wrong{"search": {"one", "INVALID_TYPE"}}},
		"/searches/matches": {kind: p.PageRoute, invalidQuery: badScope},
		"/searches/:id/edit": {
			kind: p.FormRoute, record: createdSearch, missing: missing, leadsTo: "/searches", valid: valid, invalid: invalid,
			refs: refs, writes: []condition{conflict, taken, unclear},
		},
		"/searches/:id/delete": {kind: p.FormRoute, record: createdSearch, missing: missing, leadsTo: "/searches"},
	})
}

// createSearch first makes room: the trials of a route share an account, and are more than it can have searches.
func createSearch(t *trial) searches.Search {
	t.Exec(`DELETE FROM saved_searches WHERE id <= (SELECT max(id) - ? FROM saved_searches)`, searches.Max/2)
	created, err := t.Searches.Save(t.t.Context(), t.ownerID(), searches.Search{Name: fmt.Sprint(t.private(), t.Next()), Query: t.private(), Tags: []string{t.private()}})
	webtest.Check(t.t, err)
	return created
}

func createdSearch(t *trial) string { return strconv.FormatInt(createSearch(t).ID, 10) }

// leaveARuleAtWork has it file one link, while another that was unstarred still waits for it.
func leaveARuleAtWork(t *trial) {
	ctx, owner := t.t.Context(), t.ownerID()
	_, err := t.Searches.Save(ctx, owner, searches.Search{Name: t.private(), Query: "is:unread", Tags: []string{"filed"}})
	webtest.Check(t.t, err)
	saveLink(t)
	webtest.Check(t.t, errors.Join(t.Links.FetchDue(ctx), t.Searches.RunDue(ctx)))
	waiting := saveLink(t)
	for _, starred := range []bool{true, false} {
		_, err := t.Links.SetStarred(ctx, owner, waiting.ID, starred)
		webtest.Check(t.t, err)
	}
}
