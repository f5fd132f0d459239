package pages_test

import (
	"encoding/xml"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/mmcdole/gofeed/atom"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

const (
	firstSharingPage = "/collections/1/sharing"
	typedTitle       = `"Tom" & <b>Jerry</b>`
)

// shareFirstCollection returns the public path that the owner is then shown.
func shareFirstCollection(c *webtest.Client) string {
	c.T.Helper()
	page := c.Arrive(c.PressAt("/collections/1/share", firstSharingPage)).ExpectHeader("Cache-Control", "no-store")
	return strings.TrimPrefix(page.Find("#sharing-page").AttrOr("value", ""), c.Server.URL)
}

func atomFeed(a *webtest.Answer) *atom.Feed {
	a.T.Helper()
	a.Expect(http.StatusOK, "").ExpectHeader("Content-Type", "application/atom+xml; charset=utf-8")
	webtest.Check(a.T, xml.Unmarshal([]byte(a.Body), &struct{}{})) // gofeed alone would forgive broken XML
	feed, err := new(atom.Parser).Parse(strings.NewReader(a.Body))
	webtest.Check(a.T, err)
	return feed
}

func TestASharedCollectionShowsOnlyTitlesAndAddresses(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	adasCollection(s, "<i>Trips</i> & more",
		links.Input{URL: "https://secret-name:secret-word@site.test/100%?a=1&b=2", Title: typedTitle, Notes: "secret-note", Tags: []string{"secret-tag"}},
		links.Input{URL: "https://site.test/secret-trashed"})
	s.AdasLink("secret-elsewhere")
	c.PressAt("/links/2/trash", "/links").ExpectRedirect("/links", "")
	_, err := s.Database().Exec("UPDATE links SET description = 'secret-description', excerpt = 'secret-excerpt'")
	webtest.Check(t, err)
	shared := shareFirstCollection(c)

	page, xmlFeed := s.Visitor().Get(shared).Expect(http.StatusOK, ""), s.Visitor().Get(shared+"/feed")
	for _, a := range []*webtest.Answer{page, xmlFeed} {
		webtest.ExpectAbsent(t, a.ExpectHeader("Cache-Control", "no-store").Body, "secret-", webtest.Ada, "<b>", "<i>")
	}
	const address = "https://site.test/100%25?a=1&b=2"
	page.ExpectCount(".row", 1).ExpectText(`.row a[href="`+address+`"]`, typedTitle)

	feed := atomFeed(xmlFeed)
	if feed.Title != "<i>Trips</i> & more" || feed.ID != s.URL+shared || feed.UpdatedParsed == nil || len(feed.Authors) != 1 || len(feed.Entries) != 1 {
		t.Fatalf("the feed is %s", feed)
	}
	if entry := feed.Entries[0]; entry.Title != typedTitle || entry.Links[0].Href != address || entry.ID == "" || entry.UpdatedParsed == nil {
		t.Errorf("the entry is %+v", entry)
	}
}

func TestASharedCollectionPages(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	var held []links.Input
	for i := range links.PageSize + 1 {
		held = append(held, links.Input{URL: fmt.Sprint("https://site.test/", i)})
	}
	adasCollection(s, "Trips", held...)
	shared, visitor := shareFirstCollection(c), s.Visitor()
	next := visitor.Get(shared).ExpectCount(".row", links.PageSize).Find("a[rel=next]").AttrOr("href", "")
	visitor.Get(next).ExpectCount(".row", 1).ExpectText(".row", "site.test/0").ExpectCount("a[rel=next]", 0)

	feedLinks := atomFeed(visitor.Get(shared + "/feed")).Links
	older := atomFeed(visitor.Get(strings.TrimPrefix(feedLinks[len(feedLinks)-1].Href, s.URL)))
	if len(older.Entries) != 1 {
		t.Errorf("the feed's second page has %d entries, want 1", len(older.Entries))
	}
}

func TestARevokedShareIsAMissingOne(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	adasCollection(s, "Trips")
	first := shareFirstCollection(c)
	if again := shareFirstCollection(c); again != first {
		t.Fatalf("sharing twice moved %s to %s", first, again)
	}
	atomFeed(s.Visitor().Get(first + "/feed"))
	c.Submit(c.Get(firstSharingPage).Form("/collections/1/unshare")).ExpectRedirect(firstSharingPage, "")
	s.Visitor().Get(shareFirstCollection(c)).Expect(http.StatusOK, "")

	for _, suffix := range []string{"", "/feed"} {
		revoked := s.Visitor().Get(first+suffix).Expect(http.StatusNotFound, "SHARE_NOT_FOUND")
		if never := s.Visitor().Get("/shared/never" + suffix); revoked.Body != never.Body {
			t.Errorf("a revoked token:\n%s\na missing one:\n%s", revoked.Body, never.Body)
		}
	}
	webtest.ExpectAbsent(t, s.Logged.String(), strings.TrimPrefix(first, "/shared/"))
}

func TestASharedPageAnnouncesItsFeedAndIsNotIndexed(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	adasCollection(s, "Trips")
	path := shareFirstCollection(c)
	s.Visitor().Get(path).ExpectCount(`head link[rel=alternate][type="application/atom+xml"][href="`+path+`/feed"]`, 1).
		ExpectCount("head meta[name=robots][content=noindex]", 1)
}

func TestAnEntrysIDIsAValidIRI(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	adasCollection(s, "Trips")
	_, err := s.Links.Save(t.Context(), s.User(webtest.Ada).ID, links.Input{URL: "https://example.com/?a[]=50%|é", Collections: []int64{1}})
	webtest.Check(t, err)
	entry := atomFeed(s.Visitor().Get(shareFirstCollection(c) + "/feed")).Entries[0]
	if want := "https://example.com/?a%5B%5D=50%25%7Cé"; entry.ID != want || entry.Links[0].Href != want {
		t.Errorf("the id is %s and the link %s, want %s", entry.ID, entry.Links[0].Href, want)
	}
}
