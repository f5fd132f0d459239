package contract

import (
	"strconv"

	"dogear/app/bulk"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	linkGone := condition{code: "LINK_NOT_FOUND", enter: func(t *trial) { t.body["ids"] = absentID }}
	collectionGone := condition{code: "COLLECTION_NOT_FOUND", enter: func(t *trial) {
		t.body["change"], t.body["collection"] = "collect", absentID
	}}
	trashed := condition{code: "LINK_TRASHED", status: 409, enter: func(t *trial) {
		link := saveLink(t)
		_, err := t.Links.Trash(t.t.Context(), t.ownerID(), link.ID)
		webtest.Check(t.t, err)
		if t.body["ids"] != absentID {
			t.body["ids"] = link.ID
		}
	}}

	addFixtures(map[string]fixture{
		"/links/bulk": {
			kind: p.ActionRoute, inlineForm: true, leadsTo: "/links",
			refs: []condition{linkGone, collectionGone}, writes: []condition{trashed},
			invalid: map[string]wrong{"scope": {"some", "INVALID_CHOICE"}, "drawn": {"today", "INVALID_TYPE"}},
			valid: func(t *trial) webtest.Fields {
				return webtest.Fields{"ids": savedLink(t), "change": "tag", "tags": "<b>walks</b>", "drawn": t.Now().UnixMilli()}
			},
		},
		"/links/bulk/:id/undo": {kind: p.ActionRoute, record: bulkChange, missing: "UNDO_EXPIRED", leadsTo: "/links"},
	})
}

func bulkChange(t *trial) string {
	change, err := t.Bulk.Apply(t.t.Context(), t.ownerID(), bulk.Request{Kind: bulk.Star, IDs: []int64{saveLink(t).ID}})
	webtest.Check(t.t, err)
	return strconv.FormatInt(change.ID, 10)
}
