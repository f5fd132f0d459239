package pages_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/accounts"
	"dogear/app/collections"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/app/privatefeeds"
	"dogear/app/searches"
	"dogear/app/syndication"
	"dogear/handlers/internal/webtest"
)

// askForFeed takes the offer on a page, and returns the feed's local address.
func askForFeed(c *webtest.Client, page string) string {
	c.T.Helper()
	offer := c.Get(page).Find(`main a[href^="/settings/feeds/new"]`).AttrOr("href", "none")
	shown := c.Follow(c.FillIn(offer)).ExpectHeader("Cache-Control", "no-store")
	return strings.TrimPrefix(shown.Find("main textarea[readonly]").Text(), c.Server.URL)
}

// readFeed reads a feed as another Dogear would.
func readFeed(s *webtest.Server, address string) syndication.Feed {
	s.T.Helper()
	got := s.Visitor().Get(address).Expect(200, "")
	base, err := url.Parse(s.URL + address)
	webtest.Check(s.T, err)
	feed, err := syndication.Parse([]byte(got.Body), got.Header.Get("Content-Type"), base)
	webtest.Check(s.T, err)
	return feed
}

func expectFeed(s *webtest.Server, address, title string, want ...string) {
	s.T.Helper()
	feed := readFeed(s, address)
	var got []string
	for _, item := range feed.Items {
		got = append(got, item.Title)
	}
	if feed.Title != title || !slices.Equal(got, want) {
		s.T.Errorf("the feed is %q with %q, want %q with %q", feed.Title, got, title, want)
	}
}

func TestEveryListOffersAPrivateFeedOfItself(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	ctx, ada := t.Context(), s.User(webtest.Ada).ID
	shelf, err := s.Collections.Create(ctx, ada, collections.Input{Name: "Shelf"})
	webtest.Check(t, err)
	quay := saveForBook(s, webtest.Ada, links.Input{URL: "https://site.test/1", Title: "Quay", Tags: []string{"sea"}, Collections: []int64{shelf.ID}})
	dune := saveForBook(s, webtest.Ada, links.Input{URL: "https://site.test/2", Title: "Dune", Notes: "far from the quay"})
	saveForBook(s, webtest.Bob, links.Input{URL: "https://site.test/3", Title: "Bob's quay", Tags: []string{"sea"}})
	_, err = s.Links.SetRead(ctx, ada, quay.ID, true)
	webtest.Check(t, err)
	_, err = s.Links.SetStarred(ctx, ada, dune.ID, true)
	webtest.Check(t, err)

	lists := map[string][]string{
		"/links":                     {"Dogear – Unread", "Dune"},
		"/links?view=starred":        {"Dogear – Starred", "Dune"},
		"/links?view=archive":        {"Dogear – Archive", "Quay"},
		"/links?view=all":            {"Dogear – All", "Dune", "Quay"},
		"/links?q=%23sea":            {"Dogear – #sea", "Quay"},
		"/links?q=quay&sort=oldest":  {"Dogear – quay", "Dune", "Quay"},
		"/links?q=quay&view=unread":  {"Dogear – Unread – quay", "Dune"},
		"/collections/1":             {"Shelf", "Quay"},
		"/collections/1?view=unread": {"Shelf – Unread"},
	}
	for page, want := range lists {
		address := askForFeed(c, page)
		expectFeed(s, address, want[0], want[1:]...)
		if again := askForFeed(c, page); again != address {
			t.Errorf("%s has two addresses", page)
		}
		c.Get("/settings/feeds").ExpectText(`li:has(textarea:contains("`+address+`")) h2`, strings.TrimPrefix(want[0], "Dogear – "))
		webtest.ExpectAbsent(t, s.Logged.String(), strings.TrimPrefix(address, "/atom/"))
	}
	c.Get("/settings/feeds").ExpectCount("main li", len(lists)).ExpectHeader("Cache-Control", "no-store")
}

