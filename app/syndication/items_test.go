package syndication

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"

	"dogear/app/fault"
)

// remarksOn describes a feed's remarks by their codes, reasons and counts.
func remarksOn(feed Feed) string {
	var described []string
	for _, remark := range feed.Remarks {
		reason, _ := remark.Meta()["reason"].(string)
		described = append(described, strings.Join(strings.Fields(fmt.Sprint(remark.Code(), " ", reason, " ", remark.Meta()["count"])), " "))
	}
	return strings.Join(described, ", ")
}

func TestTheRightLink(t *testing.T) {
	away := func(inner string) string {
		return channel(`<link>https://home.example/blog/</link><item>` + inner + `</item>`)
	}
	for document, want := range map[string]string{
		away(`<link>/posts/a</link>`):                                                                                       "https://home.example/posts/a",
		away(`<link><![CDATA[/a?b=1&amp;c=2&#038;d=3]]></link>`):                                                            "https://home.example/a?b=1&c=2&d=3",
		away(`<link>a</link>`):                                                                                              "https://home.example/blog/a",
		away(`<link>www.other.example/a</link>`):                                                                            "https://www.other.example/a",
		away(`<guid isPermaLink="true">/posts/a</guid>`):                                                                    "https://home.example/posts/a",
		away(`<link xml:base="https://base.example/">a</link>`):                                                             "https://base.example/a",
		away(`<link>&lt;![CDATA[/a]]&gt;</link><link/>`):                                                                    "https://home.example/a",
		away(`<atom:link rel="self" href="/a.xml"/><atom:link href="/a"/>`):                                                 "https://home.example/a",
		channel(`<atom:link rel="self" href="https://home.example/rss"/><item><link>/a</link></item>`):                      "https://home.example/a",
		`{"version": "jsonfeed.org", "home_page_url": "https://home.example", "items": [{"url": "/a"}]}`:                    "https://home.example/a",
		rssItem(`<link>https://proxy.example/1</link><feedburner:origLink>https://a.example/</feedburner:origLink>`):        "https://a.example/",
		atomEntry(`<link rel="edit" href="/e"/><link type="application/pdf" href="/p"/><link type="text/html" href="/h"/>`): "https://site.example/h",
		atomEntry(`<link hreflang="fr" href="/fr"/><link rel="Alternate" href="/en"/>`):                                     "https://site.example/en",
		atomEntry(`<link rel="http://www.iana.org/assignments/relation/alternate" href="/a"/>`):                             "https://site.example/a",
		atomEntry(`<link rel="replies" href="/talk"/><link rel="related" href="/a"/>`):                                      "https://site.example/a",
		`<rdf:RDF><item rdf:about="https://a.example/1"><title>A</title></item></rdf:RDF>`:                                  "https://a.example/1",
	} {
		equal(t, onlyItem(t, document).URL, want)
	}
}

func TestAuthors(t *testing.T) {
	for document, want := range map[string]string{
		rssItem(`<guid>1</guid><dc:creator>Ada</dc:creator><dc:creator>Grace</dc:creator><dc:creator>Ada</dc:creator>`):    "Ada, Grace",
		rssItem(`<guid>1</guid><author>a@site.example (Ada)</author><author>Grace &lt;g@site.example></author>`):           "Ada, Grace",
		rssItem(`<guid>1</guid><author>Ada (a@site.example)</author>`):                                                     "Ada",
		rssItem(`<guid>1</guid><author>Ada (editor)</author>`):                                                             "Ada (editor)",
		rssItem(`<guid>1</guid><author>@ada@social.example</author>`):                                                      "@ada@social.example",
		rssItem(`<guid>1</guid><author>a@site.example</author>`):                                                           "a@site.example",
		rssItem(`<guid>1</guid><author>a@site.example</author><itunes:author>Ada</itunes:author>`):                         "Ada",
		rssItem(`<guid>1</guid><author><name>Ada</name><title>Editor</title></author>`):                                    "Ada",
		rssItem(`<guid>1</guid><dc:creator>By &lt;a href="/ada">Ada&lt;/a></dc:creator>`):                                  "Ada",
		rssItem(`<guid>1</guid><dc:creator><rdf:Seq><rdf:li>Ada</rdf:li><rdf:li>Grace</rdf:li></rdf:Seq></dc:creator>`):    "Ada, Grace",
		rssItem(`<guid>1</guid><a10:author xmlns:a10="http://www.w3.org/2005/Atom"><a10:name>Ada</a10:name></a10:author>`): "Ada",
		channel(`<itunes:author>Ada</itunes:author><item><guid>1</guid></item>`):                                           "Ada",
		channel(`<webMaster>w@site.example</webMaster><item><guid>1</guid></item>`):                                        "",
		atomEntry(`<id>1</id><author><name>Ada</name><uri>/ada</uri></author><author><name>Grace</name></author>`):         "Ada, Grace",
		atomEntry(`<id>1</id><source><author><name>Ada</name></author></source>`):                                          "Ada",
		atomEntry(`<id>1</id><author>Ada</author>`):                                                                        "Ada",
		jsonItem(`"id": 1, "authors": [{"name": "Ada"}, "Grace"], "author": {"name": "Ada"}`):                              "Ada, Grace",
		`{"version": "jsonfeed.org", "items": [{"id": 1}], "author": {"name": "Ada"}}`:                                     "Ada",
	} {
		equal(t, onlyItem(t, document).Author, want)
	}
}

