package wallabag_test

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

func TestListsFilterSortAndPage(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	a, b := c.supply("a", "<p>A.</p>", "sea", "Moon"), c.supply("b", "<p>B.</p>", "sea")
	trashed := c.supply("trashed", "<p>T.</p>", "sea")
	s.Advance(time.Second)
	last := read[entry](c.json("POST", "/api/entries", fields{"url": "other.test/c", "title": "c"}))
	c.delete(trashed.path(""))
	s.Advance(time.Second)
	read[entry](c.json("PATCH", b.path(""), fields{"starred": "1"}))
	s.Advance(time.Second)
	read[entry](c.json("PATCH", a.path("?archive=1"), fields{}))
	since := fmt.Sprint("since=", last.Updated)

	for query, want := range map[string]string{
		"": "c b a", "order=ASC": "a b c", "archive=&starred=&tags=&page=0&perPage=0": "c b a", "perPage=2&page=2": "a",
		"archive=0": "c b", "archive=1": "a", "starred=1": "b", "starred=0&archive=0": "c", "public=1": "", "public=0": "c b a",
		"tags=SEA": "b a", "tags=sea,moon": "a", "tags=sea&order=asc": "a b", "tags=sea&archive=0": "b", "tags=none": "", "tags=sea,none": "",
		"domain_name=other.test": "c", "domain_name=site.test&tags=moon": "a", "domain_name=%22": "",
		"sort=updated": "a b c", "sort=updated&order=asc": "c b a", "sort=updated&archive=0": "b c", "sort=updated&tags=sea": "a b",
		since: "b a", since + "&sort=updated&order=asc": "b a", since + "&starred=1": "b", since + "&tags=moon": "a",
	} {
		same(t, query, strings.Join(c.list(query).titles(), " "), want)
	}
	middle := c.get("/api/entries?perPage=1&page=2&detail=metadata").ExpectMembers(`{"page": 2, "limit": 1, "pages": 3, "total": 3}`)
	contains(t, middle.Body, `"content":null`)
	type link struct{ Href string }
	same(t, "next", read[struct {
		Links map[string]link `json:"_links"`
	}](middle).Links["next"].Href, s.URL+"/wallabag/api/entries?detail=metadata&page=3&perPage=1")
	c.get("/api/entries?perPage=9223372036854775807").ExpectMembers(`{"limit": 10000, "pages": 1}`)
	c.get("/api/entries?page=9223372036854775807").Expect(404, "NOT_FOUND")
}

func TestSavingAKnownAddress(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	link, err := s.Links.Create(t.Context(), c.owner, links.Patch{
		URL: new("https://site.test/tides"), Notes: new("Mine"), Tags: &[]string{"sea"}, Read: new(true),
	})
	webtest.Check(t, err)
	save := func(body fields) string {
		body["url"] = "https://SITE.test/tides?utm_source=app"
		e := read[entry](c.json("POST", "/api/entries", body))
		same(t, "the entry", fmt.Sprint(e.ID, e.URL), fmt.Sprint(link.ID, link.URL))
		return fmt.Sprint(e.Title, " ", e.Archived, " ", e.labels())
	}
	same(t, "tags are added", save(fields{"tags": "moon,SEA", "title": "site.test/tides"}), "site.test/tides 1 [sea moon]")
	s.ExpectRows(`SELECT title = '', notes FROM links`, "1|Mine")
	same(t, "a title is set", save(fields{"title": "Tides"}), "Tides 1 [sea moon]")

	c.delete(fmt.Sprint("/api/entries/", link.ID)).Expect(200, "")
	for _, answer := range []*webtest.Answer{
		c.get(fmt.Sprint("/api/entries/", link.ID)), c.delete(fmt.Sprint("/api/entries/", link.ID)),
		c.json("PATCH", fmt.Sprint("/api/entries/", link.ID), fields{"starred": 1}), c.get(fmt.Sprint("/api/annotations/", link.ID)),
	} {
		answer.Expect(404, "LINK_NOT_FOUND").ExpectMembers(`{"code": 404, "message": "Link not found"}`)
	}
	same(t, "it comes back unread", save(fields{"tags": "again"}), "Tides 0 [sea moon again]")
}

