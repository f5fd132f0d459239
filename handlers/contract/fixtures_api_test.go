package contract

import (
	"fmt"
	"maps"
	"strconv"
	"strings"

	"dogear/app/collections"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const noLink, noCollection, noTag = "LINK_NOT_FOUND", "COLLECTION_NOT_FOUND", "TAG_NOT_FOUND"
	taken := func(field string, value func(*trial) string) condition {
		return condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body[field] = value(t) }}
	}
	stale := func(edit func(*trial)) condition { return condition{code: "EDIT_CONFLICT", status: 409, enter: edit} }
	badPage := map[string]wrong{"limit": {501, "OUT_OF_RANGE"}, "cursor": {"?", "INVALID_CURSOR"}}
	badSearch := map[string]wrong{"view": {"best", "INVALID_CHOICE"}, "collection": {"one", "INVALID_TYPE"}, "q": {"\xff", "INVALID_TEXT"}}
	maps.Copy(badSearch, badPage)

	trashed := []condition{{code: "LINK_TRASHED", enter: trashTheLink}}
	savedURL := taken("url", func(t *trial) string { return saveLink(t).URL })
	lostCollection := []condition{{code: noCollection, enter: func(t *trial) { t.body["collections"] = []int64{987654321} }}}
	badLink := map[string]wrong{
		"url": {"not an address", "INVALID_URL"}, "title": {7, "INVALID_TYPE"}, "read": {"yes", "INVALID_TYPE"},
		"tags": {make([]string, 101), "TOO_MANY"}, "saved_at": {"9999-01-01T00:00:00Z", "IN_THE_FUTURE"},
	}
	validLink := func(t *trial) webtest.Fields {
		return webtest.Fields{"url": t.NewArticle(), "title": typedTitle, "notes": typedNotes, "tags": []string{"one"}, "saved_at": "2020-02-03T04:05:06Z"}
	}
	versioned := func(valid func(*trial) webtest.Fields) func(*trial) webtest.Fields {
		return func(t *trial) webtest.Fields {
			body := valid(t)
			body["version"] = 1
			return body
		}
	}

	named := func(t *trial) webtest.Fields { return webtest.Fields{"name": fmt.Sprint(typedTitle, t.Next())} }
	collectionName := taken("name", func(t *trial) string { return createCollection(t).Name })
	badCollection := map[string]wrong{"name": {" ", "REQUIRED"}, "description": {strings.Repeat("é", 10_001), "TOO_LONG"}}
	renameCollection := func(t *trial) {
		_, err := t.Collections.Patch(t.t.Context(), t.ownerID(), t.id(), collections.Patch{Name: new(t.private() + strconv.Itoa(t.Next()))})
		webtest.Check(t.t, err)
	}
	filled := []condition{{code: "COLLECTION_NOT_EMPTY", enter: func(t *trial) { fillCollection(t, t.id()) }}}
	tagName := []condition{taken("name", func(t *trial) string { return createTag(t, "taken").Name })}
	badTag := map[string]wrong{"name": {"one, two", "INVALID_TAG"}}

	routes := map[string]fixture{
		"GET /api/v1/me":           {},
		"GET /api/v1/openapi.json": {access: p.Impersonal},

		"GET /api/v1/links":  {invalidQuery: badSearch},
		"POST /api/v1/links": {valid: validLink, invalid: badLink, refs: lostCollection, writes: []condition{savedURL}},
		"GET /api/v1/links/:id": {
			record: fetchedLink, missing: noLink, states: trashed, invalidQuery: map[string]wrong{"include": {"all", "INVALID_CHOICE"}},
		},
		"PATCH /api/v1/links/:id": {
			record: savedLink, missing: noLink, states: trashed, valid: versioned(validLink), invalid: badLink,
			refs: lostCollection, writes: []condition{stale(editTheLink), savedURL},
		},
		"DELETE /api/v1/links/:id":       {record: savedLink, missing: noLink},
		"POST /api/v1/links/:id/restore": {record: savedLink, missing: noLink},
		"GET /api/v1/trash":              {invalidQuery: badPage},

		"GET /api/v1/collections":     {invalidQuery: badPage},
		"POST /api/v1/collections":    {valid: named, invalid: badCollection, writes: []condition{collectionName}},
		"GET /api/v1/collections/:id": {record: createdCollection, missing: noCollection},
		"PATCH /api/v1/collections/:id": {
			record: createdCollection, missing: noCollection, valid: versioned(named), invalid: badCollection,
			writes: []condition{stale(renameCollection), collectionName},
		},
		"DELETE /api/v1/collections/:id": {record: createdCollection, missing: noCollection, states: filled},

		"GET /api/v1/tags":        {invalidQuery: badPage},
		"POST /api/v1/tags":       {valid: named, invalid: badTag, writes: tagName},
		"GET /api/v1/tags/:id":    {record: createdTag, missing: noTag},
		"PATCH /api/v1/tags/:id":  {record: createdTag, missing: noTag, valid: named, invalid: badTag, writes: tagName},
		"DELETE /api/v1/tags/:id": {record: createdTag, missing: noTag},
	}
	for key, route := range routes {
		route.kind = p.APIRoute
		routes[key] = route
	}
	addFixtures(routes)
}
