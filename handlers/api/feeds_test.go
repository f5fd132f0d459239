package api_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestAPIManagesFeeds(t *testing.T) {
	api, site := newV1Client(t), webtest.NewFeedSite(t)
	address := site.Publish("/feed", "Harbour", "Low tide", "Ferry times")
	feed := api.create("/feeds", `{"url": %q, "folder": "Sea"}`, address)
	api.get(feed).ExpectMembers(fmt.Sprintf(`{"url": %q, "title": "Harbour", "folder": "Sea", "unread_count": 2, "poll_error": null, "hidden_words": []}`, address))
	api.call("POST /feeds", `{"url": %q}`, address).ExpectDetails(map[string]string{"body.url": "FEED_ALREADY_FOLLOWED"})
	api.call("POST /feeds", `{"url": %q}`, site.URL+"/missing").ExpectDetails(map[string]string{"body.url": "FETCH_NOT_FOUND"})

	api.call("PATCH "+feed, `{"title": "Mine", "hidden_words": ["ferry times"]}`).
		ExpectMembers(`{"title": "Mine", "folder": "Sea", "hidden_words": ["ferry times"], "unread_count": 1, "version": 2}`)
	api.call("PATCH "+feed, `{"title": "", "version": 1}`).Expect(http.StatusConflict, "EDIT_CONFLICT")
	api.call("PATCH "+feed, `{"title": "", "hidden_words": []}`).ExpectMembers(`{"title": "Harbour", "unread_count": 2}`)

	site.Answer("/feed", http.StatusGone, "")
	api.call("POST "+feed+"/refresh", "").Expect(http.StatusOK, "").ExpectMembers(`{"poll_error": "FETCH_GONE", "next_poll_at": null}`)

	api.call("DELETE "+feed, "").Expect(http.StatusNoContent, "")
	api.get(feed).Expect(http.StatusNotFound, "FEED_NOT_FOUND")
	api.get("/entries/1").Expect(http.StatusNotFound, "ENTRY_NOT_FOUND")
	api.expectList("/feeds?limit=1", "title")
}

func TestAPIFollowsTheFirstOfASitesFeeds(t *testing.T) {
	api, site := newV1Client(t), webtest.NewFeedSite(t)
	home := site.Announce("Posts", "Photos")
	api.call("POST /feeds", `{"url": %q}`, home).Expect(http.StatusCreated, "").
		ExpectMembers(fmt.Sprintf(`{"title": "Posts", "other_feeds": [{"url": %q, "title": "Photos"}]}`, site.URL+"/Photos"))
	photos := api.create("/feeds", `{"url": %q}`, site.URL+"/Photos")
	api.call("PATCH "+photos, `{"url": %q}`, home).ExpectDetails(map[string]string{"body.url": "SEVERAL_FEEDS_FOUND"})
	api.expectList("/feeds?limit=1", "title", "Posts", "Photos")
}

func TestAPIReadsAndMarksEntries(t *testing.T) {
	api, site := newV1Client(t), webtest.NewFeedSite(t)
	other := api.create("/feeds", `{"url": %q}`, site.Publish("/other", "Other", "Elsewhere"))
	feed := api.create("/feeds", `{"url": %q}`, site.Publish("/feed", "Harbour", "Second", "First"))
	api.expectList(feed+"/entries?limit=1", "title", "Second", "First")
	second := "/entries/" + api.walk(feed+"/entries?limit=1", "id")[0]
	api.get(second).ExpectMembers(`{"title": "Second", "read": false, "content": "<p>All about it.</p>", "link_id": null}`)

	api.call("PATCH "+second, `{"read": true}`).ExpectMembers(`{"read": true}`)
	api.expectList(feed+"/entries?view=unread", "title", "First")
	api.call("PATCH "+second, `{"read": false}`).ExpectMembers(`{"read": false}`)

	site.Publish("/feed", "Harbour", "Third", "Second", "First")
	api.call("POST "+feed+"/refresh", "").ExpectMembers(`{"unread_count": 3}`)
	api.call("POST "+feed+"/read", `{"through": 3}`).ExpectMembers(`{"marked": 2}`)
	api.expectList(feed+"/entries?view=unread", "title", "Third")
	api.expectList(other+"/entries?view=unread", "title", "Elsewhere")
}

func TestAPISaysWhatAFeedLacks(t *testing.T) {
	api, site := newV1Client(t), webtest.NewFeedSite(t)
	address := site.Answer("/feed", http.StatusOK, `<rss><channel><item><description>Fog today.</description><pubDate>soon</pubDate></item></channel></rss>`)
	feed := api.create("/feeds", `{"url": %q}`, strings.Replace(address, "http:", "feed:", 1))
	api.get(feed).ExpectMembers(`{"remarks": [
		{"code": "FEED_DATE_UNREADABLE", "message": "A date cannot be read", "meta": {"count": 1, "reason": "arrival", "value": "soon"}}]}`)
	api.get("/entries/1").ExpectMembers(`{"title": "", "heading": "Fog today.", "remarks": []}`)
	site.Publish("/feed", "Harbour", "Ebb")
	api.call("POST "+feed+"/refresh", "").ExpectMembers(`{"remarks": []}`)
}
