package pages_test

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"testing"
	"time"

	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

// library is all that a change can alter, but for the links that undoing moves to the trash.
func library(s *webtest.Server) string {
	return fmt.Sprint(s.Rows(`SELECT id, read, starred FROM links WHERE trash_mark IS NULL`),
		s.Rows(`SELECT id, read FROM entries`), s.Rows(`SELECT id, left_at FROM feeds`))
}

func withLinksAndNews(t *testing.T) (*webtest.Server, *webtest.Client) {
	s, c := webtest.AdaAtWork(t)
	feed := s.PlantFeed(webtest.Ada, "Coast", "")
	for _, name := range []string{"harbour", "dunes", "wreck"} {
		s.AdasLink(name)
		s.PlantEntry(feed, news.Entry{Title: "News of the " + name, URL: "https://site.test/news/" + name}, "")
	}
	return s, c
}

func changeEverything(s *webtest.Server, c *webtest.Client) (before []string) {
	press := func(action string) func() { return func() { c.Arrive(c.PressAt(action, "/links")) } }
	for _, change := range []func(){
		press("/links/1/read"), press("/links/1/unread"), press("/links/1/read"), press("/links/1/trash"),
		press("/news/1/later"), press("/news/2/read"), press("/news/2/later"), press("/news/1/unread"),
		func() { c.Submit(c.Get("/links").Form("/links/bulk").Set("scope", "all").Set("change", "star")) },
		func() { c.Submit(c.Get("/news").Form("/news/read")) },
		press("/feeds/1/unsubscribe"),
	} {
		before = append(before, library(s))
		change()
	}
	return before
}

func TestUndoStepsBackThroughEveryKindOfChange(t *testing.T) {
	t.Parallel()
	for name, undo := range map[string]func(*webtest.Client) *webtest.Answer{
		"the latest": func(c *webtest.Client) *webtest.Answer { return c.PressAt("/changes/undo", "/changes") },
		"the first on the page": func(c *webtest.Client) *webtest.Answer {
			page := c.Get("/changes")
			action, _ := url.Parse(page.Find(".row button").AttrOr("formaction", ""))
			return c.Submit(page.Form(action.Path))
		},
	} {
		s, c := withLinksAndNews(t)
		states := changeEverything(s, c)
		s.Restart()
		s.SignedIn(webtest.Bob).Get("/changes").ExpectCount(".row", 0)
		for step, want := range slices.Backward(states) {
			webtest.ExpectAbsent(t, c.Arrive(undo(c).ExpectRedirect("/changes", "")).Body, "⟦")
			if got := library(s); got != want {
				t.Fatalf("%s, step %d: the library is %s, want %s", name, step, got, want)
			}
		}
		c.Arrive(c.PressAt("/changes/undo", "/changes")).ExpectText(".notice", "nothing left to undo").ExpectCount(".empty", 1)
	}
}

func TestAnUndoSentTwiceUndoesOnce(t *testing.T) {
	t.Parallel()
	s, c := withLinksAndNews(t)
	first := pressInPlace(c, "/links/1/read", "/links").Form("/changes/1/undo")
	pressInPlace(c, "/links/1/read", "/links").Form("/changes/1/undo") // a repeat offers the same Undo
	c.PressAt("/links/2/trash", "/links")
	for range 2 {
		c.Post("/changes/undo", url.Values{"csrf": {c.Token()}, "press": {"one"}}).ExpectRedirect("/changes", "")
		s.ExpectRows(`SELECT id FROM links WHERE read OR trash_mark`, "1")
	}
	c.Submit(first)
	c.PressAt("/links/1/read", "/links")
	c.Submit(first).ExpectRedirect("/links", "")
	s.ExpectRows(`SELECT id FROM links WHERE read`, "1")
}

func TestUndoingAnUnsubscribeLoadsNoPageThatItCanMend(t *testing.T) {
	t.Parallel()
	s, c := withLinksAndNews(t)
	c.PressAt("/feeds/1/unsubscribe", "/feeds")
	c.As(webtest.AsHtmx).PressAt("/changes/undo", "/news").ExpectHeader("HX-Redirect", "/news")

	s.PlantFeed(webtest.Ada, "Kitchen", "")
	for page, rows := range map[string]int{"/news": 3, "/feeds": 2, "/links": 0, "/tags": 0, "/changes": 0} {
		c.PressAt("/feeds/1/unsubscribe", "/feeds")
		pressInPlace(c, "/changes/undo", page).ExpectText(".notice", "Coast").ExpectCount(".rows li", rows)
	}
}

func TestOnlyWhatStandsIsListed(t *testing.T) {
	t.Parallel()
	s, c := withLinksAndNews(t)
	for _, action := range []string{
		"/links/1/trash", "/links/1/restore", "/links/2/read", "/links/2/unread", "/links/2/read", "/links/3/star", "/news/1/read",
	} {
		c.PressAt(action, "/links")
	}
	_, err := s.News.SetRead(t.Context(), s.User(webtest.Ada).ID, 1, false)
	webtest.Check(t, err)
	c.Get("/changes").ExpectCount(".row", 1).ExpectText(".row h2", "dunes").ExpectText(".row", "Marked as read")
}

func TestUndoingReadLaterSparesALinkThatWasThere(t *testing.T) {
	t.Parallel()
	s, c := withLinksAndNews(t)
	s.AdasLink("news/harbour")
	for _, entry := range []string{"1", "2"} {
		c.Submit(pressInPlace(c, "/news/"+entry+"/later", "/news").Form("/changes/" + entry + "/undo"))
	}
	s.ExpectRows(`SELECT title FROM links WHERE trash_mark`, "News of the dunes")
	s.ExpectRows(`SELECT id FROM entries WHERE read`)
}

func TestAChangeIsListedForAsLongAsItsUndoIsPromised(t *testing.T) {
	t.Parallel()
	s, c := withLinksAndNews(t)
	c.Submit(c.Get("/links").Form("/links/bulk").Set("scope", "all").Set("change", "star"))
	c.PressAt("/links/1/read", "/links")
	c.Submit(c.Get("/news").Form("/news/read"))
	c.PressAt("/feeds/1/unsubscribe", "/feeds")
	c.PressAt("/links/2/trash", "/links")
	start, day := s.Now(), 24*time.Hour
	for _, then := range []struct {
		age          time.Duration
		before, left int
	}{{time.Hour, 5, 4}, {day, 4, 2}, {7 * day, 2, 1}, {30 * day, 1, 0}} {
		s.Advance(start.Add(then.age - time.Minute).Sub(s.Now()))
		webtest.Check(t, s.Purge(t.Context()))
		c.Get("/changes").ExpectCount(".row", then.before)
		s.Advance(time.Minute)
		c.Get("/changes").ExpectCount(".row", then.left)
	}
	c.As(webtest.AsHtmx).PressAt("/changes/2/undo", "/changes").Expect(http.StatusNotFound, "CHANGE_EXPIRED")
	webtest.Check(t, s.Purge(t.Context()))
	s.ExpectRows(`SELECT id FROM changes`)
}

func TestChangesComeInPages(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	for i := range int64(51) {
		s.AdasLink(fmt.Sprint("link ", i))
		_, err := s.Links.Trash(t.Context(), s.User(webtest.Ada).ID, i+1)
		webtest.Check(t, err)
	}
	next := c.Get("/changes").ExpectCount(".row", 50).Find("a[rel=next]").AttrOr("href", "")
	c.Get(next).ExpectCount(".row", 1).ExpectText(".row h2", "link 0")
}
