package contract

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"dogear/handlers/internal/webtest"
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
	s := webtest.NewServer(t, webtest.Options{Empty: true})
	c := s.Visitor()

	list := c.Arrive(c.Submit(c.Arrive(c.Get("/")).Form("/registration").Set("email", webtest.Ada).Set("password", webtest.Password)))
	c.Arrive(c.Submit(list.Form("/links/quick-add").Set("url", publisher.URL+"/walks"))).ExpectCount("li.row", 1)
	c.Follow(c.Get(link).ExpectRedirect(fetchPage, "LINK_NOT_FETCHED")).ExpectCount("#fetch-status[hx-get]", 1)

	webtest.Check(t, s.Links.FetchDue(t.Context()))
	failed := c.Arrive(c.Get(link)).ExpectText("#fetch-status [data-code]", "nothing at this address").ExpectCount("#fetch-status[hx-get]", 0)
	failed.ExpectCount(`#fetch-status a[href="`+publisher.URL+`/walks"]`, 1)

	published.Store(true)
	c.Submit(failed.Form(fetchPage)).ExpectRedirect(fetchPage, "")
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	c.As(webtest.AsHtmx).Get(fetchPage).ExpectHeader("HX-Redirect", link)
	reader := c.Get(link).ExpectText("h1", "Harbour walks").ExpectText(".prose", "The tide was out").ExpectCount("main script", 0)

	published.Store(false)
	c.Submit(reader.Form(fetchPage)).ExpectRedirect(fetchPage, "")
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	reader = c.Get(link).ExpectText(".prose", "The tide was out").ExpectText("main [data-code]", "nothing at this address")

	c.Submit(reader.Form(link+"/read")).Expect(http.StatusSeeOther, "")
	c.Get("/links").ExpectCount("li.row", 0)
	c.Get("/links?view=archive").ExpectText("li.row", "Harbour walks")
}

func TestPagingSkipsAndRepeatsNothing(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	for i := range 51 {
		s.AdasLink("number-" + strconv.Itoa(i))
	}
	first := c.Get("/links").ExpectCount("li.row", 50)
	s.AdasLink("saved-meanwhile")
	last := c.Get(first.Find("a[rel=next]").AttrOr("href", ""))
	last.ExpectCount("li.row", 1).ExpectText("li.row", "number-0").ExpectCount("a[rel=next]", 0)
	last.ExpectCount(`.tabs a[href*=cursor]`, 0)
	c.Submit(last.Form("/links/1/star")).ExpectRedirect(last.Address, "")
	c.Get("/links?cursor=nonsense").Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectCount(`.error-summary a[href="/links"]`, 1)
}

func TestTheTrash(t *testing.T) {
	t.Run("offers Undo", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		link := s.AdasLink("one")
		list := c.Follow(c.Submit(c.Get("/links").Form(link+"/trash"))).ExpectCount("li.row", 0)
		c.Follow(c.Submit(list.Form(link+"/restore"))).ExpectCount("li.row", 1)
	})
	t.Run("is emptied of only what the confirmation counted", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		c.PressAt(s.AdasLink("counted")+"/trash", "/links")
		confirmation := c.Get("/trash/empty").Form("/trash/empty")
		c.PressAt(s.AdasLink("later")+"/trash", "/links")
		c.Follow(c.Submit(confirmation).ExpectRedirect("/trash", "")).ExpectCount("li.row", 1)
		s.ExpectRows("SELECT title FROM links", "later")
	})
}
