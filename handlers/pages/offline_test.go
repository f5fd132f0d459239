package pages_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

// keptPages has the stamp of each page that a device is told to keep.
func keptPages(t *testing.T, c *webtest.Client) map[string]string {
	t.Helper()
	var contents struct {
		Pages []struct{ Address, Stamp string }
	}
	webtest.Check(t, json.Unmarshal([]byte(c.Get("/offline/contents").Expect(http.StatusOK, "").Body), &contents))
	stamps := map[string]string{}
	for _, page := range contents.Pages {
		stamps[page.Address] = page.Stamp
	}
	return stamps
}

func forCopy(c *webtest.Client) *webtest.Client { return c.With("X-Offline-Copy", "true") }

func TestADeviceKeepsTheNewestUnreadLinksAndTheStarredOnes(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	for i := range 105 {
		s.AdasLink(fmt.Sprint("link-", i))
	}
	s.Exec(`UPDATE links SET starred = 1 WHERE id IN (1, 50)`)
	c.PressAt("/links/105/read", "/links")
	c.PressAt("/links/104/trash", "/links")
	bobs, err := s.Links.Save(t.Context(), s.User(webtest.Bob).ID, links.Input{URL: "https://site.test/bobs"})
	webtest.Check(t, err)

	kept := keptPages(t, c)
	for id := int64(1); id <= bobs.ID; id++ {
		if _, has := kept[fmt.Sprint("/links/", id)]; has != (id == 1 || id >= 4 && id <= 103) {
			t.Errorf("link %d is kept: %v", id, has)
		}
	}
	forCopy(c).Get("/links").ExpectCount(".row", 100).ExpectCount("[rel=next]", 0)
	for address := range kept {
		copied := forCopy(c).Get(address)
		if copied.Location() != "" {
			copied = forCopy(c).Follow(copied)
		}
		copied.ExpectHeader("X-Offline-Copy", "true").ExpectHeader("Cache-Control", "no-store").ExpectCount("body[data-kept] #kept", 1)
	}
}

func TestOnlyThePagesThatAChangeTouchesGetNewStamps(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	fetchedLink(t, s, "<title>Walls</title><p>A heron waits.</p>"+strings.Repeat(running, 4))
	s.AdasLink("second")
	s.AdasLink("third")
	before := keptPages(t, c)
	expectChanged := func(want string) {
		t.Helper()
		var changed []string
		after := keptPages(t, c)
		for address, stamp := range after {
			if before[address] != stamp {
				changed = append(changed, address)
			}
		}
		if slices.Sort(changed); strings.Join(changed, " ") != want {
			t.Errorf("the new stamps are those of %v, want %s", changed, want)
		}
		before = after
	}
	expectChanged("")
	c.PressAt("/links/3/star", "/links")
	expectChanged("/links /links/3 /links?view=starred")
	c.FillIn("/links/1/highlights/new", "text", "A heron")
	expectChanged("/highlights/1/edit /links /links/1 /links?view=starred")
	c.FillIn("/highlights/1/edit", "note", "Grey")
	expectChanged("/highlights/1/edit /links /links/1 /links?view=starred")
	c.FillIn("/links/3/edit", "title", "Third") // the second link leads to it
	expectChanged("/links /links/2 /links/3 /links/3/edit /links/3/highlights/new /links?view=starred")
	c.FillIn("/collections/new", "name", "Coast")
	expectChanged("/links/1/edit /links/2/edit /links/3/edit /links/new")

	c.FillIn("/settings/preferences", "theme", "dark")
	for address, stamp := range keptPages(t, c) {
		if before[address] == stamp {
			t.Errorf("%s keeps its stamp in another theme", address)
		}
	}
}

func TestACopyHoldsNoFlashOrDraftAndUsesUpNone(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	link := s.AdasLink("first")
	form := c.Get(link+"/edit").Form(link+"/edit").Set("notes", "Half a thought")
	c.PressAt(link+"/trash", "/links")
	c.Submit(form)
	c.PressAt(link+"/restore", "/links")

	forCopy(c).Get("/links").ExpectCount("#notices .notice", 0)
	forCopy(c).Get(link+"/edit").ExpectField(link+"/edit", "notes", "notes on first")
	c.Get("/links").ExpectText("#notices", "Moved to the trash").ExpectCount("#kept, #offline-parts", 0)
	c.Get(link+"/edit").ExpectField(link+"/edit", "notes", "Half a thought")
}

// waited sends a change as a device does that has kept it under a name.
func waited(c *webtest.Client, name, address string, pairs ...string) *webtest.Answer {
	values := url.Values{"csrf": {c.Token()}}
	for i := 0; i < len(pairs); i += 2 {
		values.Set(pairs[i], pairs[i+1])
	}
	return c.As(webtest.AsHtmx).With("X-Kept-Press", name).With("X-Waited", "true").Post(address, values)
}

