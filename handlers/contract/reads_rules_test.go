package contract

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"testing"
	"time"

	"dogear/app/searches"
	"dogear/handlers/internal/webtest"
)

func saveRule(s *webtest.Server, email, name, query string) {
	_, err := s.Searches.Save(s.T.Context(), s.User(email).ID, searches.Search{Name: name, Query: query, Star: true})
	webtest.Check(s.T, err)
}

func TestOneAccountsSlowRulesMakeNobodyElseWait(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{FetchFrom: "none"})
	for i := range searches.Max {
		saveRule(s, webtest.Ada, fmt.Sprint(i), "harbour")
	}
	saveRule(s, webtest.Bob, "Mine", "harbour")
	saveNotes(s, webtest.Ada, "harbour")
	running, filed := make(chan struct{}, 1), make(chan struct{}, 2)
	mend := stall(s, "link_places", func() { running <- struct{}{} })
	ctx, stop := context.WithCancel(t.Context())
	var working sync.WaitGroup
	working.Go(func() { s.Searches.Work(ctx) })
	<-running
	mend()

	// The clock stands still, so Ada's first rule runs throughout.
	stalls.Store(s.URL, func() { filed <- struct{}{} })
	s.Exec(fmt.Sprintf(`CREATE TRIGGER filed AFTER UPDATE ON arrivals WHEN new.state = 'textless' BEGIN SELECT stalling('%s'); END`, s.URL))
	saveNotes(s, webtest.Bob, "harbour")
	s.Searches.Wake()
	<-filed
	ada := s.SignedIn(webtest.Ada) // a write, which follows the rule's commit
	s.SignedIn(webtest.Bob).Get("/links?q=harbour+is:starred").ExpectCount(".row", 1)
	ada.Get("/links?view=starred").Expect(http.StatusOK, "").ExpectCount(".row", 0)

	s.Advance(2 * time.Second)
	<-filed
	stop()
	working.Wait()
	ada.Get("/links?view=starred").ExpectCount(".row", 1)
	ada.Get("/searches").ExpectCount(".search-trouble", 1).ExpectText(".search-trouble", "took too long")
}

func TestASavedSearchThatIsCutOffSaysSoAndKeepsItsForm(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	saveNotes(s, webtest.Ada, "harbour")
	defer stall(s, "link_places", func() { s.Advance(2 * time.Second) })()
	form := ada.Get("/searches/new?q=harbour").Expect(http.StatusOK, "").ExpectCount("#found [data-code=SEARCH_TOO_SLOW]", 1).Form("/searches/new")
	ada.Submit(form.Set("star", "true").Set("apply", "true")).Expect(http.StatusBadRequest, "SEARCH_TOO_SLOW").ExpectField("/searches/new", "star", "true")
	s.ExpectRows(`SELECT count(*) FROM saved_searches`, "0")
	ada.Submit(form.Set("apply", "")).ExpectRedirect("/searches", "")
}
