package pages_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"dogear/app/collections"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

// pressInPlace presses as htmx does, and wants an answer that loads no page.
func pressInPlace(c *webtest.Client, action, from string) *webtest.Answer {
	c.T.Helper()
	return c.As(webtest.AsHtmx).PressAt(action, from).Expect(http.StatusOK, "").ExpectHeader("HX-Redirect", "")
}

// Whatever the list, the answer has the row exactly if the list, drawn whole, has it afterwards.
func TestARowsAnswerAgreesWithItsList(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	ctx, ada := t.Context(), s.User(webtest.Ada).ID
	for _, name := range []string{"Walks", "Empty"} {
		_, err := s.Collections.Create(ctx, ada, collections.Input{Name: name})
		webtest.Check(t, err)
	}
	_, err := s.Links.Save(ctx, ada, links.Input{URL: "https://site.test/", Title: "Harbour walls", Tags: []string{"sea"}, Collections: []int64{1}})
	webtest.Check(t, err)
	s.AdasLink("harbours")
	coast, _ := s.PlantFeed(webtest.Ada, "Coast", "Trips"), s.PlantFeed(webtest.Ada, "Kitchen", "")
	s.PlantEntry(coast, news.Entry{Title: "Harbour walls", URL: "https://site.test/entry"}, "At low tide.")
	s.PlantEntry(coast, news.Entry{Title: "Harbours"}, "")

	for _, subject := range []struct {
		path, row    string
		verbs, lists []string
	}{
		{"/links/1/", "#link-1", []string{"star", "read", "unstar", "unread", "trash", "restore"}, []string{
			"/links", "/links?view=starred", "/links?view=archive", "/links?view=all", "/trash", "/collections/1", "/collections/2",
			"/collections/1?view=unread&q=harb", "/links?q=harb", "/links?q=ferry", "/links?q=-walls", "/links?q=%23sea", "/links?q=%23hills",
			"/links?q=IS%3AStarred", "/links?q=is%3Aunread+walls", "/links?q=before%3A2001", "/links?q=site%3Asite.test",
		}},
		{"/news/1/", "#entry-1", []string{"read", "unread", "later", "unread"}, []string{
			"/news", "/news?view=all", "/news?feed=1", "/news?feed=2&view=all", "/news?folder=Trips", "/news?folder=Other", "/feeds/1", "/feeds/2",
			"/news?q=tide", "/news?q=ferry", "/news?q=is%3Aread", "/news?q=harb&view=unread",
		}},
	} {
		for _, list := range subject.lists {
			for _, verb := range subject.verbs {
				answer := pressInPlace(c, subject.path+verb, list).ExpectCount("li", 1).ExpectCount(".notice", 1)
				sent, listed := answer.Find(subject.row+".row"), c.Get(list).Find(subject.row)
				if sent.Text() != listed.Text() || sent.Find("mark").Length() != listed.Find("mark").Length() {
					t.Errorf("%s on %s: the answer's row reads %q, and the list's %q", verb, list, sent.Text(), listed.Text())
				}
				answer.ExpectCount(subject.row+"[hidden]", 1-listed.Length())
			}
		}
	}
}

func TestARowsAnswerHasTheCounts(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	coast, _ := s.PlantFeed(webtest.Ada, "Coast", ""), s.PlantFeed(webtest.Ada, "Kitchen", "")
	for range 3 {
		s.PlantEntry(coast, news.Entry{Title: "Tides"}, "")
	}
	expectCounts(t, pressInPlace(c, "/news/1/read", "/news"), "feed-1=2&news=2")
	pressInPlace(c, "/news/2/read", "/feeds/1").ExpectText("#feed-unread", "1 unread")
	pressInPlace(c, "/changes/undo", "/feeds").ExpectText("#feeds", "2 unread")

	c.FillIn("/collections/new", "name", "Walks")
	c.FillIn("/links/new", "url", "site.test/a", "collections", "1", "tags", "sea")
	c.FillIn("/links/new", "url", "site.test/b", "collections", "1", "tags", "sea")
	pressInPlace(c, "/links/1/trash", "/collections/1").ExpectText("#collection-tools", "1 link")
	pressInPlace(c, "/links/1/restore", "/settings").ExpectCount("li", 0).ExpectText(".notice", "Restored.")
	for _, page := range []string{"collections", "tags"} {
		pressInPlace(c, "/links/1/trash", "/"+page).ExpectText("#"+page, "1 link")
		pressInPlace(c, "/changes/undo", "/"+page).ExpectText("#"+page, "2 links")
	}
}

func TestAListAndARowsAnswerAreSmall(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	feed := s.PlantFeed(webtest.Ada, "Coast", "")
	for i := range 51 {
		title, address := fmt.Sprint("A title of the usual length, number ", i), fmt.Sprint("https://site.test/", i)
		excerpt := strings.Repeat("word ", 32)
		_, err := s.Links.Create(t.Context(), s.User(webtest.Ada).ID, links.Patch{URL: &address, Title: &title, Description: &excerpt})
		webtest.Check(t, err)
		s.PlantEntry(feed, news.Entry{Title: title, URL: address + "/entry"}, "")
	}
	under := func(limit int, a *webtest.Answer) {
		t.Helper()
		if t.Logf("%s: %d bytes", a.Address, len(a.Body)); len(a.Body) >= limit {
			t.Errorf("%s is not under %d bytes", a.Address, limit)
		}
	}
	for _, list := range []string{"/links", "/news"} {
		under(75_000, c.Get(list).ExpectCount("li.row", 50).ExpectCount("li.row form", 0))
	}
	for _, press := range [][2]string{
		{"/links/9/star", "/links"}, {"/links/9/read", "/links?view=all"}, {"/links/9/trash", "/links"}, {"/links/9/restore", "/trash"},
		{"/news/9/read", "/news"}, {"/news/9/later", "/news?view=all"}, {"/changes/undo", "/news"},
	} {
		under(6_000, pressInPlace(c, press[0], press[1]))
	}
}

