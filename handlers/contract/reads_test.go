package contract

import (
	"database/sql/driver"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"modernc.org/sqlite"

	"dogear/app/collections"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/app/privatefeeds"
	"dogear/handlers/internal/webtest"
)

// stalls has, by server, what to do when a query starts on a stalled table.
var stalls sync.Map

func init() {
	sqlite.MustRegisterScalarFunction("stalling", 1, func(_ *sqlite.FunctionContext, args []driver.Value) (driver.Value, error) {
		stored, _ := stalls.Load(args[0])
		if started, ok := stored.(func()); ok {
			started()
		}
		return int64(1), nil
	})
}

// stall makes every query that reads a row of the table go on inside SQLite until it is interrupted.
func stall(s *webtest.Server, table string, started func()) (mend func()) {
	stalls.Store(s.URL, started)
	s.Exec(fmt.Sprintf(`PRAGMA legacy_alter_table = 1; ALTER TABLE %[1]s RENAME TO stalled; CREATE VIEW %[1]s AS SELECT * FROM stalled
		WHERE (WITH RECURSIVE endless (n) AS (SELECT stalling('%[2]s') UNION ALL SELECT n FROM endless) SELECT count(*) FROM endless)`, table, s.URL))
	return func() {
		s.Exec(fmt.Sprintf(`PRAGMA legacy_alter_table = 1; BEGIN; DROP VIEW %[1]s; ALTER TABLE stalled RENAME TO %[1]s; COMMIT`, table))
	}
}

// askAndHangUp sends a request whose answer nobody reads.
func askAndHangUp(c *webtest.Client, address, header string) {
	conn, err := net.Dial("tcp", c.Origin().Host)
	webtest.Check(c.T, err)
	for _, cookie := range c.Jar.Cookies(c.Origin()) {
		header += "Cookie: " + cookie.String() + "\r\n"
	}
	_, err = fmt.Fprintf(conn, "GET %s HTTP/1.1\r\nHost: %s\r\n%s\r\n", address, c.Origin().Host, header)
	webtest.Check(c.T, err)
	webtest.Check(c.T, conn.Close())
}

func saveNotes(s *webtest.Server, email, notes string) {
	_, err := s.Links.Save(s.T.Context(), s.User(email).ID, links.Input{URL: "https://site.test/", Notes: notes})
	webtest.Check(s.T, err)
}

func TestFourLongPhrasesThatHangUpAreCutOffAndNobodyWaits(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	phrase := strings.Repeat("the of and to ", 32)
	saveNotes(s, webtest.Ada, phrase)
	saveNotes(s, webtest.Bob, phrase)
	query, bearer := "?q="+url.QueryEscape(`"`+phrase+`"`), "Authorization: Bearer "+s.Token(webtest.Ada)+"\r\n"
	running := make(chan struct{}, 4)
	mend := stall(s, "link_places", func() { running <- struct{}{} })
	for _, path := range []string{"/links", "/links", "/api/v1/links", "/api/bookmarks"} {
		askAndHangUp(ada, path+query, bearer)
	}
	<-running
	mend()

	// The clock stands still, so the searches that have started run throughout.
	s.Visitor().Get("/healthz").Expect(http.StatusOK, "")
	bob := s.Visitor()
	bob.Arrive(bob.SignIn(webtest.Bob, webtest.Password)).ExpectCount(".row", 1)
	bob.Get("/links"+query).Expect(http.StatusOK, "").ExpectCount(".row", 1)
	ada.Get("/links").Expect(http.StatusOK, "").ExpectCount(".row", 1)

	s.Advance(2 * time.Second)
	ada.Get("/links"+query).Expect(http.StatusOK, "").ExpectCount(".row", 1)
}

