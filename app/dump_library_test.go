package app_test

import (
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	netmail "net/mail"
	"strings"
	"testing"
	"time"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/bulk"
	"dogear/app/collections"
	"dogear/app/drafts"
	"dogear/app/feeds"
	"dogear/app/fetch"
	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/app/mail"
	"dogear/app/news"
	"dogear/app/pictures/picturetest"
	"dogear/app/searches"
)

const (
	owner, guest = "owner@example.com", "guest@example.com"
	daily        = "daily@example.com"
	password     = "an example password"
	session      = "an example session"

	quayPage = `<!doctype html><html lang="en"><title>The quay</title><meta name="author" content="A. Keeper"><meta name="date" content="2025-03-05"><article><h1>The quay</h1>
<p>A cormorant dries its wings on the last post of the quay, while the boats wait for the water to come back.</p><p><img src="/chart.png" alt=""></p></article>`
	tideFeed = `<rss version="2.0"><channel><title>Tide tables</title>
<item><guid>1</guid><title>Spring tide</title><link>https://example.com/spring</link><description>The causeway floods at noon.</description></item>
<item><guid>2</guid><title>Neap tide</title><link>https://example.com/neap</link><description>Little moves.</description></item>
</channel></rss>`
	importedHighlight = `[{"url":"https://example.com/hills","annotations":[{"quote":"Above the tree line","text":"In June"}]}]`
	importedFeeds     = `<opml><body><outline text="Weather" xmlUrl="https://example.com/weather"/></body></opml>`
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// options stop the clock, so that nothing in a dump expires.
func options(dir string) app.Options {
	return app.Options{DataDir: dir, Log: slog.New(slog.DiscardHandler), Now: func() time.Time { return time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC) }}
}

// fillLibrary puts a row in every table, and returns the owner's API token. Old dumps keep what it
// once wrote, so add to it and change nothing.
func fillLibrary(t *testing.T, dir string) (token string) {
	chart := string(picturetest.PNG(330, 1, 1))
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, map[string]string{"/quay": quayPage, "/tides": tideFeed, "/chart.png": chart}[r.URL.Path])
	}))
	defer site.Close()
	ctx, o := t.Context(), options(dir)
	o.FetchFrom = must(fetch.ParsePolicy("127.0.0.0/8"))
	o.Mail.Server = must(mail.NewServer("smtp://localhost", &netmail.Address{Address: "dogear@example.com"})) // nothing is sent
	a := must(app.Open(ctx, o))
	defer func() { check(a.Close()) }()

	user, other := must(a.Accounts.Add(ctx, owner, password)).ID, must(a.Accounts.Add(ctx, guest, password)).ID
	check(a.Accounts.Sessions().Set(session, []byte("opaque"), time.Hour))
	check(a.Accounts.StartLogin(ctx, user, session, "an example browser", "Firefox/140.0"))
	_, token, err := a.Tokens.Create(ctx, user, "Phone", true)
	check(err)
	_, _, err = a.Accounts.Invite(ctx, user, "A neighbour")
	check(err)
	must(a.Recovery.NewToken(ctx, other))
	check(a.Recovery.Request(ctx, accounts.Attempt{Email: guest}, "en"))
	check(a.Drafts.Keep(ctx, user, drafts.Draft{Page: "/links/new", Action: "/links/new", Values: map[string][]string{"title": {"Half typed"}}}))

	walks := must(a.Collections.Create(ctx, user, collections.Input{Name: "Walks", Description: "By the water"})).ID
	must(a.Collections.Share(ctx, user, walks))
	quay := must(a.Links.Save(ctx, user, links.Input{URL: site.URL + "/quay", Notes: "Café at 'eight'", Tags: []string{"sea", "été"}, Collections: []int64{walks}}))
	check(a.Links.FetchDue(ctx))
	check(a.Media.FetchDue(ctx))
	check(a.Media.Request(ctx, user, quay.ID))
	must(a.Highlights.Create(ctx, user, quay.ID, highlights.Quote{Text: "dries its wings"}, "Like washing"))
	must(a.Links.SetProgress(ctx, user, quay.ID, 0.25))
	must(a.Bulk.Apply(ctx, user, bulk.Request{Kind: bulk.Star, IDs: []int64{quay.ID}}))
	must(a.Links.SetRead(ctx, user, must(a.Links.Save(ctx, user, links.Input{URL: "https://example.com/dunes", Title: "Dunes", Tags: []string{"sea"}})).ID, true))
	must(a.Links.Trash(ctx, user, must(a.Links.Save(ctx, user, links.Input{URL: "https://example.com/wreck", Title: "Wreck"})).ID))
	must(a.Links.Save(ctx, other, links.Input{URL: "https://example.com/hills", Title: "Hills"}))

	_, _, err = a.Feeds.Subscribe(ctx, user, feeds.Input{URL: site.URL + "/tides", Folder: "Coast"})
	check(err)
	must(a.News.MarkAllRead(ctx, user, news.Scope{}, must(a.News.Newest(ctx))))
	for _, entry := range must(a.News.List(ctx, user, news.Query{})).Entries {
		must(a.News.SetRead(ctx, user, entry.ID, entry.Title != "Spring tide"))
	}
	must(a.Imports.StartFrom(ctx, other, "links.txt", strings.NewReader("https://example.com/moor\nftp://example.com/skipped\n")))
	must(a.Imports.StartFrom(ctx, other, "feeds.opml", strings.NewReader(importedFeeds)))
	check(a.Imports.RunDue(ctx))
	must(a.Imports.StartFrom(ctx, other, "marked.json", strings.NewReader(importedHighlight)))
	check(a.Imports.RunDue(ctx))
	must(a.Links.Supply(ctx, other, must(a.Links.ByURL(ctx, other, "https://example.com/moor")).ID, links.Supplied{Text: "Heather as far as one can see."}))
	fillDailyReader(t, a, site.URL)
	fillApps(t, a)
	fillSignIn(t, a)
	fillOffline(t, a)
	return token
}

// fillDailyReader adds an account with a rule, a starred entry and a feed that fetches full texts.
func fillDailyReader(t *testing.T, a *app.App, site string) {
	ctx := t.Context()
	user := must(a.Accounts.Add(ctx, daily, password)).ID
	check(a.Accounts.SetPreferences(ctx, user, accounts.Preferences{CompactRows: true, ReadWhenPassed: true}))
	must(a.Searches.Save(ctx, user, searches.Search{Name: "Birds", Query: "heron OR gull", Tags: []string{"birds"}, Star: true}))
	filed := must(a.Links.Save(ctx, user, links.Input{URL: "https://example.com/heron"})).ID
	must(a.Links.Supply(ctx, user, filed, links.Supplied{Text: "A heron stands in the shallows."}))
	check(a.Searches.RunDue(ctx))
	waiting := must(a.Links.Save(ctx, user, links.Input{URL: "https://example.com/gull"})).ID
	must(a.Links.SetStarred(ctx, user, waiting, true))
	must(a.Links.SetStarred(ctx, user, waiting, false))

	_, _, err := a.Feeds.Subscribe(ctx, user, feeds.Input{URL: site + "/tides", FullText: new(true)})
	check(err)
	must(a.News.SetStarred(ctx, user, must(a.News.List(ctx, user, news.Query{Text: "neap"})).Entries[0].ID, true))
}
