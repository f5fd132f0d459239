package handlers

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
)

func TestANewcomerSavesAndReadsAnArticle(t *testing.T) {
	var published atomic.Bool
	publisher := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !published.Load() {
			http.NotFound(w, r)
			return
		}
		fmt.Fprintf(w, "<!doctype html><title>Harbour walks</title><article>%s<script>alert(1)</script></article>",
			strings.Repeat("<p>The tide was out, and the boats lay on their sides in the mud.</p>", 20))
	}))
	defer publisher.Close()
	const link, fetchPage = "/links/1", "/links/1/fetch"
	s := newServer(t, serverOptions{empty: true})
	c := s.visitor()

	list := c.arrive(c.submit(c.arrive(c.get("/")).form("/registration").set("email", ada).set("password", testPassword)))
	c.arrive(c.submit(list.form("/links/quick-add").set("url", publisher.URL+"/walks"))).expectCount("li.row", 1)
	c.follow(c.get(link).expectRedirect(fetchPage, "LINK_NOT_FETCHED")).expectCount("#fetch-status[hx-get]", 1)

	check(t, s.Links.FetchDue(t.Context()))
	failed := c.arrive(c.get(link)).expectText("#fetch-status [data-code]", "nothing at this address").expectCount("#fetch-status[hx-get]", 0)
	failed.expectCount(`#fetch-status a[href="`+publisher.URL+`/walks"]`, 1)

	published.Store(true)
	c.submit(failed.form(fetchPage)).expectRedirect(fetchPage, "")
	check(t, s.Links.FetchDue(t.Context()))
	c.as(asHtmx).get(fetchPage).expectHeader("HX-Redirect", link)
	reader := c.get(link).expectText("h1", "Harbour walks").expectText(".prose", "The tide was out").expectCount("main script", 0)

	published.Store(false)
	c.submit(reader.form(fetchPage)).expectRedirect(fetchPage, "")
	check(t, s.Links.FetchDue(t.Context()))
	reader = c.get(link).expectText(".prose", "The tide was out").expectText("main [data-code]", "nothing at this address")

	c.submit(reader.form(link+"/read")).expect(http.StatusSeeOther, "")
	c.get("/links").expectCount("li.row", 0)
	c.get("/links?view=archive").expectText("li.row", "Harbour walks")
}

func TestPagingSkipsAndRepeatsNothing(t *testing.T) {
	s, c := adaAtWork(t)
	for i := range 51 {
		s.adasLink("number-" + strconv.Itoa(i))
	}
	first := c.get("/links").expectCount("li.row", 50)
	s.adasLink("saved-meanwhile")
	last := c.get(first.find("a[rel=next]").AttrOr("href", ""))
	last.expectCount("li.row", 1).expectText("li.row", "number-0").expectCount("a[rel=next]", 0)
	last.expectCount(`.tabs a[href*=cursor]`, 0)
	c.submit(last.form("/links/1/star")).expectRedirect(last.address, "")
	c.get("/links?cursor=nonsense").expect(http.StatusBadRequest, "VALIDATION_FAILED").expectCount(`.error-summary a[href="/links"]`, 1)
}

func TestTheTrash(t *testing.T) {
	t.Run("offers Undo", func(t *testing.T) {
		s, c := adaAtWork(t)
		link := s.adasLink("one")
		list := c.follow(c.submit(c.get("/links").form(link+"/trash"))).expectCount("li.row", 0)
		c.follow(c.submit(list.form(link+"/restore"))).expectCount("li.row", 1)
	})
	t.Run("is emptied of only what the confirmation counted", func(t *testing.T) {
		s, c := adaAtWork(t)
		c.pressAt(s.adasLink("counted")+"/trash", "/links")
		confirmation := c.get("/trash/empty").form("/trash/empty")
		c.pressAt(s.adasLink("later")+"/trash", "/links")
		c.follow(c.submit(confirmation).expectRedirect("/trash", "")).expectCount("li.row", 1)
		s.expectRows("SELECT title FROM links", "later")
	})
}
