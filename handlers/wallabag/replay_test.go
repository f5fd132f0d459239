package wallabag_test

import (
	"archive/zip"
	"fmt"
	"io"
	"net/url"
	"strings"
	"testing"
	"time"

	"dogear/handlers/internal/webtest"
)

// These tests send what each client's source sends, in its order.

type grant struct {
	Access    string `json:"access_token"`
	Refresh   string `json:"refresh_token"`
	Type      string `json:"token_type"`
	ExpiresIn int32  `json:"expires_in"`
}

func passwordGrant(email, secret string) fields {
	return fields{"grant_type": "password", "client_id": "dogear", "client_secret": "dogear", "username": email, "password": secret}
}

func stranger(s *webtest.Server) client { return client{Client: s.Visitor().As(webtest.AsText)} }

func (c client) granted(g grant) client {
	return client{c.With("Authorization", "Bearer "+g.Access), c.Server.User(webtest.Bob).ID}
}

// book is the text of all of an EPUB's files.
func (c client) book(e entry) string {
	c.T.Helper()
	got := c.get(e.path("/export.epub")).Expect(200, "").ExpectHeader("Content-Type", "application/epub+zip")
	archive, err := zip.NewReader(strings.NewReader(got.Body), int64(len(got.Body)))
	webtest.Check(c.T, err)
	var text strings.Builder
	for _, file := range archive.File {
		content, err := file.Open()
		webtest.Check(c.T, err)
		_, err = io.Copy(&text, content)
		webtest.Check(c.T, err)
	}
	return text.String()
}

func contains(t testing.TB, text, want string) {
	t.Helper()
	if !strings.Contains(text, want) {
		t.Errorf("%q is not in %.600q", want, text)
	}
}

func TestKOReaderSyncs(t *testing.T) {
	t.Parallel()
	w := webtest.StartWorld(t, nil)
	granted := read[grant](stranger(w.Server).json("POST", "/oauth/v2/token", passwordGrant(webtest.Bob, w.Token(webtest.Bob))))
	if granted.ExpiresIn <= 300 {
		t.Errorf("with %d seconds it would sign in for every request", granted.ExpiresIn)
	}
	c := stranger(w.Server).granted(granted)
	finished := c.supply("Finished", "<p>The tide turns twice a day.</p>")
	queued := read[entry](c.json("POST", "/api/entries.json", fields{"url": w.NewArticle(), "tags": ""}))

	// Older versions ask for one page after another until they get a 404.
	listed := c.get("/api/entries.json?archive=0&page=1&perPage=30")
	same(t, "the first byte", listed.Body[:1], "{")
	c.get("/api/entries.json?archive=0&page=2&perPage=30").Expect(404, "NOT_FOUND")
	first := read[page](listed)
	same(t, "the list", first.Embedded.Items, []entry{queued, finished})
	same(t, "pages and type", fmt.Sprint(first.Pages, " ", queued.Mimetype), "1 text/html")
	contains(t, c.book(finished), "The tide turns twice a day.")
	contains(t, c.book(queued), "had not been fetched")

	w.Advance(time.Minute)
	downloaded := instant(w.Now().Unix())
	webtest.Check(t, w.Links.FetchDue(t.Context()))
	w.Advance(time.Hour)
	same(t, "the review", read[entry](c.json("POST", finished.path("/tags.json"), fields{"tags": "sea, well told"})).labels(), []string{"sea", "well told"})
	same(t, "archived", read[entry](c.json("PATCH", finished.path(".json"), fields{"archive": 1})).Archived, 1)
	later := c.list("archive=0&page=1&perPage=30")
	same(t, "unread", later.titles(), []string{"An article"})
	if fetched := later.Embedded.Items[0]; fetched.Updated < downloaded {
		t.Errorf("updated at %d, so a file of %d would be kept", fetched.Updated, downloaded)
	}
	contains(t, c.book(queued), "Something to read.")
	same(t, "by tag and star", c.list("archive=0&page=1&perPage=30&tags=sea&starred=1").Total, 0)

	same(t, "deleted", read[entry](c.delete(queued.path(".json"))).ID, queued.ID)
	c.get(queued.path("/export.epub")).Expect(404, "LINK_NOT_FOUND")
}

