package wallabag_test

import (
	"fmt"
	"testing"

	"dogear/app/highlights"
	"dogear/handlers/internal/webtest"
)

type annotationList struct {
	Total int
	Rows  []annotation
}

func TestAnnotationsAreHighlights(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	saved := c.supply("Tides", `<p>The tide is <em>low</em>.</p><p>Now 🌊 the tide is <em>high tide</em>.</p>`)
	annotate := func(body fields) annotation { return read[annotation](c.json("POST", saved.annotationsPath(), body)) }

	onTheWeb, err := s.Highlights.Create(t.Context(), c.owner, int64(saved.ID), highlights.Quote{Text: "low. Now"}, "Turning")
	webtest.Check(t, err)
	last := annotate(fields{"quote": "tide", "ranges": []fields{{"start": "/p[2]/em[1]", "startOffset": "5", "end": "/p[2]/em[1]", "endOffset": "9"}}})
	same(t, "the third of three", last.Ranges, []textRange{{"/p[2]", "/p[2]", 24, 28}})
	stale := annotate(fields{"quote": "Now", "ranges": []fields{{"start": "/div[9]", "startOffset": -4}}})
	same(t, "a range that names nothing", stale.Ranges, []textRange{{"/p[2]", "/p[2]", 0, 3}})
	lost := annotate(fields{"quote": "From an earlier text", "text": "Keep this"})
	same(t, "words that are gone", lost.Ranges, []textRange{})

	pending := entry{ID: int32(c.save("https://site.test/pending").ID)}
	same(t, "without any text", read[annotation](c.json("POST", pending.annotationsPath(), fields{"quote": "not been fetched"})).Ranges, []textRange{})

	listed := read[annotationList](c.get(saved.annotationsPath()))
	same(t, "the list", listed, annotationList{4, []annotation{
		{int32(onTheWeb.ID), "Turning", "low.\nNow", []textRange{{"/p[1]", "/p[2]", 12, 3}}, last.Created, last.Created}, last, stale, lost,
	}})
	contains(t, s.SignedIn(webtest.Bob).Get(fmt.Sprint("/links/", saved.ID)).Body, "Keep this")

	path := fmt.Sprintf("/api/annotations/%d.json", lost.ID)
	same(t, "an emptied note", read[annotation](c.json("PUT", path, fields{"text": ""})).Text, "")
	same(t, "deleted", read[annotation](c.delete(path)).ID, lost.ID)
	c.delete(path).Expect(404, "HIGHLIGHT_NOT_FOUND")
	c.delete(saved.path(""))
	c.json("PUT", fmt.Sprint("/api/annotations/", last.ID), fields{"text": "x"}).Expect(404, "HIGHLIGHT_NOT_FOUND")
}
