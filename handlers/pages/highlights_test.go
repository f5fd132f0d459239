package pages_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"dogear/app/collections"
	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

const (
	newHighlight = "/links/1/highlights/new"
	heron        = "A heron waits on the <em>last post</em> of the quay."
)

// adaHighlighting has link 1, whose article has the heron.
func adaHighlighting(t *testing.T) (s *webtest.Server, c *webtest.Client, fetchAgain func(page string)) {
	t.Parallel()
	s, c = webtest.AdaAtWork(t)
	return s, c, fetchedLink(t, s, "<title>Walls</title>"+running+"<p>"+heron)
}

func TestAPastedPassageIsMarkedOnce(t *testing.T) {
	s, c, _ := adaHighlighting(t)
	refused := c.FillIn(newHighlight, "text", "A stork waits", "note", "Like <b>me</b>").Expect(http.StatusBadRequest, "VALIDATION_FAILED")
	refused.ExpectCount("#links-1-highlights-new-text-error [data-code=PASSAGE_NOT_IN_ARTICLE]", 1).
		ExpectField(newHighlight, "text", "A stork waits").ExpectField(newHighlight, "note", "Like <b>me</b>")

	c.FillIn(newHighlight, "text", "HERON waits\r\non the last").ExpectRedirect("/links/1", "")
	for _, note := range []string{"Like <b>me</b>", "", "Like <b>me</b>", "Another", "Another"} {
		c.FillIn(newHighlight, "text", "heron waits on the last", "note", note).ExpectRedirect("/links/1", "")
	}
	s.ExpectRows(`SELECT text || ': ' || note FROM highlights`, "heron waits on the last: Like <b>me</b>", "heron waits on the last: Another")
	c.Get("/links/1").ExpectCount(".prose mark", 2).ExpectText(".prose em mark", "last").ExpectText("#highlight-1 .passage-note", "Like <b>me</b>").
		ExpectCount("#mark-1, .prose a[href='#highlight-1'], #highlight-1 a[href='#mark-1']", 3)
}

func TestAPasteMayHaveTheDescriptionOfAnImage(t *testing.T) {
	s, c, fetchAgain := adaHighlighting(t)
	fetchAgain("<title>Walls</title>" + running + `<figure><img src="/wall.png" alt="The wall"><figcaption>The wall at dusk</figcaption></figure>` + running)
	c.FillIn(newHighlight, "text", "safe.\n\nThe wall\nThe wall at dusk").ExpectRedirect("/links/1", "")
	s.ExpectRows(`SELECT text FROM highlights`, "safe.\nThe wall at dusk")
}

func TestAPassageIsStoredWithoutTheReadingsOfItsRubies(t *testing.T) {
	s, c, fetchAgain := adaHighlighting(t)
	fetchAgain("<meta charset=utf-8><title>Walls</title>" + running + "<p>これは<ruby>漢<rt>かん</rt>字<rt>じ</rt></ruby>と同じです。" + running)
	for _, copied := range []string{"漢かん字じと同じ", "漢字と同じ"} {
		c.FillIn(newHighlight, "text", copied).ExpectRedirect("/links/1", "")
	}
	s.ExpectRows(`SELECT text FROM highlights`, "漢字と同じ")
}

func TestAHighlightOutlastsItsWords(t *testing.T) {
	s, c, fetchAgain := adaHighlighting(t)
	c.FillIn(newHighlight, "text", "last post", "note", "First")
	fetchAgain("<title>Walls</title><p>The last post has gone out.</p>" + running + "<p>Now a heron waits on the last\n<b>post</b> of the quay.")
	c.Get("/links/1").ExpectCount(".prose p:first-child mark", 0).ExpectText(".prose b mark", "post")

	fetchAgain("<title>Walls</title>" + running)
	c.Get("/links/1").ExpectCount(".prose mark", 0).ExpectText("#lost-highlights h3", "No longer in the text").ExpectText("#lost-highlights", "First")
	c.FillIn("/highlights/1/edit", "note", "Second").ExpectRedirect("/highlights", "")
	c.FillIn("/highlights/1/edit", "text", "last pole").Expect(http.StatusBadRequest, "VALIDATION_FAILED")

	fetchAgain("<title>Walls</title>" + running + "<p>" + heron)
	c.Get("/links/1").ExpectText(".prose mark", "last post").ExpectCount("#lost-highlights", 0)

	c.FillIn("/links/1/edit", "url", "site.test/another")
	c.Get("/links/1/fetch").ExpectText("#lost-highlights h3", "Not found in a text").ExpectText("#lost-highlights", "Second")
	c.FillIn(newHighlight, "text", "last post").ExpectText(".field-error", "has no text")
	s.ExpectRows(`SELECT version FROM highlights`, "2")
}

func TestAnEditedPassageStaysAmongItsRepetitions(t *testing.T) {
	_, c, _ := adaHighlighting(t)
	c.Post("/links/1/highlights", url.Values{"csrf": {c.Token()}, "text": {"boats safe"}, "suffix": {". A heron"}}).ExpectRedirect("/links/1", "")
	c.FillIn("/highlights/1/edit", "text", "the boats safe.")
	if page := c.Get("/links/1").Body; !strings.Contains(strings.ReplaceAll(page, " </p>", "</p>"), "the boats safe.</mark></p>") {
		t.Errorf("the last repetition is not marked in %s", page)
	}
}