func TestAChangeThatWaitedIsMadeOnceEvenAfterARestart(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	fetchedLink(t, s, "<title>Walls</title><p>A heron waits. The tide turns.</p>"+strings.Repeat(running, 4))
	address := s.Rows(`SELECT url FROM links`)[0]
	changes := [][]string{
		{"/links/quick-add", "url", "site.test/second"},
		{"/links/new", "url", "site.test/third"},
		{"/links/1/edit", "url", address, "notes", "On the train", "version", "1"},
		{"/links/1/progress", "progress", "0.5"},
		{"/links/1/progress", "progress", "0.7"},
		{"/links/1/highlights", "text", "A heron"},
		{"/links/1/highlights/new", "text", "The tide"},
		{"/highlights/1/edit", "text", "A heron", "note", "Grey", "version", "1"},
		{"/highlights/2/delete"},
		{"/links/1/star"}, {"/links/1/unstar"}, {"/links/1/read"}, {"/links/1/unread"}, {"/links/1/trash"}, {"/links/1/restore"},
	}
	var versions []string
	for i, change := range changes {
		answer := waited(c, fmt.Sprint(i), change[0], change[1:]...).Expect(http.StatusNoContent, "")
		versions = append(versions, answer.Header.Get("X-Fresh-Version"))
	}
	s.ExpectRows(`SELECT count(*) FROM receipts`, fmt.Sprint(len(changes)))
	if versions[2] != "2" || versions[7] != "2" {
		t.Errorf("the edits led to the versions %q", versions)
	}
	c.Get("/links").ExpectCount("#notices .notice", 0)

	s.Restart()
	c = s.SignedIn(webtest.Ada)
	before := s.Snapshot()
	for i, change := range changes {
		waited(c, fmt.Sprint(i), change[0], change[1:]...).Expect(http.StatusNoContent, "").ExpectHeader("X-Fresh-Version", versions[i])
		if s.Snapshot() != before {
			t.Fatalf("%s acted a second time", change[0])
		}
	}
	// A name counts for one account alone.
	waited(s.SignedIn(webtest.Bob), "0", "/links/quick-add", "url", "site.test/second").Expect(http.StatusNoContent, "")
	s.ExpectRows(`SELECT count(*) FROM links`, "4")
}

func TestARefusedChangeThatWaitedGetsItsReasonAndLeavesNothing(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	link, trashed := s.AdasLink("first"), s.AdasLink("second")
	c.Follow(c.PressAt(trashed+"/trash", "/links"))
	edit := []string{"url", "site.test/first", "notes", "On the train", "version", "7"}
	token, before := c.Token(), s.Snapshot()
	for code, answer := range map[string]*webtest.Answer{
		"EDIT_CONFLICT":  waited(c, "a", link+"/edit", edit...).Expect(http.StatusConflict, "EDIT_CONFLICT"),
		"LINK_TRASHED":   waited(c, "b", trashed+"/edit", edit...).Expect(http.StatusConflict, "LINK_TRASHED"),
		"LINK_NOT_FOUND": waited(c, "c", "/links/9/edit", edit...).Expect(http.StatusNotFound, "LINK_NOT_FOUND"),
		"INVALID_URL":    waited(c, "d", "/links/new", "url", "no address").Expect(http.StatusBadRequest, "VALIDATION_FAILED"),
		"UNAUTHORIZED":   waited(s.Visitor(), "e", link+"/edit", append(edit, "csrf", token)...).Expect(http.StatusUnauthorized, "UNAUTHORIZED"),
	} {
		answer.ExpectCount(".notice [data-code="+code+"]", 1).ExpectCount("form", 0).ExpectHeader("HX-Redirect", "")
	}
	if s.Snapshot() != before {
		t.Error("a refusal left a draft or a receipt")
	}
	c.PressAt(trashed+"/restore", "/links")
	waited(c, "b", trashed+"/edit", "url", "site.test/second", "notes", "On the train", "version", "1").Expect(http.StatusNoContent, "")
	s.ExpectRows(`SELECT notes FROM links WHERE id = 2`, "On the train")
}

func TestAChangeAndItsReceiptAreOneCommitAndOldReceiptsGo(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	link, ada := s.AdasLink("first"), s.User(webtest.Ada).ID
	s.Exec(`CREATE TRIGGER broken BEFORE INSERT ON receipts BEGIN SELECT raise(ABORT, 'broken'); END`)
	waited(c, "a", link+"/star").Expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR")
	s.ExpectRows(`SELECT starred FROM links`, "0")

	s.Exec(`DROP TRIGGER broken`)
	s.Exec(`INSERT INTO receipts (user_id, number, name) VALUES (?1, 1, x'01'), (?1, 2, x'02'), (?1, 10000, x'03')`, ada)
	waited(c, "a", link+"/star").Expect(http.StatusNoContent, "")
	s.ExpectRows(`SELECT number FROM receipts ORDER BY number`, "2", "10000", "10001")
}

func TestAPlaceThatWaitedDoesNotUndoReadingOnAnotherDevice(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	link := s.AdasLink("first")
	for i, step := range []struct{ seen, progress, want string }{
		{"0", "0.9", "0.9"},
		{"0", "0.07", "0.9"},
		{"0", "0.95", "0.95"},
		{"0.95", "0.5", "0.5"}, // going back on the device that had the latest place
	} {
		waited(c, fmt.Sprint(i), link+"/progress", "seen", step.seen, "progress", step.progress).Expect(http.StatusNoContent, "")
		s.ExpectRows(`SELECT progress FROM links`, step.want)
	}
}
