package contract

import (
	"encoding/json"
	"strconv"
	"strings"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	plain := fixture{kind: p.APIRoute, protocol: &protocol{isError: isWallabagError}}
	with := func(f fixture, change func(*fixture)) fixture {
		change(&f)
		return f
	}
	open := with(plain, func(f *fixture) { f.access = p.Impersonal })
	entry := with(plain, func(f *fixture) { f.record, f.missing = savedLink, "LINK_NOT_FOUND" })
	annotation := with(plain, func(f *fixture) { f.record, f.missing = madeHighlight, "HIGHLIGHT_NOT_FOUND" })

	emptyPage := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["content"] = "<p></p>" }}
	takeFields := func(f *fixture) {
		f.valid = func(t *trial) webtest.Fields {
			return webtest.Fields{"url": t.NewArticle(), "title": typedTitle, "tags": "one,<two>", "archive": 1, "starred": true}
		}
		f.invalid = map[string]wrong{"title": {strings.Repeat("é", 1001), "TOO_LONG"}, "archive": {2, "INVALID_TYPE"}}
		f.writes = []condition{emptyPage}
	}
	longNote := wrong{strings.Repeat("x", 100_001), "TOO_LONG"}

	addFixtures(map[string]fixture{
		"POST /wallabag/oauth/v2/token": with(open, func(f *fixture) {
			f.readsOnly, f.valid = true, passwordGrant
			f.invalid = map[string]wrong{"grant_type": {"implicit", "INVALID_CHOICE"}, "client_id": {"", "REQUIRED"}}
			f.limited = []condition{tooManyAppSignIns}
			f.writes = []condition{{code: "INVALID_GRANT", status: 400, enter: func(t *trial) { t.body["password"] = webtest.Password }}}
		}),
		"GET /wallabag/api/version": open,
		"GET /wallabag/api/info":    open,
		"GET /wallabag/api/entries": with(plain, func(f *fixture) {
			f.invalidQuery = map[string]wrong{"archive": {"perhaps", "INVALID_TYPE"}, "sort": {"title", "INVALID_CHOICE"}, "since": {"-1", "OUT_OF_RANGE"}}
		}),
		"POST /wallabag/api/entries": with(plain, func(f *fixture) {
			takeFields(f)
			f.maxBody, f.writes = 16<<20, nil
			f.invalid["url"], f.invalid["title"] = wrong{"not an address", "INVALID_URL"}, wrong{"a\x00", "INVALID_TEXT"}
		}),
		"GET /wallabag/api/entries/exists": with(plain, func(f *fixture) {
			f.scene = func(t *trial) { t.query["url"] = "site.test/page" }
			f.invalidQuery = map[string]wrong{"return_id": {"perhaps", "INVALID_TYPE"}}
		}),
		"GET /wallabag/api/entries/:id":             entry,
		"PATCH /wallabag/api/entries/:id":           with(entry, takeFields),
		"DELETE /wallabag/api/entries/:id":          entry,
		"GET /wallabag/api/entries/:id/export.epub": entry,
		"GET /wallabag/api/entries/:id/tags":        entry,
		"POST /wallabag/api/entries/:id/tags": with(entry, func(f *fixture) {
			f.valid = func(*trial) webtest.Fields { return webtest.Fields{"tags": "one,<two>"} }
			f.invalid = map[string]wrong{"tags": {strings.Repeat("a,", 1001), "TOO_MANY"}}
		}),
		"DELETE /wallabag/api/entries/:id/tags/:name": with(entry, func(f *fixture) { f.record = linkAndItsTag }),
		"GET /wallabag/api/tags":                      plain,
		"GET /wallabag/api/annotations/:id": with(entry, func(f *fixture) {
			f.record = func(t *trial) string { return strconv.FormatInt(makeHighlight(t).LinkID, 10) }
		}),
		"POST /wallabag/api/annotations/:id": with(entry, func(f *fixture) {
			f.record = fetchedLink
			f.valid = func(*trial) webtest.Fields { return webtest.Fields{"quote": "to read", "text": typedNotes} }
			f.invalid = map[string]wrong{"quote": {" ", "REQUIRED"}, "text": longNote, "ranges": {"here", "INVALID_TYPE"}}
			f.writes = []condition{{code: "TOO_MANY_HIGHLIGHTS", status: 409, enter: fillWithHighlights}}
		}),
		"PUT /wallabag/api/annotations/:id": with(annotation, func(f *fixture) {
			f.valid = func(*trial) webtest.Fields { return webtest.Fields{"text": typedNotes} }
			f.invalid = map[string]wrong{"text": longNote}
		}),
		"DELETE /wallabag/api/annotations/:id": annotation,
		// Whoever has the address sees the image.
		"GET /wallabag/images/:token": with(open, func(f *fixture) { f.record, f.missing, f.shared = signedImage, "MEDIA_NOT_FOUND", true }),

		"/wallabag":          {kind: p.PageRoute, leadsTo: "/links"},
		"/wallabag/tag/list": {kind: p.PageRoute, leadsTo: "/tags"},
		"/wallabag/view/:id": {kind: p.PageRoute, record: savedLink, missing: "LINK_NOT_FOUND", leadsTo: "/links/:id"},
	})
	for _, view := range []string{"unread", "starred", "archive", "all"} {
		addFixtures(map[string]fixture{"/wallabag/" + view + "/list": {kind: p.PageRoute, leadsTo: "/links?view=" + view}})
	}
}

// isWallabagError wants wallabag's members and OAuth's, and a message that names each field at fault.
func isWallabagError(v *verdict) {
	var body struct {
		Code           int
		Message, Error string
	}
	v.require(v.answer.Header.Get("Content-Type") == "application/json", "is %s", v.answer.Header.Get("Content-Type"))
	v.require(json.Unmarshal([]byte(v.answer.Body), &body) == nil && body.Code == v.answer.Status && body.Message != "" && body.Error != "", "is %s", v.answer.Body)
	v.require(v.answer.Header.Get("Access-Control-Allow-Origin") == "*", "cannot be read by an extension")
	for path := range v.flaw.fieldCodes {
		v.require(strings.Contains(body.Message, ": "+strings.Split(path, ".")[1]+" "), "%q does not name %s", body.Message, path)
	}
}

func passwordGrant(t *trial) webtest.Fields {
	return webtest.Fields{"grant_type": "password", "client_id": "a", "client_secret": "b", "username": t.owner, "password": t.Token(t.owner)}
}

func linkAndItsTag(t *trial) string {
	link, err := t.Links.Update(t.t.Context(), t.ownerID(), saveLink(t).ID, links.Patch{AddedTags: &[]string{t.private() + " too"}})
	webtest.Check(t.t, err)
	tags, err := t.Wallabag.TagsOf(t.t.Context(), link)
	webtest.Check(t.t, err)
	t.name = strconv.FormatInt(tags[0].ID, 10)
	return strconv.FormatInt(link.ID, 10)
}

func signedImage(t *trial) string {
	image, err := t.Media.Get(t.t.Context(), t.ownerID(), storedImage(t))
	webtest.Check(t.t, err)
	token, _, err := t.Tokens.Create(t.t.Context(), t.ownerID(), "", true)
	webtest.Check(t.t, err)
	return t.Wallabag.ImageName(token.ID, image)
}
