package handlers

import (
	"fmt"
	"net/http"
	"net/url"
	"testing"
	"time"

	"dogear/app/feeds"
)

func (c *testClient) subscribe(address, folder string) *answer {
	c.t.Helper()
	return c.submit(c.get("/feeds/new").form("/feeds/new").set("url", address).set("folder", folder))
}

func TestFollowingAFeed(t *testing.T) {
	t.Run("starts from the address in the query, and twice gives one feed", func(t *testing.T) {
		s, c := adaAtWork(t)
		address := newFeedSite(t).publish("/feed", "Harbour <3 & co", "Low tide")
		form := c.get("/feeds/new?url=" + url.QueryEscape("feed:"+address)).form("/feeds/new")
		c.submit(form).expectRedirect("/feeds/1", "")
		c.arrive(c.submit(form).expectRedirect("/feeds/1", "")).expectText("h1", "Harbour <3 & co").expectText(".row h2", "Low tide")
		s.expectRows("SELECT url FROM feeds", address)
	})
	t.Run("offers a choice of a site's feeds", func(t *testing.T) {
		for _, kind := range []clientKind{asBrowser, asHtmx} {
			s, c := adaAtWork(t)
			site := newFeedSite(t)
			form := c.get("/feeds/new").form("/feeds/new").set("url", site.announce("Posts", "Photos")).set("folder", "Sea")
			choice := c.as(kind).submit(form).expect(http.StatusOK, "").expectCount("[type=radio]", 2).expectField("/feeds/new", "url", site.url+"/Posts")
			s.expectRows("SELECT count(*) FROM feeds", "0")
			c.submit(choice.form("/feeds/new").set("url", site.url+"/Photos")).expectRedirect("/feeds/1", "")
			s.expectRows("SELECT own_title, folder FROM feeds", "Photos|Sea")
		}
	})
	t.Run("gives each failure its own error, and keeps what was typed", func(t *testing.T) {
		s, c := adaAtWork(t)
		site := newFeedSite(t)
		followed := site.publish("/harbour", "Harbour")
		c.subscribe(followed, "")
		for code, address := range map[string]string{
			"FETCH_BLOCKED":         site.answer("/private", http.StatusForbidden, ""),
			"FETCH_NOT_FOUND":       site.url + "/missing",
			"FETCH_GONE":            site.answer("/gone", http.StatusGone, ""),
			"FETCH_SITE_ERROR":      site.answer("/broken", http.StatusInternalServerError, ""),
			"NO_FEED_FOUND":         site.answer("/page", http.StatusOK, "<!doctype html><p>Only a page"),
			"FEED_ALREADY_FOLLOWED": followed,
		} {
			c.subscribe(address, "Sea").expect(http.StatusBadRequest, "VALIDATION_FAILED").expectCount("#feeds-new-url-error [data-code="+code+"]", 1).
				expectField("/feeds/new", "url", address).expectField("/feeds/new", "folder", "Sea")
		}
		c.subscribe(followed, "Sea").expectCount(`.error-summary a[href="/feeds/1"]`, 1)
		s.expectRows("SELECT count(*) FROM feeds", "1")
	})
	t.Run("says when the server may not fetch it", func(t *testing.T) {
		address := newFeedSite(t).publish("/feed", "Harbour")
		for policy, code := range map[string]string{"127.0.0.2/32": "FETCH_ADDRESS_NOT_ALLOWED", "none": "FEED_FETCHING_OFF"} {
			newServer(t, serverOptions{fetchFrom: policy}).signedIn(ada).subscribe(address, "").expectCount("#feeds-new-url-error [data-code="+code+"]", 1)
		}
	})
}

