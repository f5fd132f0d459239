package handlers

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
)

const (
	tagCountRows  = `SELECT name, link_count FROM tags ORDER BY name_key`
	taggedLinkRow = `SELECT replace(tags, char(10), ','), version FROM links ORDER BY id`
)

// linkTagged saves a link with these tags, and returns its id.
func (s *testServer) linkTagged(email string, names ...string) int64 {
	s.t.Helper()
	address := fmt.Sprint("https://site.test/", len(s.rows(`SELECT id FROM links`)))
	link, err := s.Links.Save(s.t.Context(), s.user(email).ID, links.Input{URL: address, Tags: names})
	check(s.t, err)
	return link.ID
}

func (s *testServer) trashTagged(names ...string) {
	s.t.Helper()
	_, err := s.Links.Trash(s.t.Context(), s.user(ada).ID, s.linkTagged(ada, names...))
	check(s.t, err)
}

func TestTagCountsFollowTrashRestoreAndPurge(t *testing.T) {
	s, c := adaAtWork(t)
	c.get("/tags").expectText(".empty", "No tags yet")
	s.linkTagged(ada, "École")
	s.linkTagged(ada, "école", "E\u0301COLE", "rare")
	c.get("/tags").expectText("#tag-1", "École").expectText("#tag-1", "2 links").expectCount("li.row", 2)

	c.pressAt("/links/2/trash", "/links")
	s.expectRows(tagCountRows, "rare|0", "École|1")
	c.pressAt("/links/2/restore", "/links")
	s.expectRows(tagCountRows, "rare|1", "École|2")
	c.pressAt("/links/2/trash", "/links")
	s.advance((links.TrashDays + 1) * 24 * time.Hour)
	check(t, s.Links.Purge(t.Context()))
	s.expectRows(tagCountRows, "École|1")
}

func TestRenamingATagReachesEveryLink(t *testing.T) {
	s, c := adaAtWork(t)
	s.linkTagged(ada, "été", "sea")
	s.trashTagged("sea", "été")
	s.linkTagged(ada, "sea")
	s.linkTagged(bob, "été", "summer")
	rename := func(name string) *answer {
		return c.submit(c.get("/tags/1/edit").form("/tags/1/edit").set("name", name))
	}

	rename("été").expectRedirect("/tags", "")
	s.expectRows(taggedLinkRow, "été,sea|1", "sea,été|1", "sea|1", "été,summer|1")
	c.arrive(rename("Été")).expectText("#notices", "“Été”")
	s.expectRows(taggedLinkRow, "Été,sea|2", "sea,Été|2", "sea|1", "été,summer|1")
	rename(" summer ").expectRedirect("/tags", "")
	s.expectRows(taggedLinkRow, "summer,sea|3", "sea,summer|3", "sea|1", "été,summer|1")
}

func TestATakenTagNameLeadsToAMerge(t *testing.T) {
	s, c := adaAtWork(t)
	s.linkTagged(ada, "summer", "sea")
	s.linkTagged(ada, "été", "summer")
	s.linkTagged(ada, "été")
	s.trashTagged("sea", "summer")

	refused := c.submit(c.get("/tags/1/edit").form("/tags/1/edit").set("name", "ÉTÉ")).expect(http.StatusBadRequest, "VALIDATION_FAILED")
	refused.expectCount(".field-error[data-code=TAG_NAME_TAKEN]", 1).expectField("/tags/1/edit", "name", "ÉTÉ")
	offer := c.get(refused.find(`a[href^="/tags/1/merge"]`).AttrOr("href", "")).expectText("main", "cannot be undone")
	c.arrive(c.submit(offer.form("/tags/1/merge"))).expectText("#notices", "“summer” was merged into “été”")

	s.expectRows(taggedLinkRow, "été,sea|2", "été|2", "été|1", "sea,été|2")
	s.expectRows(tagCountRows, "sea|1", "été|3")
	c.pressAt("/links/4/restore", "/links")
	s.expectRows(tagCountRows, "sea|2", "été|4")
}

