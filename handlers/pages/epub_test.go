package pages_test

import (
	"archive/zip"
	"bytes"
	"crypto/rand"
	"fmt"
	"io"
	"mime"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"

	"dogear/app/books"
	"dogear/app/collections"
	"dogear/app/epub/epubtest"
	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/handlers/internal/webtest"
)

// book is an EPUB's files by name.
type book map[string]string

func openBook(a *webtest.Answer) book {
	a.T.Helper()
	a.Expect(200, "").ExpectHeader("Content-Type", "application/epub+zip").ExpectHeader("Content-Encoding", "").ExpectHeader("Cache-Control", "no-store")
	return epubtest.Open(a.T, []byte(a.Body))
}

func (b book) titles() (titles []string) {
	for _, match := range regexp.MustCompile(`<text>(.*)</text>`).FindAllStringSubmatch(b["contents.ncx"], -1) {
		titles = append(titles, match[1])
	}
	return titles
}

func (b book) expect(t *testing.T, file string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(b[file], part) {
			t.Errorf("%s has no %s:\n%.3000s", file, part, b[file])
		}
	}
}

func saveForBook(s *webtest.Server, email string, in links.Input) links.Link {
	s.T.Helper()
	link, err := s.Links.Save(s.T.Context(), s.User(email).ID, in)
	webtest.Check(s.T, err)
	return link
}

