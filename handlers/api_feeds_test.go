package handlers

import (
	"fmt"
	"net/http"
	"testing"
)

func TestAPIManagesFeeds(t *testing.T) {
	api, site := newV1Client(t), newFeedSite(t)
	address := site.publish("/feed", "Harbour", "Low tide", "Ferry times")
	feed := api.create("/feeds", `{"url": %q, "folder": "Sea"}`, address)
	api.get(feed).expectMembers(fmt.Sprintf(`{"url": %q, "title": "Harbour", "folder": "Sea", "unread_count": 2, "poll_error": null, "hidden_words": []}`, address))
	api.call("POST /feeds", `{"url": %q}`, address).expectDetails(map[string]string{"body.url": "FEED_ALREADY_FOLLOWED"})
	api.call("POST /feeds", `{"url": %q}`, site.url+"/missing").expectDetails(map[string]string{"body.url": "FETCH_NOT_FOUND"})

	api.call("PATCH "+feed, `{"title": "Mine", "hidden_words": ["ferry times"]}`).
		expectMembers(`{"title": "Mine", "folder": "Sea", "hidden_words": ["ferry times"], "unread_count": 1, "version": 2}`)
	api.call("PATCH "+feed, `{"title": "", "version": 1}`).expect(http.StatusConflict, "EDIT_CONFLICT")
	api.call("PATCH "+feed, `{"title": "", "hidden_words": []}`).expectMembers(`{"title": "Harbour", "unread_count": 2}`)

	site.answer("/feed", http.StatusGone, "")
	api.call("POST "+feed+"/refresh", "").expect(http.StatusOK, "").expectMembers(`{"poll_error": "FETCH_GONE", "next_poll_at": null}`)

	api.call("DELETE "+feed, "").expect(http.StatusNoContent, "")
	api.get(feed).expect(http.StatusNotFound, "FEED_NOT_FOUND")
	api.get("/entries/1").expect(http.StatusNotFound, "ENTRY_NOT_FOUND")
	api.expectList("/feeds?limit=1", "title")
}

func TestAPIFollowsTheFirstOfASitesFeeds(t *testing.T) {
	api, site := newV1Client(t), newFeedSite(t)
	home := site.announce("Posts", "Photos")
	api.call("POST /feeds", `{"url": %q}`, home).expect(http.StatusCreated, "").
		expectMembers(fmt.Sprintf(`{"title": "Posts", "other_feeds": [{"url": %q, "title": "Photos"}]}`, site.url+"/Photos"))
	photos := api.create("/feeds", `{"url": %q}`, site.url+"/Photos")
	api.call("PATCH "+photos, `{"url": %q}`, home).expectDetails(map[string]string{"body.url": "SEVERAL_FEEDS_FOUND"})
	api.expectList("/feeds?limit=1", "title", "Posts", "Photos")
}

func TestAPIReadsAndMarksEntries(t *testing.T) {
	api, site := newV1Client(t), newFeedSite(t)
	other := api.create("/feeds", `{"url": %q}`, site.publish("/other", "Other", "Elsewhere"))
	feed := api.create("/feeds", `{"url": %q}`, site.publish("/feed", "Harbour", "Second", "First"))
	api.expectList(feed+"/entries?limit=1", "title", "Second", "First")
	second := "/entries/" + api.walk(feed+"/entries?limit=1", "id")[0]
	api.get(second).expectMembers(`{"title": "Second", "read": false, "content": "<p>All about it.</p>", "link_id": null}`)

	api.call("PATCH "+second, `{"read": true}`).expectMembers(`{"read": true}`)
	api.expectList(feed+"/entries?view=unread", "title", "First")
	api.call("PATCH "+second, `{"read": false}`).expectMembers(`{"read": false}`)

	site.publish("/feed", "Harbour", "Third", "Second", "First")
	api.call("POST "+feed+"/refresh", "").expectMembers(`{"unread_count": 3}`)
	api.call("POST "+feed+"/read", `{"through": 3}`).expectMembers(`{"marked": 2}`)
	api.expectList(feed+"/entries?view=unread", "title", "Third")
	api.expectList(other+"/entries?view=unread", "title", "Elsewhere")
}
