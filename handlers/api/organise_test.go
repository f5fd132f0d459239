package api_test

import (
	"net/http"
	"testing"
)

func TestAPISaysWhoseTokenItIs(t *testing.T) {
	newV1Client(t).get("/me").ExpectMembers(`{"id": 1, "email": "ada@example.com", "admin": true}`)
}

func TestAPIManagesCollections(t *testing.T) {
	api := newV1Client(t)
	trips := api.create("/collections", `{"name": "Trips", "description": "Far"}`)
	api.create("/collections", `{"name": "Books"}`)
	api.call("POST /collections", `{"name": "TRIPS"}`).ExpectDetails(map[string]string{"body.name": "COLLECTION_NAME_TAKEN"})
	api.call("PATCH "+trips, `{"name": "Walks"}`).ExpectMembers(`{"name": "Walks", "description": "Far", "version": 2}`)
	api.call("PATCH "+trips, `{"name": "Walks", "version": 1}`).Expect(http.StatusConflict, "EDIT_CONFLICT")
	api.call("PATCH "+trips, `{"description": "", "version": 2}`).ExpectMembers(`{"name": "Walks", "description": "", "version": 3}`)
	api.call("PATCH "+trips, `{}`).ExpectMembers(`{"version": 3}`)
	api.expectList("/collections?limit=1", "name", "Walks", "Books")

	link := api.create("/links", `{"url": "site.test", "collections": [1, 1]}`)
	api.get(trips).ExpectMembers(`{"link_count": 1}`)
	api.call("DELETE "+trips, "").Expect(http.StatusConflict, "COLLECTION_NOT_EMPTY").ExpectMembers(`{"meta": {"id": 1, "count": 1}}`)
	api.call("PATCH "+link, `{"collections": []}`)
	api.call("DELETE "+trips, "").Expect(http.StatusNoContent, "")
	api.get(trips).Expect(http.StatusNotFound, "COLLECTION_NOT_FOUND")
}

func TestAPIManagesTags(t *testing.T) {
	api := newV1Client(t)
	sea := api.create("/tags", `{"name": "sea"}`)
	link := api.create("/links", `{"url": "site.test", "tags": ["Sea", "boats"]}`)
	api.expectList("/tags?limit=1", "name", "boats", "sea")
	api.expectList("/tags?q=OAT", "name", "boats")

	api.call("PATCH "+sea, `{"name": "Boats"}`).ExpectDetails(map[string]string{"body.name": "TAG_NAME_TAKEN"})
	api.call("PATCH "+sea, `{"name": "ocean"}`).ExpectMembers(`{"name": "ocean", "link_count": 1}`)
	api.get(link).ExpectMembers(`{"tags": ["ocean", "boats"]}`)
	api.call("DELETE "+sea, "").Expect(http.StatusNoContent, "")
	api.get(link).ExpectMembers(`{"tags": ["boats"]}`)
}