func TestASearchThatIsCutOffSaysSoAndKeepsItsText(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	shelf, err := s.Collections.Create(t.Context(), s.User(webtest.Ada).ID, collections.Input{Name: "Shelf"})
	webtest.Check(t, err)
	saveNotes(s, webtest.Ada, "harbour")
	entry := s.PlantEntry(s.PlantFeed(webtest.Ada, "Port", ""), news.Entry{Title: "harbour"}, "harbour")
	program, token := s.Bearing(s.Token(webtest.Ada)), ada.Token()
	const code = "SEARCH_TOO_SLOW"
	expectOnPage := func(path string) {
		t.Helper()
		ada.Get(path+"?q=harbour").Expect(http.StatusBadRequest, code).
			ExpectCount("#search[value=harbour]", 1).ExpectCount(".empty", 0).ExpectText("[data-code="+code+"]", "after 2 seconds. Use fewer")
		ada.As(webtest.AsHtmx).Get(path+"?q=harbour").Expect(http.StatusBadRequest, code).
			ExpectHeader("HX-Retarget", "#notices").ExpectCount("[data-code="+code+"]", 1)
	}
	timeIsUp := func() { s.Advance(2 * time.Second) }

	mend := stall(s, "link_places", timeIsUp)
	started := s.Now()
	expectOnPage("/links")
	if searches := s.Now().Sub(started) / (2 * time.Second); searches != 2 {
		t.Errorf("two requests made %d searches", searches)
	}
	ada.Get("/epub?q=harbour").Expect(http.StatusBadRequest, code).ExpectCount(`main a[href="/links?q=harbour&view=all"]`, 1)
	expectOnPage(fmt.Sprintf("/collections/%d", shelf.ID))
	program.Get("/api/v1/links?q=harbour").Expect(http.StatusBadRequest, code)
	program.Get("/api/bookmarks?q=harbour").Expect(http.StatusBadRequest, code)
	ada.Post("/links/bulk", url.Values{
		"csrf": {token}, "scope": {"all"}, "change": {"star"}, "q": {"harbour"}, "drawn": {fmt.Sprint(s.Now().UnixMilli())},
	}).Expect(http.StatusBadRequest, code)
	mend()

	stall(s, "entry_places", timeIsUp)
	expectOnPage("/news")
	ada.Get(fmt.Sprintf("/news/%d?q=harbour", entry)).Expect(http.StatusOK, "")
}

func TestAnyOtherReadThatIsCutOffIsUnavailable(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	s.PlantFeed(webtest.Ada, "Port", "")
	program := s.Bearing(s.Token(webtest.Ada))
	stall(s, "feeds", func() { s.Advance(10 * time.Second) })
	ada.Get("/feeds").Expect(http.StatusServiceUnavailable, "UNAVAILABLE").ExpectText("[data-code=UNAVAILABLE]", "took too long")
	program.Get("/api/v1/feeds").Expect(http.StatusServiceUnavailable, "UNAVAILABLE").ExpectHeader("Retry-After", "10")
}

func TestVisitorsOfASharedCollectionUseItsOwnersShare(t *testing.T) {
	visitorsUseTheOwnersShare(t, func(s *webtest.Server, shelf collections.Collection) (string, error) {
		shelf, err := s.Collections.Share(t.Context(), shelf.UserID, shelf.ID)
		return "/shared/" + shelf.ShareToken, err
	})
}

func TestReadersOfAPrivateFeedUseItsOwnersShare(t *testing.T) {
	visitorsUseTheOwnersShare(t, func(s *webtest.Server, shelf collections.Collection) (string, error) {
		feed, err := s.PrivateFeeds.Create(t.Context(), shelf.UserID, privatefeeds.Source{Collection: shelf.ID})
		return "/atom/" + feed.Token, err
	})
}

func visitorsUseTheOwnersShare(t *testing.T, publish func(*webtest.Server, collections.Collection) (address string, err error)) {
	s := webtest.NewServer(t, webtest.Options{})
	owner, program := s.User(webtest.Ada).ID, s.Bearing(s.Token(webtest.Ada))
	shelf, err := s.Collections.Create(t.Context(), owner, collections.Input{Name: "Shelf"})
	webtest.Check(t, err)
	_, err = s.Links.Save(t.Context(), owner, links.Input{URL: "https://site.test/", Notes: "harbour", Collections: []int64{shelf.ID}})
	webtest.Check(t, err)
	address, err := publish(s, shelf)
	webtest.Check(t, err)
	share := max(3, runtime.GOMAXPROCS(0)/2)
	running := make(chan struct{}, 4*share)
	mend := stall(s, "link_collections", func() { running <- struct{}{} })
	for range 2 * share {
		askAndHangUp(s.Visitor(), address, "")
	}
	for range share {
		<-running
	}
	mend()
	s.SignedIn(webtest.Bob).Get("/links").Expect(http.StatusOK, "")
	// This waits for its turn for the search's two seconds, which are real ones.
	program.Get("/api/v1/links?q=harbour").Expect(http.StatusTooManyRequests, "TOO_MANY_SEARCHES").ExpectHeader("Retry-After", "2")
}