// plantWalks adds "Walk 1" to "Walk count", several to a moment. Every third has the word heron in its title, and the others in their notes.
func plantWalks(s *webtest.Server, count int) {
	s.Exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?1)
		INSERT INTO links (user_id, saved_at, modified_at, url, url_key, title, notes)
		SELECT ?2, 1700000000000 + i * 7919 % 400 * 300, i, 'https://site.test/' || i, i, 'Walk ' || i || iif(i % 3, '', ' heron'), 'heron' FROM n`,
		count, s.User(webtest.Ada).ID)
	s.AdasLink("Last")
}

func TestTheReaderOffersItsArticleAsABook(t *testing.T) {
	t.Parallel()
	s, site := webtest.NewServer(t, webtest.Options{}), webtest.NewFeedSite(t)
	address := site.Answer("/walk", 200, `<html lang="he"><title>טיול</title><meta name="author" content="A &lt;b>">
		<meta property="article:published_time" content="2020-02-03"><article><h2>נמל</h2><p>`+strings.Repeat("מילים רבות על הנמל. ", 60))
	link := saveForBook(s, webtest.Ada, links.Input{URL: strings.Replace(address, "//", "//me:secret@", 1), Title: `Été / "טיול" <i>`})
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	c := s.SignedIn(webtest.Ada).With("Accept-Language", "fr")

	offer := c.Get(components.LinkPath(link.ID, "")).Find("#epub").AttrOr("href", "")
	file := c.With("Accept-Encoding", "gzip").Get(offer)
	got := openBook(file)
	got.expect(t, "chapter-001.xhtml", `dir="rtl" lang="he"`, "&lt;i&gt;</h1>", `lang="fr"`, "Publié le 3 févr.", `<a href="`+address+`">`+address+"<", "מילים רבות")
	got.expect(t, "contents.xhtml", "Sommaire", "נמל</a>")
	got.expect(t, "package.opf", "<dc:language>he<", "<dc:creator>A", `direction="rtl"`)
	webtest.ExpectAbsent(t, fmt.Sprint(got), "secret")

	header := file.Header.Get("Content-Disposition")
	if _, names, err := mime.ParseMediaType(header); err != nil || names["filename"] != "Été טיול i.epub" || !strings.Contains(header, `filename="Ete ____ i-74e28689.epub"`) {
		t.Errorf("the file is named %s", header)
	}
	c.As(webtest.AsHtmx).Get(offer).Expect(200, "").ExpectHeader("HX-Redirect", offer).ExpectBody("")
}

func TestABookSaysWhyALinkHasNoText(t *testing.T) {
	t.Parallel()
	s, site := webtest.NewServer(t, webtest.Options{}), webtest.NewFeedSite(t)
	addresses := []string{site.URL + "/gone", site.Answer("/blank", 200, "<html><title>Blank</title>"), site.Answer("/paper", 200, "%PDF-1.4\n"), site.URL + "/later"}
	for _, address := range addresses[:3] {
		saveForBook(s, webtest.Ada, links.Input{URL: address})
	}
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	saveForBook(s, webtest.Ada, links.Input{URL: addresses[3]})

	got := openBook(s.SignedIn(webtest.Ada).Get("/epub"))
	for i, why := range []string{"could not be fetched", "found no article", "PDF file", "had not been fetched"} {
		got.expect(t, fmt.Sprintf("chapter-00%d.xhtml", 4-i), why, `href="`+addresses[i]+`"`)
	}
}

func TestEveryListOffersABookOfItself(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	ada := s.User(webtest.Ada).ID
	coast, err := s.Collections.Create(t.Context(), ada, collections.Input{Name: "Coast"})
	webtest.Check(t, err)
	saveForBook(s, webtest.Bob, links.Input{URL: "https://site.test/0", Title: "Heron of Bob"})
	saveForBook(s, webtest.Ada, links.Input{URL: "https://site.test/1", Title: "Heron", Tags: []string{"birds"}})
	read := saveForBook(s, webtest.Ada, links.Input{URL: "https://site.test/2", Title: "Pier", Notes: "a heron", Collections: []int64{coast.ID}})
	saveForBook(s, webtest.Ada, links.Input{URL: "https://site.test/3", Title: "Dune", Collections: []int64{coast.ID}})
	_, err = s.Links.SetRead(t.Context(), ada, read.ID, true)
	webtest.Check(t, err)

	c, inCoast := s.SignedIn(webtest.Ada), components.CollectionPath(coast.ID, "")
	for list, want := range map[string][]string{
		"/links":                 {"Dogear – Unread", "Dune", "Heron"},
		"/links?view=archive":    {"Dogear – Archive", "Pier"},
		"/links?q=heron":         {"Dogear – heron", "Heron", "Pier"},
		"/links?q=%23birds":      {"Dogear – #birds", "Heron"},
		inCoast:                  {"Coast", "Dune", "Pier"},
		inCoast + "?view=unread": {"Coast – Unread", "Dune"},
	} {
		if got := openBook(c.Get(c.Get(list).Find("#epub").AttrOr("href", ""))).titles(); !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", list, got, want)
		}
	}
	openBook(c.Get("/epub?q=heron+before:soon")).expect(t, "contents.xhtml", "2 articles", "“before:soon” was left out")

	c.Get("/links?view=starred").ExpectCount("#epub", 0)
	c.Get("/epub?view=starred").Expect(400, "EPUB_EMPTY").ExpectCount(`main a[href="/links?view=starred"]`, 1)
	s.SignedIn(webtest.Bob).Get(fmt.Sprint("/epub?collection=", coast.ID)).Expect(404, "COLLECTION_NOT_FOUND")
}

func TestALongListComesInPartsInItsOwnOrder(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	plantWalks(s, 1100)
	c := s.SignedIn(webtest.Ada)
	for _, text := range []string{"", "heron"} {
		var want, got []string
		for request := (search.Request{Text: text, Limit: 500}); len(want) == 0 || !request.After.IsZero(); {
			page, err := s.Search.Find(t.Context(), s.User(webtest.Ada).ID, request)
			webtest.Check(t, err)
			for _, link := range page.Links {
				want = append(want, link.Title)
			}
			request.After = page.Next
		}
		refusal := c.Get("/epub?q="+text).Expect(400, "EPUB_TOO_LARGE").ExpectText("[data-code=EPUB_TOO_LARGE]", "up to 500").ExpectCount(".book-parts a", 3)
		refusal.Find(".book-parts a").Each(func(i int, part *goquery.Selection) {
			titles := openBook(c.Get(part.AttrOr("href", ""))).titles()
			if got = append(got, titles[1:]...); !strings.HasSuffix(titles[0], fmt.Sprintf("(part %d)", i+1)) {
				t.Errorf("a part is called %q", titles[0])
			}
		})
		if !slices.Equal(got, want) {
			t.Errorf("the parts of %q have %d links, the list %d:\n%.300q\n%.300q", text, len(got), len(want), fmt.Sprint(got), fmt.Sprint(want))
		}
	}
	c.Get("/epub?part=4").Expect(400, "EPUB_EMPTY").ExpectCount(".book-parts a", 3)
}

func TestABookHoldsFiveHundredLinks(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	plantWalks(s, 500)
	c := s.SignedIn(webtest.Ada)
	openBook(c.Get("/epub?q=heron")).expect(t, "contents.xhtml", "500 articles")
	c.As(webtest.AsJSON).Get("/epub").Expect(400, "EPUB_TOO_LARGE").ExpectMembers(`{"meta": {"count": 501, "max": 500}}`)
}

// interrupted runs a function before the first write.
type interrupted struct {
	bytes.Buffer
	meanwhile func()
}

func (w *interrupted) Write(part []byte) (int, error) {
	if w.Len() == 0 {
		w.meanwhile()
	}
	return w.Buffer.Write(part)
}

// longBook is of three links, of which the first fills every buffer.
func longBook(s *webtest.Server) func(io.Writer) error {
	plantWalks(s, 2)
	var noise strings.Builder
	for range 10_000 {
		noise.WriteString(rand.Text())
	}
	s.Exec(`INSERT INTO articles SELECT id, ?, '' FROM links WHERE title = 'Last'`, noise.String())
	ada := s.User(webtest.Ada)
	chosen, err := s.Books.OfList(s.T.Context(), ada.ID, search.Request{}, 0)
	webtest.Check(s.T, err)
	return func(to io.Writer) error {
		return s.Books.Write(s.T.Context(), chosen, components.BookWording(i18n.Languages[0], ada), to)
	}
}

func TestALinkThatIsDeletedMidwayIsLeftOut(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	write := longBook(s)
	file := &interrupted{meanwhile: func() { s.Exec(`DELETE FROM links WHERE title = 'Walk 1'`) }}
	webtest.Check(t, write(file))
	book(epubtest.Open(t, file.Bytes())).expect(t, "contents.xhtml", "2 articles", "Walk 2")
}

func TestABookThatFailsIsNoZipFile(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	write, c := longBook(s), s.SignedIn(webtest.Ada)
	file := &interrupted{meanwhile: func() {
		_, err := s.Database().Exec(`ALTER TABLE articles RENAME TO mislaid`)
		webtest.Check(t, err)
	}}
	failure := write(file)
	if _, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len())); failure == nil || err == nil {
		t.Errorf("writing gave %v, and opening %v", failure, err)
	}
	c.Get("/epub").Expect(500, "INTERNAL_SERVER_ERROR").ExpectHeader("Content-Disposition", "")
}

func TestBooksThatNobodyReadsHoldNoReaderAndAreFew(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	write, c := longBook(s), s.SignedIn(webtest.Ada)
	waiting := 0
	var stall func()
	stall = func() {
		waiting++
		c.Get("/links").Expect(200, "")
		if err := write(&interrupted{meanwhile: stall}); err != nil {
			c.Get("/epub").Expect(429, fault.From(err).Code()).ExpectHeader("X-Error-Code", books.ErrBusy.Code())
		}
	}
	webtest.Check(t, write(&interrupted{meanwhile: stall}))
	if openBook(c.Get("/epub")); waiting != 8 {
		t.Errorf("%d books were under way at once", waiting)
	}
}
