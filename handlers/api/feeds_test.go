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

func TestAPISetsAFeedToFullText(t *testing.T) {
	api, site := newV1Client(t), webtest.NewFeedSite(t)
	site.Answer("/feed/Ebb", http.StatusOK, "<!doctype html><article><p>"+strings.Repeat("The tide went out, and the boats lay on the mud. ", 20))
	feed := api.create("/feeds", `{"url": %q, "full_text": true}`, site.Publish("/feed", "Harbour", "Ebb", "Flood"))
	api.call("PATCH "+feed, `{"title": "Mine"}`).ExpectMembers(`{"full_text": true}`)
	api.get("/entries/1").ExpectMembers(`{"remarks": [
		{"code": "ENTRY_FULL_TEXT_PENDING", "message": "The full text is still being fetched, so this is the feed's own"}]}`)
	webtest.Check(t, api.Feeds.FetchFullTexts(t.Context()))
	api.get("/entries/1").ExpectMembers(`{"content": "<p>All about it.</p>", "remarks": [{"code": "ENTRY_FULL_TEXT_MISSING",
		"message": "The full text could not be had, so this is the feed's own", "meta": {"reason": "gone", "cause": "FETCH_NOT_FOUND"}}]}`)
	if ebb := api.get("/entries/2").ExpectMembers(`{"remarks": []}`); !strings.Contains(ebb.Body, "on the mud") {
		t.Errorf("the entry lacks its page's text: %s", ebb.Body)
	}
	api.call("PATCH "+feed, `{"full_text": false}`).ExpectMembers(`{"full_text": false, "version": 3}`)
}

func TestAPIStarsAndSortsEntries(t *testing.T) {
	api, site := newV1Client(t), webtest.NewFeedSite(t)
	feed := api.create("/feeds", `{"url": %q}`, site.Publish("/feed", "Harbour", "Third", "Second", "First"))
	api.call("PATCH /entries/1", `{"starred": true}`).ExpectMembers(`{"title": "First", "starred": true, "read": false}`)
	api.call("PATCH /entries/1", `{"read": true}`).ExpectMembers(`{"starred": true, "read": true}`)
	api.call("PATCH /entries/3", `{"read": true, "starred": true}`).ExpectMembers(`{"starred": true, "read": true}`)
	api.expectList(feed+"/entries?view=starred&limit=1", "title", "Third", "First")
	api.expectList(feed+"/entries?sort=oldest&limit=1", "title", "First", "Second", "Third")
	api.expectList("/entries?view=unread", "title", "Second")
	api.get("/entries?sort=shortest").ExpectDetails(map[string]string{"query.sort": "INVALID_CHOICE"})

	api.call("DELETE "+feed, "")
	api.expectList("/entries?limit=1", "title")
	api.expectList("/entries?view=starred&sort=oldest&limit=1", "title", "First", "Third")
	api.call("PATCH /entries/1", `{"starred": false}`).ExpectMembers(`{"starred": false}`)
	api.expectList("/entries?view=starred", "title", "Third")
}