func TestAButtonLeadsBackToItsRowOrTheNext(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	for _, name := range []string{"last", "middle", "first"} {
		s.AdasLink(name)
	}
	for list, actions := range map[string][]string{
		"/links":               {"/links/2/star#link-2", "/links/2/read#link-1", "/links/2/trash#link-1", "/links/1/trash#link-2"},
		"/links?view=all":      {"/links/2/read#link-2"},
		"/links?q=is%3Aunread": {"/links/2/read#link-1"},
	} {
		for _, action := range actions {
			c.Get(list).ExpectCount(`[formaction="`+action+`"]`, 1)
		}
	}
	edit := c.Get(c.Get("/links").Find("#link-2 [data-shortcut=edit]").AttrOr("href", ""))
	c.Arrive(c.Submit(edit.Form("/links/2/edit")).ExpectRedirect("/links#link-2", "")).ExpectText(".notice", "Changes saved.")
}

func TestTheReaderRemembersItsList(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	link := s.AdasLink("harbour")
	for referer, want := range map[string]string{
		"/links?q=harbour&view=all": "/links?q=harbour&view=all", "/collections/4": "/collections/4", "/links/1/edit": "/links", "/trash": "/links",
	} {
		reader := c.With("Referer", s.URL+referer).Get(link+"/fetch").ExpectField(link+"/trash", "from", want)
		// After another of its buttons, the Referer is the reader itself.
		c.Arrive(c.Submit(reader.Form(link+"/star"))).ExpectField(link+"/trash", "from", want)
		c.PressAt(link+"/unstar", "/links")
	}
	c.Arrive(c.Get(link+"?list=%2Flinks%3Fq%3Dx")).ExpectField(link+"/trash", "from", "/links?q=x")
	c.Get(link+"/fetch?list=https://site.test/links").ExpectField(link+"/trash", "from", "/links")
}

func TestAnEntrysReaderKeepsToItsSearch(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	feed := s.PlantFeed(webtest.Ada, "Coast", "")
	for i := range 52 {
		s.PlantEntry(feed, news.Entry{Title: fmt.Sprint("Harbour ", i)}, "")
		s.PlantEntry(feed, news.Entry{Title: fmt.Sprint("Dunes ", i)}, "")
	}
	second := c.Get("/news?q=harbour").Find("a[rel=next]").AttrOr("href", "")
	found := c.Get(second).ExpectCount(".row", 2).Find(".row h2 a")
	address := found.First().AttrOr("href", "")
	for _, onward := range []string{found.Last().AttrOr("href", ""), second} {
		path, _, _ := strings.Cut(address, "?")
		c.Get(address).ExpectField(path+"/read", "from", onward).ExpectCount(`#next[href="`+onward+`"]`, 1)
		address = onward
	}
}

func TestAnEntryLeadsOnOnceItHasLeftItsSearch(t *testing.T) {
	t.Parallel()
	for _, search := range []string{"q=tide&view=unread", "q=tide+is%3Aunread", "q=is%3Aunread"} {
		s, c := webtest.AdaAtWork(t)
		feed := s.PlantFeed(webtest.Ada, "Coast", "")
		for _, title := range []string{"Tide D", "Tide C", "Tide B", "Tide A"} {
			s.PlantEntry(feed, news.Entry{Title: title}, "")
		}
		c.PressAt("/news/2/read", "/news")
		pressInPlace(c, "/news/3/read", "/news/3?"+search).ExpectText("#onward", "Tide D")
		c.Get("/news/3?"+search).ExpectText("#onward", "Tide D")
	}
}

func TestASearchKeepsToAChosenView(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	s.PlantFeed(webtest.Ada, "Coast", "")
	for list, want := range map[string]string{
		"/links": "", "/links?view=unread": "", "/links?view=archive": "archive", "/links?view=all": "all",
		"/links?view=unread&q=x": "unread", "/links?view=all&q=x": "", "/news?view=all": "all",
	} {
		path, _, _ := strings.Cut(list, "?")
		c.Get(list).ExpectField(path, "view", want)
	}
	c.As(webtest.AsHtmx).Get("/links?q=x").ExpectText("title", "All")
}

func TestSummariesAreOnlyOfOwnLinks(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	s.AdasLink("harbour")
	c.PressAt(s.AdasLink("wreck")+"/trash", "/links")
	const both = "/links/summaries?ids=1&ids=2"
	c.As(webtest.AsHtmx).Get(both).ExpectText(".summary", "harbour").ExpectCount(".summary", 1).ExpectCount("#link-2[hidden]", 1)
	s.SignedIn(webtest.Bob).As(webtest.AsHtmx).Get(both).ExpectCount(".summary", 0).ExpectCount("li[hidden]", 2)
}
