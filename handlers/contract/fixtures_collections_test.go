package contract

import (
	"fmt"
	"strconv"
	"strings"

	"dogear/app/collections"
	"dogear/app/links"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "COLLECTION_NOT_FOUND"
	filled := condition{code: "COLLECTION_NOT_EMPTY", to: "/collections/:id/dissolve", enter: func(t *trial) { fillCollection(t, t.id()) }}
	taken := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["name"] = createCollection(t).Name }}
	conflict := condition{code: "EDIT_CONFLICT", status: 409, enter: func(t *trial) {
		_, err := t.Collections.Update(t.t.Context(), t.ownerID(), t.id(), 1, collections.Input{Name: fmt.Sprint(t.private(), t.Next())})
		webtest.Check(t.t, err)
	}}
	invalid := map[string]wrong{"name": {strings.Repeat("é", 201), "TOO_LONG"}, "description": {strings.Repeat("é", 10_001), "TOO_LONG"}}
	badCursor := map[string]wrong{"cursor": {"?", "INVALID_CURSOR"}}
	sharing := fixture{kind: p.ActionRoute, record: createdCollection, missing: missing, leadsTo: "/collections/:id/sharing"}
	public := func(access p.Access) fixture {
		return fixture{kind: p.PageRoute, access: access, record: sharedToken, missing: "SHARE_NOT_FOUND", shared: true, invalidQuery: badCursor}
	}

	addFixtures(map[string]fixture{
		"/collections": {kind: p.PageRoute, invalidQuery: map[string]wrong{"cursor": {"?", "INVALID_CURSOR"}}},
		"/collections/new": {
			kind: p.FormRoute, leadsTo: "/collections/:id", invalid: invalid, writes: []condition{taken},
			valid: func(t *trial) webtest.Fields {
				t.param = strconv.FormatInt(createCollection(t).ID+1, 10) // the id that success will lead to
				return webtest.Fields{"name": fmt.Sprint(typedTitle, t.Next()), "description": typedNotes}
			},
		},
		"/collections/:id": {kind: p.PageRoute, record: createdCollection, missing: missing, invalidQuery: badCursor},
		"/collections/:id/edit": {
			kind: p.FormRoute, record: createdCollection, missing: missing, leadsTo: "/collections/:id",
			invalid: invalid, writes: []condition{conflict, taken},
			valid: func(t *trial) webtest.Fields {
				return webtest.Fields{"name": fmt.Sprint(typedTitle, t.Next()), "description": typedNotes, "version": 1}
			},
		},
		"/collections/:id/delete": {
			kind: p.ActionRoute, record: createdCollection, missing: missing, states: []condition{filled}, leadsTo: "/collections",
		},
		"/collections/:id/dissolve": {kind: p.FormRoute, record: createdCollection, missing: missing, leadsTo: "/collections"},
		"/collections/:id/sharing":  {kind: p.PageRoute, record: createdCollection, missing: missing},
		"/collections/:id/share":    sharing,
		"/collections/:id/unshare":  sharing,
		"/shared/:token":            public(p.Anyone),
		"/shared/:token/feed":       public(p.Impersonal),
	})
}

func createCollection(t *trial) collections.Collection {
	created, err := t.Collections.Create(t.t.Context(), t.ownerID(), collections.Input{Name: fmt.Sprint(t.private(), t.Next()), Description: t.private()})
	webtest.Check(t.t, err)
	return created
}

func createdCollection(t *trial) string { return strconv.FormatInt(createCollection(t).ID, 10) }

func fillCollection(t *trial, id int64) {
	_, err := t.Links.Save(t.t.Context(), t.ownerID(), links.Input{URL: t.NewArticle(), Title: t.private(), Collections: []int64{id}})
	webtest.Check(t.t, err)
}

func sharedToken(t *trial) string {
	shared, err := t.Collections.Share(t.t.Context(), t.ownerID(), createCollection(t).ID)
	webtest.Check(t.t, err)
	fillCollection(t, shared.ID)
	return shared.ShareToken
}