func TestPatchReplacesTagsUnlessEmpty(t *testing.T) {
	t.Parallel()
	_, c := start(t)
	saved := c.supply("Tides", "<p>Ebb.</p>", "sea")
	patch := func(body fields) entry { return read[entry](c.form("PATCH", saved.path(".json"), body)) }
	same(t, "empty fields", patch(fields{"tags": "", "title": "", "archive": "", "content": ""}), saved)
	same(t, "other tags", patch(fields{"tags": "moon,sun"}).labels(), []string{"moon", "sun"})
	contains(t, patch(fields{"content": "<p>Flow.</p>"}).Content, "Flow.")

	var many []string
	for i := range 99 {
		many = append(many, fmt.Sprint("tag ", i))
	}
	refused := c.json("POST", saved.path("/tags"), fields{"tags": many}).Expect(400, "VALIDATION_FAILED")
	contains(t, refused.Body, "(max: 100)")
}

func TestALargePageIsTakenUpToItsLimit(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	send := func(c client, megabytes int) *webtest.Answer {
		return c.json("POST", "/api/entries.json", fields{
			"url": "https://site.test/large", "content": "<script>" + strings.Repeat("x", megabytes<<20) + "</script><p>The words.</p>",
		})
	}
	contains(t, read[entry](send(c, 3)).Content, "The words.")
	contains(t, send(c, 16).Expect(413, "REQUEST_TOO_LARGE").Body, "(max: 16777216)")
	contains(t, send(stranger(s), 3).Expect(413, "REQUEST_TOO_LARGE").Body, "(max: 2097152)")
}

func TestWhatATabHoldsNeverLosesItsLink(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	tab := fields{"url": "https://site.test/app", "content": "<div id=app></div>", "title": "Chart", "tags": "sea"}
	empty := read[entry](c.json("POST", "/api/entries.json", tab))
	tab["title"] = "(1) Chart"
	same(t, "the title after saving again", read[entry](c.json("POST", "/api/entries.json", tab)).Title, "Chart")
	read[entry](c.json("POST", "/api/entries.json", fields{"url": "https://site.test/long", "content": "<p>Words.</p>", "title": strings.Repeat("é", 1001)}))
	s.ExpectRows(`SELECT fetch_state, length(title), tags FROM links ORDER BY id`, "pending|5|sea", "fetched|1000|")
	contains(t, c.json("PATCH", empty.path(""), fields{"content": "<p> </p>"}).Expect(400, "VALIDATION_FAILED").Body, "content has no text")
}

func TestTheEndOfAListIsNoTokensLastError(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	lastError := func() string {
		list, err := s.Tokens.List(t.Context(), c.owner)
		webtest.Check(t, err)
		return list[0].LastError
	}
	c.get("/api/entries.json?page=2").Expect(404, "NOT_FOUND")
	c.get("/api/entries/7/tags.json").Expect(404, "LINK_NOT_FOUND")
	same(t, "after a sync", lastError(), "")
	c.get("/api/entries.json?page=last").Expect(400, "VALIDATION_FAILED")
	same(t, "after a mistake", lastError(), "INVALID_TYPE")
}

func TestWallabaggersLinksLeadToOurPages(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	id, browser := c.save("https://site.test/tides").ID, s.SignedIn(webtest.Bob)
	for from, to := range map[string]string{
		fmt.Sprint("/view/", id): fmt.Sprint("/links/", id), "/": "/links", "/tag/list": "/tags", "/starred/list": "/links?view=starred",
	} {
		browser.Get("/wallabag"+from).ExpectRedirect(to, "")
	}
}

func TestAnAccountSendsOneLargePageAtATime(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	body := webtest.EncodeAs("application/json", fields{"url": "site.test/a", "padding": strings.Repeat("x", 15<<20)})
	slow, err := net.Dial("tcp", strings.TrimPrefix(s.URL, "http://"))
	webtest.Check(t, err)
	defer slow.Close()
	// No socket buffers this much, so the server is reading it when the write returns.
	_, err = fmt.Fprintf(slow, "POST /wallabag/api/entries HTTP/1.1\r\nHost: h\r\nAuthorization: Bearer %s\r\n"+
		"Content-Type: application/json\r\nContent-Length: %d\r\n\r\n%s", s.Token(webtest.Bob), len(body), body[:len(body)-1])
	webtest.Check(t, err)

	large := fields{"url": "site.test/b", "padding": strings.Repeat("x", 2<<20)}
	c.json("POST", "/api/entries", large).Expect(429, "RATE_LIMITED")
	c.json("POST", "/api/entries", fields{"url": "site.test/c"}).Expect(200, "")
	clientOf(s, webtest.Ada).json("POST", "/api/entries", large).Expect(200, "")

	_, err = fmt.Fprint(slow, "}")
	webtest.Check(t, err)
	answer, err := http.ReadResponse(bufio.NewReader(slow), nil)
	webtest.Check(t, err)
	defer answer.Body.Close()
	same(t, "the slow one's status", answer.StatusCode, 200)
	c.json("POST", "/api/entries", large).Expect(200, "")
}

