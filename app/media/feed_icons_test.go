package media_test

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"dogear/app"
	"dogear/app/feeds"
	"dogear/app/fetch"
	"dogear/app/media"
	"dogear/app/news"
	"dogear/app/pictures/picturetest"
)

const day = 24 * time.Hour

func (l *library) icon(path string, seed int64) []byte {
	file := picturetest.PNG(16, 16, seed)
	l.serve(path, "image/png", file)
	return file
}

// publish serves a feed of the site's /home, with one entry.
func (l *library) publish(path, image string) string {
	l.serve(path, "application/rss+xml", fmt.Appendf(nil, `<rss><channel><title>Tides</title><link>%s/home</link>
		<image><url>%s</url></image><item><guid>%s</guid><title>Neap tide</title></item></channel></rss>`, l.site, image, path))
	return l.site + path
}

func (l *library) follow(user int64, address string) feeds.Feed {
	feed, _, err := l.Feeds.Subscribe(l.t.Context(), user, feeds.Input{URL: address})
	return must(feed, err)
}

// iconsAfter lets time pass, looks for the icons that are due, and returns the requests that this made.
func (l *library) iconsAfter(wait time.Duration) string {
	l.now = l.now.Add(wait)
	clear(l.asked)
	check(l.Media.FetchFeedIcons(l.t.Context()))
	return fmt.Sprint(l.asked)
}

func (l *library) iconToken(feed feeds.Feed) string {
	return must(l.News.List(l.t.Context(), feed.UserID, news.Query{Scope: news.Scope{Feed: feed.ID}})).Entries[0].Icon
}

func (l *library) wantIcon(feed feeds.Feed, want []byte) {
	l.t.Helper()
	var got []byte
	if token := l.iconToken(feed); token != "" {
		got = must(l.Media.Read(l.t.Context(), must(l.Media.Get(l.t.Context(), feed.UserID, token))))
	}
	wantSame(l.t, "the icon is the expected one", bytes.Equal(got, want), true)
}

func (l *library) reopen(dir, policy string, quota int64) {
	check(l.Close())
	l.App = must(app.Open(l.t.Context(), app.Options{
		DataDir: dir, FetchFrom: must(fetch.ParsePolicy(policy)), MediaQuota: quota, Log: slog.New(slog.DiscardHandler), Now: l.Now,
	}))
}

func TestAFeedsIconIsItsOwnOrElseItsSites(t *testing.T) {
	l := newLibrary(t, 0)
	own, ofSite, usual := l.icon("/own", 1), l.icon("/of-site", 2), l.icon("/favicon.ico", 3)
	l.image("/banner", 4)
	l.refuse("/busy", http.StatusTooManyRequests)
	l.page("/home", `<link rel="icon" href="/of-site">`)
	want := func(name, image string, icon []byte, requests string) {
		t.Helper()
		clear(l.asked)
		feed := l.follow(l.user, l.publish(name, image))
		wantSame(t, "requests of the subscription", fmt.Sprint(l.asked), "map["+name+":1]")
		wantSame(t, "requests for "+name, l.iconsAfter(0), "map["+requests+"]")
		l.wantIcon(feed, icon)
	}
	want("/names-one", "/own", own, "/own:1")
	want("/names-none", "", ofSite, "/home:1 /of-site:1")
	want("/names-a-banner", "/banner", ofSite, "/banner:1 /home:1 /of-site:1")
	want("/names-a-lost-one", "/lost", ofSite, "/home:1 /lost:1 /of-site:1")
	want("/on-a-busy-site", "/busy", nil, "/busy:1")
	l.page("/home", "")
	want("/site-names-none", "", usual, "/favicon.ico:1 /home:1")
	l.refuse("/home", http.StatusForbidden)
	want("/site-refuses", "", usual, "/favicon.ico:1 /home:1")
	l.refuse("/home", http.StatusBadGateway)
	want("/site-is-down", "", nil, "/home:1")
	l.wantUsed(int64(len(own) + len(ofSite) + len(usual)))
}

func TestAFeedsIconIsRarelyAskedForAgain(t *testing.T) {
	l := newLibrary(t, 0)
	first := l.icon("/a", 1)
	feed := l.follow(l.user, l.publish("/feed", "/a"))
	l.iconsAfter(0)
	must(l.Feeds.Refresh(t.Context(), l.user, feed.ID))
	wantSame(t, "within the month", l.iconsAfter(29*day), "map[]")

	l.refuse("/a", http.StatusNotFound)
	wantSame(t, "after a month", l.iconsAfter(day), "map[/a:1 /favicon.ico:1 /home:1]")
	l.wantIcon(feed, first)
	wantSame(t, "in the days after a failure", l.iconsAfter(6*day), "map[]")
	l.icon("/a", 1)
	wantSame(t, "a week after it", l.iconsAfter(day), "map[/a:1]")
	l.wantUsed(int64(len(first)))

	second := l.icon("/b", 2)
	l.publish("/feed", "/b")
	must(l.Feeds.Refresh(t.Context(), l.user, feed.ID))
	wantSame(t, "a new address on the same day", l.iconsAfter(time.Hour), "map[]")
	wantSame(t, "the day after", l.iconsAfter(day), "map[/b:1]")
	l.wantIcon(feed, second)
	l.wantUsed(int64(len(second)))
}

