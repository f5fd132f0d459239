package pages_test

import (
	"fmt"
	"net/http"
	"net/url"
	"testing"
	"time"

	"dogear/app/feeds"
	"dogear/handlers/internal/webtest"
)

func subscribe(c *webtest.Client, address, folder string) *webtest.Answer {
	c.T.Helper()
	return c.Submit(c.Get("/feeds/new").Form("/feeds/new").Set("url", address).Set("folder", folder))
}

func TestFollowingAFeed(t *testing.T) {
	t.Run("starts from the address in the query, and twice gives one feed", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		address := webtest.NewFeedSite(t).Publish("/feed", "Harbour <3 & co", "Low tide")
		form := c.Get("/feeds/new?url=" + url.QueryEscape("feed:"+address)).Form("/feeds/new")
		c.Submit(form).ExpectRedirect("/feeds/1", "")
		c.Arrive(c.Submit(form).ExpectRedirect("/feeds/1", "")).ExpectText("h1", "Harbour <3 & co").ExpectText(".row h2", "Low tide")
		s.ExpectRows("SELECT url FROM feeds", address)
	})
	t.Run("offers a choice of a site's feeds", func(t *testing.T) {
		for _, kind := range []webtest.Kind{webtest.AsBrowser, webtest.AsHtmx} {
			s, c := webtest.AdaAtWork(t)
			site := webtest.NewFeedSite(t)
			form := c.Get("/feeds/new").Form("/feeds/new").Set("url", site.Announce("Posts", "Photos")).Set("folder", "Sea")
			choice := c.As(kind).Submit(form).Expect(http.StatusOK, "").ExpectCount("[type=radio]", 2).ExpectField("/feeds/new", "url", site.URL+"/Posts")
			s.ExpectRows("SELECT count(*) FROM feeds", "0")
			c.Submit(choice.Form("/feeds/new").Set("url", site.URL+"/Photos")).ExpectRedirect("/feeds/1", "")
			s.ExpectRows("SELECT own_title, folder FROM feeds", "Photos|Sea")
		}
	})
	t.Run("gives each failure its own error, and keeps what was typed", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		site := webtest.NewFeedSite(t)
		followed := site.Publish("/harbour", "Harbour")
		subscribe(c, followed, "")
		for code, address := range map[string]string{
			"FETCH_BLOCKED":         site.Answer("/private", http.StatusForbidden, ""),
			"FETCH_NOT_FOUND":       site.URL + "/missing",
			"FETCH_GONE":            site.Answer("/gone", http.StatusGone, ""),
			"FETCH_SITE_ERROR":      site.Answer("/broken", http.StatusInternalServerError, ""),
			"NO_FEED_FOUND":         site.Answer("/page", http.StatusOK, "<!doctype html><p>Only a page"),
			"FEED_ALREADY_FOLLOWED": followed,
		} {
			subscribe(c, address, "Sea").Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectCount("#feeds-new-url-error [data-code="+code+"]", 1).
				ExpectField("/feeds/new", "url", address).ExpectField("/feeds/new", "folder", "Sea")
		}
		subscribe(c, followed, "Sea").ExpectCount(`.error-summary a[href="/feeds/1"]`, 1)
		s.ExpectRows("SELECT count(*) FROM feeds", "1")
	})
	t.Run("says when the server may not fetch it", func(t *testing.T) {
		address := webtest.NewFeedSite(t).Publish("/feed", "Harbour")
		for policy, code := range map[string]string{"127.0.0.2/32": "FETCH_ADDRESS_NOT_ALLOWED", "none": "FEED_FETCHING_OFF"} {
			subscribe(webtest.NewServer(t, webtest.Options{FetchFrom: policy}).SignedIn(webtest.Ada), address, "").ExpectCount("#feeds-new-url-error [data-code="+code+"]", 1)
		}
	})
}