func TestDates(t *testing.T) {
	dated := func(head string, dates ...string) string {
		return channel(head + "<item><guid>1</guid><pubDate>" + strings.Join(dates, "</pubDate></item><item><guid>2</guid><pubDate>") + "</pubDate></item>")
	}
	for _, c := range []struct{ document, want, remarks string }{
		{dated("", "Di, 05 Mär 2024 10:00:00 +0100"), "2024-03-05 09:00", ""},
		{dated("", "mar., 05 mars 2024 10:00:00 +0100"), "2024-03-05 09:00", ""},
		{dated("", "Tue, 05 Mar 2024 10:00:00 MEST"), "2024-03-05 08:00", ""},
		{dated("", "Tue, 05 Mar 2024 10:00:00 NZST"), "2024-03-04 22:00", ""},
		{dated("<language>zh-cn</language>", "Tue, 05 Mar 2024 10:00:00 CST"), "2024-03-05 02:00", ""},
		{dated("", "Tue, 05 Mar 2024 10:00:00 XYZ"), "2024-03-05 10:00", "FEED_ZONE_GUESSED 1"},
		{dated("", "05/03/2024", "06/03/2024"), "2024-05-03 00:00", "FEED_DATE_AMBIGUOUS 2"},
		{dated("", "05/03/2024", "13/02/2024"), "2024-03-05 00:00", ""},
		{dated("", "05/03/2024", "02/13/2024"), "2024-05-03 00:00", ""},
		{dated("", "yesterday", "Thu, 01 Jan 1970 00:00:00 -0500", ""), "0001-01-01 00:00", "FEED_DATE_UNREADABLE arrival 2"},
		{atomEntry(`<id>1</id><updated>2024-04-01</updated><published>soon</published>`), "2024-04-01 00:00", "FEED_DATE_UNREADABLE other_date 1"},
		{rssItem(`<guid>1</guid><dcterms:modified>2024-04-01</dcterms:modified>`), "2024-04-01 00:00", ""},
		{jsonItem(`"id": 1, "date_published": 1709629200`), "2024-03-05 09:00", ""},
	} {
		feed := mustParse(t, c.document)
		equal(t, []string{feed.Items[0].Published.Format(time.DateTime)[:16], remarksOn(feed)}, []string{c.want, c.remarks})
	}
}

func TestTitlesOutOfTheirWrappers(t *testing.T) {
	for _, document := range []string{
		atomEntry(`<title type="html">&lt;![CDATA[Open letter]]&gt;</title>`),
		atomEntry(`<title type="html">Open &lt;![CDATA[&lt;b>letter&lt;/b>]]&gt;</title>`),
		rssItem(`<title> &lt;![CDATA[ Open letter ]]&gt; </title>`),
		rssItem(`<title><![CDATA[<![CDATA[Open letter]]>]]></title>`),
		rssItem(`<title/><media:title>Other</media:title><itunes:title>Open letter</itunes:title>`),
		atomEntry(`<title type="text/plain" mode="base64">T3BlbiBsZXR0ZXI=</title>`),
	} {
		equal(t, onlyItem(t, document).Title, "Open letter")
	}
}

