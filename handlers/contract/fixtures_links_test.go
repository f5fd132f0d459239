package contract

import (
	"strconv"
	"strings"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "LINK_NOT_FOUND"
	trashed := condition{code: "LINK_TRASHED", to: "/trash", enter: trashTheLink}
	unfetched := condition{code: "LINK_NOT_FETCHED", to: "/links/:id/fetch", enter: func(t *trial) { t.param = savedLink(t) }}
	duplicate := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["url"] = saveLink(t).URL }}
	conflict := condition{code: "EDIT_CONFLICT", status: 409, enter: editTheLink}

	button := func(states ...condition) fixture {
		return fixture{kind: p.ActionRoute, record: savedLink, missing: missing, states: states, leadsTo: "/links"}
	}
	badURL := wrong{"not an address", "INVALID_URL"}
	badLink := map[string]wrong{"url": badURL, "title": {strings.Repeat("é", 1001), "TOO_LONG"}}
	lostCollection := []condition{{code: "COLLECTION_NOT_FOUND", enter: func(t *trial) { t.body["collections"] = absentID }}}
	badCursor := wrong{"?", "INVALID_CURSOR"}

	addFixtures(map[string]fixture{
		"/links": {kind: p.PageRoute, invalidQuery: map[string]wrong{"view": {"best", "INVALID_CHOICE"}, "cursor": badCursor}},
		"/links/new": {
			kind: p.FormRoute, leadsTo: "/links", invalid: badLink, refs: lostCollection, writes: []condition{duplicate},
			valid: func(t *trial) webtest.Fields {
				return webtest.Fields{"url": t.NewArticle(), "title": typedTitle, "notes": typedNotes, "tags": "one, <two>"}
			},
		},
		"/links/quick-add": {
			kind: p.ActionRoute, inlineForm: true, leadsTo: "/links", invalid: map[string]wrong{"url": badURL}, writes: []condition{duplicate},
			valid: func(t *trial) webtest.Fields { return webtest.Fields{"url": t.NewArticle()} },
		},
		"/links/:id":         {kind: p.PageRoute, record: fetchedLink, missing: missing, states: []condition{trashed, unfetched}},
		"/links/summaries":   {kind: p.PageRoute},
		"/links/:id/summary": {kind: p.PageRoute, record: savedLink, missing: missing, states: []condition{trashed}},
		"/links/:id/edit": {
			kind: p.FormRoute, record: savedLink, missing: missing, states: []condition{trashed},
			leadsTo: "/links/:id", invalid: badLink, refs: lostCollection, writes: []condition{conflict, duplicate},
			valid: func(t *trial) webtest.Fields {
				return webtest.Fields{"url": t.NewArticle(), "title": typedTitle, "notes": typedNotes, "version": 1}
			},
		},
		"/links/:id/fetch":  {kind: p.FormRoute, record: savedLink, missing: missing, states: []condition{trashed}, leadsTo: "/links/:id/fetch"},
		"/links/:id/read":   button(trashed),
		"/links/:id/unread": button(trashed),
		"/links/:id/star":   button(trashed),
		"/links/:id/unstar": button(trashed),
		"/links/:id/progress": {
			kind: p.ActionRoute, record: savedLink, missing: missing, states: []condition{trashed}, leadsTo: "/links/:id", incidental: true,
			valid:   func(*trial) webtest.Fields { return webtest.Fields{"progress": 0.25} },
			invalid: map[string]wrong{"progress": {1.5, "OUT_OF_RANGE"}},
		},
		"/links/:id/trash":   button(),
		"/links/:id/restore": button(),

		"/trash": {kind: p.PageRoute, invalidQuery: map[string]wrong{"link": {"one", "INVALID_TYPE"}, "cursor": badCursor}},
		"/trash/empty": {
			kind: p.FormRoute, leadsTo: "/trash", invalid: map[string]wrong{"mark": {"all", "INVALID_TYPE"}},
			valid: func(*trial) webtest.Fields { return webtest.Fields{"mark": 1 << 40} },
		},
	})
}

// Text that comes back changed unless it is escaped and its line breaks are kept.
const (
	typedTitle = `"Tom" & <b>Jerry</b>`
	typedNotes = "\nfirst line\n</textarea> ünïcode"
)

func saveLink(t *trial) links.Link {
	link, err := t.Links.Save(t.t.Context(), t.ownerID(), links.Input{URL: t.NewArticle(), Title: t.private(), Notes: t.private()})
	webtest.Check(t.t, err)
	return link
}

func savedLink(t *trial) string { return strconv.FormatInt(saveLink(t).ID, 10) }

func fetchedLink(t *trial) string {
	id := savedLink(t)
	webtest.Check(t.t, t.Links.FetchDue(t.t.Context()))
	return id
}

func trashTheLink(t *trial) {
	_, err := t.Links.Trash(t.t.Context(), t.ownerID(), t.id())
	webtest.Check(t.t, err)
}

func editTheLink(t *trial) {
	_, err := t.Links.Edit(t.t.Context(), t.ownerID(), t.id(), 1, links.Input{URL: t.NewArticle(), Title: t.private()})
	webtest.Check(t.t, err)
}
