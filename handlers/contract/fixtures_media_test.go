package contract

import (
	"strconv"

	"dogear/app/pictures/picturetest"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "LINK_NOT_FOUND"
	trashed := condition{code: "LINK_TRASHED", to: "/trash", enter: trashTheLink}
	unfetched := condition{code: "LINK_NOT_FETCHED", to: "/links/:id/fetch", enter: func(t *trial) { t.param = savedLink(t) }}

	addFixtures(map[string]fixture{
		"/media/:token": {
			kind: p.PageRoute, record: storedImage, missing: "MEDIA_NOT_FOUND", invalidQuery: map[string]wrong{"size": {"huge", "INVALID_CHOICE"}},
		},
		"/links/:id/images": {kind: p.FormRoute, record: illustratedLink, missing: missing, states: []condition{trashed, unfetched}, leadsTo: "/links/:id"},
		"/settings/images":  {kind: p.FormRoute, leadsTo: "/settings/images"},

		"GET /api/v1/links/:id/images":  {kind: p.APIRoute, record: illustratedLink, missing: missing},
		"POST /api/v1/links/:id/images": {kind: p.APIRoute, record: illustratedLink, missing: missing, states: []condition{trashed}},
	})
}

// illustrate gives the owner a link with one stored image, and another that is still to be fetched.
func illustrate(t *trial) (linkID int64, token string) {
	ctx, link := t.t.Context(), saveLink(t)
	chart := webtest.NewFeedSite(t.t).Answer("/chart", 200, string(picturetest.PNG(400, 2, link.ID)))
	addImage := func(address string) {
		t.Exec(`UPDATE articles SET html = html || ? WHERE link_id = ?`, `<img src="`+address+`" alt=""/>`, link.ID)
	}
	webtest.Check(t.t, t.Links.FetchDue(ctx))
	addImage(chart)
	const postponeOthers = `UPDATE media_jobs SET due_at = due_at + ? WHERE link_id <> ?` // their rows must stay as they are
	t.Exec(postponeOthers, 1, link.ID)
	webtest.Check(t.t, t.Media.FetchDue(ctx))
	t.Exec(postponeOthers, -1, link.ID)
	addImage(chart + "?again")
	webtest.Check(t.t, t.Media.Request(ctx, link.UserID, link.ID))
	copies, err := t.Media.Copies(ctx, link.UserID, link.ID)
	webtest.Check(t.t, err)
	return link.ID, copies[chart].Token
}

func illustratedLink(t *trial) string {
	id, _ := illustrate(t)
	return strconv.FormatInt(id, 10)
}

func storedImage(t *trial) string {
	_, token := illustrate(t)
	return token
}
