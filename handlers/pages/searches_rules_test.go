package pages_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"dogear/app/bulk"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

// ruleScene is Ada with the collection "Coast", and a site to save articles from.
type ruleScene struct {
	*webtest.Server
	ada  *webtest.Client
	user int64
	site *webtest.FeedSite
}

func newRuleScene(t *testing.T, options webtest.Options) ruleScene {
	s := ruleScene{Server: webtest.NewServer(t, options), site: webtest.NewFeedSite(t)}
	s.ada, s.user = s.SignedIn(webtest.Ada), s.User(webtest.Ada).ID
	adasCollection(s.Server, "Coast")
	return s
}

func (s ruleScene) rule(name, query string, actions ...string) {
	s.T.Helper()
	s.ada.FillIn("/searches/new", append([]string{"name", name, "q", query}, actions...)...).ExpectRedirect("/searches", "")
}

var everyAction = []string{"tags", "sea, salt", "collection", "1", "star", "true", "archive", "true"}

const (
	untouched  = "|0|0|0"
	fullyFiled = "sea+salt|1|1|1"
)

func articleAbout(word string) string {
	return "<!doctype html><title>An article</title><p>" + strings.Repeat("Something to read about "+word+" today. ", 30)
}

// arrive saves a link whose word is only in its text.
func (s ruleScene) arrive(path, word string) int64 {
	s.T.Helper()
	return s.saveAddress(s.site.Answer(path, http.StatusOK, articleAbout(word)))
}

func (s ruleScene) saveAddress(address string) int64 {
	s.T.Helper()
	link, err := s.Links.Save(s.T.Context(), s.user, links.Input{URL: address})
	webtest.Check(s.T, err)
	return link.ID
}

func (s ruleScene) fetch() { webtest.Check(s.T, s.Links.FetchDue(s.T.Context())) }

func (s ruleScene) work() {
	s.T.Helper()
	s.fetch()
	webtest.Check(s.T, s.Searches.RunDue(s.T.Context()))
}

func (s ruleScene) done(_ links.Link, err error) {
	s.T.Helper()
	webtest.Check(s.T, err)
}

func (s ruleScene) patch(id int64, patch links.Patch) {
	s.T.Helper()
	s.done(s.Links.Update(s.T.Context(), s.user, id, patch))
}

// expectLinks wants each link's tags, its number of collections, its star and its read mark.
func (s ruleScene) expectLinks(want ...string) {
	s.T.Helper()
	s.ExpectRows(`SELECT replace(tags, char(10), '+'), (SELECT count(*) FROM link_collections WHERE link_id = id), starred, read FROM links ORDER BY id`, want...)
}

func TestARuleFilesLaterLinksOnceTheirTextIsIn(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("Earlier", "nothing", "star", "true")
	s.arrive("/before", "herring")
	s.rule("Fish", "herring", everyAction...)
	later := s.arrive("/later", "herring")
	s.arrive("/other", "gardens")
	s.done(s.Links.Save(t.Context(), s.User(webtest.Bob).ID, links.Input{URL: s.site.URL + "/later"}))
	webtest.Check(t, s.Searches.RunDue(t.Context()))
	s.expectLinks(untouched, untouched, untouched, untouched)

	s.fetch()
	s.Restart()
	s.work()
	s.expectLinks(untouched, fullyFiled, untouched, untouched)
	s.ada.Get("/links?q=%23salt").ExpectCount(".row", 1)
	s.ExpectRows(`SELECT count(*) FROM arrivals`, "0")

	s.patch(later, links.Patch{Tags: &[]string{}, Collections: &[]int64{}, Starred: new(false), Read: new(false)})
	s.done(s.Links.Refetch(t.Context(), s.user, later))
	s.patch(3, links.Patch{URL: new(s.site.Answer("/moved", http.StatusOK, articleAbout("herring")))})
	s.work()
	s.expectLinks(untouched, untouched, untouched, untouched)
}

func TestARuleSeesLinksHoweverTheyArrive(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("Fish", "herring", everyAction...)
	page := func(path string) string { return s.site.Answer(path, http.StatusOK, articleAbout("herring")) }
	program := s.Bearing(s.Token(webtest.Ada))
	s.ada.FillIn("/links/new", "url", page("/form"))
	program.Do(http.MethodPost, "/api/v1/links", "application/json", fmt.Sprintf(`{"url": "https://site.test/", "html": %q}`, articleAbout("herring")))
	program.Do(http.MethodPost, "/api/bookmarks/", "application/json", fmt.Sprintf(`{"url": %q}`, page("/linkding")))
	entry := s.PlantEntry(s.PlantFeed(webtest.Ada, "Port", ""), news.Entry{Title: "Catch", URL: page("/news")}, "")
	s.ada.PressAt(fmt.Sprintf("/news/%d/later", entry), "/news")
	_, err := s.Imports.StartFrom(t.Context(), s.user, "list.txt", strings.NewReader(page("/import")+"\n"))
	webtest.Check(t, err)
	s.RunImports()
	s.work()
	s.expectLinks(fullyFiled, fullyFiled, fullyFiled, fullyFiled, fullyFiled)
}

