package exports_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"dogear/app/article"
	"dogear/app/feeds"
	"dogear/app/imports"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

// hostile are pieces of text that mean something to one of the formats.
var hostile = []string{
	"word", "Été", "日本語", "🙂", " ", "\n", "\n\n", "\t", `"`, "'", ",", ";", "|", "/", " / ", `\`, `\n`, "=1+1", "-", "@", "＝",
	"&", "&amp;", "<", ">", "<DD>", "</DL>", `<A HREF="https://note.test/">`, "<!--", "<script>", "]}", `["a"]`, "Ã©",
	"\u2028", "\u202e", "\u00a0", "\uFEFF", "\x01", "null", "Unread", "Archive", "Starred",
}

// text draws what a rule would let in, which may be nothing.
func text(t *rapid.T, rule rules.Rule) string {
	pieces := rapid.SliceOfN(rapid.OneOf(rapid.SampledFrom(hostile), rapid.SampledFrom(hostile), rapid.StringN(0, 3, -1)), 0, 5)
	accepted, _ := rule.CheckText(strings.Join(pieces.Draw(t, "text"), ""))
	return accepted
}

// names draws up to three that differ by more than case.
func names(t *rapid.T, rule rules.Rule) (drawn []string) {
	for range rapid.IntRange(0, 3).Draw(t, "names") {
		name := text(t, rule)
		if name != "" && !slices.ContainsFunc(drawn, func(other string) bool { return db.NameKey(other) == db.NameKey(name) }) {
			drawn = append(drawn, name)
		}
	}
	return drawn
}

func (s *server) drawLibrary(t *rapid.T) library {
	l := s.newLibrary(t)
	maybe := func(what string) bool { return rapid.Bool().Draw(t, what) }
	var shelves, unwanted []int64
	for _, name := range names(t, rules.Name) {
		shelves = append(shelves, l.collection(name, text(t, rules.Description)))
	}
	for i := range rapid.IntRange(1, 6).Draw(t, "links") {
		s.clock = s.clock.Add(1001 * time.Millisecond)
		url := fmt.Sprint("https://site.test/", i, rapid.SampledFrom([]string{"", "?a=1&copy=2", "/é#top", "/a,b;c'd", "/%22"}).Draw(t, "path"))
		age := time.Duration(rapid.Int64Range(0, 900e9).Draw(t, "age")) * time.Millisecond
		id := l.save(links.Patch{
			URL: &url, Title: new(text(t, rules.Title)), Notes: new(text(t, rules.Notes)), Description: new(text(t, rules.Description)),
			Tags: new(names(t, rules.Tag)), SavedAt: new(s.clock.Add(-age)),
			Collections: new(slices.DeleteFunc(slices.Clone(shelves), func(int64) bool { return maybe("left out") })),
			Read:        new(maybe("read")), Starred: new(maybe("starred")), ToRead: new(maybe("to read")), ToShare: new(maybe("to share")),
		})
		s.clock = s.clock.Add(time.Second)
		if maybe("edited") {
			_, err := s.Links.Update(t.Context(), l.user, id, links.Patch{Notes: new(text(t, rules.Notes))})
			succeed(t, err)
		}
		if maybe("fetched") {
			l.fetched(id, drawPage(t))
		}
		for _, passage := range names(t, rules.Notes) {
			l.highlight(id, db.Highlight{Text: passage, Note: text(t, rules.Notes), Before: text(t, rules.Notes) + " ", After: text(t, rules.Notes)})
		}
		if maybe("begun") {
			l.set(id, "progress = ?, supplied_at = iif(? AND minutes > 0, fetched_at, NULL)", rapid.Float64Range(0, 1).Draw(t, "progress"), maybe("supplied"))
		}
		if maybe("failed") {
			l.failed(id)
		}
		if maybe("trashed") && maybe("still trashed") {
			unwanted = append(unwanted, id)
		}
	}
	for _, id := range rapid.Permutation(unwanted).Draw(t, "order of trashing") {
		s.clock = s.clock.Add(time.Second)
		l.trash(id)
	}
	l.drawFeeds(t)
	l.drawSearches(t, shelves)
	s.clock = s.clock.Add(time.Hour)
	return l
}

func (l library) drawFeeds(t *rapid.T) {
	for i := range rapid.IntRange(0, 3).Draw(t, "feeds") {
		l.clock = l.clock.Add(1001 * time.Millisecond)
		feed := l.follow(feeds.Edit{
			URL: fmt.Sprint("https://site.test/feed?a=", i, "&copy=2"), Title: text(t, rules.Title), Folder: text(t, rules.Name),
			HiddenWords: strings.Join(names(t, rules.Tag), "\n"),
		}, text(t, rules.Title))
		fullText := rapid.Bool().Draw(t, "full text")
		l.write(func(tx *db.Tx) error { return tx.SetFeedFullText(t.Context(), l.user, feed.ID, fullText) })
		if i == 1 && rapid.Bool().Draw(t, "left") {
			_, err := l.Feeds.Unsubscribe(t.Context(), l.user, feed.ID)
			succeed(t, err)
		}
	}
}

// follow adds a feed as a poll would leave it.
func (l library) follow(wanted feeds.Edit, ownTitle string) feeds.Feed {
	feed, err := l.Feeds.Add(l.t.Context(), l.user, wanted)
	succeed(l.t, err)
	feed.OwnTitle, feed.SiteURL = ownTitle, "https://site.test/"
	l.write(func(tx *db.Tx) error { return tx.RecordPoll(l.t.Context(), feed) })
	return feed
}

func (l library) feedLines(describe func(feeds.Feed) string) (lines []string) {
	followed, err := l.Feeds.List(l.t.Context(), l.user)
	succeed(l.t, err)
	for _, feed := range followed {
		lines = append(lines, fmt.Sprintf("%s %s %s", feed.URL, feed.SiteURL, describe(feed)))
	}
	slices.Sort(lines)
	return lines
}

func drawPage(t *rapid.T) db.FetchedPage {
	page := db.FetchedPage{Title: text(t, rules.Title), Excerpt: text(t, rules.Title), Site: text(t, rules.Name), MediaType: "application/pdf"}
	if rapid.Bool().Draw(t, "has an article") {
		page.MediaType, page.Language, page.ImageURL = "text/html", "fr-CA", "https://site.test/a.jpg"
		page.Minutes = rapid.IntRange(1, 90).Draw(t, "minutes")
		page.Author, page.Direction = article.OneLine(text(t, rules.Title), article.MaxAuthor), "rtl"
		page.PublishedAt, page.Remarks = time.Date(1851, 10, 18, 0, 0, 0, 0, time.UTC), article.ErrNoText.With("count", 2).Store()
		page.Article.HTML = article.Sanitize(`<math><msqrt><mn>2</mn></msqrt></math><svg viewBox="0 0 99 99"><text>A</text></svg>
			<h2 id="top">Top</h2><p><a href="#top">Up</a> <a href="https://site.test/?a&b">out</a>
			<img src="https://site.test/a.jpg" alt="A"></p><table><tr><td>1</table><pre>`+html.EscapeString(text(t, rules.Notes))+`</pre>`, nil)
	}
	return page
}

func (l library) take(file string) imports.Import {
	l.t.Helper()
	started, err := l.Imports.StartFrom(l.t.Context(), l.user, "export", strings.NewReader(file))
	succeed(l.t, err)
	succeed(l.t, l.Imports.RunDue(l.t.Context()))
	ended, err := l.Imports.Get(l.t.Context(), l.user, started.ID)
	succeed(l.t, err)
	if ended.State != imports.Done || ended.Skipped != 0 {
		l.t.Errorf("the import ended as %+v, for\n%s", ended, file)
	}
	return ended
}

// seen is a link as the services show it, without the ids that differ between accounts.
type seen struct {
	links.Link
	Article    links.Article
	Shelves    []string
	Queued     bool
	Highlights []db.Highlight
}

func (l library) see(view links.View) (all []seen) {
	ctx := l.t.Context()
	page, err := l.Links.List(ctx, l.user, links.Query{View: view})
	succeed(l.t, err)
	succeed(l.t, l.Links.Complete(ctx, l.user, page.Links))
	for _, link := range page.Links {
		one := seen{Link: link, Queued: !link.NextTry.IsZero()}
		one.Article, err = l.Links.Article(ctx, l.user, link.ID)
		succeed(l.t, err)
		for _, id := range link.Collections {
			shelf, err := l.Collections.Get(ctx, l.user, id)
			succeed(l.t, err)
			one.Shelves = append(one.Shelves, shelf.Name)
		}
		slices.Sort(one.Shelves)
		one.Highlights, err = l.db.Highlights(ctx, l.user, link.ID)
		succeed(l.t, err)
		for i := range one.Highlights {
			one.Highlights[i].ID, one.Highlights[i].LinkID, one.Highlights[i].UserID = 0, 0, 0
		}
		one.ID, one.UserID, one.Collections, one.NextTry = 0, 0, nil, time.Time{}
		all = append(all, one)
	}
	return all
}

// everything has a line for each collection, saved search and feed, and for each link of each view in its order.
func (l library) everything() (lines []string) {
	shelves, err := l.Collections.List(l.t.Context(), l.user)
	succeed(l.t, err)
	for _, c := range shelves {
		lines = append(lines, fmt.Sprintf("%q %q %d %v", c.Name, c.Description, c.LinkCount, c.CreatedAt))
	}
	for _, view := range []links.View{links.All, links.Trash} {
		for _, link := range l.see(view) {
			line, err := json.Marshal(link)
			succeed(l.t, err)
			lines = append(lines, string(line))
		}
	}
	lines = append(lines, l.searchLines()...)
	return append(lines, l.feedLines(func(f feeds.Feed) string {
		return fmt.Sprintf("%q %q %q %q %v %t", f.Title, f.OwnTitle, f.Folder, f.HiddenWords, f.CreatedAt, f.FullText)
	})...)
}

func expectSame(t tester, got, want []string) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatal("\n got ", got[i], "\nwant ", want[i])
		}
	}
	if len(got) != len(want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestJSONIntoAnEmptyAccountDiffersInNothing(t *testing.T) {
	s := newServer(t)
	rapid.Check(t, func(t *rapid.T) {
		original, empty := s.drawLibrary(t), s.newLibrary(t)
		empty.take(original.export("json"))
		expectSame(t, empty.everything(), original.everything())
	})
}

func TestJSONIntoItsOwnAccountChangesNothing(t *testing.T) {
	s := newServer(t)
	rapid.Check(t, func(t *rapid.T) {
		l := s.drawLibrary(t)
		before := l.everything()
		if ended := l.take(l.export("json")); ended.Added != 0 {
			t.Errorf("%d links were added", ended.Added)
		}
		expectSame(t, l.everything(), before)
	})
}

func TestHTMLAndCSVBringBackWhatTheyHold(t *testing.T) {
	for format, own := range map[string]func(seen) string{
		"html": func(link seen) string { return cmp.Or(link.Title, link.PageTitle, link.URL) },
		"csv":  func(link seen) string { return cmp.Or(link.Title, link.PageTitle) + "|" + link.Summary() },
	} {
		held := func(l library) (lines []string) {
			for _, link := range l.see(links.All) {
				lines = append(lines, fmt.Sprintf("%s %q notes %q tags %q in %q read %t starred %t at %d",
					link.URL, own(link), link.Notes, link.Tags, link.Shelves, link.Read, link.Starred, link.SavedAt.Unix()))
			}
			slices.Sort(lines)
			return lines
		}
		t.Run(format, func(t *testing.T) {
			s := newServer(t)
			rapid.Check(t, func(t *rapid.T) {
				original, empty := s.drawLibrary(t), s.newLibrary(t)
				original.save(links.Patch{URL: new("https://site.test/outside-the-trash")})
				empty.take(original.export(format))
				expectSame(t, held(empty), held(original))
			})
		})
	}
}

func TestOPMLBringsBackFeedsAndFolders(t *testing.T) {
	s := newServer(t)
	held := func(f feeds.Feed) string { return fmt.Sprintf("%q in %q", f.Name(), f.Folder) }
	rapid.Check(t, func(t *rapid.T) {
		original, empty := s.newLibrary(t), s.newLibrary(t)
		original.drawFeeds(t)
		original.follow(feeds.Edit{URL: "https://site.test/one-at-least"}, "")
		empty.take(original.export("opml"))
		expectSame(t, empty.feedLines(held), original.feedLines(held))
	})
}

// People keep their exports for years: version-1.json must never be edited.
func TestAVersion1FileStillImports(t *testing.T) {
	file, err := os.ReadFile("testdata/version-1.json")
	succeed(t, err)
	s := newServer(t)
	want, got := s.newLibrary(t), s.newLibrary(t)
	want.fillWithOneOfEach()
	got.take(string(file))
	expectSame(t, got.everything(), want.everything())
}