func TestAFeedsPageSaysHowPollingGoes(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	site := webtest.NewFeedSite(t)
	subscribe(c, site.Publish("/feed", "Harbour", "Low tide"), "")
	const lastSuccess, problem, nextTry = "#feed-status dd:nth-of-type(2)", "#feed-status dd:nth-of-type(3)", "#feed-status dd:nth-of-type(4)"
	first := s.Now().UTC().Format("2 Jan 2006, 15:04")
	c.Get("/feeds/1").ExpectText(lastSuccess, first).ExpectText(problem, "None").ExpectText(nextTry, "In ")

	site.Answer("/feed", http.StatusInternalServerError, "")
	for range 2 {
		s.Advance(24 * time.Hour)
		c.Get("/feeds/1").ExpectText(nextTry, "As soon as possible")
		webtest.Check(t, s.Feeds.PollDue(t.Context()))
	}
	c.Get("/feeds/1").ExpectText(lastSuccess, first).ExpectText(problem, "status 500").ExpectText(problem, "last 2 tries").ExpectText(nextTry, "minutes")
	c.Get("/feeds").ExpectText(".folder li", "Not updating").ExpectText(`a[href="/feeds?view=problems"]`, "1 feed has a problem")
	c.Get("/feeds?view=problems").ExpectText(".folder li", "status 500")

	site.Answer("/feed", http.StatusGone, "")
	c.Arrive(c.PressAt("/feeds/1/refresh", "/feeds/1")).ExpectText("#notices", "could not be refreshed").ExpectText(nextTry, "Polling has stopped")

	site.Publish("/feed", "Harbour", "High tide", "Low tide")
	c.Arrive(c.PressAt("/feeds/1/refresh", "/feeds/1")).ExpectText("#notices", "up to date").ExpectText(problem, "None").ExpectCount(".row", 2)
	c.Get("/feeds?view=problems").ExpectCount(".folder li", 0).ExpectCount(".empty", 1)
}

func TestFeedsAreListedByFolder(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	site := webtest.NewFeedSite(t)
	subscribe(c, site.Publish("/a", "Tides", "One", "Two"), "Sea & sky")
	subscribe(c, site.Publish("/b", "Loose"), "")
	subscribe(c, site.Publish("/c", "Boats"), "sea & SKY")
	c.Get("/feeds").ExpectCount(".folder", 2).ExpectText(".folder:first-of-type", "Loose").
		ExpectText(".folder:last-of-type li:first-child", "Boats").ExpectText(`a[href="/news?feed=1"]`, "2 unread").
		ExpectCount(`main a[href="/news?folder=Sea+%26+sky"]`, 1)
	c.Get("/feeds/2/edit").ExpectCount(`datalist option[value="Sea & sky"]`, 1)
	s.SignedIn(webtest.Bob).Get("/feeds").ExpectCount(".folder", 0).ExpectCount(".empty", 1)
}

func TestEditingAFeedInTwoTabs(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	subscribe(c, webtest.NewFeedSite(t).Publish("/feed", "Harbour", "Low tide", "Ferry times"), "")
	const edit = "/feeds/1/edit"
	stale := c.Get(edit).Form(edit).Set("title", "Mine").Set("hidden_words", "ferry")
	c.Submit(c.Get(edit).Form(edit).Set("title", "Theirs")).ExpectRedirect("/feeds/1", "")

	refused := c.Submit(stale).Expect(http.StatusConflict, "EDIT_CONFLICT").ExpectText(".saved-version", "Theirs").ExpectField(edit, "title", "Mine")
	c.Arrive(c.Submit(refused.Form(edit))).ExpectText("h1", "Mine").ExpectCount(".row", 1)
	s.ExpectRows("SELECT title, hidden_words, version FROM feeds", "Mine|ferry|3")
}

func TestUnsubscribingCanBeUndone(t *testing.T) {
	_, c := webtest.AdaAtWork(t)
	subscribe(c, webtest.NewFeedSite(t).Publish("/feed", "Harbour", "Low tide"), "Sea")
	left := c.Arrive(c.Submit(c.Get("/feeds/1").Form("/feeds/1/unsubscribe"))).ExpectText("#notices", "“Harbour”").ExpectCount(".folder", 0)
	c.Get("/feeds/1").Expect(http.StatusNotFound, "FEED_NOT_FOUND").ExpectCount(`main a[href="/feeds"]`, 1)
	c.Arrive(c.Submit(left.Form("/feeds/1/resubscribe"))).ExpectText(".folder", "Sea").ExpectText(".folder li", "1 unread")
}

func BenchmarkListingAThousandFeeds(b *testing.B) {
	s := webtest.NewServer(b, webtest.Options{FetchFrom: "none"})
	owner := s.User(webtest.Ada).ID
	for i := range 1000 {
		_, err := s.Feeds.Add(b.Context(), owner, feeds.Edit{URL: fmt.Sprintf("https://site.test/%d", i), Title: fmt.Sprint("Feed ", i), Folder: fmt.Sprint("Folder ", i%30)})
		webtest.Check(b, err)
	}
	c := s.SignedIn(webtest.Ada)
	c.Get("/feeds").ExpectCount(".folder li", 1000)
	for b.Loop() {
		c.Get("/feeds").Expect(http.StatusOK, "")
	}
}
