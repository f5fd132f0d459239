package app_test

import (
	"fmt"
	"testing"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/links"
	"dogear/app/privatefeeds"
	"dogear/app/tokens"
	"dogear/app/wallabag"
)

const traveller = "traveller@example.com"

// fillApps adds an account that a wallabag client has synced, with a refused token and a private feed.
func fillApps(t *testing.T, a *app.App) {
	ctx := t.Context()
	user := must(a.Accounts.Add(ctx, traveller, password)).ID
	check(a.Accounts.SetPreferences(ctx, user, accounts.Preferences{SaveAppStars: true}))
	token, _, err := a.Tokens.CreateFor(ctx, user, "KOReader", true)
	check(err)
	a.Tokens.NoteRefusal(token, tokens.ErrReadOnly)
	must(a.PrivateFeeds.Create(ctx, user, privatefeeds.Source{Query: "ferry"}))
	must(a.Links.Save(ctx, user, links.Input{URL: "https://example.com/ferry", Title: "Ferry"}))
	must(a.Wallabag.List(ctx, user, wallabag.Query{}))
}

func checkApps(t *testing.T, a *app.App) {
	ctx := t.Context()
	user := must(a.Accounts.ByEmail(ctx, traveller))
	want(t, "preference and last error", fmt.Sprint(user.SaveAppStars, " ", must(a.Tokens.List(ctx, user.ID))[0].LastError), "true TOKEN_READ_ONLY")
	feed := must(a.PrivateFeeds.At(ctx, must(a.PrivateFeeds.List(ctx, user.ID))[0].Token))
	want(t, "private feed", feed.Source.Query, "ferry")

	sinceSync := func() string {
		return fmt.Sprint(must(a.Wallabag.List(ctx, user.ID, wallabag.Query{Since: a.Now().Unix()})).Total)
	}
	want(t, "entries changed since the sync", sinceSync(), "0")
	must(a.Links.SetStarred(ctx, user.ID, must(a.Links.ByURL(ctx, user.ID, "https://example.com/ferry")).ID, true))
	want(t, "and after a star", sinceSync(), "1")
}
