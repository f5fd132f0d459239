package pages_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/app/tags"
	"dogear/handlers/internal/webtest"
)

const (
	tagCountRows  = `SELECT name, link_count FROM tags ORDER BY name_key`
	taggedLinkRow = `SELECT replace(tags, char(10), ','), version FROM links ORDER BY id`
)

// linkTagged saves a link with these tags, and returns its id.
func linkTagged(s *webtest.Server, email string, names ...string) int64 {
	s.T.Helper()
	address := fmt.Sprint("https://site.test/", len(s.Rows(`SELECT id FROM links`)))
	link, err := s.Links.Save(s.T.Context(), s.User(email).ID, links.Input{URL: address, Tags: names})
	webtest.Check(s.T, err)
	return link.ID
}

func trashTagged(s *webtest.Server, names ...string) {
	s.T.Helper()
	_, err := s.Links.Trash(s.T.Context(), s.User(webtest.Ada).ID, linkTagged(s, webtest.Ada, names...))
	webtest.Check(s.T, err)
}

func TestTagCountsFollowTrashRestoreAndPurge(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	c.Get("/tags").ExpectText(".empty", "No tags yet")
	linkTagged(s, webtest.Ada, "École")
	linkTagged(s, webtest.Ada, "école", "E\u0301COLE", "rare")
	c.Get("/tags").ExpectText("#tag-1", "École").ExpectText("#tag-1", "2 links").ExpectCount("li.row", 2)

	c.PressAt("/links/2/trash", "/links")
	s.ExpectRows(tagCountRows, "rare|0", "École|1")
	c.PressAt("/links/2/restore", "/links")
	s.ExpectRows(tagCountRows, "rare|1", "École|2")
	c.PressAt("/links/2/trash", "/links")
	s.Advance((links.TrashDays + 1) * 24 * time.Hour)
	webtest.Check(t, s.Links.Purge(t.Context()))
	s.ExpectRows(tagCountRows, "École|1")
}

func TestRenamingATagReachesEveryLink(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	linkTagged(s, webtest.Ada, "été", "sea")
	trashTagged(s, "sea", "été")
	linkTagged(s, webtest.Ada, "sea")
	linkTagged(s, webtest.Bob, "été", "summer")
	rename := func(name string) *webtest.Answer {
		return c.Submit(c.Get("/tags/1/edit").Form("/tags/1/edit").Set("name", name))
	}

	rename("été").ExpectRedirect("/tags", "")
	s.ExpectRows(taggedLinkRow, "été,sea|1", "sea,été|1", "sea|1", "été,summer|1")
	c.Arrive(rename("Été")).ExpectText("#notices", "“Été”")
	s.ExpectRows(taggedLinkRow, "Été,sea|2", "sea,Été|2", "sea|1", "été,summer|1")
	rename(" summer ").ExpectRedirect("/tags", "")
	s.ExpectRows(taggedLinkRow, "summer,sea|3", "sea,summer|3", "sea|1", "été,summer|1")
}

func TestATakenTagNameLeadsToAMerge(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	linkTagged(s, webtest.Ada, "summer", "sea")
	linkTagged(s, webtest.Ada, "été", "summer")
	linkTagged(s, webtest.Ada, "été")
	trashTagged(s, "sea", "summer")

	refused := c.Submit(c.Get("/tags/1/edit").Form("/tags/1/edit").Set("name", "ÉTÉ")).Expect(http.StatusBadRequest, "VALIDATION_FAILED")
	refused.ExpectCount(".field-error[data-code=TAG_NAME_TAKEN]", 1).ExpectField("/tags/1/edit", "name", "ÉTÉ")
	offer := c.Get(refused.Find(`a[href^="/tags/1/merge"]`).AttrOr("href", "")).ExpectText("main", "cannot be undone")
	c.Arrive(c.Submit(offer.Form("/tags/1/merge"))).ExpectText("#notices", "“summer” was merged into “été”")

	s.ExpectRows(taggedLinkRow, "été,sea|2", "été|2", "été|1", "sea,été|2")
	s.ExpectRows(tagCountRows, "sea|1", "été|3")
	c.PressAt("/links/4/restore", "/links")
	s.ExpectRows(tagCountRows, "sea|2", "été|4")
}

func TestAMergeNeedsAnotherTagOfYourOwn(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	linkTagged(s, webtest.Ada, "sea")
	linkTagged(s, webtest.Bob, "ocean")
	for into, code := range map[string]string{"SEA": "TAG_MERGE_SAME", "ocean": "TAG_UNKNOWN", " ": "REQUIRED"} {
		c.Submit(c.Get("/tags/1/merge").Form("/tags/1/merge").Set("into", into)).ExpectCount(".field-error[data-code="+code+"]", 1)
	}
	s.ExpectRows(taggedLinkRow, "sea|1", "ocean|1")
}

