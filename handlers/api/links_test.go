package api_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"dogear/handlers/internal/webtest"
)

func TestAPISavesALinkAndShowsWhatThePageSays(t *testing.T) {
	api := newV1Client(t)
	api.get("/links").ExpectBody(`{"items":[],"next":null}`)
	link := api.create("/links", `{"url": %q}`, api.NewArticle())
	api.get(link).ExpectMembers(fmt.Sprintf(`{"title": "", "tags": [], "collections": [], "read": false, "version": 1,
		"fetch_state": "pending", "fetch_error": null, "saved_at": %q}`, api.Now().UTC().Format(time.RFC3339)))

	webtest.Check(t, api.Links.FetchDue(t.Context()))
	webtest.ExpectAbsent(t, api.get(link).ExpectMembers(`{"title": "An article", "fetch_state": "fetched", "version": 1}`).Body, `"article"`)
	if got := api.get(link + "?include=article").Body; !strings.Contains(got, `"text":"Something to read.`) {
		t.Errorf("no article text in %s", got)
	}
	api.call("PATCH "+link, `{"title": "Mine", "description": "Why"}`).ExpectMembers(`{"title": "Mine", "description": "Why"}`)
	api.call("PATCH "+link, `{"title": ""}`).ExpectMembers(`{"title": "An article", "description": "Why"}`)
}

func TestAPINamesWhyAFetchFailed(t *testing.T) {
	api := newV1Client(t)
	link := api.create("/links", `{"url": %q}`, api.URL+"/no/such/page")
	webtest.Check(t, api.Links.FetchDue(t.Context()))
	api.get(link).ExpectMembers(`{"fetch_state": "failed", "fetch_error": "FETCH_NOT_FOUND"}`)
}

func TestAPIPatchChangesOnlyWhatItNames(t *testing.T) {
	api := newV1Client(t)
	api.create("/collections", `{"name": "Trips"}`)
	const parts = `"title": "Quay", "notes": "a\nb", "tags": ["sea", "図書館"], "collections": [1], "starred": true`
	link := api.create("/links", `{"url": " site.test/quay ", "saved_at": "2020-01-01T02:00:00+02:00", %s}`, parts)
	api.call("PATCH "+link, `{"read": true}`).ExpectMembers(`{` + parts + `, "url": "https://site.test/quay",
		"saved_at": "2020-01-01T00:00:00Z", "read": true, "version": 1}`)
	api.call("PATCH "+link, `{"tags": [], "notes": "", "version": 1}`).ExpectMembers(`{"tags": [], "notes": "", "title": "Quay", "version": 2}`)
	api.call("PATCH "+link, `{"title": "Quay", "version": 1}`).Expect(http.StatusConflict, "EDIT_CONFLICT").ExpectMembers(`{"meta": {"version": 2}}`)
	api.call("PATCH "+link, `{"url": "", "saved_at": "", "title": null}`).
		ExpectDetails(map[string]string{"body.url": "REQUIRED", "body.saved_at": "REQUIRED", "body.title": "INVALID_TYPE"})
}

func TestAPIReportsEveryMistakeAtOnce(t *testing.T) {
	api := newV1Client(t)
	api.get("/links/abc").ExpectDetails(map[string]string{"params.id": "INVALID_ID"})
	api.get("/me?foo=bar").ExpectDetails(map[string]string{"query.foo": "UNKNOWN_FIELD"})
	api.call("GET /me", `{"foo": 1}`).ExpectDetails(map[string]string{"body.foo": "UNKNOWN_FIELD"})
	api.call("POST /links", `{"url": "site.test"} {}`).Expect(http.StatusBadRequest, "MALFORMED_REQUEST")
	api.call("POST /links", `{"url": "site.test", "saved_at": "2020-01-01"}`).ExpectDetails(map[string]string{"body.saved_at": "INVALID_TIME"})

	soon := api.Now().Add(time.Second).Format(time.RFC3339)
	api.call("POST /links", `{"title": 7, "colour": "red", "tags": ["a", "b", %q], "saved_at": %q}`, strings.Repeat("é", 101), soon).
		ExpectDetails(map[string]string{
			"body.url": "REQUIRED", "body.title": "INVALID_TYPE", "body.colour": "UNKNOWN_FIELD",
			"body.tags.2": "TOO_LONG", "body.saved_at": "IN_THE_FUTURE",
		})
	api.Advance(time.Second)
	api.create("/links", `{"url": "site.test", "saved_at": %q}`, soon)
	api.call("POST /links", `{"url": "HTTPS://Site.Test:443/"}`).ExpectDetails(map[string]string{"body.url": "LINK_ALREADY_SAVED"})
}

func TestAPIListsAndSearchesLinks(t *testing.T) {
	api := newV1Client(t)
	api.create("/collections", `{"name": "Trips"}`)
	api.create("/links", `{"url": "site.test/1", "notes": "harbour", "read": true, "saved_at": "0001-01-01T00:00:00Z"}`)
	api.create("/links", `{"url": "site.test/2", "notes": "hill", "collections": [1], "tags": ["up"], "saved_at": "1970-01-01T00:00:00Z"}`)
	api.create("/links", `{"url": "site.test/3", "notes": "heath", "starred": true}`)

	api.expectList("/links?limit=1", "notes", "heath", "hill", "harbour")
	api.expectList("/links?limit=500", "collections", "[]", "[1]", "[]")
	api.expectList("/links?limit=1&view=unread", "notes", "heath", "hill")
	api.expectList("/links?view=archive", "notes", "harbour")
	api.expectList("/links?view=starred", "notes", "heath")
	api.expectList("/links?collection=1", "notes", "hill")
	api.expectList("/links?q=%23up", "notes", "hill")
	api.expectList("/links?q=harbo", "notes", "harbour")
	api.expectList("/links?q=site:site.test&limit=1", "notes", "heath", "hill", "harbour")
	api.get("/links?collection=2").Expect(http.StatusNotFound, "COLLECTION_NOT_FOUND")

	api.expectList("/links?q=before:someday+hill", "notes", "hill")
	if got := api.get("/links?q=before:someday").Body; !strings.Contains(got, `"hints":[{"code":"SEARCH_FILTER_IGNORED"`) {
		t.Errorf("no hint in %s", got)
	}
}

func TestAPIDeleteMovesALinkToTheTrash(t *testing.T) {
	api := newV1Client(t)
	first, second := api.create("/links", `{"url": "site.test/1", "notes": "one"}`), api.create("/links", `{"url": "site.test/2", "notes": "two"}`)
	for _, link := range []string{second, first, first} {
		api.call("DELETE "+link, "").Expect(http.StatusNoContent, "")
	}
	api.expectList("/links?limit=1", "notes")
	api.expectList("/trash?limit=1", "notes", "one", "two")
	api.get(first).Expect(http.StatusConflict, "LINK_TRASHED")

	webtest.ExpectAbsent(t, api.call("POST "+first+"/restore", "").ExpectMembers(`{"notes": "one"}`).Body, "trashed_at")
	if again := api.create("/links", `{"url": "site.test/2"}`); again != second {
		t.Errorf("saving a trashed address gave %s, want %s", again, second)
	}
	api.expectList("/links?limit=1", "notes", "two", "one")
}
