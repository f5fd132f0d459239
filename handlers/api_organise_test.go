package handlers

import (
	"net/http"
	"testing"
)

func TestAPISaysWhoseTokenItIs(t *testing.T) {
	newV1Client(t).get("/me").expectMembers(`{"id": 1, "email": "ada@example.com", "admin": true}`)
}

func TestAPIManagesCollections(t *testing.T) {
	api := newV1Client(t)
	trips := api.create("/collections", `{"name": "Trips", "description": "Far"}`)
	api.create("/collections", `{"name": "Books"}`)
	api.call("POST /collections", `{"name": "TRIPS"}`).expectDetails(map[string]string{"body.name": "COLLECTION_NAME_TAKEN"})
	api.call("PATCH "+trips, `{"name": "Walks"}`).expectMembers(`{"name": "Walks", "description": "Far", "version": 2}`)
	api.call("PATCH "+trips, `{"name": "Walks", "version": 1}`).expect(http.StatusConflict, "EDIT_CONFLICT")
	api.call("PATCH "+trips, `{"description": "", "version": 2}`).expectMembers(`{"name": "Walks", "description": "", "version": 3}`)
	api.call("PATCH "+trips, `{}`).expectMembers(`{"version": 3}`)
	api.expectList("/collections?limit=1", "name", "Walks", "Books")

	link := api.create("/links", `{"url": "site.test", "collections": [1, 1]}`)
	api.get(trips).expectMembers(`{"link_count": 1}`)
	api.call("DELETE "+trips, "").expect(http.StatusConflict, "COLLECTION_NOT_EMPTY").expectMembers(`{"meta": {"id": 1, "count": 1}}`)
	api.call("PATCH "+link, `{"collections": []}`)
	api.call("DELETE "+trips, "").expect(http.StatusNoContent, "")
	api.get(trips).expect(http.StatusNotFound, "COLLECTION_NOT_FOUND")
}

func TestAPIManagesTags(t *testing.T) {
	api := newV1Client(t)
	sea := api.create("/tags", `{"name": "sea"}`)
	link := api.create("/links", `{"url": "site.test", "tags": ["Sea", "boats"]}`)
	api.expectList("/tags?limit=1", "name", "boats", "sea")
	api.expectList("/tags?q=OAT", "name", "boats")

	api.call("PATCH "+sea, `{"name": "Boats"}`).expectDetails(map[string]string{"body.name": "TAG_NAME_TAKEN"})
	api.call("PATCH "+sea, `{"name": "ocean"}`).expectMembers(`{"name": "ocean", "link_count": 1}`)
	api.get(link).expectMembers(`{"tags": ["ocean", "boats"]}`)
	api.call("DELETE "+sea, "").expect(http.StatusNoContent, "")
	api.get(link).expectMembers(`{"tags": ["boats"]}`)
}
