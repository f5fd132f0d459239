package contract

import (
	"fmt"
	"strconv"

	"dogear/app/news"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "ENTRY_NOT_FOUND"
	button := func(states ...condition) fixture {
		return fixture{kind: p.ActionRoute, record: newsEntry, missing: missing, states: states, leadsTo: "/news"}
	}
	badView, badFeed := wrong{"archive", "INVALID_CHOICE"}, wrong{"one", "INVALID_TYPE"}

	addFixtures(map[string]fixture{
		"/news": {kind: p.PageRoute, invalidQuery: map[string]wrong{
			"view": badView, "feed": badFeed, "cursor": {"?", "INVALID_CURSOR"}, "sort": {"shortest", "INVALID_CHOICE"},
		}},
		"/news/seen": {
			kind: p.ActionRoute, leadsTo: "/news", incidental: true, invalid: map[string]wrong{"ids": {"", "REQUIRED"}},
			refs:  []condition{{code: missing, enter: func(t *trial) { t.body["ids"] = absentID }}},
			valid: func(t *trial) webtest.Fields { return webtest.Fields{"ids": newsEntry(t)} },
		},
		"/news/read": {
			kind: p.ActionRoute, leadsTo: "/news", invalid: map[string]wrong{"through": {"now", "INVALID_TYPE"}},
			refs:  []condition{{code: "FEED_NOT_FOUND", enter: func(t *trial) { t.body["feed"] = absentID }}},
			valid: func(t *trial) webtest.Fields { return webtest.Fields{"through": newsEntry(t)} },
		},
		"/news/read/:id/undo": {kind: p.ActionRoute, record: newsSweep, missing: "NEWS_UNDO_EXPIRED", leadsTo: "/news"},
		"/news/:id":           {kind: p.PageRoute, record: newsEntry, missing: missing, invalidQuery: map[string]wrong{"view": badView, "feed": badFeed}},
		"/news/:id/read":      button(),
		"/news/:id/unread":    button(),
		"/news/:id/star":      button(),
		"/news/:id/unstar":    button(),
		"/news/:id/later": button(condition{code: "ENTRY_HAS_NO_ADDRESS", to: "/news/:id", enter: func(t *trial) {
			t.param = strconv.FormatInt(plantedEntry(t, ""), 10)
		}}),
	})
}

func plantedEntry(t *trial, address string) int64 {
	feed := t.PlantFeed(t.owner, fmt.Sprint(t.private(), t.Next()), "")
	return t.PlantEntry(feed, news.Entry{Title: t.private(), URL: address}, "Something to read.")
}

func newsEntry(t *trial) string { return strconv.FormatInt(plantedEntry(t, t.NewArticle()), 10) }

func newsSweep(t *trial) string {
	sweep, err := t.News.MarkAllRead(t.t.Context(), t.ownerID(), news.Scope{}, plantedEntry(t, ""))
	webtest.Check(t.t, err)
	return strconv.FormatInt(sweep.ID, 10)
}