func TestEntities(t *testing.T) {
	doubling := `<!ENTITY e0 "0123456789">`
	for i := 1; i < 8; i++ {
		doubling += fmt.Sprintf(`<!ENTITY e%d "%s">`, i, strings.Repeat(fmt.Sprintf("&e%d;", i-1), 20))
	}
	for _, c := range []struct{ subset, title, want, remarks string }{
		{`<!ENTITY quay "North Quay">`, "At &quay; &amp;quay;", "At North Quay &quay;", ""},
		{`<!-- ]> --><!ENTITY a '&b; "&#233;" ]>'><!ENTITY b "<b>B</b>"><!ENTITY a "again">`, "&a;", `B "é" ]>`, ""},
		{`<!ENTITY a "A">`, "&a;<![CDATA[ &a;]]>", "A &a;", ""},
		{`<!ENTITY lt "&#38;#60;"><!ENTITY % p "P">%p;`, "1 &lt; 2 &p;", "1 < 2 &p;", ""},
		{`<!ENTITY far SYSTEM "far.txt"><!ENTITY near "N">`, "&far; &far; &near;", "&far; &far; N", "FEED_ENTITY_LEFT_OUT 1"},
		{`<!ENTITY a "&b;"><!ENTITY b "&a;">`, "&a;", "&a;", "FEED_ENTITY_LEFT_OUT 1"},
		{doubling, "&e7; &e0;", "&e7; 0123456789", "FEED_ENTITY_LEFT_OUT 1"},
	} {
		feed := mustParse(t, `<?xml version="1.0"?><!DOCTYPE rss [`+c.subset+`]>`+rssItem("<title>"+c.title+"</title>"))
		equal(t, []string{feed.Items[0].Title, remarksOn(feed)}, []string{c.want, c.remarks})
	}
	var remarks Remarks
	many := `<!DOCTYPE rss [<!ENTITY a "` + strings.Repeat("a", 10_000) + `">]>` + strings.Repeat("&a;", 10_000)
	if size := len(expandEntities(many, &remarks)); size > len(many)+maxExpansion || len(remarks) != 1 {
		t.Errorf("%d bytes, and %v", size, remarks)
	}
}

func TestUndeclaredAndMixedCharsets(t *testing.T) {
	mixed := mustParse(t, `<?xml version="1.0" encoding="ISO-8859-1"?>`+
		channel("<item><title>Été à Orléans</title></item><item><title>Caf\xe9 cr\xe8me</title></item>"))
	equal(t, []string{mixed.Items[0].Title, mixed.Items[1].Title, remarksOn(mixed)}, []string{"Été à Orléans", "Café crème", ""})

	const russian = "Паром снова ходит по расписанию после шторма"
	encoded, err := charmap.Windows1251.NewEncoder().String(russian)
	if err != nil {
		t.Fatal(err)
	}
	equal(t, onlyItem(t, rssItem("<title>"+encoded+"</title>")).Title, russian)
	equal(t, remarksOn(mustParse(t, rssItem("<title>\xe0\xe8</title>"))), "FEED_CHARSET_GUESSED 1")
}

func TestAWronglyShapedJSONValueCostsOnlyItself(t *testing.T) {
	const rest = `"id": 7, "summary": "On tides.", "attachments": [{"url": "/a.mp3", "size_in_bytes": "9", "duration_in_seconds": 1.5}]`
	for wrong, want := range map[string][2]string{
		`"authors": {"name": "Ada"}`:           {"Ada", ""},
		`"author": "Ada", "tags": "sea"`:       {"Ada", ""},
		`"author": [{"Name": "Ada"}]`:          {"Ada", ""},
		`"image": false, "content_html": null`: {"", ""},
		`"authors": 3, "title": {"en": "Ebb"}`: {"", "FEED_VALUE_IGNORED 2"},
	} {
		feed := mustParse(t, jsonItem(wrong+", "+rest))
		item := feed.Items[0]
		equal(t, []string{item.GUID, item.Content().Text, item.EnclosureURL, item.Author, remarksOn(feed)},
			[]string{"7", "On tides.", "https://site.example/a.mp3", want[0], want[1]})
	}
}

