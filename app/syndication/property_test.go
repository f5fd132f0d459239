package syndication

import (
	"errors"
	"html"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"dogear/app/article"
	"dogear/app/fault"
	"dogear/app/internal/apptest"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 100) }

var pieces = rapid.OneOf(rapid.StringN(0, 4, -1), rapid.SampledFrom([]string{
	"<", ">", "&", "&amp;", "&#0;", "&#xFFFF;", "]]>", `"`, "<item>", "</item>", "<title>", "</title>", "<link>", "<guid>", "<b>", "</b>",
	"<x:y>", "<a:b:c>", `<enclosure url="a.mp3">`, "<image>", "<source>", "<category>", "<pubDate>", "<cloud>", "<skipDays>", `<x xmlns="y">`,
}))

func TestNoItemsTextSpoilsTheNext(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		junk := strings.Join(rapid.SliceOfN(pieces, 0, 12).Draw(t, "junk"), " ")
		feed, err := Parse([]byte(channel("<item>"+junk+" </item><item><title>Last</title></item>")), "", feedURL)
		if err != nil || len(feed.Items) == 0 || feed.Items[len(feed.Items)-1].Title != "Last" {
			t.Fatalf("got %+v, %v", feed, err)
		}
	})
}

func TestAnEscapedTitleComesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		title := article.OneLine(strings.Join(rapid.SliceOfN(pieces, 0, 8).Draw(t, "title"), ""), maxTitle)
		feed, err := Parse([]byte(atomEntry(`<id>1</id><title type="text">`+html.EscapeString(title)+`</title>`)), "", feedURL)
		if err != nil || feed.Items[0].Title != title {
			t.Fatalf("got %+v, %v", feed, err)
		}
	})
}

func checkAnyBody(t *testing.T, body []byte) {
	feed, err := Parse(body, "", feedURL)
	if err != nil && !errors.Is(err, ErrNotAFeed) {
		t.Fatal(err)
	}
	check := func(text string, limit int) {
		if !utf8.ValidString(text) || strings.ContainsRune(text, 0) || utf8.RuneCountInString(text) > limit {
			t.Errorf("%.80q is not a valid text of at most %d characters", text, limit)
		}
	}
	check(feed.Title, maxTitle)
	check(fault.StoreAll(feed.Remarks), 10_000)
	if earlier := Earlier(body, "", feedURL); len(earlier) != len(feed.Items) {
		t.Errorf("%d earlier items beside %d", len(earlier), len(feed.Items))
	}
	for _, item := range feed.Items {
		check(item.Title, maxTitle)
		check(item.Author, maxAuthor)
		check(item.GUID, maxGUID)
		check(item.Content().Text, maxMarkup)
		check(item.Words(), 2*maxMarkup)
		for _, address := range []string{item.URL, item.EnclosureURL, feed.SiteURL} {
			if address != "" && !strings.HasPrefix(address, "http://") && !strings.HasPrefix(address, "https://") {
				t.Errorf("%q is not a web address", address)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(rssItem(`<title>A &amp; b</title><link>/a</link><description><![CDATA[<p>x]]></description><enclosure url="a.mp3"/>`)))
	f.Add([]byte(atomEntry(`<id>1</id><link href="a"/><content type="xhtml" xml:base="/b"><div>x</div></content>`)))
	f.Add([]byte(jsonItem(`"id": 1, "content_text": "x", "author": {"name": "A"}, "attachments": [{"url": "a.mp3"}]`)))
	f.Add([]byte(`<!DOCTYPE rss [<!ENTITY a "&b;x"><!ENTITY b SYSTEM "b">]>` + rssItem(`<title>&a;</title><pubDate>1/2/24 9:00 IST</pubDate>
		<dc:creator>a@b.c (A)</dc:creator><media:group><media:content url="a-1x1.jpg" width="1"><media:description>D</media:description></media:content></media:group>`)))
	f.Add([]byte(xhtml(`<video/><m:math><m:mn>1</m:mn></m:math><img src="a.jpg"/>`)))
	f.Fuzz(checkAnyBody)
}

func FuzzDiscover(f *testing.F) {
	f.Add([]byte(`<base href=/b/><link rel=alternate type=application/rss+xml href=feed title=All><a href="feed://a/rss"><img alt=RSS>All</a>`))
	f.Fuzz(func(t *testing.T, page []byte) {
		onSite, elsewhere := Mentioned(page, "", feedURL)
		for _, found := range slices.Concat(Discover(page, "", feedURL), onSite, elsewhere) {
			if !strings.HasPrefix(found.URL, "http") || !utf8.ValidString(found.URL+found.Title) {
				t.Errorf("got %q", found)
			}
		}
	})
}