func TestARuleNeverPutsBackWhatTheUserTookOff(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("Fish", "herring", "tags", "SEA, salt", "collection", "1", "star", "true", "archive", "true")
	for i, takeOff := range []links.Patch{{Tags: &[]string{"mine"}}, {Collections: &[]int64{}}, {Starred: new(false)}, {Read: new(false)}} {
		id := s.arrive(fmt.Sprint("/", i), "herring")
		given := links.Patch{Tags: &[]string{"mine", "sea"}, Collections: &[]int64{1}, Starred: new(true), Read: new(true)}
		s.patch(id, given)
		s.patch(id, takeOff)
	}
	undone := s.arrive("/undone", "herring")
	change, err := s.Bulk.Apply(t.Context(), s.user, bulk.Request{Kind: bulk.Star, IDs: []int64{undone}})
	webtest.Check(t, err)
	_, err = s.Bulk.Undo(t.Context(), s.user, change.ID)
	webtest.Check(t, err)
	s.work()
	s.expectLinks("mine+salt|1|1|1", "mine+sea+salt|0|1|1", "mine+sea+salt|1|0|1", "mine+sea+salt|1|1|0", "sea+salt|1|0|1")
}

func TestARuleLeavesTheTrashAlone(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("Fish", "herring", everyAction...)
	restored, deleted := s.arrive("/restored", "herring"), s.arrive("/deleted", "herring")
	s.patch(deleted, links.Patch{Tags: &[]string{"mine"}, Collections: &[]int64{1}})
	s.fetch()
	s.done(s.Links.Trash(t.Context(), s.user, restored))
	s.done(s.Links.Trash(t.Context(), s.user, deleted))
	s.work()
	s.expectLinks(untouched, "mine|1|0|0")

	s.done(s.Links.Restore(t.Context(), s.user, restored))
	s.ada.FillIn("/trash/empty")
	s.work()
	s.expectLinks(fullyFiled)
	s.ExpectRows(`SELECT count(*) FROM arrivals UNION ALL SELECT count(*) FROM arrival_vetoes`, "0", "0")
}

func TestALinkWithoutATextIsJudgedByTheRestAndAgainWhenItGetsOne(t *testing.T) {
	for name, options := range map[string]webtest.Options{"the page is gone": {}, "fetching is off": {FetchFrom: "none"}} {
		t.Run(name, func(t *testing.T) {
			s := newRuleScene(t, options)
			s.rule("Site", "site:127.0.0.1", "star", "true", "tags", "local")
			s.rule("Fish", "herring", "tags", "fish")
			id := s.saveAddress(s.site.URL + "/missing")
			s.work()
			s.expectLinks("local|0|1|0")

			s.patch(id, links.Patch{Starred: new(false), Title: new("herring")})
			s.done(s.Links.Refetch(t.Context(), s.user, id))
			s.work()
			s.expectLinks("local|0|0|0")
			s.done(s.Links.Supply(t.Context(), s.user, id, links.Supplied{Text: "All about herring."}))
			s.work()
			s.expectLinks("local+fish|0|0|0")
		})
	}
}

func TestARuleCanFindLinksThatFailedForGood(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("Broken", "is:failed", "tags", "broken")
	s.saveAddress(s.site.URL + "/missing")
	s.arrive("/fine", "herring")
	s.work()
	s.expectLinks("broken|0|0|0", untouched)
}

func TestRulesWaitWhileAFetchIsTriedAgain(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("No fish", "-herring", "archive", "true")
	s.rule("Fish", "herring", "star", "true")
	s.saveAddress(s.site.Answer("/busy", http.StatusServiceUnavailable, ""))
	s.work()
	s.expectLinks(untouched)
	s.site.Answer("/busy", http.StatusOK, articleAbout("herring"))
	s.Advance(time.Hour)
	s.work()
	s.expectLinks("|0|1|0")
}

func TestRulesDoNotSeeEachOthersWorkAndKeepToTheTagLimit(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("A", "herring", "tags", "first, second, third")
	s.rule("B", "#first", "star", "true")
	var tags []string
	for i := range 98 {
		tags = append(tags, fmt.Sprint("own", i))
	}
	s.patch(s.arrive("/full", "herring"), links.Patch{Tags: &tags})
	s.work()
	s.expectLinks(strings.Join(tags, "+") + "+first+second|0|0|0")
	s.ExpectRows(`SELECT count(*) FROM tags`, "100")
}

