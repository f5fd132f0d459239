package contract

import (
	"fmt"
	"strconv"
	"strings"

	"dogear/app/feeds"
	"dogear/app/news"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "FEED_NOT_FOUND"
	refusedURL := func(address func(*trial) string) condition {
		return condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["url"] = address(t) }}
	}
	followed := refusedURL(func(t *trial) string { return followFeed(t).URL })
	notAFeed := refusedURL(func(t *trial) string { return t.NewArticle() })
	conflict := condition{code: "EDIT_CONFLICT", status: 409, enter: func(t *trial) {
		_, err := t.Feeds.Patch(t.t.Context(), t.ownerID(), t.id(), feeds.Patch{Title: new(fmt.Sprint(t.private(), t.Next()))})
		webtest.Check(t.t, err)
	}}
	tooOften := []condition{{code: "RATE_LIMITED", enter: func(t *trial) {
		untilLimited(t, func(int) error { return t.Feeds.CountSubscription(t.ownerID()) })
	}}}
	invalid := map[string]wrong{"url": {"not an address", "INVALID_URL"}, "folder": {strings.Repeat("é", 201), "TOO_LONG"}}
	badPage := map[string]wrong{"limit": {501, "OUT_OF_RANGE"}, "cursor": {"?", "INVALID_CURSOR"}}
	edited := func(t *trial) webtest.Fields {
		return webtest.Fields{"url": t.NewFeed("Moved"), "title": typedTitle, "folder": "Typed folder", "version": 1}
	}
	ofFeed := func(kind p.Kind, leadsTo string) fixture {
		return fixture{kind: kind, record: followedFeed, missing: missing, leadsTo: leadsTo}
	}

	addFixtures(map[string]fixture{
		"/feeds": {kind: p.PageRoute, invalidQuery: map[string]wrong{"view": {"best", "INVALID_CHOICE"}}},
		"/feeds/new": {
			kind: p.FormRoute, leadsTo: "/feeds/:id", invalid: invalid, limited: tooOften, writes: []condition{followed, notAFeed},
			valid: func(t *trial) webtest.Fields {
				t.param = strconv.FormatInt(followFeed(t).ID+1, 10) // the id that success will lead to
				return webtest.Fields{"url": t.NewFeed("New"), "folder": "Typed folder"}
			},
		},
		"/feeds/:id": ofFeed(p.PageRoute, ""),
		"/feeds/:id/edit": {
			kind: p.FormRoute, record: followedFeed, missing: missing, leadsTo: "/feeds/:id",
			invalid: invalid, writes: []condition{conflict, followed, notAFeed},
			valid: func(t *trial) webtest.Fields {
				body := edited(t)
				body["hidden_words"] = "advert\nlow tide"
				return body
			},
		},
		"/feeds/:id/refresh":     ofFeed(p.ActionRoute, "/feeds/:id"),
		"/feeds/:id/unsubscribe": ofFeed(p.ActionRoute, "/feeds"),
		"/feeds/:id/resubscribe": ofFeed(p.ActionRoute, "/feeds"),

		"GET /api/v1/feeds": {kind: p.APIRoute, invalidQuery: badPage},
		"POST /api/v1/feeds": {
			kind: p.APIRoute, invalid: invalid, limited: tooOften, writes: []condition{followed, notAFeed},
			valid: func(t *trial) webtest.Fields { return webtest.Fields{"url": t.NewFeed("New"), "title": typedTitle} },
		},
		"GET /api/v1/feeds/:id": ofFeed(p.APIRoute, ""),
		"PATCH /api/v1/feeds/:id": {
			kind: p.APIRoute, record: followedFeed, missing: missing, valid: edited, invalid: invalid,
			writes: []condition{conflict, followed, notAFeed},
		},
		"DELETE /api/v1/feeds/:id":       ofFeed(p.APIRoute, ""),
		"POST /api/v1/feeds/:id/refresh": ofFeed(p.APIRoute, ""),
		"GET /api/v1/feeds/:id/entries":  {kind: p.APIRoute, record: followedFeed, missing: missing, invalidQuery: badPage},
		"POST /api/v1/feeds/:id/read": {
			kind: p.APIRoute, record: followedFeed, missing: missing, invalid: map[string]wrong{"through": {0, "OUT_OF_RANGE"}},
			valid: func(*trial) webtest.Fields { return webtest.Fields{"through": 1_000_000} },
		},
		"GET /api/v1/entries":     {kind: p.APIRoute, invalidQuery: badPage},
		"GET /api/v1/entries/:id": {kind: p.APIRoute, record: entryOfNewFeed, missing: "ENTRY_NOT_FOUND"},
		"PATCH /api/v1/entries/:id": {
			kind: p.APIRoute, record: entryOfNewFeed, missing: "ENTRY_NOT_FOUND", invalid: map[string]wrong{"read": {"yes", "INVALID_TYPE"}},
			valid: func(*trial) webtest.Fields { return webtest.Fields{"read": true} },
		},
	})
}

// followFeed subscribes the owner to a feed of three entries.
func followFeed(t *trial) feeds.Feed {
	feed, _, err := t.Feeds.Subscribe(t.t.Context(), t.ownerID(), feeds.Input{URL: t.NewFeed(t.private()), Folder: t.private()})
	webtest.Check(t.t, err)
	return feed
}

func followedFeed(t *trial) string { return strconv.FormatInt(followFeed(t).ID, 10) }

func entryOfNewFeed(t *trial) string {
	page, err := t.News.List(t.t.Context(), t.ownerID(), news.Query{Scope: news.Scope{Feed: followFeed(t).ID}})
	webtest.Check(t.t, err)
	return strconv.FormatInt(page.Entries[0].ID, 10)
}
