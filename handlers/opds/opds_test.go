package opds_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"dogear/app/books"
	"dogear/app/collections"
	"dogear/app/links"
	"dogear/app/searches"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/handlers/internal/webtest"
)

// library is Ada's, on a device with a token that can only read.
type library struct {
	*webtest.Server
	device koreader
	ada    int64
}

func newLibrary(t *testing.T) library {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	ada := s.User(webtest.Ada).ID
	_, secret, err := s.Tokens.Create(t.Context(), ada, "Kobo", true)
	webtest.Check(t, err)
	return library{s, signedIn(s, webtest.Ada, secret), ada}
}

func (l library) save(title string, patch links.Patch) links.Link {
	patch.URL, patch.Title = new(fmt.Sprintf("https://site.test/%x", title)), &title
	link, err := l.Links.Create(l.T.Context(), l.ada, patch)
	webtest.Check(l.T, err)
	return link
}

func (l library) collect(name string) int64 {
	collection, err := l.Collections.Create(l.T.Context(), l.ada, collections.Input{Name: name})
	webtest.Check(l.T, err)
	return collection.ID
}

func (l library) saveSearch(wanted searches.Search) int64 {
	saved, err := l.Searches.Save(l.T.Context(), l.ada, wanted)
	webtest.Check(l.T, err)
	return saved.ID
}

func (l library) expectBook(address, name string, titles ...string) {
	l.T.Helper()
	if gotName, got := l.device.download(address); gotName != name || !slices.Equal(got, titles) {
		l.T.Errorf("%s is %q with %q, want %q with %q", address, gotName, got, name, titles)
	}
}

func TestKOReadersFirstVisit(t *testing.T) {
	l := newLibrary(t)
	k, shelf := l.device, l.collect("Shelf")
	l.save("Heron", links.Patch{Starred: new(true), Read: new(true), Collections: &[]int64{shelf}})
	l.save("Quay", links.Patch{HTML: `<meta name="author" content="Ann Reed"><p>` + strings.Repeat("A heron stood on the quay. ", 40)})
	l.save("Dune", links.Patch{})
	l.saveSearch(searches.Search{Name: "Birds", Query: "heron"})
	l.saveSearch(searches.Search{Name: "Shelved birds", Query: "heron", Within: searches.Collection{ID: shelf}})
	inNews := l.saveSearch(searches.Search{Name: "Birds in the news", Query: "heron", InNews: true})

	k.expect("/opds/", "Unread", "Starred", "All", "As one book", "Shelf", "Birds", "Shelved birds")
	for title, want := range map[string][]string{
		"Unread": {"Dune", "Quay"}, "Starred": {"Heron"}, "All": {"Dune", "Quay", "Heron"},
		"Shelf": {"Heron"}, "Birds": {"Quay", "Heron"}, "Shelved birds": {"Heron"},
	} {
		k.expect(k.tap(title), want...)
		if _, got := k.download(k.tap("As one book", title, title)); !slices.Equal(got[1:], want) {
			t.Errorf("the book %s has %q, want %q", title, got, want)
		}
	}
	if unread := k.entries(k.tap("Unread")); unread[0].Author != "site.test" || unread[1].Author != "Ann Reed" {
		t.Errorf("the articles are %+v", unread)
	}
	l.expectBook(k.tap("Unread", "Quay"), "Quay.epub", "Quay", "Quay")
	l.expectBook(k.tap("As one book", "Starred", "Starred"), "Dogear - Starred.epub", "Dogear – Starred", "Heron")
	k.Get(fmt.Sprint("/opds/searches/", inNews)).Expect(404, "SAVED_SEARCH_NOT_FOUND")
}

// The clock stands still, so all of this happens within a second.
func TestKOReadersLaterVisitSeesEveryChange(t *testing.T) {
	l := newLibrary(t)
	k := l.device
	heron := l.save("Heron", links.Patch{})
	quay := l.save("Quay", links.Patch{})
	unread := k.tap("Unread")
	synced, first := k.sync(unread, "")
	before := k.entries(unread)

	l.save("Dune", links.Patch{})
	l.collect("Shelf")
	_, err := l.Links.Trash(t.Context(), l.ada, heron.ID)
	webtest.Check(t, err)
	_, err = l.Links.Update(t.Context(), l.ada, quay.ID, links.Patch{Title: new("Harbour")})
	webtest.Check(t, err)

	k.expect("/opds", "Unread", "Starred", "All", "As one book", "Shelf")
	k.expect(unread, "Dune", "Harbour")
	if now := k.entries(unread)[1]; now.ID != before[0].ID {
		t.Errorf("%+v became %+v", before[0], now)
	}
	if added, _ := k.sync(unread, first); len(synced) != 2 || !slices.Equal(added, []string{"Dune"}) {
		t.Errorf("the first sync took %q, and the second %q", synced, added)
	}
	k.Get(before[1].file()).Expect(409, "LINK_TRASHED")
}

func TestSearching(t *testing.T) {
	l := newLibrary(t)
	k := l.device
	l.save("Héron & report.pdf", links.Patch{Read: new(true), Tags: &[]string{"sea"}})
	l.save("Dune", links.Patch{Tags: &[]string{"sea"}})

	k.expect(k.search("/opds", "#sea"), "Dune", "Héron & report.pdf")
	k.expect(k.search("/opds", `"nothing (`))
	found := k.search(k.tap("Unread"), "héron & report.pdf")
	k.expect(found, "Héron & report.pdf")
	k.expect("/opds/unread?q=%23sea", "Dune")

	book := k.entries(k.facet(found, "As one book"))[0].file()
	if _, titles := k.download(book); len(titles) != 2 || strings.HasSuffix(book, ".pdf") {
		t.Errorf("%s has %q", book, titles)
	}
}

