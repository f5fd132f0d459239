package pages_test

import (
	"net/http"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestUnstarringRedrawsAListOfStarredLinks(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	link := s.AdasLink("harbour")
	for _, list := range []string{"/links?view=starred", "/links?q=is%3Astarred", "/links?q=IS%3AStarred"} {
		c.PressAt(link+"/star", list).ExpectRedirect(list, "")
		c.Get(list).ExpectCount("li.row", 1)
		c.As(webtest.AsHtmx).PressAt(link+"/unstar", list).Expect(http.StatusOK, "").ExpectCount("#link-1-star-form", 0)
	}
}