func TestAPrivateFeedHasTheArticleAndNothingElseOfItsOwner(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	site := webtest.NewFeedSite(t)
	const title = `Été ]]> & "図書館" < 2`
	address := site.Answer("/walk", 200, `<html lang="fr"><title>Walk</title><meta name="author" content="Ann Reed"><article><p>`+
		strings.Repeat("Many words on the harbour. ", 60)+`<p><img src="/quay.png" alt="Quay" width="600" height="400">`)
	link := saveForBook(s, webtest.Ada, links.Input{
		URL: strings.Replace(address, "//", "//me:secret@", 1), Title: title, Notes: "my thoughts", Tags: []string{"sea", "<b>"},
	})
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	s.Exec(`UPDATE articles SET html = html || '<p>bell' || char(7, 65535) || '<img src="data:image/png;base64,AAAA" alt=""/></p>'`)
	feed := askForFeed(c, "/links")

	got := s.Visitor().Get(feed).ExpectHeader("X-Robots-Tag", "noindex").ExpectHeader("Cache-Control", "private, no-cache").ExpectHeader("Set-Cookie", "")
	webtest.ExpectAbsent(t, got.Body, "secret", "my thoughts", webtest.Ada, "data:", "/media/")
	if entry := atomFeed(got).Entries[0]; len(entry.Categories) != 2 || entry.Categories[1].Term != "<b>" {
		t.Errorf("the tags are %v", entry.Categories)
	}
	item := readFeed(s, feed).Items[0]
	if item.Title != title || item.URL != address || item.Author != "Ann Reed" || !item.Published.Equal(link.SavedAt) {
		t.Errorf("the entry is %+v", item)
	}
	if text := item.Content().HTML; !strings.Contains(text, "Many words on the harbour.") || !strings.Contains(text, `src="`+site.URL+`/quay.png"`) {
		t.Errorf("its text is %s", text)
	}

	_, err := s.Links.Edit(t.Context(), link.UserID, link.ID, link.Version, links.Input{URL: "https://site.test/moved"})
	webtest.Check(t, err)
	s.Restart() // on another port
	if moved := readFeed(s, feed).Items[0]; moved.GUID != item.GUID || moved.URL == item.URL {
		t.Errorf("%+v became %+v", item, moved)
	}
}

func TestAPrivateFeedIsBounded(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	plantWalks(s, privatefeeds.PageSize)
	s.Exec(`INSERT INTO articles (link_id, html, text) SELECT max(id), ?, '' FROM links`, strings.Repeat("<p>A long walk.</p>", 50_000))

	got := s.Visitor().Get(askForFeed(c, "/links"))
	first := atomFeed(got)
	ending := fmt.Sprintf(`<a href="%s/links/%d">Read the rest in Dogear</a></p>`, s.URL, privatefeeds.PageSize+1)
	if text := first.Entries[0].Content.Value; len(text) > privatefeeds.MaxTextBytes+200 || !strings.HasSuffix(text, ending) {
		t.Errorf("the text has %d bytes, and ends in %s", len(text), text[len(text)-200:])
	}
	rest := readFeed(s, strings.TrimPrefix(first.Links[len(first.Links)-1].Href, s.URL))
	if len(first.Entries) != privatefeeds.PageSize || len(rest.Items) != 1 {
		t.Errorf("the pages have %d and %d entries", len(first.Entries), len(rest.Items))
	}
}

func TestAPrivateFeedFollowsItsSavedSearch(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	s.AdasLink("heron")
	s.AdasLink("otter")
	saved, err := s.Searches.Save(t.Context(), s.User(webtest.Ada).ID, searches.Search{Name: "Birds", Query: "heron"})
	webtest.Check(t, err)
	feed := askForFeed(c, "/searches")
	expectFeed(s, feed, "Birds", "heron")

	saved.Name, saved.Query = "Beasts", "otter"
	_, err = s.Searches.Save(t.Context(), s.User(webtest.Ada).ID, saved)
	webtest.Check(t, err)
	expectFeed(s, feed, "Beasts", "otter")
}

func TestAPrivateFeedOfASearchInTheNews(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	s.AdasLink("heron")
	paper := s.PlantFeed(webtest.Ada, "Paper", "")
	entry := s.PlantEntry(paper, news.Entry{Title: "Seen today"}, "a heron on the quay")
	s.PlantEntry(paper, news.Entry{Title: "Weather"}, "rain")
	_, err := s.Searches.Save(t.Context(), s.User(webtest.Ada).ID, searches.Search{Name: "Birds", Query: "heron", InNews: true})
	webtest.Check(t, err)

	feed := askForFeed(c, "/searches")
	expectFeed(s, feed, "Birds", "Seen today")
	if item := readFeed(s, feed).Items[0]; item.URL != fmt.Sprint(s.URL, "/news/", entry) || item.Content().Text != "a heron on the quay" {
		t.Errorf("the entry is %+v", item)
	}
}

func TestAPrivateFeedIsSentAgainOnlyWhenItHasChanged(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	older := s.AdasLink("heron")
	s.AdasLink("otter")
	feed := askForFeed(c, "/links")
	c.Get("/settings/feeds").ExpectText("main li", "Never used")
	tag := s.Visitor().Get(feed).Header.Get("ETag")
	reader := s.Visitor().With("If-None-Match", tag)

	s.Advance(time.Hour)
	reader.Get(feed).Expect(304, "").ExpectHeader("ETag", tag).ExpectBody("")
	s.ExpectRows("SELECT last_used_at FROM private_feeds", fmt.Sprint(s.Now().UnixMilli()))
	c.Get("/settings/feeds").ExpectText("main li", "Last used")
	c.PressAt(older+"/read", "/links")
	reader.Get(feed).Expect(200, "")
}

