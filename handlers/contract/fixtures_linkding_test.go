package contract

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "LINK_NOT_FOUND"
	linkding := &protocol{isError: isLinkdingError}
	plain := fixture{kind: p.APIRoute, protocol: linkding}

	tagList := plain
	tagList.invalidQuery = map[string]wrong{"limit": {"all", "INVALID_TYPE"}, "offset": {"1.5", "INVALID_TYPE"}}
	list := plain
	list.invalidQuery = map[string]wrong{"limit": {"all", "INVALID_TYPE"}, "modified_since": {"yesterday", "INVALID_TIME"}}

	save := plain
	save.valid = func(t *trial) webtest.Fields {
		return webtest.Fields{"url": t.NewArticle(), "title": typedTitle, "notes": typedNotes, "tag_names": []string{"one", "<two>"}, "unread": true}
	}
	save.invalid = map[string]wrong{
		"url": {"not an address", "INVALID_URL"}, "title": {strings.Repeat("é", 1001), "TOO_LONG"},
		"unread": {"perhaps", "INVALID_TYPE"}, "date_added": {"yesterday", "INVALID_TIME"},
	}

	one := plain
	one.record, one.missing = savedLink, missing
	change := one
	change.valid, change.invalid = save.valid, save.invalid
	change.writes = []condition{{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["url"] = saveLink(t).URL }}}
	tag := plain
	tag.record, tag.missing = createdTag, "TAG_NOT_FOUND"

	addFixtures(map[string]fixture{
		"GET /api/bookmarks":                list,
		"GET /api/bookmarks/archived":       list,
		"GET /api/bookmarks/shared":         list,
		"GET /api/bookmarks/check":          plain,
		"POST /api/bookmarks":               save,
		"GET /api/bookmarks/:id":            one,
		"PUT /api/bookmarks/:id":            change,
		"PATCH /api/bookmarks/:id":          change,
		"DELETE /api/bookmarks/:id":         one,
		"POST /api/bookmarks/:id/archive":   one,
		"POST /api/bookmarks/:id/unarchive": one,
		"GET /api/tags":                     tagList,
		"GET /api/tags/:id":                 tag,
		"DELETE /api/tags/:id":              tag,
		"POST /api/tags": {
			kind: p.APIRoute, protocol: linkding, invalid: map[string]wrong{"name": {"a,b", "INVALID_TAG"}},
			valid: func(*trial) webtest.Fields { return webtest.Fields{"name": "reading"} },
		},
		"GET /api/user/profile": plain,
		"/bookmarks":            {kind: p.PageRoute, leadsTo: "/links"},
		"/bookmarks/new":        {kind: p.PageRoute, leadsTo: "/links/new"},
		"/bookmarks/:id/edit":   {kind: p.PageRoute, record: savedLink, missing: missing, leadsTo: "/links/:id/edit"},
		"GET /health":           {kind: p.APIRoute, protocol: linkding, access: p.Impersonal},
	})
}

// isLinkdingError wants {"field": ["message"]} for invalid input, and else {"detail": "message"}.
func isLinkdingError(v *verdict) {
	v.require(v.answer.Header.Get("Content-Type") == "application/json", "is %s", v.answer.Header.Get("Content-Type"))
	if v.flaw.code != "VALIDATION_FAILED" {
		var body struct{ Detail string }
		v.require(json.Unmarshal([]byte(v.answer.Body), &body) == nil && body.Detail != "", "is %s", v.answer.Body)
		return
	}
	var messages map[string][]string
	v.require(json.Unmarshal([]byte(v.answer.Body), &messages) == nil && len(messages) > 0, "is %s", v.answer.Body)
	for name, list := range messages {
		v.require(len(list) > 0 && list[0] != "", "no message for %s", name)
	}
	var want []string
	for path := range v.flaw.fieldCodes {
		want = append(want, strings.Split(path, ".")[1])
	}
	slices.Sort(want)
	got := slices.Sorted(maps.Keys(messages))
	v.require(want == nil || slices.Equal(got, want), "names the fields %v, want %v", got, want)
}
