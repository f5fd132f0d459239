package feeds

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/rules"
)

func pageOffering(paths ...string) http.HandlerFunc {
	var head strings.Builder
	for _, path := range paths {
		head.WriteString(`<link rel="alternate" type="application/rss+xml" title="` + path + `" href="` + path + `">`)
	}
	return body("text/html", "<!doctype html><html><head>"+head.String()+"</head><body>Welcome</body></html>")
}

func TestSubscribeFindsTheFeed(t *testing.T) {
	w := newWorld(t)
	feed := w.serve("/feed", rss(post("a"), post("b")))
	for name, typed := range map[string]string{
		"its own address":              " " + feed + "#top ",
		"the feed scheme":              "feed:" + feed,
		"a page that offers it":        w.serve("/one", pageOffering("/feed")),
		"a page that offers none":      w.serve("/", pageOffering()),
		"a page that offers a dud one": w.serve("/dud", pageOffering("/missing")),
		"a permanent redirect":         w.serve("/old", status(http.StatusMovedPermanently, "Location", "/feed")),
	} {
		user := w.addUser(name)
		got := w.follow(user, typed)
		expect(t, name, []string{got.URL, got.Name(), w.news(user)}, []string{feed, "Harbour notes", "a, b"})
		expect(t, name+": unread", got.Unread, 2)
		_, _, err := w.Subscribe(t.Context(), user, Input{URL: typed})
		expect[any](t, name+": followed id", onURL(t, err, ErrAlreadyFollowed)["id"], got.ID)
	}
	expect(t, "requests while nothing is due", w.pollAfter(0), 0)
	at, err := parseAddress("FEED://site.test/rss")
	succeed(t, err)
	expect(t, "feed://", at.URL, "https://site.test/rss")
}

func TestSeveralFeedsAreAChoice(t *testing.T) {
	w := newWorld(t)
	_, choices, err := w.Subscribe(t.Context(), w.ada, Input{URL: w.serve("/", pageOffering("/a", "/b"))})
	succeed(t, err)
	expect(t, "choices", choices, []Candidate{{URL: w.site.URL + "/a", Title: "/a"}, {URL: w.site.URL + "/b", Title: "/b"}})
	expect(t, "feeds", w.query(`SELECT count(*) FROM feeds`), "0")
}

func TestSubscribeNamesEachFailure(t *testing.T) {
	w := newWorld(t)
	w.follow(w.ada, w.serve("/followed", rss()))
	refuse := func(typed string, want *fault.Error) {
		t.Helper()
		_, _, err := w.Subscribe(t.Context(), w.ada, Input{URL: typed})
		onURL(t, err, want)
	}
	refuse("", rules.ErrRequired)
	refuse("two words", rules.ErrInvalidURL)
	refuse(w.site.URL+"/missing", fetch.ErrNotFound)
	refuse(w.serve("/private", status(http.StatusForbidden, "", "")), fetch.ErrBlocked)
	refuse(w.serve("/plain", pageOffering()), ErrNoFeed)
	refuse(w.serve("/offers-private", pageOffering("/private")), fetch.ErrBlocked)
	refuse(w.serve("/detour", status(http.StatusFound, "Location", "/followed")), ErrAlreadyFollowed)
	w.fetchFrom("127.0.0.0/8", time.Millisecond)
	refuse(w.serve("/slow", func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }), fetch.ErrTimedOut)
	w.fetchFrom("127.0.0.2", 0)
	refuse(w.site.URL, fetch.ErrAddressNotAllowed)
	w.fetchFrom("none", 0)
	refuse(w.site.URL, ErrFetchingOff)
	expect(t, "feeds", w.query(`SELECT count(*) FROM feeds`), "1")
}

func TestUnsubscribeCanBeUndoneForAWeek(t *testing.T) {
	w, ctx := newWorld(t), t.Context()
	feed := w.follow(w.ada, w.serve("/feed", rss(post("a"), post("b"))))
	w.markRead("b")
	w.must(w.Unsubscribe(ctx, w.ada, feed.ID))
	w.must(w.Unsubscribe(ctx, w.ada, feed.ID))
	_, err := w.Get(ctx, w.ada, feed.ID)
	expectError(t, err, ErrNotFound)
	expect(t, "news", w.news(w.ada), "")
	expect(t, "requests", w.pollAfter(day), 0)
	w.purgeAfter(day)
	w.must(w.Resubscribe(ctx, w.ada, feed.ID))
	expect(t, "news after Undo", w.news(w.ada), "a")

	w.must(w.Unsubscribe(ctx, w.ada, feed.ID))
	expect(t, "id when followed again", w.follow(w.ada, feed.URL).ID, feed.ID)
	expect(t, "news when followed again", w.news(w.ada), "a")

	w.must(w.Unsubscribe(ctx, w.ada, feed.ID))
	w.purgeAfter(keepLeft + time.Second)
	_, err = w.Resubscribe(ctx, w.ada, feed.ID)
	expectError(t, err, ErrNotFound)
	expect(t, "rows left", w.query(`SELECT (SELECT count(*) FROM entry_contents) + (SELECT count(*) FROM seen_items)`), "0")
}