func TestAFeedsIconIsItsOwnersAndGoesWithItsLastUse(t *testing.T) {
	l, ctx := newLibrary(t, 0), t.Context()
	icon := l.icon("/a", 1)
	first, second := l.follow(l.user, l.publish("/first", "/a")), l.follow(l.user, l.publish("/second", "/a"))
	bobs := l.follow(l.account("bob@example.com"), l.site+"/first")
	l.iconsAfter(0)
	item := must(l.Media.Get(ctx, l.user, l.iconToken(first)))
	_, err := l.Media.Get(ctx, bobs.UserID, item.Token)
	wantSame(t, "Bob is refused Ada's", errors.Is(err, media.ErrNotFound), true)

	for i, feed := range []feeds.Feed{first, second} {
		l.wantUsed(int64(len(icon)))
		must(l.Feeds.Unsubscribe(ctx, l.user, feed.ID))
		wantSame(t, "requests, for followed feeds alone", l.iconsAfter(30*day), fmt.Sprintf("map[/a:%d]", 2-i))
		check(l.Feeds.Purge(ctx))
	}
	l.wantUsed(0)
	check(l.Media.Purge(ctx))
	_, err = l.Media.Read(ctx, item)
	wantSame(t, "the bytes are gone", errors.Is(err, media.ErrNotFound), true)
	l.wantIcon(bobs, icon)
}

func TestFeedsIconsWaitForTheirOwnAccountsImages(t *testing.T) {
	l := newLibrary(t, 0)
	l.icon("/adas", 1)
	l.icon("/bobs", 2)
	l.follow(l.user, l.publish("/first", "/adas"))
	l.follow(l.account("bob@example.com"), l.publish("/second", "/bobs"))
	l.saveText(l.user, l.page("/tides", "", "/chart"))
	wantSame(t, "while Ada's images wait", l.iconsAfter(0), "map[/bobs:1]")
	l.work()
	wantSame(t, "after them", l.iconsAfter(0), "map[/adas:1]")
}

func TestNoIconIsAskedForWithoutRoomOrPermission(t *testing.T) {
	full := newLibrary(t, int64(len(picturetest.PNG(16, 16, 1))))
	full.icon("/a", 1)
	full.follow(full.user, full.publish("/first", "/a"))
	wantSame(t, "with room for one", full.iconsAfter(0), "map[/a:1]")
	full.follow(full.user, full.publish("/second", "/b"))
	wantSame(t, "with the space full", full.iconsAfter(0), "map[]")

	l, dir := newLibrary(t, 0), t.TempDir()
	l.icon("/a", 1)
	l.reopen(dir, "127.0.0.0/8", -1)
	l.follow(l.account("ada@example.com"), l.publish("/feed", "/a"))
	wantSame(t, "without a quota", l.iconsAfter(0), "map[]")
	l.reopen(dir, "none", 0)
	wantSame(t, "with fetching off", l.iconsAfter(0), "map[]")
	l.reopen(dir, "127.0.0.0/8", 0)
	wantSame(t, "once it may", l.iconsAfter(0), "map[/a:1]")
	l.reopen(dir, "127.0.0.2/32", 0)
	wantSame(t, "once the site's network is forbidden", l.iconsAfter(30*day), "map[]")
}

func TestAnEarlierReleasesFeedGetsItsIconWithoutAPoll(t *testing.T) {
	l, dir := newLibrary(t, 0), t.TempDir()
	icon := l.icon("/favicon.ico", 1)
	earlier := must(sql.Open("sqlite", filepath.Join(dir, app.DatabaseFile)))
	must(earlier.Exec(string(must(os.ReadFile("../testdata/schema-023.sql")))))
	must(earlier.Exec(`DELETE FROM media_jobs; UPDATE feeds SET site_url = iif(user_id = 1, ?, '')`, l.page("/home", "")))
	check(earlier.Close())
	l.reopen(dir, "127.0.0.0/8", 0)
	wantSame(t, "requests", l.iconsAfter(0), "map[/favicon.ico:1 /home:1]")
	l.wantIcon(must(l.Feeds.List(t.Context(), 1))[0], icon)
}

func TestWorkTakesTheNewestFeedsIconFirst(t *testing.T) {
	l, asked := newLibrary(t, 0), make(chan struct{})
	l.icon("/old", 1)
	l.handle("/new", func(_ http.ResponseWriter, r *http.Request) {
		close(asked)
		<-r.Context().Done()
	})
	l.follow(l.user, l.publish("/first", "/old"))
	l.now = l.now.Add(time.Minute)
	feed := l.follow(l.user, l.publish("/second", "/new"))
	ctx, stop := context.WithCancel(t.Context())
	var working sync.WaitGroup
	working.Go(func() { l.Media.Work(ctx) })
	<-asked
	stop()
	working.Wait()
	wantSame(t, "requests for the older feed's", l.requests("/old"), 0)

	icon := l.icon("/new", 2)
	wantSame(t, "being stopped is no failure", l.iconsAfter(time.Hour), "map[/new:1 /old:1]")
	l.wantIcon(feed, icon)
}