func TestEveryEndOfAPrivateFeedAnswersAlike(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		page string
		end  func(*webtest.Server, *webtest.Client, int64) error
	}{
		"revoked": {"/collections/1", func(_ *webtest.Server, c *webtest.Client, _ int64) error {
			c.Follow(c.FillIn("/settings/feeds/1/revoke")).ExpectText("#notices", "Private feed revoked.")
			return nil
		}},
		"collection deleted": {"/collections/1", func(s *webtest.Server, _ *webtest.Client, bob int64) error {
			return s.Collections.Dissolve(s.T.Context(), bob, 1)
		}},
		"search deleted": {"/searches", func(s *webtest.Server, _ *webtest.Client, bob int64) error {
			return s.Searches.Delete(s.T.Context(), bob, 1)
		}},
		"account disabled": {"/links", func(s *webtest.Server, _ *webtest.Client, bob int64) error {
			return s.Accounts.SetDisabled(s.T.Context(), bob, true)
		}},
		"account deleted": {"/links", func(s *webtest.Server, _ *webtest.Client, bob int64) error {
			_, err := s.Accounts.Retire(s.T.Context(), bob, accounts.ByUser)
			return err
		}},
	} {
		t.Run(name, func(t *testing.T) {
			s := webtest.NewServer(t, webtest.Options{})
			c, bob, reader := s.SignedIn(webtest.Bob), s.User(webtest.Bob).ID, s.Visitor().As(webtest.AsText)
			shelf, err := s.Collections.Create(t.Context(), bob, collections.Input{Name: "Shelf"})
			webtest.Check(t, err)
			saveForBook(s, webtest.Bob, links.Input{URL: "https://site.test/", Collections: []int64{shelf.ID}})
			_, err = s.Searches.Save(t.Context(), bob, searches.Search{Name: "Birds", Query: "heron"})
			webtest.Check(t, err)
			feed := askForFeed(c, test.page)
			tag := reader.Get(feed).Expect(200, "").Header.Get("ETag")

			webtest.Check(t, test.end(s, c, bob))
			reader.With("If-None-Match", tag).Get(feed).Expect(404, "PRIVATE_FEED_NOT_FOUND").ExpectBody(reader.Get("/atom/never-made").Body)
		})
	}
}

func TestPrivateFeedsAreLimited(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	s.AdasLink("heron")
	unread, starred, reader := askForFeed(c, "/links"), askForFeed(c, "/links?view=starred"), s.Visitor()
	for range privatefeeds.ReadsOfFeed {
		reader.Get(unread).Expect(200, "")
	}
	reader.Get(unread).Expect(429, "RATE_LIMITED").ExpectHeader("Retry-After", "60")
	reader.Get(starred).Expect(200, "")
	s.Advance(time.Minute)
	reader.Get(unread).Expect(200, "")

	s.Exec(`WITH RECURSIVE n(i) AS (SELECT 3 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
		INSERT INTO private_feeds (user_id, created_at, token, view, query) SELECT ?, 1, i, 'all', i FROM n`, privatefeeds.Max, s.User(webtest.Ada).ID)
	c.FillIn("/settings/feeds/new?q=heron").Expect(409, "TOO_MANY_PRIVATE_FEEDS").
		ExpectText("main h2", "heron").ExpectCount(`main form a[href="/settings/feeds"]`, 1)
	if askForFeed(c, "/links") != unread {
		t.Error("a list lost its address")
	}
}

func TestAPrivateFeedOfAnotherAccountsListCannotBeMade(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	_, err := s.Collections.Create(t.Context(), s.User(webtest.Bob).ID, collections.Input{Name: "Shelf"})
	webtest.Check(t, err)
	_, err = s.Searches.Save(t.Context(), s.User(webtest.Bob).ID, searches.Search{Name: "Birds", Query: "heron"})
	webtest.Check(t, err)
	for query, code := range map[string]string{"collection=1": "COLLECTION_NOT_FOUND", "search=1": "SAVED_SEARCH_NOT_FOUND"} {
		c.Get("/settings/feeds/new?"+query).Expect(404, code)
		c.Post("/settings/feeds/new?"+query, url.Values{"csrf": {c.Token()}}).Expect(404, code)
	}
	s.ExpectRows("SELECT id FROM private_feeds")
}
