package handlers

import (
	"net/http"
	"testing"
)

func TestUnstarringRedrawsAListOfStarredLinks(t *testing.T) {
	t.Parallel()
	s, c := adaAtWork(t)
	link := s.adasLink("harbour")
	for _, list := range []string{"/links?view=starred", "/links?q=is%3Astarred", "/links?q=IS%3AStarred"} {
		c.pressAt(link+"/star", list).expectRedirect(list, "")
		c.get(list).expectCount("li.row", 1)
		c.as(asHtmx).pressAt(link+"/unstar", list).expect(http.StatusOK, "").expectCount("#link-1-star-form", 0)
	}
}