func TestAFeedIsItsOwnersAlone(t *testing.T) {
	w := newWorld(t)
	feed := w.follow(w.ada, w.serve("/feed", rss(post("a"))))
	rename := func(ctx context.Context, userID, id int64) (Feed, error) {
		return w.Patch(ctx, userID, id, Patch{Title: new("Mine")})
	}
	for _, act := range []func(context.Context, int64, int64) (Feed, error){w.Get, w.Refresh, w.Unsubscribe, w.Resubscribe, rename} {
		_, err := act(t.Context(), w.grace, feed.ID)
		expectError(t, err, ErrNotFound)
	}
	expect(t, "feed", w.reload(feed), feed)
}

func TestEdit(t *testing.T) {
	w, ctx := newWorld(t), t.Context()
	other := w.must(w.Add(ctx, w.ada, Edit{URL: w.serve("/other", rss()), Title: "zebra", Folder: "Boats"}))
	feed := w.follow(w.ada, w.serve("/feed", rss(post("a"))))
	in := Edit{URL: feed.URL, Title: "Mine", Folder: "boats"}
	edited := w.must(w.Update(ctx, w.ada, feed.ID, feed.Version, in))
	expect(t, "repeat", w.must(w.Update(ctx, w.ada, feed.ID, feed.Version, in)), edited)
	_, err := w.Update(ctx, w.ada, feed.ID, feed.Version, Edit{URL: feed.URL, Title: "Late"})
	expectError(t, err, fault.ErrEditConflict)
	w.pollAfter(day)
	list, err := w.List(ctx, w.ada)
	succeed(t, err)
	expect(t, "list", []any{list[0].Name(), list[0].Version, list[1].Name()}, []any{"Mine", 2, "zebra"})
	folders, err := w.Folders(ctx, w.ada)
	succeed(t, err)
	expect(t, "folders", folders, []Folder{{Name: "Boats", Feeds: 2, Unread: 1}})

	for url, want := range map[string]*fault.Error{
		other.URL: ErrAlreadyFollowed, w.site.URL + "/missing": fetch.ErrNotFound, w.serve("/", pageOffering("/a", "/b")): ErrSeveralFeeds,
	} {
		_, err = w.Patch(ctx, w.ada, feed.ID, Patch{URL: &url})
		onURL(t, err, want)
	}
	url := w.serve("/new", rss(post("b"), post("a")))
	expect(t, "address", w.must(w.Patch(ctx, w.ada, feed.ID, Patch{URL: &url})).URL, url)
	expect(t, "news", w.news(w.ada), "b, a")
}

func TestAnAddressWithoutASchemeMayBeHTTP(t *testing.T) {
	w := newWorld(t)
	feed := w.serve("/feed", rss(post("a")))
	w.serve("/", pageOffering())
	bare := strings.TrimPrefix(feed, "http://")
	for _, typed := range []string{"feed://" + bare, "FEED:" + bare, bare, strings.TrimSuffix(bare, "/feed")} {
		expect(t, typed, w.follow(w.addUser(typed), typed).URL, feed)
	}
	for typed, want := range map[string]*fault.Error{
		"https://" + bare: fetch.ErrTLSFailed, "feed:https://" + bare: fetch.ErrTLSFailed,
		"feed://ada:secret@" + bare: rules.ErrInvalidURL, "feed://" + bare + "/missing": fetch.ErrNotFound,
	} {
		_, _, err := w.Subscribe(t.Context(), w.ada, Input{URL: typed})
		onURL(t, err, want)
	}
}

func TestAFeedIsFoundByALinkInThePage(t *testing.T) {
	w := newWorld(t)
	news, talk := w.serve("/x/news", rss(post("a"))), w.serve("/x/talk.rss", rss())
	page := func(links string) string { return w.serve("/", body("text/html", "<!doctype html><p>"+links)) }
	w.serve("/what-is-rss", pageOffering())
	const links = `<a href="/what-is-rss">What is RSS?</a> <a href="/gone.rss">Old</a> <a href="/x/news">RSS</a>`
	expect(t, "address", w.follow(w.ada, page(links)).URL, news)
	_, choices, err := w.Subscribe(t.Context(), w.grace, Input{URL: page(links + `<a href="/x/talk.rss">Talk</a>`)})
	succeed(t, err)
	expect(t, "choices", choices, []Candidate{{URL: news, Title: "Harbour notes"}, {URL: talk, Title: "Harbour notes"}})

	friend := httptest.NewServer(rss())
	defer friend.Close()
	home := page(`<a href="` + friend.URL + `/rss">RSS</a>`)
	expect(t, "a feed elsewhere", w.follow(w.grace, home).URL, friend.URL+"/rss")
	own := w.serve("/feed", rss())
	expect(t, "the site's own before that", w.follow(w.grace, home).URL, own)
}