func TestWallabaggerSavesAndEdits(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	extension := client{Client: s.Visitor().As(webtest.AsJSON).With("Origin", "moz-extension://1234").With("Content-Type", "application/json")}
	asking := extension.With("Access-Control-Request-Method", "PATCH").With("Access-Control-Request-Headers", "authorization,content-type")
	preflight := asking.Do("OPTIONS", "/wallabag/api/entries/1.json", "", "").Expect(204, "").ExpectHeader("Access-Control-Allow-Origin", "*")
	contains(t, preflight.Header.Get("Access-Control-Allow-Methods"), "PATCH")
	same(t, "the version", read[string](extension.get("/api/version").ExpectHeader("Access-Control-Allow-Origin", "*")), "2.6.13")
	c := extension.granted(read[grant](extension.json("POST", "/oauth/v2/token", passwordGrant(webtest.Bob, s.Token(webtest.Bob)))))

	const tab = "https://www.site.test/tides"
	exists := "/api/entries/exists.json?hashed_url=" + hashOf(tab)
	c.get(exists).ExpectBody(`{"exists":false}`)
	page := fields{"url": tab, "title": "Tides | Site", "content": "<html><body><nav><a href=/>Home</a></nav><p>For subscribers only.</p><script>track()</script>"}
	saved := read[entry](c.json("POST", "/api/entries.json", page))
	same(t, "the popup", []string{saved.Title, saved.Domain, saved.URL}, []string{"Tides | Site", "site.test", tab})
	contains(t, saved.Content, "For subscribers only.")
	webtest.ExpectAbsent(t, saved.Content, "track()")
	s.ExpectRows(`SELECT count(*) FROM fetch_jobs`, "0")
	c.get("/api/tags.json").ExpectBody(`[]`)

	change := func(body fields) entry { return read[entry](c.json("PATCH", saved.path(".json"), body)) }
	change(fields{"title": "Tides"})
	change(fields{"starred": 1})
	tagged := change(fields{"tags": "sea,Full Moon"})
	same(t, "all tags", read[[]tag](c.get("/api/tags.json")), []tag{{tagged.Tags[1].ID, "Full Moon", "full-moon"}, {tagged.Tags[0].ID, "sea", "sea"}})
	same(t, "left", read[entry](c.delete(saved.path(fmt.Sprintf("/tags/%d.json", tagged.Tags[0].ID)))).labels(), []string{"Full Moon"})

	// Opening the popup on a later day saves the page again.
	s.Advance(24 * time.Hour)
	c.get(exists).ExpectBody(`{"exists":true}`)
	again := read[entry](c.json("POST", "/api/entries.json", page))
	same(t, "saved again", fmt.Sprint(again.ID, again.Title, again.Starred, again.labels(), again.Created), fmt.Sprint(saved.ID, "Tides", 1, []string{"Full Moon"}, saved.Created))
	read[entry](c.delete(saved.path(".json")))
	c.get(exists).ExpectBody(`{"exists":false}`)
}

