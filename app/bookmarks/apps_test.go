package bookmarks

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"dogear/app/archive"
)

const siteC = "https://c.test/"

var march5 = time.Date(2024, 3, 5, 0, 0, 0, 0, time.UTC)

func fixture(tb testing.TB, name string) string {
	tb.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return string(content)
}

// seedFixtures gives a fuzzer the exports whose names match.
func seedFixtures(f *testing.F, pattern string) {
	names, err := filepath.Glob(filepath.Join("testdata", pattern))
	if err != nil || names == nil {
		f.Fatal("no fixture matches ", pattern)
	}
	for _, name := range names {
		f.Add(fixture(f, filepath.Base(name)))
	}
}

// expectNotes takes each note as "name reason", or as "name value" if it has no reason.
func expectNotes(t *testing.T, content string, want ...string) {
	t.Helper()
	file, err := Open(strings.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, note := range file.Notes {
		for _, key := range []string{"reason", "charset", "value"} {
			if text, ok := note.Reason.Meta()[key].(string); ok {
				got = append(got, strings.TrimSpace(note.Name+" "+text))
			}
		}
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestKarakeep(t *testing.T) {
	list := func(name, description string) Entry {
		return Entry{Collection: &archive.Collection{Name: name, Description: description}}
	}
	expectFile(t, fixture(t, "karakeep.json"),
		list("Travel / Boats", "Afloat"), list("Travel", ""),
		Entry{URL: siteA, Title: "Ferry", Notes: "Mine", Tags: []string{"deep sea"}, Collections: []string{"Travel / Boats", "Travel"}, SavedAt: may17, Read: true},
		Entry{Title: "Buy rope", Unreadable: ErrNotALink.With("reason", "note")},
		Entry{Title: "Ticket", Unreadable: errUpload},
		Entry{URL: siteB, SavedAt: may17},
		Entry{Collection: &archive.Collection{Name: "Recent"}, Unreadable: ErrNotALink.With("reason", "search")}, list("Empty", ""))
	expectFile(t, `{"bookmarks":[{"createdAt":1,"title":null,"tags":[],"content":{"type":"text","text":"Only"}}]}`,
		Entry{Title: "Only", Unreadable: ErrNotALink.With("reason", "note")})
	// Its API has more to say.
	expectFile(t, `{"bookmarks":[{"title":null,"favourited":true,"tags":[{"name":"sea"}],
		"content":{"type":"link","url":"https://a.test/","title":"A","author":"Ann","htmlContent":"<p>Text"}}]}`,
		Entry{URL: siteA, Title: "A", Starred: true, Tags: []string{"sea"}, Author: "Ann", ArticleHTML: "<p>Text"})
}

func TestLinkwarden(t *testing.T) {
	boats := []string{"Travel", "Boats"}
	expectFile(t, fixture(t, "linkwarden.json"),
		Entry{
			URL: siteA, Title: "Ferry's <times>", Description: "Bit", Tags: []string{"deep sea"}, Folder: boats, FolderDescription: "Afloat",
			SavedAt: may17, Starred: true, ArticleHTML: "<p>One &lt; two</p><p>Three</p>",
		},
		Entry{Title: "Ticket", Unreadable: errUpload},
		Entry{Feed: &archive.Feed{URL: siteC + "feed", Title: "Tides"}, Folder: []string{"Travel"}},
		Entry{URL: siteB, Title: "Bus", SavedAt: march5})
	expectFile(t, `{"collections":[{"links":[{"url":"https://a.test/"}],"id":1,"name":"A","parentId":2},{"id":2,"name":"B","parentId":1,"links":[]}]}`,
		Entry{URL: siteA, Folder: []string{"B", "A"}})
	expectFile(t, `{"collections":[{"id":1,"name":"A","links":[]}],"pinnedLinks":[{"id":5,"collectionId":9,"url":"https://a.test/"}]}`,
		Entry{URL: siteA, Starred: true})
	expectRefusal(t, `{"collections":[{"id":1,"name":"A","links":[]}]}`, ErrNoLinks, "")
}

func TestReadeckListsHaveStatesAndNoCollections(t *testing.T) {
	for _, name := range []string{"readeck.html", "readeck.csv"} {
		expectFile(t, fixture(t, name),
			Entry{URL: siteA, Title: "Ferry & bus", Tags: []string{"deep sea", "café"}, SavedAt: may17, Starred: true},
			Entry{URL: siteB, Title: "Bus", SavedAt: may17, Read: true},
			Entry{URL: siteC, Title: "Tram", SavedAt: may17})
		expectNotes(t, fixture(t, name))
	}
	expectFile(t, netscapeFile("<DT><H3>Archived</H3><DL>"+termA+"</DL>"), Entry{URL: siteA, Title: "A", Folder: []string{"Archived"}})
}

func readeckZIP(tb testing.TB) string {
	return zipped(tb, "bookmarks/x1/info.json", fixture(tb, "readeck-info.json"),
		"bookmarks/x1/container/index.html", `<p>Text<img alt="" src="./_resources/1.jpg"/></p>`,
		"bookmarks/x1/container/_resources/1.jpg", "\xff\xd8", "bookmarks/x1/container/log", "https://log.test/",
		"bookmarks/x2/info.json", `{"URL":`, "data.json", `{"Users":[{"Username":"ann"}],"Bookmarks":[{"UID":"x1"}]}`)
}

func TestReadeckArchives(t *testing.T) {
	want := Entry{URL: siteA, Title: "Ferry: it's late", Tags: []string{"deep sea"}, Author: "Ann, Bo", PublishedAt: march5}
	full, markdown := want, want
	full.Description, full.ArticleHTML = "Bit", "<p>Text</p>"
	full.Highlights, full.Progress = marked{{Text: "Marked", Note: "Mine"}}, 1
	full.SavedAt, full.Read, full.Starred = may17, true, true
	expectFile(t, readeckZIP(t), full, Entry{Title: "bookmarks/x2/info.json", Unreadable: errSyntax})
	expectNotes(t, readeckZIP(t), "stored", "data.json format")

	markdown.SavedAt, markdown.Remarks = may17.Truncate(24*time.Hour), remarked(ErrTextIgnored)
	expectFile(t, zipped(t, "readeck/ferry/index.md", fixture(t, "readeck.md")), markdown)
}

func TestGoodLinks(t *testing.T) {
	expectFile(t, fixture(t, "goodlinks.json"),
		Entry{
			URL: siteA, Title: "Ferry", Description: "Bit", Tags: []string{"deep sea"}, Author: "Ann",
			SavedAt: may17.Add(500 * time.Millisecond), Read: true, Starred: true,
		},
		Entry{URL: siteB, Title: "Bus", SavedAt: may17})
}

func TestOneTab(t *testing.T) {
	expectFile(t, fixture(t, "onetab.txt"),
		Entry{URL: "chrome://newtab/", Title: "New Tab"}, Entry{URL: siteA + "?q=1,2|3", Title: `"Ferry, late`},
		Entry{URL: siteB, Title: `Bus | Times" at https://c.test/`}, Entry{URL: siteC}, Entry{URL: siteC + "tram", Title: "- Café"})
	expectFile(t, "https://a.test/ | A | 2024-03-05\n", Entry{URL: siteA, Title: "A", SavedAt: march5})
	expectFile(t, "url | title | tags\nhttps://a.test/ | A | b\nhttps://b.test/ | B | \n",
		Entry{URL: siteA, Title: "A", Tags: []string{"b"}}, Entry{URL: siteB, Title: "B"})
}

func TestRaindropHTML(t *testing.T) {
	expectFile(t, fixture(t, "raindrop.html"),
		Entry{
			URL: siteA + "?z=13&reg_id=4", Title: "Ferry", Notes: "Stop if x<y holds", Tags: []string{"deep sea"},
			Highlights: marked{{Text: "Marked", CreatedAt: may17.Add(100 * time.Second)}, {Text: "Café", CreatedAt: may17.Add(100 * time.Second)}},
			Folder:     []string{"Travel", "Boats"}, SavedAt: may17, Starred: true,
		},
		Entry{URL: siteB, Title: "Bus", SavedAt: may17})
}

func TestFreshRSS(t *testing.T) {
	starred := fixture(t, "freshrss.json")
	links := []Entry{
		{
			URL: siteA + "?a&b", Title: "Ferry & bus", Tags: []string{"deep/sea"}, Author: "Ann, Bo", SavedAt: may17, PublishedAt: march5,
			Read: true, Starred: true, FromFeed: true, ArticleHTML: `<p>Text</p><p><a href="https://a.test/a.mp3">https://a.test/a.mp3</a></p>`,
		},
		{URL: siteB, Title: "Only labelled", Tags: []string{"later"}, SavedAt: may17, FromFeed: true},
		{Title: "Nowhere", FromFeed: true, Unreadable: errNoURL},
	}
	expectFile(t, starred, links...)

	packed := zipped(t, "feeds_2024-05-17.opml.xml", opmlFile(`<outline xmlUrl="https://a.test/feed"/>`), "starred_2024-05-17.json", starred,
		"feed_2024-05-17_1_2.json", strings.Replace(starred, "org.freshrss/starred", "org.freshrss/feed/2", 1))
	expectFile(t, packed, append([]Entry{{Feed: &archive.Feed{URL: siteA + "feed"}}}, links...)...)
	expectNotes(t, packed, "feed_2024-05-17_1_2.json feed")
}

func TestInoreader(t *testing.T) {
	expectFile(t, fixture(t, "inoreader.json"),
		Entry{
			URL: siteA, Title: "Ferry", Highlights: marked{{Text: "Marked", Note: "Mine"}}, Tags: []string{"Sea & shore"}, Author: "Ann", SavedAt: may17, PublishedAt: march5,
			Read: true, Starred: true, FromFeed: true, ArticleHTML: "<p>Text</p>",
		},
		Entry{URL: siteB, Title: "Bus", SavedAt: may17, Starred: true, FromFeed: true})
	expectFile(t, `{"items":[{"alternate":[{"href":"https://a.test/"}]}],"id":"user/-/state/com.google/starred"}`,
		Entry{URL: siteA, Starred: true, FromFeed: true})
}

func TestAuthorsAndDatesOfPublication(t *testing.T) {
	for members, want := range map[string]Entry{
		`"published_by":["Ann","Bo"],"published_at":"2024-03-05T01:00:00+0100"`: {Author: "Ann, Bo", PublishedAt: march5},
		`"author":"Ann","publishedAt":"2024-03-05T00:00:00.000Z"`:               {Author: "Ann", PublishedAt: march5},
		`"author":{"name":"Ann"},"date_published":"5 de marzo de 2024"`:         {Author: "Ann", PublishedAt: march5},
		`"author":null,"published":true`:                                        {},
		`"published":2024`:                                                      {Remarks: remarked(ErrDateUnreadable.With("value", "2024").With("reason", "published"))},
	} {
		want.URL = siteA
		jsonText.expect(t, `[{"url":"https://a.test/",`+members+`}]`, want)
	}
}
