package contract

import (
	"fmt"
	"strconv"
	"strings"

	"dogear/app/tags"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "TAG_NOT_FOUND"
	refused := func(enter func(*trial)) condition {
		return condition{code: "VALIDATION_FAILED", status: 400, enter: enter}
	}
	taken := refused(func(t *trial) { t.body["name"] = createTag(t, "taken").Name })
	unknown := refused(func(t *trial) { t.body["into"] = "no such tag" })

	addFixtures(map[string]fixture{
		"/tags":             {kind: p.PageRoute, invalidQuery: map[string]wrong{"cursor": {"?", "INVALID_CURSOR"}}},
		"/tags/suggestions": {kind: p.PageRoute},
		"/tags/:id/edit": {
			kind: p.FormRoute, record: createdTag, missing: missing, leadsTo: "/tags", writes: []condition{taken},
			valid:   func(t *trial) webtest.Fields { return webtest.Fields{"name": fmt.Sprint(typedTitle, t.Next())} },
			invalid: map[string]wrong{"name": {"one, two", "INVALID_TAG"}},
		},
		"/tags/:id/merge": {
			kind: p.FormRoute, record: createdTag, missing: missing, leadsTo: "/tags", writes: []condition{unknown},
			valid:   func(t *trial) webtest.Fields { return webtest.Fields{"into": createTag(t, typedTitle).Name} },
			invalid: map[string]wrong{"into": {strings.Repeat("é", 101), "TOO_LONG"}},
		},
		"/tags/:id/delete": {kind: p.FormRoute, record: createdTag, missing: missing, leadsTo: "/tags"},
	})
}

func createTag(t *trial, stem string) tags.Tag {
	tag, err := t.Tags.Create(t.t.Context(), t.ownerID(), fmt.Sprint(stem, t.Next()))
	webtest.Check(t.t, err)
	return tag
}

func createdTag(t *trial) string { return strconv.FormatInt(createTag(t, t.private()).ID, 10) }
