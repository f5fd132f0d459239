package app_test

import (
	"fmt"
	"testing"

	"dogear/app"
	"dogear/app/links"
	"dogear/app/news"
)

// checkCounts wants the counters right from the start, also where a migration has had to count.
func checkCounts(t *testing.T, a *app.App, user int64) {
	offered := must(a.Places.Of(t.Context(), user, nil))
	want(t, "counts and folders", fmt.Sprintf("%+v %+v", offered.Counts, offered.Folders),
		"{UnreadLinks:1 UnreadEntries:1 Feeds:1 TroubledFeeds:0} [{Name:Coast Feeds:1 Unread:1}]")
}

func checkDailyReader(t *testing.T, a *app.App) {
	ctx := t.Context()
	user := must(a.Accounts.ByEmail(ctx, daily))
	want(t, "preferences", fmt.Sprint(user.CompactRows, user.UnreadWhenOpened, user.ReadWhenPassed), "true false true")
	want(t, "full text", fmt.Sprint(must(a.Feeds.List(ctx, user.ID))[0].FullText), "true")
	starred := must(a.News.List(ctx, user.ID, news.Query{Starred: true})).Entries
	want(t, "starred entries", list(starred, func(entry news.Entry) string { return entry.Title }), "Neap tide")

	must(a.Links.Supply(ctx, user.ID, must(a.Links.ByURL(ctx, user.ID, "https://example.com/gull")).ID, links.Supplied{Text: "A gull."}))
	check(a.Searches.RunDue(ctx))
	filed := must(a.Links.List(ctx, user.ID, links.Query{View: links.All})).Links
	want(t, "what the rule did", list(filed, func(link links.Link) string { return fmt.Sprint(link.URL, link.Tags, link.Starred) }),
		"https://example.com/gull[birds] false, https://example.com/heron[birds] true")
}
