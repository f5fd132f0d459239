package pages_test

import (
	"fmt"
	"net/http"
	"net/url"
	"testing"

	"dogear/app/links"
	"dogear/app/news"
	"dogear/app/searches"
	"dogear/handlers/internal/webtest"
)

func TestASavedSearchKeepsItsScope(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	adasCollection(s, "Coast", links.Input{URL: "https://site.test/in", Title: "Tide <inside>"})
	s.AdasLink("tide")
	s.PlantEntry(s.PlantFeed(webtest.Ada, "Port", ""), news.Entry{Title: "Tide table"}, "")
	for _, scope := range []struct{ query, matches, list string }{
		{"", "2 links", "/links?q=tide"}, {"&collection=1", "1 linkTide <inside>", "/collections/1?q=tide"}, {"&in=news", "1 entryTide table", "/news?q=tide"},
	} {
		page := ada.Get("/searches/new?q=tide"+scope.query).ExpectText("#found", scope.matches).ExpectField("/searches/new", "name", "tide")
		ada.Arrive(ada.Submit(page.Form("/searches/new").Set("name", scope.list))).ExpectCount(`.row a[href="`+scope.list+`"]`, 1)
	}
	for id := 1; id <= 3; id++ {
		ada.Post(fmt.Sprintf("/searches/%d/edit", id), url.Values{"csrf": {ada.Token()}, "name": {fmt.Sprint(id)}, "q": {"ebb"}}).ExpectRedirect("/searches", "")
	}
	s.ExpectRows(`SELECT query, within_id, in_news FROM saved_searches ORDER BY id`, "ebb|0|0", "ebb|1|0", "ebb|0|1")

	ada.Get("/searches/3/edit").ExpectCount(".search-rule", 0)
	ada.FillIn("/searches/3/edit", "star", "true").Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectText(".field-error", "news cannot be a rule")
}

func TestASearchThatIsPartlyLeftOutIsSavedButIsNoRule(t *testing.T) {
	_, ada := webtest.AdaAtWork(t)
	ada.FillIn("/searches/new", "name", "Typo", "q", "is:unraed", "archive", "true").Expect(http.StatusBadRequest, "VALIDATION_FAILED").
		ExpectCount(".field-error[data-code=SAVED_SEARCH_CANNOT_ACT]", 1).ExpectText("#found [data-code=SEARCH_FILTER_IGNORED]", "is:unraed")
	ada.Post("/searches/new", url.Values{"csrf": {ada.Token()}, "name": {"Typo"}, "q": {"is:unraed"}}).ExpectRedirect("/searches", "")
}

func TestShowingTheMatchesSavesNothingAndLosesNothing(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	adasCollection(s, "Coast")
	for i := range 7 {
		s.AdasLink(fmt.Sprint("tide-", i))
	}
	ada.FillIn("/searches/new", "name", "Mine", "q", "ebb")
	form := ada.Get("/searches/1/edit").Form("/searches/1/edit").
		Set("name", "").Set("q", "tide").Set("tags", "sea, salt").Set("collection", "1").Set("star", "true").Set("apply", "true")
	ada.FillIn("/searches/1/edit", "name", "Changed elsewhere")
	before := s.Snapshot()

	form.Action = "/searches/preview?search=1"
	again := ada.Submit(form).Expect(http.StatusOK, "").ExpectText("#found", "7 links").ExpectCount("#found li", 5).Form("/searches/1/edit")
	form.Values.Set("csrf", again.Values.Get("csrf"))
	if again.Values.Encode() != form.Values.Encode() || s.Snapshot() != before {
		t.Errorf("the form holds %v after sending %v, or something was saved", again.Values, form.Values)
	}
	conflict := ada.Submit(again.Set("name", "Tides")).Expect(http.StatusConflict, "EDIT_CONFLICT").ExpectText(".saved-version", "Changed elsewhere")
	ada.Arrive(ada.Submit(conflict.Form("/searches/1/edit"))).ExpectText(".notice", "Rule applied to 7 links.")
}

func TestASearchThatWasDeletedMeanwhileCanBeSavedAnew(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	ada.Submit(ada.Get("/searches/new?q=tide&in=news").Form("/searches/new"))
	form := ada.Get("/searches/1/edit").Form("/searches/1/edit").Set("q", "ebb")
	ada.Arrive(ada.FillIn("/searches/1/delete")).ExpectCount(".empty", 1)
	ada.Submit(ada.Submit(form).Expect(http.StatusNotFound, "SAVED_SEARCH_NOT_FOUND").Form("/searches/new")).ExpectRedirect("/searches", "")
	s.ExpectRows(`SELECT name, query, in_news FROM saved_searches`, "tide|ebb|1")
}

func TestAnAccountHasAHundredSavedSearchesAtMost(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	for i := range searches.Max {
		_, err := s.Searches.Save(t.Context(), s.User(webtest.Ada).ID, searches.Search{Name: fmt.Sprint(i), Query: "tide"})
		webtest.Check(t, err)
	}
	ada.Get("/searches").ExpectCount(".row", searches.Max).ExpectText("main", "You have 100 saved searches")
	form := ada.FillIn("/searches/new", "name", "One more", "q", "ebb").Expect(http.StatusConflict, "SAVED_SEARCH_LIMIT").
		ExpectCount(`form a.way[href="/searches"]`, 1).Form("/searches/new")
	s.SignedIn(webtest.Bob).FillIn("/searches/new", "name", "1", "q", "ebb").ExpectRedirect("/searches", "")
	ada.FillIn("/searches/1/edit", "q", "ebb").ExpectRedirect("/searches", "")
	ada.FillIn("/searches/1/delete")
	ada.Submit(form).ExpectRedirect("/searches", "")
}