func TestALinkWithoutTextSaysWhy(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	site := webtest.NewFeedSite(t)
	c.save(site.URL + "/gone")
	c.save(site.Answer("/paper", 200, "%PDF-1.7\n1 0 obj\n"))
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	webtest.Check(t, s.Media.FetchDue(t.Context()))
	items := c.list("order=asc").Embedded.Items
	contains(t, items[0].Content, "could not be fetched")
	contains(t, c.book(items[0]), "could not be fetched")
	contains(t, items[1].Content, "This link is a file (application/pdf)")
	same(t, "types", []string{items[0].Mimetype, items[1].Mimetype}, []string{"text/html", "application/pdf"})

	s.Exec(`UPDATE users SET language = 'fr'`)
	contains(t, c.list("order=asc").Embedded.Items[0].Content, "n’a pas pu être récupérée")
}

func TestExistsInAllItsForms(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	const typed, inBrowser = "https://Bücher.test/é?utm_source=x", "https://xn--bcher-kva.test/%C3%A9"
	link := c.save(typed)
	for query, want := range map[string]string{
		"url=" + url.QueryEscape(typed):                              `{"exists":true}`,
		"url=xn--bcher-kva.test/%C3%A9":                              `{"exists":true}`,
		"url=not+an+address":                                         `{"exists":false}`,
		"hashed_url=" + hashOf(typed):                                `{"exists":true}`,
		"hashed_url=" + strings.ToUpper(hashOf(inBrowser)):           `{"exists":true}`,
		"hashed_url=zz":                                              `{"exists":false}`,
		"return_id=1&hashed_url=" + hashOf(typed):                    fmt.Sprintf(`{"exists":%d}`, link.ID),
		"return_id=1&url=site.test":                                  `{"exists":null}`,
		"urls[]=a.test&urls[]=" + url.QueryEscape(inBrowser):         `{"a.test":false,"` + inBrowser + `":true}`,
		"return_id=1&hashed_urls[]=0&hashed_urls[]=" + hashOf(typed): fmt.Sprintf(`{"0":null,"%s":%d}`, hashOf(typed), link.ID),
	} {
		same(t, query, c.get("/api/entries/exists?"+query).Body, want)
	}
	c.get("/api/entries/exists").Expect(400, "VALIDATION_FAILED")

	_, err := s.Links.Update(t.Context(), c.owner, link.ID, links.Patch{URL: new("https://site.test/moved")})
	webtest.Check(t, err)
	c.get("/api/entries/exists?hashed_url=" + hashOf(inBrowser)).ExpectBody(`{"exists":false}`)
	c.get("/api/entries/exists?hashed_url=" + hashOf("https://site.test/moved")).ExpectBody(`{"exists":true}`)
}

func TestAnotherAccountsNamesRevealAndChangeNothing(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	ada := clientOf(s, webtest.Ada)
	hers, his := ada.supply("hers", "<p>Private.</p>", "secret"), c.supply("his", "<p>Words.</p>", "open")
	marked := read[annotation](ada.json("POST", hers.annotationsPath(), fields{"quote": "Private"}))
	before := ada.get("/api/entries").Body

	asked := url.Values{"urls[]": {hers.URL}, "hashed_urls[]": {hashOf(hers.URL)}, "return_id": {"1"}}
	same(t, "her addresses", read[map[string]*int](c.get("/api/entries/exists?"+asked.Encode())), map[string]*int{hers.URL: nil, hashOf(hers.URL): nil})
	for _, query := range []string{"tags=secret", "tags=secret&sort=updated", "tags=open,secret&since=1"} {
		same(t, query, c.list(query).Total, 0)
	}
	same(t, "his lists", append(c.list("sort=updated").titles(), c.list("domain_name=site.test").titles()...), []string{"his", "his"})
	same(t, "his tags", read[[]tag](c.get("/api/tags")), his.Tags)
	c.delete(his.path(fmt.Sprint("/tags/", hers.Tags[0].ID))).Expect(404, "TAG_NOT_FOUND")
	c.delete(hers.path(fmt.Sprint("/tags/", his.Tags[0].ID))).Expect(404, "LINK_NOT_FOUND")
	c.delete(fmt.Sprint("/api/annotations/", marked.ID)).Expect(404, "HIGHLIGHT_NOT_FOUND")
	if copied := read[entry](c.json("POST", "/api/entries", fields{"url": hers.URL, "tags": "secret"})); copied.ID == hers.ID || copied.Tags[0].ID == hers.Tags[0].ID {
		t.Errorf("he was given her entry or her tag: %+v", copied)
	}
	ada.get("/api/entries").ExpectBody(before)
}
