package api_test

import (
	"net/http"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestHighlightsOfALink(t *testing.T) {
	c := newV1Client(t)
	link := c.create("/links", `{"url": %q}`, c.NewArticle())
	webtest.Check(t, c.Links.FetchDue(t.Context()))
	list := link + "/highlights"

	first := c.create(list, `{"text": "something  TO", "note": "A lighthouse"}`)
	if again := c.create(list, `{"text": "Something to", "note": "A lighthouse"}`); again != first {
		t.Errorf("a repeat made %s beside %s", again, first)
	}
	c.create(list, `{"text": "Something to", "before": "to read."}`)
	c.get(first).ExpectMembers(`{"link_id": 1, "text": "Something to", "note": "A lighthouse", "before": "", "version": 1}`)
	c.call("POST "+list, `{"text": "Nothing"}`).ExpectDetails(map[string]string{"body.text": "PASSAGE_NOT_IN_ARTICLE"})
	c.expectList(list+"?limit=1", "note", "A lighthouse", "")
	c.expectList("/links?q=lighthouse", "id", "1")

	c.call("PATCH "+first, `{"text": "to read"}`).ExpectMembers(`{"text": "to read", "note": "A lighthouse", "version": 2}`)
	c.call("PATCH "+first, `{"version": 1}`).Expect(http.StatusConflict, "EDIT_CONFLICT").ExpectMembers(`{"meta": {"version": 2}}`)
	c.call("PATCH "+first, `{"note": "", "version": 2}`).ExpectMembers(`{"text": "to read", "note": "", "version": 3}`)
	c.call("PATCH "+first, `{}`).ExpectMembers(`{"version": 3}`)

	c.call("DELETE "+first, "").Expect(http.StatusNoContent, "")
	c.get(first).Expect(http.StatusNotFound, "HIGHLIGHT_NOT_FOUND")
	c.expectList(list+"?limit=1", "id", "2")
}