func TestAMergeNeedsAnotherTagOfYourOwn(t *testing.T) {
	s, c := adaAtWork(t)
	s.linkTagged(ada, "sea")
	s.linkTagged(bob, "ocean")
	for into, code := range map[string]string{"SEA": "TAG_MERGE_SAME", "ocean": "TAG_UNKNOWN", " ": "REQUIRED"} {
		c.submit(c.get("/tags/1/merge").form("/tags/1/merge").set("into", into)).expectCount(".field-error[data-code="+code+"]", 1)
	}
	s.expectRows(taggedLinkRow, "sea|1", "ocean|1")
}

func TestOneOfTwoRacingTagRenamesWins(t *testing.T) {
	s, _ := adaAtWork(t)
	s.linkTagged(ada, "one", "two")
	userID, results := s.user(ada).ID, make(chan error)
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
	s.expectRows(`SELECT version FROM links`, "2")
}

func TestDeletingATagKeepsItsLinks(t *testing.T) {
	s, c := adaAtWork(t)
	s.linkTagged(ada, "old")
	s.trashTagged("old", "sea")
	s.linkTagged(ada, "sea")
	c.submit(c.get("/tags/1/delete").expectText("main", "1 link").form("/tags/1/delete")).expectRedirect("/tags", "")
	s.expectRows(taggedLinkRow, "|2", "sea|2", "sea|1")
	s.expectRows(tagCountRows, "sea|1")
}

func TestAFailedTagMergeChangesNothing(t *testing.T) {
	s, c := adaAtWork(t)
	s.linkTagged(ada, "sea")
	s.linkTagged(ada, "ocean")
	_, err := s.database().ExecContext(t.Context(), `CREATE TRIGGER fail BEFORE UPDATE OF tags ON links BEGIN SELECT raise(ABORT, 'no'); END`)
	check(t, err)
	c.submit(c.get("/tags/1/merge").form("/tags/1/merge").set("into", "ocean")).
		expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR").expectField("/tags/1/merge", "into", "ocean")
	s.expectRows(tagCountRows, "ocean|1", "sea|1")
}

func TestTagPagesReachEveryMatch(t *testing.T) {
	s, c := adaAtWork(t)
	var want, got []string
	for i := range 2 * tags.PageSize {
		want = append(want, fmt.Sprintf("Café %03d", i))
	}
	s.linkTagged(ada, want...)
	s.linkTagged(ada, "a", "z")
	s.linkTagged(bob, "café of another")
	pages := 0
	for next := "/tags?q=" + url.QueryEscape("FÉ"); next != ""; pages++ {
		page := c.get(next)
		for _, name := range page.find("li.row h2").EachIter() {
			got = append(got, name.Text())
		}
		next = page.find("a[rel=next]").AttrOr("href", "")
	}
	if pages != 2 || !slices.Equal(got, want) {
		t.Errorf("got %q on %d pages", got, pages)
	}
	for _, filter := range []string{"%", "_", "a,z", strings.Repeat("a", 101)} {
		c.get("/tags?q="+url.QueryEscape(filter)).expect(http.StatusOK, "").expectText(".empty", "No tag has that")
	}
}

func TestTagSuggestionsPutTheMostUsedFirst(t *testing.T) {
	s, c := adaAtWork(t)
	for batch := range 6 { // more than are ranked by name
		var names []string
		for i := range 100 {
			names = append(names, fmt.Sprintf("a%d%02d", batch, i))
		}
		s.linkTagged(ada, names...)
	}
	s.linkTagged(ada, "a599", "Écran", "été", "new york", "newt")
	s.linkTagged(ada, "été")
	s.linkTagged(bob, "écho")
	for typed, want := range map[string]string{
		"É": `"été","Écran"`, "york": "", "%": "", "a,": "",
		"a": `"a599","a000","a001","a002","a003","a004","a005","a006"`,
		"":  `"a599","été","a000","a001","a002","a003","a004","a005"`,
	} {
		c.get("/tags/suggestions?q=" + url.QueryEscape(typed)).expectBody(`{"items":[` + want + `]}`)
	}
	c.get("/tags/suggestions?q=new+").expectBody(`{"items":["new york"]}`)
	popular, err := s.Tags.Popular(t.Context(), s.user(ada).ID, 2)
	check(t, err)
	if !slices.Equal(popular, []string{"a599", "été"}) {
		t.Errorf("the most used are %q", popular)
	}
}