func TestOneOfTwoRacingTagRenamesWins(t *testing.T) {
	s, _ := webtest.AdaAtWork(t)
	linkTagged(s, webtest.Ada, "one", "two")
	userID, results := s.User(webtest.Ada).ID, make(chan error)
	for _, id := range []int64{1, 2} {
		go func() {
			_, err := s.Tags.Rename(t.Context(), userID, id, "same")
			results <- err
		}()
	}
	first, second := <-results, <-results
	if first != nil && second != nil || !errors.Is(errors.Join(first, second), tags.ErrNameTaken) {
		t.Errorf("got %v and %v, want one success and one taken name", first, second)
	}
	s.ExpectRows(`SELECT version FROM links`, "2")
}

func TestDeletingATagKeepsItsLinks(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	linkTagged(s, webtest.Ada, "old")
	trashTagged(s, "old", "sea")
	linkTagged(s, webtest.Ada, "sea")
	c.Submit(c.Get("/tags/1/delete").ExpectText("main", "1 link").Form("/tags/1/delete")).ExpectRedirect("/tags", "")
	s.ExpectRows(taggedLinkRow, "|2", "sea|2", "sea|1")
	s.ExpectRows(tagCountRows, "sea|1")
}

func TestAFailedTagMergeChangesNothing(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	linkTagged(s, webtest.Ada, "sea")
	linkTagged(s, webtest.Ada, "ocean")
	_, err := s.Database().ExecContext(t.Context(), `CREATE TRIGGER fail BEFORE UPDATE OF tags ON links BEGIN SELECT raise(ABORT, 'no'); END`)
	webtest.Check(t, err)
	c.Submit(c.Get("/tags/1/merge").Form("/tags/1/merge").Set("into", "ocean")).
		Expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR").ExpectField("/tags/1/merge", "into", "ocean")
	s.ExpectRows(tagCountRows, "ocean|1", "sea|1")
}

func TestTagPagesReachEveryMatch(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	var want, got []string
	for i := range 2 * tags.PageSize {
		want = append(want, fmt.Sprintf("Café %03d", i))
	}
	linkTagged(s, webtest.Ada, want...)
	linkTagged(s, webtest.Ada, "a", "z")
	linkTagged(s, webtest.Bob, "café of another")
	pages := 0
	for next := "/tags?q=" + url.QueryEscape("FÉ"); next != ""; pages++ {
		page := c.Get(next)
		for _, name := range page.Find("li.row h2").EachIter() {
			got = append(got, name.Text())
		}
		next = page.Find("a[rel=next]").AttrOr("href", "")
	}
	if pages != 2 || !slices.Equal(got, want) {
		t.Errorf("got %q on %d pages", got, pages)
	}
	for _, filter := range []string{"%", "_", "a,z", strings.Repeat("a", 101)} {
		c.Get("/tags?q="+url.QueryEscape(filter)).Expect(http.StatusOK, "").ExpectText(".empty", "No tag has that")
	}
}

func TestTagSuggestionsPutTheMostUsedFirst(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	for batch := range 6 { // more than are ranked by name
		var names []string
		for i := range 100 {
			names = append(names, fmt.Sprintf("a%d%02d", batch, i))
		}
		linkTagged(s, webtest.Ada, names...)
	}
	linkTagged(s, webtest.Ada, "a599", "Écran", "été", "new york", "newt")
	linkTagged(s, webtest.Ada, "été")
	linkTagged(s, webtest.Bob, "écho")
	for typed, want := range map[string]string{
		"É": `"été","Écran"`, "york": "", "%": "", "a,": "",
		"a": `"a599","a000","a001","a002","a003","a004","a005","a006"`,
		"":  `"a599","été","a000","a001","a002","a003","a004","a005"`,
	} {
		c.Get("/tags/suggestions?q=" + url.QueryEscape(typed)).ExpectBody(`{"items":[` + want + `]}`)
	}
	c.Get("/tags/suggestions?q=new+").ExpectBody(`{"items":["new york"]}`)
	popular, err := s.Tags.Popular(t.Context(), s.User(webtest.Ada).ID, 2)
	webtest.Check(t, err)
	if !slices.Equal(popular, []string{"a599", "été"}) {
		t.Errorf("the most used are %q", popular)
	}
}
