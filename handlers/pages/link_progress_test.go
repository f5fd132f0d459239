package pages_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"dogear/handlers/internal/webtest"
)

func TestProgressIsKeptAndIsNoChangeOfTheLink(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	api := s.Bearing(s.Token(webtest.Ada))
	fetchedLink(t, s, "<title>Walls</title>"+strings.Repeat(running, 4))
	const marks = `SELECT version, modified_at FROM links`
	before := s.Rows(marks)
	keep := func(progress string) *webtest.Answer {
		return c.As(webtest.AsJSON).Post("/links/1/progress", url.Values{"csrf": {c.Token()}, "progress": {progress}})
	}
	patch := func(body string) *webtest.Answer {
		return api.Do(http.MethodPatch, "/api/v1/links/1", "application/json", body)
	}
	c.Get("/links").ExpectCount(".progress", 0)
	c.Get("/links/1").ExpectCount("#resume", 0)

	s.Advance(time.Minute)
	keep("0.5625").Expect(http.StatusNoContent, "")
	api.Get("/api/v1/links/1").ExpectMembers(`{"progress": 0.5625}`)
	for _, list := range []string{"/links", "/links?q=harbour"} {
		c.Get(list).ExpectText(".progress", "56% read")
	}
	s.SignedIn(webtest.Ada).Get("/links/1").ExpectText(`#resume[href="#place"]`, "56%").ExpectCount("p#place:nth-of-type(3)", 1)

	for progress, shown := range map[string]string{"0.001": "1% read", "0.999": "99% read", "1": "100% read"} {
		patch(`{"progress": ` + progress + `}`).ExpectMembers(`{"progress": ` + progress + `}`)
		c.Get("/links").ExpectText(".progress", shown)
	}
	patch(`{"progress": 0}`).ExpectMembers(`{"progress": 0}`)
	for progress, code := range map[string]string{"NaN": "OUT_OF_RANGE", "-0.1": "OUT_OF_RANGE", "1e999": "OUT_OF_RANGE", "half": "INVALID_TYPE"} {
		keep(progress).ExpectDetails(map[string]string{"body.progress": code})
	}
	patch(`{"progress": "0.5"}`).ExpectDetails(map[string]string{"body.progress": "INVALID_TYPE"})
	s.ExpectRows(marks, before...)
}

func TestProgressDoesNotComeBetweenAFormAndItsRepeat(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	link := s.AdasLink("first")
	form := c.Get("/links/new").Form("/links/new").Set("url", "site.test/second")
	c.Submit(form).Expect(http.StatusSeeOther, "")
	c.As(webtest.AsJSON).Post(link+"/progress", url.Values{"csrf": {c.Token()}, "progress": {"0.5"}}).Expect(http.StatusNoContent, "")
	c.Submit(form).Expect(http.StatusSeeOther, "")
}

func TestArchiveAndNextFollowsTheListThatTheLinkWasOpenedFrom(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	for _, name := range []string{"quay", "pier", "moor", "dock"} {
		s.AdasLink(name)
	}
	s.Exec(`UPDATE links SET fetch_state = 'fetched', fetched_at = 1, starred = id IN (1, 4)`)
	c.FillIn("/collections/new", "name", "Shelf")
	c.FillIn("/links/2/edit", "collections", "1")

	for list, want := range map[string]string{
		"":                    "/links/3",
		"/links?view=starred": "/links/1?list=%2Flinks%3Fview%3Dstarred",
		"/links?q=-moor":      "/links/2?list=%2Flinks%3Fq%3D-moor",
		"/collections/1":      "/links/2?list=%2Fcollections%2F1",
		"/links?q=dock":       "/links?q=dock",
		"/links?view=best":    "/links?view=best",
		"//site.test/links":   "/links/3",
	} {
		c.Get("/links/4?list="+url.QueryEscape(list)).ExpectCount(`#next[href="`+want+`"]`, 1).ExpectCount(`#finish-form [name=from][value="`+want+`"]`, 1)
	}

	reader := c.With("Referer", s.URL+"/links?view=starred").Get("/links/4").ExpectText("#finish", "Archive and next")
	finish := webtest.ValuesOf(reader.Find("#finish-form"))
	next := c.Arrive(c.Post("/links/4/read", finish)).ExpectText("h1", "quay").ExpectText("#notices", "Undo")
	next.ExpectText("#finish", "Archive and go back").ExpectCount(`#next[href="/links?view=starred"]`, 1)
	s.ExpectRows(`SELECT id FROM links WHERE read`, "4")
}

func TestALinkWithoutTextLeadsOnThroughItsList(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	for _, name := range []string{"quay", "pier", "moor"} {
		s.AdasLink(name)
	}
	waiting := c.Arrive(c.Get("/links/3?list="+url.QueryEscape("/links?q=-pier"))).ExpectCount("#fetch-status", 1)
	waiting.ExpectText("#finish", "Archive and next").ExpectCount(`#next[href="/links/1?list=%2Flinks%3Fq%3D-pier"]`, 1)
}