func TestAnEditThatARuleOvertookKeepsBoth(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("Fish", "herring", everyAction...)
	s.arrive("/one", "herring")
	editor := func() *webtest.Form { return s.ada.Get("/links/1/edit").Form("/links/1/edit") }
	first, second := editor(), editor()
	s.work()
	s.ada.Submit(first.Set("notes", "A thought").Set("tags", "mine")).ExpectRedirect("/links/1", "")
	s.ada.Submit(first).ExpectRedirect("/links/1", "")
	s.expectLinks("mine+sea+salt|1|1|1")
	s.ExpectRows(`SELECT notes FROM links`, "A thought")
	s.ada.Submit(second.Set("notes", "Another")).Expect(http.StatusConflict, "EDIT_CONFLICT")
}

func TestARuleFollowsItsTagToANewName(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("Fish", "herring", "tags", "sea, salt")
	s.arrive("/one", "herring")
	s.work()
	s.ada.FillIn("/tags/1/edit", "name", "ocean")
	s.ada.Get("/searches").ExpectText(".row", "Adds tags: ocean, salt")
	_, err := s.Tags.Merge(t.Context(), s.user, 2, "Ocean")
	webtest.Check(t, err)
	s.arrive("/two", "herring")
	s.work()
	s.expectLinks("ocean|0|0|0", "ocean|0|0|0")
}

func TestARuleWhoseCollectionIsGone(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.rule("Adds", "herring", "collection", "1", "star", "true")
	s.rule("Looks", "herring", "within", "1", "archive", "true")
	s.ada.FillIn("/collections/1/edit", "name", "Shore")
	s.ada.PressAt("/collections/1/delete", "/collections").ExpectRedirect("/collections", "")
	adasCollection(s.Server, "Shore")
	s.arrive("/one", "herring")
	s.work()
	s.expectLinks("|0|1|0")

	s.ada.Get("/searches").ExpectCount(".search-trouble", 2).ExpectCount(`h2 a[href="/searches/2/edit"]`, 1).
		ExpectText(".search-trouble", "“Shore” was deleted, so no links are added").ExpectText(".search-trouble", "so this search finds nothing")
	s.ada.FillIn("/searches/2/edit", "name", "Still looks", "apply", "true").ExpectRedirect("/searches", "")
	s.expectLinks("|0|1|0")
	s.ada.Get("/searches/2/edit").ExpectText("option[selected]", "Shore (deleted)").ExpectText("#found", "Nothing so far.").ExpectCount(".search-trouble", 1)

	s.ada.FillIn("/searches/1/edit", "collection", "2", "apply", "true")
	s.ada.FillIn("/searches/2/edit", "within", "", "apply", "true")
	s.ada.Get("/searches").ExpectCount(".search-trouble", 0)
	s.expectLinks("|1|1|1")
}

func TestApplyingARuleIsOneChangeWithOneUndo(t *testing.T) {
	s := newRuleScene(t, webtest.Options{})
	s.arrive("/plain", "herring")
	s.patch(s.arrive("/half", "herring"), links.Patch{Tags: &[]string{"sea"}, Starred: new(true)})
	s.arrive("/other", "gardens")
	trashed := s.arrive("/trashed", "herring")
	s.fetch()
	s.done(s.Links.Trash(t.Context(), s.user, trashed))

	form := s.ada.Get("/searches/new?q=herring+is:unread").ExpectText("#found", "2 links").Form("/searches/new").Set("apply", "true")
	for i := 0; i < len(everyAction); i += 2 {
		form.Set(everyAction[i], everyAction[i+1])
	}
	s.ada.Arrive(s.ada.Submit(form))
	list := s.ada.Arrive(s.ada.Submit(form)).ExpectText(".notice", "Rule applied to 2 links.").ExpectCount(".row", 1)
	s.expectLinks(fullyFiled, fullyFiled, untouched, untouched)
	s.ada.Get("/changes").ExpectCount(".row", 2).ExpectText(".row:first-child", "Rule applied to 2 links.")

	s.ada.Arrive(s.ada.Submit(list.Form("/links/bulk/1/undo"))).ExpectText(".notice", "Undone for 2 links.")
	s.expectLinks(untouched, "sea|0|1|0", untouched, untouched)

	s.ada.FillIn("/searches/new", "name", "Herring is:unread", "q", "gardens", "star", "true", "apply", "true").Expect(http.StatusBadRequest, "VALIDATION_FAILED")
	s.expectLinks(untouched, "sea|0|1|0", untouched, untouched)
}
