package handlers

import (
	"fmt"
	"strconv"
	"time"

	"dogear/app/links"
	"dogear/app/news"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "ENTRY_NOT_FOUND"
	button := func(states ...condition) fixture {
		return fixture{kind: p.ActionRoute, record: newsEntry, missing: missing, states: states, leadsTo: "/news"}
	}
	badView, badFeed := wrong{"starred", "INVALID_CHOICE"}, wrong{"one", "INVALID_TYPE"}

	addFixtures(map[string]fixture{
		"/news": {kind: p.PageRoute, invalidQuery: map[string]wrong{"view": badView, "feed": badFeed, "cursor": {"?", "INVALID_CURSOR"}}},
		"/news/read": {
			kind: p.ActionRoute, leadsTo: "/news", invalid: map[string]wrong{"through": {"now", "INVALID_TYPE"}},
			refs:  []condition{{code: "FEED_NOT_FOUND", enter: func(t *trial) { t.body["feed"] = absentID }}},
			valid: func(t *trial) fields { return fields{"through": newsEntry(t)} },
		},
		"/news/read/:id/undo": {kind: p.ActionRoute, record: newsSweep, missing: "NEWS_UNDO_EXPIRED", leadsTo: "/news"},
		"/news/:id":           {kind: p.PageRoute, record: newsEntry, missing: missing, invalidQuery: map[string]wrong{"view": badView, "feed": badFeed}},
		"/news/:id/read":      button(),
		"/news/:id/unread":    button(),
		"/news/:id/later": button(condition{code: "ENTRY_HAS_NO_ADDRESS", to: "/news/:id", enter: func(t *trial) {
			t.param = strconv.FormatInt(plantedEntry(t, ""), 10)
		}}),
	})
}

func plantedEntry(t *trial, address string) int64 {
	feed := t.plantFeed(t.owner, fmt.Sprint(t.private(), t.next()), "")
	return t.plantEntry(feed, news.Entry{Title: t.private(), URL: address}, "Something to read.")
}

func newsEntry(t *trial) string { return strconv.FormatInt(plantedEntry(t, t.newArticle()), 10) }

func newsSweep(t *trial) string {
	sweep, err := t.News.MarkAllRead(t.t.Context(), t.ownerID(), news.Scope{}, plantedEntry(t, ""))
	check(t.t, err)
	return strconv.FormatInt(sweep.ID, 10)
}

// plantFeed adds a feed without asking any site.
func (s *testServer) plantFeed(email, title, folder string) (id int64) {
	check(s.t, s.database().QueryRow(`
		INSERT INTO feeds (user_id, url, url_key, host, own_title, folder, language, created_at, due_at)
		VALUES (?1, 'https://site.test/' || ?2, ?2, 'site.test', ?2, ?3, 'de', 0, ?4) RETURNING id`,
		s.user(email).ID, title, folder, s.now().AddDate(1, 0, 0).UnixMilli()).Scan(&id))
	return id
}

// plantEntry adds an entry, an hour old unless it has a date.
func (s *testServer) plantEntry(feed int64, e news.Entry, text string) (id int64) {
	if e.PublishedAt.IsZero() {
		e.PublishedAt = s.now().Add(-time.Hour)
	}
	var owner int64
	check(s.t, s.database().QueryRow(`
		INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title, enclosure_url, enclosure_type)
		SELECT user_id, id, ?, ?, '', ?, ?, ?, ?, ? FROM feeds WHERE id = ? RETURNING id, user_id`,
		e.PublishedAt.UnixMilli(), s.now().UnixMilli(), e.URL, links.Key(e.URL), e.Title, e.EnclosureURL, e.EnclosureType, feed).Scan(&id, &owner))
	_, err := s.database().Exec(`INSERT INTO entry_contents (entry_id, html, text) VALUES (?1, '<p>' || ?2 || '</p>', ?2)`, id, text)
	check(s.t, err)
	_, err = s.News.SetRead(s.t.Context(), owner, id, e.Read) // a write of Dogear's own brings the index up to date
	check(s.t, err)
	return id
}
