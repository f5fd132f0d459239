package syndication

import (
	"errors"
	"fmt"
	"net/url"
	"reflect"
	"strings"
	"testing"
	"time"
	"unicode/utf16"
)

var feedURL = &url.URL{Scheme: "https", Host: "site.example", Path: "/blog/feed.xml"}

func mustParse(t *testing.T, document string) Feed {
	t.Helper()
	feed, err := Parse([]byte(document), "text/html", feedURL)
	if err != nil {
		t.Fatal(err)
	}
	return feed
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func channel(items string) string {
	return `<rss version="2.0" xmlns:media="http://search.yahoo.com/mrss/"><channel><title>Tides</title>` + items + `</channel></rss>`
}

func rssItem(inner string) string { return channel("<item>" + inner + "</item>") }

func atomEntry(inner string) string {
	return `<feed xmlns="http://www.w3.org/2005/Atom"><title>Tides</title><entry>` + inner + `</entry></feed>`
}

func jsonItem(members string) string {
	return `{"version": "https://jsonfeed.org/version/1.1", "title": "Tides", "items": [{` + members + `}]}`
}

func onlyItem(t *testing.T, document string) Item {
	t.Helper()
	feed := mustParse(t, document)
	if len(feed.Items) != 1 {
		t.Fatalf("%d items in %s", len(feed.Items), document)
	}
	return feed.Items[0]
}

func TestEachFormatGivesTheSameFeed(t *testing.T) {
	for format, document := range map[string]string{
		"RSS 2.0": channel(`<link>/</link><language>en_GB</language><item><guid isPermaLink="false">1</guid><title>Ebb</title>
			<link>ebb</link><author>a@site.example (Ada)</author><pubDate>Tue, 01 Jan 2030 13:00:00 +0100</pubDate></item>`),
		"RSS 1.0": `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/"
			xmlns:dc="http://purl.org/dc/elements/1.1/"><channel><title>Tides</title><link>/</link><dc:language>en-GB</dc:language></channel>
			<item><guid>1</guid><title>Ebb</title><link>ebb</link><dc:creator>Ada</dc:creator><dc:date>2030-01-01T12:00:00Z</dc:date></item></rdf:RDF>`,
		"Atom with a prefix": `<a:feed xmlns:a="http://www.w3.org/2005/Atom" xml:lang="en-GB"><a:title>Tides</a:title><a:link href="/"/>
			<a:author><a:name>Ada</a:name></a:author><a:entry><a:source><a:title>Other</a:title></a:source><a:id>1</a:id><a:title>Ebb</a:title>
			<a:link rel="replies" href="talk"/><a:link href="ebb"/><a:updated>2030-01-01T12:00:00Z</a:updated></a:entry></a:feed>`,
		"Atom without a namespace": `<feed xml:lang="en-GB"><title>Tides</title><link href="/"/><entry><id>1</id><title>Ebb</title>
			<author><name>Ada</name></author><link href="ebb"/><published>2030-01-01T12:00:00Z</published></entry></feed>`,
		"JSON": `{"version": "https://jsonfeed.org/version/1", "title": "Tides", "home_page_url": "/", "language": "en-GB", "items": [null,
			{"id": 1, "title": "Ebb", "url": "ebb", "authors": [null, {"name": "Ada"}], "date_published": "2030-01-01T12:00:00Z"}]}`,
	} {
		t.Run(format, func(t *testing.T) {
			const address = "https://site.example/blog/ebb"
			equal(t, mustParse(t, document), Feed{Title: "Tides", SiteURL: "https://site.example/", Language: "en-GB", Items: []Item{
				{GUID: "1", URL: address, Title: "Ebb", Author: "Ada", Published: time.Date(2030, 1, 1, 12, 0, 0, 0, time.UTC), base: address},
			}})
		})
	}
}

func TestAnIllFormedFeedIsReadWhole(t *testing.T) {
	const last = "<item><title>Last</title></item>"
	whole := channel("<item><title>A b</title></item>" + last)
	for fault, document := range map[string]string{
		"a control character":      channel("<item><title>A\b b&#8;</title></item>" + last),
		"a bare ampersand":         channel("<item><title>A b</title><category>R&D & more</category></item>" + last),
		"a bare angle bracket":     channel("<item><title>A b</title><description>1 < 2 <3 if a<b</description></item>" + last),
		"an HTML entity":           channel("<item><title>A&nbsp;b</title></item>" + last),
		"markup left open":         channel("<item><title>A b</title><description><p>x<br><script></description></item>" + last),
		"an item left open":        channel("<item><title>A b</title>" + last),
		"a title left open":        channel("<item><title>A b</item>" + last),
		"a stray end tag":          channel("<item></p><title>A b</title></item></item>" + last),
		"capitals":                 channel("<ITEM><Title>A b</TITLE></item>" + last),
		"a blank line first":       "\n\n<?xml version=\"1.0\"?>" + whole,
		"a script's warning first": "<br />\n<b>Warning</b>: oops in <b>feed.php</b><br />\n<?xml version=\"1.1\"?>" + whole,
		"a document type":          `<!DOCTYPE rss [<!ENTITY a "&b;&b;"> <!ENTITY b SYSTEM "b.txt">]>` + whole,
		"junk last":                whole + "<script>x</script>\x00",
		"no closing tags":          strings.TrimSuffix(whole, "</channel></rss>"),
		"a cut third item":         strings.TrimSuffix(whole, "</channel></rss>") + "<item><link>https://si",
		"JSON with spare commas":   jsonItem(`"title": "A b", }, {"title": "Last", "tags": [",]",],`),
		"JSON with raw breaks":     jsonItem("\"title\": \"A\nb\b\"}, {\"title\": \"Last\", \"tags\": 3"),
	} {
		t.Run(fault, func(t *testing.T) {
			var titles []string
			for _, item := range mustParse(t, document).Items {
				titles = append(titles, item.Title)
			}
			equal(t, titles, []string{"A b", "Last"})
		})
	}
}

func TestWhatIsNotAFeed(t *testing.T) {
	for _, document := range []string{
		"", "Not found", "[]", `{"items": [{"id": 1}]}`, `{"version": "https://jsonfeed.org/version/1", "items": [`,
		"<!DOCTYPE html><html><body><rss><channel></channel></rss>", "<p>See <feed>", `<opml><body/></opml>`,
		`<rdf:RDF><foaf:Person/></rdf:RDF>`,
		rssItem(strings.Repeat("<x:a>", 1_000_000)),
		jsonItem(`"_x": ` + strings.Repeat("[", 1_000_000)),
		jsonItem(strings.Repeat("},{", maxJSONValues+1)),
	} {
		if _, err := Parse([]byte(document), "application/rss+xml", feedURL); !errors.Is(err, ErrNotAFeed) {
			t.Errorf("%.60q gave %v", document, err)
		}
	}
}

func TestEncodings(t *testing.T) {
	titled := func(declared, title string) string {
		return `<?xml version="1.0" encoding="` + declared + `"?>` + rssItem("<title>"+title+"</title>")
	}
	var little, big []byte
	for _, unit := range utf16.Encode([]rune(titled("UTF-16", "Мир"))) {
		little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
	}
	for name, c := range map[string]struct{ body, header, want string }{
		"UTF-8 with a mark":         {"\uFEFF" + titled("koi8-r", "Мир"), "", "Мир"},
		"UTF-16 with a mark":        {"\xff\xfe" + string(little), "utf-8", "Мир"},
		"UTF-16 without":            {string(big), "", "Мир"},
		"UTF-16 only in name":       {titled("UTF-16", "Plain"), "utf-16", "Plain"},
		"declaration over header":   {titled("koi8-r", "\xed\xc9\xd2"), "windows-1251", "Мир"},
		"header over a default":     {titled("iso-8859-1", "\xcc\xe8\xf0"), "windows-1251", "Мир"},
		"UTF-8 whatever is said":    {titled("iso-8859-1", "Été"), "iso-8859-1", "Été"},
		"Western, said to be UTF-8": {titled("utf-8", "\xc9t\xe9 \x80"), "utf-8", "Été €"},
		"an unknown name":           {titled("runes", "Plain"), "", "Plain"},
	} {
		feed, err := Parse([]byte(c.body), "text/xml; charset="+c.header, feedURL)
		if err != nil || feed.Items[0].Title != c.want {
			t.Errorf("%s: got %+v, %v", name, feed, err)
		}
	}
}

func TestTitlesArePlainText(t *testing.T) {
	for document, want := range map[string]string{
		rssItem(`<title>Q&amp;amp;A &amp;#8211; AT&T</title>`):                     "Q&A – AT&T",
		rssItem(`<title><![CDATA[A <em>fine</em> day&hellip;]]></title>`):          "A fine day…",
		rssItem(`<title>Vec&lt;T&gt; and &lt;div&gt;</title>`):                     "Vec<T> and <div>",
		atomEntry(`<title type="html">&lt;b>1 &amp;lt; 2&lt;/b></title>`):          "1 < 2",
		atomEntry(`<title type="text">&lt;b>bold&lt;/b></title>`):                  "<b>bold</b>",
		atomEntry(`<title type="xhtml"><div>A <b>&lt;b&gt;</b> tag</div></title>`): "A <b> tag",
		jsonItem(`"title": "The <p> tag"`):                                         "The <p> tag",
	} {
		equal(t, onlyItem(t, document).Title, want)
	}
}

func TestAnItemsAddress(t *testing.T) {
	for document, want := range map[string]string{
		rssItem(`<link>https://a.example/?a=1&copy=2&amp;b</link>`):                  "https://a.example/?a=1&copy=2&b",
		rssItem(`<link> <![CDATA[https://a.example/]]> </link>`):                     "https://a.example/",
		rssItem(`<guid>https://a.example/1</guid>`):                                  "https://a.example/1",
		rssItem(`<guid isPermaLink="false">https://a.example/1</guid>`):              "",
		rssItem(`<guid>17</guid><link>javascript:alert(1)</link>`):                   "",
		atomEntry(`<link xml:base="https://a.example/2030/index.html" href="ebb"/>`): "https://a.example/2030/ebb",
		atomEntry(`<id>https://a.example/1</id>`):                                    "https://a.example/1",
		jsonItem(`"external_url": "https://a.example/"`):                             "https://a.example/",
	} {
		equal(t, onlyItem(t, document).URL, want)
	}
}

func TestContent(t *testing.T) {
	const link = `&lt;a href="x">x&lt;/a>`
	for document, want := range map[string]string{
		rssItem(`<description>` + link + `</description>`):                                                    `href="https://site.example/blog/x"`,
		rssItem(`<link>https://a.example/p/1</link><description>` + link + `</description>`):                  `href="https://a.example/p/x"`,
		channel(`<item xml:base="/b/c"><link>/p/1</link><description>` + link + `</description></item>`):      `href="https://site.example/b/x"`,
		atomEntry(`<link href="/p/1"/><content type="html" xml:base="//b.example/">` + link + `</content>`):   `href="https://b.example/x"`,
		rssItem(`<description>Short</description><content:encoded><![CDATA[<p>Long</p>]]></content:encoded>`): "<p>Long</p>",
		rssItem("<description>1 &lt; 2\n\nVec&lt;T></description>"):                                           "<p>1 &lt; 2</p><p>Vec&lt;T&gt;</p>",
		rssItem("<title>T</title><media:group><media:description>Film</media:description></media:group>"):     "<p>Film</p>",
		rssItem(`<description><p onclick="x()">Safe<script>x()</script></p></description>`):                   "<p>Safe</p>",
		atomEntry(`<content type="text">&lt;p>x&lt;/p></content>`):                                            "<p>&lt;p&gt;x&lt;/p&gt;</p>",
		atomEntry(`<content type="xhtml"><h:div><h:p>&lt;b></h:p></h:div></content>`):                         "<p>&lt;b&gt;</p>",
		atomEntry(`<summary>Short</summary><content type="image/png">AAAA</content>`):                         "<p>Short</p>",
		jsonItem(`"content_text": "<b>\n\nx"`):                                                                "<p>&lt;b&gt;</p><p>x</p>",
	} {
		if got := onlyItem(t, document).Content().HTML; !strings.Contains(got, want) {
			t.Errorf("%s\ngave %s, without %s", document, got, want)
		}
	}
}

func TestEnclosuresAreSoundOrFilm(t *testing.T) {
	for document, want := range map[string]string{
		rssItem(`<enclosure url="/a.jpg" type="image/jpeg"/><enclosure url="/a" type="Audio/MPEG; x=1"/>`): "/a audio/mpeg",
		rssItem(`<enclosure url="/a.m4a?x=1" type="application/octet-stream"></enclosure>`):                "/a.m4a?x=1 audio/mp4",
		rssItem(`<media:content url="/a" type="video/webm"/>`):                                             "/a video/webm",
		atomEntry(`<link rel="enclosure" href="/a" type="video/mp4"/>`):                                    "/a video/mp4",
		jsonItem(`"attachments": [{"url": "/a", "mime_type": "audio/ogg"}]`):                               "/a audio/ogg",
	} {
		item := onlyItem(t, document)
		equal(t, item.EnclosureURL+" "+item.EnclosureType, "https://site.example"+want)
	}
}

func TestRepeatedIdentifiersAndLinksAreAllKept(t *testing.T) {
	var items string
	for i := range 10 {
		items += fmt.Sprintf("<item><guid>same</guid><link>/%d</link></item><item><guid>%[1]d</guid><link>/same</link></item>", i)
	}
	equal(t, len(mustParse(t, channel(items)).Items), 20)
}

func TestSizesAreBounded(t *testing.T) {
	equal(t, len(mustParse(t, channel(strings.Repeat("<item><guid>1</guid></item>", maxItems+9))).Items), maxItems)
	long := strings.Repeat("é", maxMarkup)
	checkAnyBody(t, []byte(rssItem("<title>"+long[:9000]+"</title><guid>"+long[:9000]+"</guid><description>"+long+"</description>")))
	equal(t, onlyItem(t, rssItem("<title>Deep</title><description>"+strings.Repeat("<div>", 100_000)+"</description>")).Title, "Deep")
}

func TestDiscover(t *testing.T) {
	page := `<link rel="stylesheet" type="text/xml" href="feed.xsl"><base href="/b/"><base href="/c/">
		<LINK REL="Alternate home" TYPE="application/RSS+xml" HREF="rss?a&amp;b" TITLE=" All  posts ">
		<link rel=alternate type=application/atom+xml href="/b/rss?a&b"><!-- <link rel=alternate type=application/rss+xml href=old> -->
		<link rel=alternate type=application/json href=/wp-json/feed><link rel=alternate hreflang=fr href=/fr>
		<link rel=alternate type=application/rss+xml href="javascript:x"><link rel=alternate type=application/feed+json href=//a.example/f>`
	equal(t, Discover([]byte(page), "text/html", feedURL), []Candidate{{"https://site.example/b/rss?a&b", "All posts"}, {"https://a.example/f", ""}})
}

func TestUsualPathsStartBesideThePage(t *testing.T) {
	paths := UsualPaths(&url.URL{Scheme: "https", Host: "a.example", Path: "/blog/index.html", RawQuery: "x"})
	equal(t, []string{paths[0], paths[len(paths)/2]}, []string{"https://a.example/blog/feed", "https://a.example/feed"})
	equal(t, UsualPaths(&url.URL{Scheme: "https", Host: "a.example"}), paths[len(paths)/2:])
}

func TestTheDigestFollowsEditsOnly(t *testing.T) {
	digest := func(inner string) uint64 { return onlyItem(t, rssItem("<title>Ebb</title>"+inner)).Digest() }
	equal(t, digest("<guid>2</guid><pubDate>2030-01-01</pubDate>"), digest(""))
	equal(t, digest("<description>More</description>") == digest(""), false)
}

func TestMentioned(t *testing.T) {
	page := `<base href="/b/"><a href="/about">About</a><a href="#rss">RSS</a><a href="/feedback">Feedback</a>
		<a href="latest.rss">Latest</a><a href="/x"><img alt="RSS"></a><a href="/y"><i class="icon-rss"></i></a>
		<a href="feed://www.site.example/all">Atom feed</a><a href="latest.rss">Again</a><a href="https://other.example/?feed=rss2">A friend`
	onSite, elsewhere := Mentioned([]byte(page), "text/html", feedURL)
	equal(t, onSite, []Candidate{
		{"https://www.site.example/all", "Atom feed"}, {"https://site.example/b/latest.rss", "Latest"},
		{"https://site.example/x", ""}, {"https://site.example/y", ""},
	})
	equal(t, elsewhere, []Candidate{{"https://other.example/?feed=rss2", "A friend"}})
}
