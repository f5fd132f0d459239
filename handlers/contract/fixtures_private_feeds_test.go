package contract

import (
	"strconv"
	"strings"

	"dogear/app/privatefeeds"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "PRIVATE_FEED_NOT_FOUND"
	gone := func(field, code string) condition {
		return condition{code: code, enter: func(t *trial) { t.query[field] = absentID }}
	}
	created := func(t *trial) string { return strconv.FormatInt(createPrivateFeed(t).ID, 10) }
	addFixtures(map[string]fixture{
		"/settings/feeds": {kind: p.PageRoute, scene: func(t *trial) { createPrivateFeed(t) }},
		"/settings/feeds/new": {
			kind: p.FormRoute, leadsTo: "/settings/feeds/:id",
			scene: func(t *trial) {
				t.param = strconv.FormatInt(createPrivateFeed(t).ID+1, 10) // the id that success will lead to
				t.query["q"] = t.private() + strconv.Itoa(t.Next())
			},
			invalidQuery: map[string]wrong{"view": {"trash", "INVALID_CHOICE"}},
			refs:         []condition{gone("collection", "COLLECTION_NOT_FOUND"), gone("search", "SAVED_SEARCH_NOT_FOUND")},
			writes:       []condition{{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.query["q"] = strings.Repeat("e", 1001) }}},
		},
		"/settings/feeds/:id":        {kind: p.PageRoute, record: created, missing: missing},
		"/settings/feeds/:id/revoke": {kind: p.FormRoute, record: created, missing: missing, leadsTo: "/settings/feeds"},
		"/atom/:token": {
			kind: p.PageRoute, access: p.Impersonal, missing: missing, shared: true, invalidQuery: map[string]wrong{"cursor": {"?", "INVALID_CURSOR"}},
			record: func(t *trial) string {
				feed := createPrivateFeed(t)
				fillCollection(t, feed.Source.Collection)
				return feed.Token
			},
		},
	})
}

// createPrivateFeed first makes room, as createSearch does.
func createPrivateFeed(t *trial) privatefeeds.Feed {
	t.Exec(`DELETE FROM private_feeds WHERE user_id = ? AND id <= (SELECT max(id) - ? FROM private_feeds)`, t.ownerID(), privatefeeds.Max/2)
	feed, err := t.PrivateFeeds.Create(t.t.Context(), t.ownerID(), privatefeeds.Source{Collection: createCollection(t).ID})
	webtest.Check(t.t, err)
	return feed
}