func TestAHighlightsEditConflictShowsBothNotes(t *testing.T) {
	s, c, _ := adaHighlighting(t)
	const edit = "/highlights/1/edit"
	c.FillIn(newHighlight, "text", "heron")
	stale := c.Get(edit).Form(edit)
	c.FillIn(edit, "note", "Theirs")
	c.Submit(stale.Set("note", "Theirs")).ExpectRedirect("/highlights", "")
	conflict := c.Submit(stale.Set("note", "Mine")).Expect(http.StatusConflict, "EDIT_CONFLICT").
		ExpectText(".saved-version", "Theirs").ExpectField(edit, "note", "Mine")
	c.Submit(conflict.Form(edit)).ExpectRedirect("/highlights", "")
	s.ExpectRows(`SELECT note || version FROM highlights`, "Mine3")

	c.PressAt("/highlights/1/delete", "/links/1")
	c.Submit(stale.Set("note", "Too late")).Expect(http.StatusNotFound, "HIGHLIGHT_NOT_FOUND").ExpectField(edit, "note", "Too late")
}

func TestADeletedHighlightCanComeBackForAMonth(t *testing.T) {
	s, c, _ := adaHighlighting(t)
	found := func(want int) {
		t.Helper()
		c.Get("/links?q=statue").ExpectCount(".row", want).ExpectCount(".excerpt mark", want)
		c.Get("/highlights").ExpectCount(".row", want)
	}
	c.FillIn(newHighlight, "text", "heron", "note", "Like a pole")
	c.FillIn("/highlights/1/edit", "note", "Like a statue")
	c.Get("/links?q=pole").ExpectCount(".row", 0)
	found(1)

	c.Arrive(c.PressAt("/highlights/1/delete", "/links/1")).ExpectCount(".prose mark", 0).ExpectCount(webtest.ButtonFor("/changes/1/undo"), 1)
	found(0)
	c.Get("/changes").ExpectText(".row", "heron").ExpectText(".row", "Highlight deleted")
	c.Arrive(c.PressAt("/changes/undo", "/links/1")).ExpectText(".prose mark", "heron")
	found(1)
	c.Get("/changes").ExpectCount(".row", 0)

	c.PressAt("/links/1/trash", "/links")
	found(0)
	c.PressAt("/links/1/restore", "/links")
	c.PressAt("/highlights/1/delete", "/links/1")
	c.PressAt("/changes/1/undo", "/links/1") // that one was undone before
	found(0)
	for _, left := range []string{"1", "0"} {
		s.Advance(16 * 24 * time.Hour)
		webtest.Check(t, s.Purge(t.Context()))
		s.ExpectRows(`SELECT count(*) FROM highlights`, left)
	}
}

func TestHighlightsAreSearchedAndPaged(t *testing.T) {
	s, c, _ := adaHighlighting(t)
	c.Get("/highlights").ExpectText(".empty", "No highlights yet")
	c.FillIn("/links/1/edit", "tags", "sea")
	c.FillIn(newHighlight, "text", "A heron waits", "note", "Un été\nentier")
	_, err := s.Database().Exec(`
		WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 120)
		INSERT INTO highlights (link_id, user_id, created_at, modified_at, text) SELECT 1, user_id, ?, 0, 'number ' || n FROM numbers, links`,
		s.Now().Add(time.Hour).UnixMilli())
	webtest.Check(t, err)

	for query, want := range map[string]int{
		"": 121, "walls": 121, "number": 120, "-number": 1, "ete her": 1, `"waits heron"`: 0, "harbour": 0, "#sea heron": 1, "#land": 0, "is:read": 0,
	} {
		seen := map[string]bool{}
		for address, more := "/highlights?q="+url.QueryEscape(query), true; more; {
			page := c.Get(address).Expect(http.StatusOK, "")
			for _, row := range page.Find(".row").EachIter() {
				seen[fmt.Sprint(row.Attr("id"))] = true
			}
			address, more = page.Find("a[rel=next]").Attr("href")
		}
		if len(seen) != want {
			t.Errorf("%q finds %d, want %d", query, len(seen), want)
		}
	}
	c.Get("/highlights?q=ete").ExpectText(".passage-note mark", "été")
}

func TestHighlightsStayPrivateAndGoWithTheirLink(t *testing.T) {
	s, c, _ := adaHighlighting(t)
	ctx, ada := t.Context(), s.User(webtest.Ada).ID
	c.FillIn(newHighlight, "text", "heron waits", "note", "my own thought")
	collection, err := s.Collections.Create(ctx, ada, collections.Input{Name: "Walks"})
	webtest.Check(t, err)
	_, err = s.Links.Update(ctx, ada, 1, links.Patch{Collections: &[]int64{collection.ID}})
	webtest.Check(t, err)
	collection, err = s.Collections.Share(ctx, ada, collection.ID)
	webtest.Check(t, err)
	for _, suffix := range []string{"", "/feed", "?q=thought"} {
		webtest.ExpectAbsent(t, s.Visitor().Get("/shared/"+collection.ShareToken+suffix).Expect(http.StatusOK, "").Body, "my own", "<mark")
	}

	c.PressAt("/links/1/trash", "/links")
	c.FillIn("/trash/empty")
	s.ExpectRows(`SELECT count(*) FROM highlights`, "0")
}

func TestAReaderHoldsOnlySoMuchOfNotes(t *testing.T) {
	s, c, _ := adaHighlighting(t)
	_, err := s.Database().Exec(`
		WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 60)
		INSERT INTO highlights (link_id, user_id, created_at, modified_at, text, note) SELECT 1, user_id, 0, 0, 'heron', ? FROM numbers, links`,
		strings.Repeat("n", 100_000))
	webtest.Check(t, err)
	if page := c.Get("/links/1").ExpectCount("#highlights li", 60).ExpectText("#highlight-60", "n…"); len(page.Body) > 3<<20 {
		t.Errorf("the page has %d bytes", len(page.Body))
	}
}