func TestLongListsComeInPagesAndParts(t *testing.T) {
	l := newLibrary(t)
	k := l.device
	k.expect(k.tap("Unread"))
	k.expect(k.tap("As one book", "Unread"))
	k.Get("/opds/unread/book.epub").Expect(400, "EPUB_EMPTY")

	const count = books.MaxArticles + 2
	l.Exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
		INSERT INTO links (user_id, saved_at, modified_at, url, url_key, title) SELECT ?, i / 7 + 1, 1, 'https://site.test/' || i, i, 'Walk ' || i FROM n`, count, l.ada)
	var walks []string
	for i := range count {
		walks = append(walks, fmt.Sprint("Walk ", count-i))
	}
	k.expect(k.tap("Unread"), walks...)
	if got := len(k.open("/opds/unread").Entries); got != links.PageSize {
		t.Errorf("a page has %d entries", got)
	}
	k.expect(k.tap("As one book", "Unread"), "Unread (part 1)", "Unread (part 2)")
	l.expectBook(k.tap("As one book", "Unread", "Unread (part 2)"), "Dogear - Unread (part 2).epub", "Dogear – Unread (part 2)", "Walk 2", "Walk 1")
	k.Get("/opds/unread/book.epub").Expect(400, "EPUB_TOO_LARGE")
}

func TestManyCollectionsComeInPages(t *testing.T) {
	l := newLibrary(t)
	want := []string{"Unread", "Starred", "All"}
	for i := range collections.PageSize + 1 {
		want = append(want, fmt.Sprintf("Shelf %02d", i))
		l.collect(want[len(want)-1])
	}
	l.saveSearch(searches.Search{Name: "Birds", Query: "heron"})
	want = append(want, "Birds")
	l.device.expect("/opds/books", want...)
	l.device.expect("/opds", slices.Insert(want, 3, "As one book")...)
}

func TestUsersTextStaysText(t *testing.T) {
	l := newLibrary(t)
	const title = `</title><!-- ]]> & &#x41; "図書館" 'é'`
	l.collect(title)
	l.save(title, links.Patch{Description: new("one\n\ttwo"), Tags: &[]string{`<"&>`}})
	l.Exec(`UPDATE links SET description = description || char(13, 7, 65535)`)
	got := l.device.entries(l.device.tap("Unread"))[0]
	if got.Title != title || got.Content != "one\n\ttwo\r\uFFFD\uFFFD" {
		t.Errorf("the entry is %+v", got)
	}
	l.device.expect(l.device.tap(title))
}

func TestTheCatalogueSpeaksTheAccountsLanguage(t *testing.T) {
	l := newLibrary(t)
	l.save("Heron", links.Patch{})
	l.Exec(`UPDATE users SET language = 'fr' WHERE id = ?`, l.ada)
	l.device.expect("/opds", "Non lus", "Favoris", "Tous", "En un seul livre")
	l.expectBook(l.device.tap("En un seul livre", "Non lus", "Non lus"), "Dogear - Non lus.epub", "Dogear – Non lus", "Heron")
}

func TestOnlyAnAddressWithItsTokenGetsIn(t *testing.T) {
	l := newLibrary(t)
	l.save("Heron", links.Patch{})
	for _, address := range []string{"/opds", l.device.tap("Unread", "Heron")} {
		for _, refused := range []*webtest.Answer{
			l.SignedIn(webtest.Ada).Get(address).Expect(401, "UNAUTHORIZED"),
			signedIn(l.Server, webtest.Ada, webtest.Password).Get(address).Expect(401, "INVALID_APP_CREDENTIALS"),
			signedIn(l.Server, webtest.Bob, l.Token(webtest.Ada)).Do(http.MethodHead, address, "", "").Expect(401, "INVALID_APP_CREDENTIALS"),
		} {
			refused.ExpectHeader("WWW-Authenticate", `Basic realm="Dogear", charset="UTF-8"`).ExpectHeader("Content-Type", "text/plain; charset=utf-8")
		}
	}
}

func TestAskingForAFilesNameTakesNoTurn(t *testing.T) {
	l := newLibrary(t)
	book := books.OfLink(l.save("Heron", links.Patch{}))
	files := []string{l.device.tap("Unread", "Heron"), l.device.tap("As one book", "Unread", "Unread")}

	// Books whose chapter never comes hold the account's turns, until one is refused.
	words, holding := components.BookWording(i18n.Languages[0], l.User(webtest.Ada)), make(chan bool)
	words.Chapter = func(_ context.Context, _ links.Link, _ string) (string, error) {
		holding <- true
		<-t.Context().Done()
		return "", t.Context().Err()
	}
	var writers sync.WaitGroup
	t.Cleanup(writers.Wait)
	for held := true; held; held = <-holding {
		writers.Go(func() {
			if _ = l.Books.Write(t.Context(), book, words, io.Discard); t.Context().Err() == nil {
				holding <- false
			}
		})
	}
	for _, file := range files {
		l.device.Do(http.MethodHead, file, "", "").Expect(200, "")
		l.device.Get(file).Expect(429, "TOO_MANY_EPUBS")
	}
}
