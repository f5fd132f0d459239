package api_test

import (
	"net/http"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestAPITakesThePageInPlaceOfAFetch(t *testing.T) {
	api := newV1Client(t)
	link := api.create("/links", `{"url": %q, "html": "<title>Tides</title><p onclick='go()'>High at six.</p>", "progress": 0.5}`, api.NewArticle())
	api.ExpectRows("SELECT link_id FROM fetch_jobs")
	api.get(link + "?include=article").ExpectMembers(`{"title": "Tides", "fetch_state": "fetched", "progress": 0.5,
		"article": {"html": "<p>High at six.</p>", "text": "High at six."}}`)
	webtest.ExpectAbsent(t, api.get("/links").Body, `"supplied_at":null`)

	api.call("PATCH "+link, `{"url": %q, "html": "Low at noon."}`, api.NewArticle()).ExpectMembers(`{"title": "Tides", "description": "Low at noon."}`)
	api.ExpectRows("SELECT link_id FROM fetch_jobs")
	api.get(api.create("/links", `{"url": %q, "html": ""}`, api.NewArticle())).ExpectMembers(`{"supplied_at": null, "fetch_state": "pending"}`)
}

func TestAPIRefusesAPageAndSavesNothing(t *testing.T) {
	api := newV1Client(t)
	for html, code := range map[string]string{"<script>go()</script>": "PAGE_EMPTY", strings.Repeat("<div>", 300): "PAGE_TOO_LARGE"} {
		api.call("POST /links", `{"url": "site.test/a", "html": %q}`, html).ExpectDetails(map[string]string{"body.html": code})
	}
	api.call("POST /links", `{"url": "site.test/a", "html": %q}`, strings.Repeat("a", 2<<20)).Expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE")
	api.ExpectRows("SELECT id FROM links")

	link := api.create("/links", `{"url": "site.test/a", "html": "<p>First.</p>"}`)
	api.call("POST /links", `{"url": "site.test/a", "html": "<p>Second.</p>"}`).ExpectDetails(map[string]string{"body.url": "LINK_ALREADY_SAVED"})
	api.call("PATCH "+link, `{"version": 7, "html": "<p>Second.</p>"}`).Expect(http.StatusConflict, "EDIT_CONFLICT")
	api.ExpectRows("SELECT text FROM articles", "First.")
}