func TestWhatIsLostOfADocumentIsSaid(t *testing.T) {
	const first = "<item><title>First</title></item>"
	for _, c := range []struct {
		document string
		items    int
		remarks  string
	}{
		{channel(first + `<item><title>R&D</title><enclosure url="/a"><description>x</item>`), 2, ""},
		{channel(first + `<item><description><![CDATA[Open</description></item><item><title><![CDATA[Last]]></title></item>`), 3, ""},
		{strings.TrimSuffix(channel(first+"<item><title>Seco"), "</channel></rss>"), 1, "FEED_CUT_SHORT 1"},
		{channel(first + "<!-- " + first), 1, "FEED_CUT_SHORT 1"},
		{strings.TrimSuffix(jsonItem(`"id": 1}, {"id": 2, "author": {"name": "A"}, "title": "Sec`), "}]}"), 1, "FEED_CUT_SHORT 1"},
		{jsonItem(`"id": 1}, {"title": "A "quoted" word"}, {"id": 3`), 1, "FEED_CUT_SHORT 1"},
		{rssItem("<title>Open<link>/a</link>"), 1, "FEED_MENDED 1"},
		{channel(first + "<item><headline>Other</headline></item><item/>"), 1, "FEED_ITEMS_LEFT_OUT empty 2"},
		{rssItem("<title>A</title><link>gopher://a.example/</link>"), 1, "FEED_VALUE_IGNORED 1"},
		{channel(strings.Repeat(first, maxItems+1)), maxItems, "FEED_ITEMS_LEFT_OUT size 1"},
		{channel(first + "<item>" + strings.Repeat("<x/>", maxElements)), 1, "FEED_ITEMS_LEFT_OUT size 1"},
		{jsonItem(strings.Repeat(`"id": 1}, {`, maxItems) + `"id": 2`), maxItems, "FEED_ITEMS_LEFT_OUT size 1"},
	} {
		if feed := mustParse(t, c.document); len(feed.Items) != c.items || remarksOn(feed) != c.remarks {
			t.Errorf("%.200s\ngave %d items and %q", c.document, len(feed.Items), remarksOn(feed))
		}
	}
}

func TestWhatIsLostOfATextIsSaid(t *testing.T) {
	var files strings.Builder
	for i := range maxAttachments + 1 {
		fmt.Fprintf(&files, `<enclosure url="/%d.pdf"/>`, i)
	}
	for inner, want := range map[string]*fault.Error{
		"<description>Start " + strings.Repeat("é ", maxMarkup/2) + "</description>":                   ErrTextCut,
		"<description><![CDATA[Start " + strings.Repeat("<b>x</b>", maxMarkup/9) + "]]></description>": ErrTextTooComplex,
		`<description>Start<video src="blob:a"></video></description>`:                                 ErrPartsLeftOut,
		"<description>Start</description>" + files.String():                                            ErrFilesLeftOut,
	} {
		content := onlyItem(t, rssItem(inner)).Content()
		equal(t, []string{content.Remarks, content.Text[:5]}, []string{want.Store(), "Start"})
	}
}

func TestAnEmojiInTwoHalves(t *testing.T) {
	equal(t, onlyItem(t, rssItem(`<title>&#55357;&#56832; &#xD83D;&#xDE00;</title>`)).Title, "😀 😀")
}

func TestAFileThatCannotBeLinkedIsSaid(t *testing.T) {
	feed, err := Parse([]byte(rssItem(`<title>A</title><enclosure url="magnet:?xt=urn:btih:abc"/>`)), "", nil)
	if err != nil {
		t.Fatal(err)
	}
	equal(t, remarksOn(feed), "FEED_VALUE_IGNORED 1")
}

func TestATitleMaySpeakOfTags(t *testing.T) {
	for written, want := range map[string]string{
		"Styling &lt;br> tags": "Styling <br> tags", "A &lt;div> or a &lt;br/>": "A <div> or a <br/>", "Two&lt;br>lines": "Two lines",
	} {
		equal(t, onlyItem(t, rssItem("<title>"+written+"</title>")).Title, want)
	}
}