func TestAFeedsPageSaysHowPollingGoes(t *testing.T) {
	s, c := adaAtWork(t)
	site := newFeedSite(t)
	c.subscribe(site.publish("/feed", "Harbour", "Low tide"), "")
	const lastSuccess, problem, nextTry = "#feed-status dd:nth-of-type(2)", "#feed-status dd:nth-of-type(3)", "#feed-status dd:nth-of-type(4)"
	first := s.now().UTC().Format("2 Jan 2006, 15:04")
	c.get("/feeds/1").expectText(lastSuccess, first).expectText(problem, "None").expectText(nextTry, "In ")

	site.answer("/feed", http.StatusInternalServerError, "")
	for range 2 {
		s.advance(24 * time.Hour)
		c.get("/feeds/1").expectText(nextTry, "As soon as possible")
		check(t, s.Feeds.PollDue(t.Context()))
	}
	c.get("/feeds/1").expectText(lastSuccess, first).expectText(problem, "status 500").expectText(problem, "last 2 tries").expectText(nextTry, "minutes")
	c.get("/feeds").expectText(".folder li", "Not updating").expectText(`a[href="/feeds?view=problems"]`, "1 feed has a problem")
	c.get("/feeds?view=problems").expectText(".folder li", "status 500")

	site.answer("/feed", http.StatusGone, "")
	c.arrive(c.pressAt("/feeds/1/refresh", "/feeds/1")).expectText("#notices", "could not be refreshed").expectText(nextTry, "Polling has stopped")

	site.publish("/feed", "Harbour", "High tide", "Low tide")
	c.arrive(c.pressAt("/feeds/1/refresh", "/feeds/1")).expectText("#notices", "up to date").expectText(problem, "None").expectCount(".row", 2)
	c.get("/feeds?view=problems").expectCount(".folder li", 0).expectCount(".empty", 1)
}

func TestFeedsAreListedByFolder(t *testing.T) {
	s, c := adaAtWork(t)
	site := newFeedSite(t)
	c.subscribe(site.publish("/a", "Tides", "One", "Two"), "Sea & sky")
	c.subscribe(site.publish("/b", "Loose"), "")
	c.subscribe(site.publish("/c", "Boats"), "sea & SKY")
	c.get("/feeds").expectCount(".folder", 2).expectText(".folder:first-of-type", "Loose").
		expectText(".folder:last-of-type li:first-child", "Boats").expectText(`a[href="/news?feed=1"]`, "2 unread").
		expectCount(`a[href="/news?folder=Sea+%26+sky"]`, 1)
	c.get("/feeds/2/edit").expectCount(`datalist option[value="Sea & sky"]`, 1)
	s.signedIn(bob).get("/feeds").expectCount(".folder", 0).expectCount(".empty", 1)
}

func TestEditingAFeedInTwoTabs(t *testing.T) {
	s, c := adaAtWork(t)
	c.subscribe(newFeedSite(t).publish("/feed", "Harbour", "Low tide", "Ferry times"), "")
	const edit = "/feeds/1/edit"
	stale := c.get(edit).form(edit).set("title", "Mine").set("hidden_words", "ferry")
	c.submit(c.get(edit).form(edit).set("title", "Theirs")).expectRedirect("/feeds/1", "")

	refused := c.submit(stale).expect(http.StatusConflict, "EDIT_CONFLICT").expectText(".saved-version", "Theirs").expectField(edit, "title", "Mine")
	c.arrive(c.submit(refused.form(edit))).expectText("h1", "Mine").expectCount(".row", 1)
	s.expectRows("SELECT title, hidden_words, version FROM feeds", "Mine|ferry|3")
}

func TestUnsubscribingCanBeUndone(t *testing.T) {
	_, c := adaAtWork(t)
	c.subscribe(newFeedSite(t).publish("/feed", "Harbour", "Low tide"), "Sea")
	left := c.arrive(c.submit(c.get("/feeds/1").form("/feeds/1/unsubscribe"))).expectText("#notices", "“Harbour”").expectCount(".folder", 0)
	c.get("/feeds/1").expect(http.StatusNotFound, "FEED_NOT_FOUND").expectCount(`main a[href="/feeds"]`, 1)
	c.arrive(c.submit(left.form("/feeds/1/resubscribe"))).expectText(".folder", "Sea").expectText(".folder li", "1 unread")
}

func BenchmarkListingAThousandFeeds(b *testing.B) {
	s := newServer(b, serverOptions{fetchFrom: "none"})
	owner := s.user(ada).ID
	for i := range 1000 {
		_, err := s.Feeds.Add(b.Context(), owner, feeds.Edit{URL: fmt.Sprintf("https://site.test/%d", i), Title: fmt.Sprint("Feed ", i), Folder: fmt.Sprint("Folder ", i%30)})
		check(b, err)
	}
	c := s.signedIn(ada)
	c.get("/feeds").expectCount(".folder li", 1000)
	for b.Loop() {
		c.get("/feeds").expect(http.StatusOK, "")
	}
}