func TestAndroidAppSyncs(t *testing.T) {
	t.Parallel()
	w := webtest.StartWorld(t, nil)
	app := stranger(w.Server)
	granted := read[grant](app.form("POST", "/oauth/v2/token", passwordGrant(webtest.Bob, w.Token(webtest.Bob))))
	c := app.granted(granted)
	same(t, "the version", read[string](c.get("/api/version.json")), "2.6.13")
	c.get("/api/info.json").ExpectMembers(`{"appname": "Dogear", "version": "2.6.13"}`)
	empty := c.list("page=1&perPage=1&sort=created&order=desc&detail=full&since=0")
	same(t, "an empty library", fmt.Sprint(empty.Page, empty.Limit, empty.Pages, empty.Total, empty.Embedded.Items != nil), "1 1 1 0 true")

	var saved []entry
	for i := range 31 {
		saved = append(saved, c.supply(fmt.Sprint("Tides ", i), "<p>Ebb and flow.</p><p>Ebb and flow.</p>", "sea"))
	}
	sea, phone := read[[]tag](c.get("/api/tags.json"))[0], newPhone(c)
	same(t, "the first sync", len(phone.sync()), 31)
	same(t, "an entry", phone.entries[saved[30].ID], saved[30])
	same(t, "an idle sync", phone.sync(), nil)

	// What was done offline goes first.
	kept, gone, binned := saved[0], saved[1], saved[2]
	added := read[entry](c.form("POST", "/api/entries.json", fields{"url": w.NewArticle(), "archive": 0, "starred": 1, "origin_url": "https://site.test/"}))
	contains(t, added.Content, "has not been fetched yet")
	read[entry](c.form("PATCH", kept.path(".json"), fields{"archive": 1, "title": "Ebb", "tags": "sea,moon"}))
	read[entry](c.delete(kept.path(fmt.Sprintf("/tags/%d.json", sea.ID))))
	second := []textRange{{Start: "/p[2]", End: "/p[2]", StartOffset: 8, EndOffset: 12}}
	made := read[annotation](c.json("POST", kept.annotationsPath(), fields{"ranges": second, "text": "", "quote": "flow"}))
	edited := read[annotation](c.json("PUT", fmt.Sprintf("/api/annotations/%d.json", made.ID), fields{"text": "Rises"}))
	same(t, "the annotation", edited, annotation{made.ID, "Rises", "flow", second, made.Created, made.Updated})
	c.delete(gone.path(".json?expect=id")).ExpectMembers(fmt.Sprintf(`{"id": %d}`, gone.ID))
	same(t, "a later sync", phone.sync(), []int32{kept.ID, added.ID})
	got := phone.entries[kept.ID]
	same(t, "the changed entry", fmt.Sprint(got.Title, got.Archived, got.labels(), got.Annotations), fmt.Sprint("Ebb", 1, []string{"moon"}, []annotation{edited}))

	webtest.Check(t, w.Links.FetchDue(t.Context()))
	same(t, "a sync after the fetch", phone.sync(), []int32{added.ID})
	contains(t, phone.entries[added.ID].Content, "Something to read.")

	// It finds deletions by the total, then by hashes, then by a 404 that it checks with a probe.
	_, err := w.Links.Trash(t.Context(), c.owner, int64(binned.ID))
	webtest.Check(t, err)
	same(t, "the total", c.list("page=1&perPage=1&sort=created&order=desc&detail=metadata&since=0").Total, 30)
	asked := url.Values{"hashed_urls[]": {hashOf(kept.URL), hashOf(binned.URL)}}
	same(t, "existing", read[map[string]bool](c.get("/api/entries/exists.json?"+asked.Encode())), map[string]bool{hashOf(kept.URL): true, hashOf(binned.URL): false})
	c.get(binned.path("/tags.json")).Expect(404, "LINK_NOT_FOUND")
	c.get("/api/entries/exists.json?url=no.scheme%2Fhere").ExpectBody(`{"exists":false}`)
	same(t, "a kept entry's tags", read[[]tag](c.get(kept.path("/tags.json"))), got.Tags)

	refresh := fields{"client_id": "dogear", "client_secret": "dogear", "grant_type": "refresh_token", "refresh_token": granted.Refresh}
	same(t, "a refresh", read[grant](app.form("POST", "/oauth/v2/token", refresh)), granted)
	revokeAll(w.Server)
	c.get("/api/tags.json").Expect(401, "UNAUTHORIZED").ExpectMembers(`{"error": "access_denied"}`)
	app.form("POST", "/oauth/v2/token", refresh).Expect(400, "INVALID_GRANT").ExpectMembers(`{"error": "invalid_grant"}`)
	read[grant](app.form("POST", "/oauth/v2/token", passwordGrant(webtest.Bob, w.Token(webtest.Bob))))
}

func revokeAll(s *webtest.Server) {
	bob := s.User(webtest.Bob).ID
	all, err := s.Tokens.List(s.T.Context(), bob)
	webtest.Check(s.T, err)
	for _, token := range all {
		webtest.Check(s.T, s.Tokens.Revoke(s.T.Context(), bob, token.ID))
	}
}
