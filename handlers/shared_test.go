package handlers

import (
	"encoding/xml"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/mmcdole/gofeed/atom"

	"dogear/app/links"
)

const firstSharingPage = "/collections/1/sharing"

// shareFirstCollection returns the public path that the owner is then shown.
func (c *testClient) shareFirstCollection() string {
	c.t.Helper()
	page := c.arrive(c.pressAt("/collections/1/share", firstSharingPage)).expectHeader("Cache-Control", "no-store")
	return strings.TrimPrefix(page.find("#sharing-page").AttrOr("value", ""), c.server.url)
}

func (a *answer) atomFeed() *atom.Feed {
	a.t.Helper()
	a.expect(http.StatusOK, "").expectHeader("Content-Type", "application/atom+xml; charset=utf-8")
	check(a.t, xml.Unmarshal([]byte(a.body), &struct{}{})) // gofeed alone would forgive broken XML
	feed, err := new(atom.Parser).Parse(strings.NewReader(a.body))
	check(a.t, err)
	return feed
}

func TestASharedCollectionShowsOnlyTitlesAndAddresses(t *testing.T) {
	s, c := adaAtWork(t)
	s.adasCollection("<i>Trips</i> & more",
		links.Input{URL: "https://secret-name:secret-word@site.test/100%?a=1&b=2", Title: typedTitle, Notes: "secret-note", Tags: []string{"secret-tag"}},
		links.Input{URL: "https://site.test/secret-trashed"})
	s.adasLink("secret-elsewhere")
	c.pressAt("/links/2/trash", "/links").expectRedirect("/links", "")
	_, err := s.database().Exec("UPDATE links SET description = 'secret-description', excerpt = 'secret-excerpt'")
	check(t, err)
	shared := c.shareFirstCollection()

	page, xmlFeed := s.visitor().get(shared).expect(http.StatusOK, ""), s.visitor().get(shared+"/feed")
	for _, a := range []*answer{page, xmlFeed} {
		expectAbsent(t, a.expectHeader("Cache-Control", "no-store").body, "secret-", ada, "<b>", "<i>")
	}
	const address = "https://site.test/100%25?a=1&b=2"
	page.expectCount(".row", 1).expectText(`.row a[href="`+address+`"]`, typedTitle)

	feed := xmlFeed.atomFeed()
	if feed.Title != "<i>Trips</i> & more" || feed.ID != s.url+shared || feed.UpdatedParsed == nil || len(feed.Authors) != 1 || len(feed.Entries) != 1 {
		t.Fatalf("the feed is %s", feed)
	}
	if entry := feed.Entries[0]; entry.Title != typedTitle || entry.Links[0].Href != address || entry.ID == "" || entry.UpdatedParsed == nil {
		t.Errorf("the entry is %+v", entry)
	}
}

func TestASharedCollectionPages(t *testing.T) {
	s, c := adaAtWork(t)
	var held []links.Input
	for i := range links.PageSize + 1 {
		held = append(held, links.Input{URL: fmt.Sprint("https://site.test/", i)})
	}
	s.adasCollection("Trips", held...)
	shared, visitor := c.shareFirstCollection(), s.visitor()
	next := visitor.get(shared).expectCount(".row", links.PageSize).find("a[rel=next]").AttrOr("href", "")
	visitor.get(next).expectCount(".row", 1).expectText(".row", "site.test/0").expectCount("a[rel=next]", 0)

	feedLinks := visitor.get(shared + "/feed").atomFeed().Links
	older := visitor.get(strings.TrimPrefix(feedLinks[len(feedLinks)-1].Href, s.url)).atomFeed()
	if len(older.Entries) != 1 {
		t.Errorf("the feed's second page has %d entries, want 1", len(older.Entries))
	}
}

func TestARevokedShareIsAMissingOne(t *testing.T) {
	s, c := adaAtWork(t)
	s.adasCollection("Trips")
	first := c.shareFirstCollection()
	if again := c.shareFirstCollection(); again != first {
		t.Fatalf("sharing twice moved %s to %s", first, again)
	}
	s.visitor().get(first + "/feed").atomFeed()
	c.submit(c.get(firstSharingPage).form("/collections/1/unshare")).expectRedirect(firstSharingPage, "")
	s.visitor().get(c.shareFirstCollection()).expect(http.StatusOK, "")

	for _, suffix := range []string{"", "/feed"} {
		revoked := s.visitor().get(first+suffix).expect(http.StatusNotFound, "SHARE_NOT_FOUND")
		if never := s.visitor().get("/shared/never" + suffix); revoked.body != never.body {
			t.Errorf("a revoked token:\n%s\na missing one:\n%s", revoked.body, never.body)
		}
	}
	expectAbsent(t, s.log.String(), strings.TrimPrefix(first, "/shared/"))
}

func TestASharedPageAnnouncesItsFeedAndIsNotIndexed(t *testing.T) {
	s, c := adaAtWork(t)
	s.adasCollection("Trips")
	path := c.shareFirstCollection()
	s.visitor().get(path).expectCount(`head link[rel=alternate][type="application/atom+xml"][href="`+path+`/feed"]`, 1).
		expectCount("head meta[name=robots][content=noindex]", 1)
}
