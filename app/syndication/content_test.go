package syndication

import (
	"html"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var routine = regexp.MustCompile(`https://site.example| (?:loading="lazy"|rel="noopener noreferrer"|alt="")`)

// shown is an item's HTML, less what every link and picture has.
func shown(t *testing.T, document string) string {
	t.Helper()
	return routine.ReplaceAllString(onlyItem(t, document).Content().HTML, "")
}

func xhtml(markup string) string {
	return atomEntry(`<summary type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">` + markup + `</div></summary>`)
}

func TestXHTMLBecomesHTML(t *testing.T) {
	for document, want := range map[string]string{
		xhtml(`<video src="/a.mp4"/><p>After</p>`):                                                   `<div><video src="/a.mp4"></video><p>After</p></div>`,
		xhtml(`<script src="a"/><a href="/a"/>A<br></br><br/>`):                                      `<div><script src="a"></script><a href="/a"></a>A<br><br/></div>`,
		xhtml(`<details><summary>More</summary>Text</details>Last`):                                  `<div><details><summary>More</summary>Text</details>Last</div>`,
		xhtml(`<m:math><m:mspace/><m:mo>&lt;</m:mo></m:math>`):                                       `<div><math><mspace></mspace><mo>&lt;</mo></math></div>`,
		xhtml(`<s:svg viewBox="0 0 1 1"><s:title>Tide</s:title><s:linearGradient/></s:svg>`):         `<div><svg viewBox="0 0 1 1"><title>Tide</title><linearGradient></lineargradient></svg></div>`,
		rssItem(`<description><p>Use <code>&lt;div&gt;</code></p></description>`):                    `<p>Use <code>&lt;div></code></p>`,
		rssItem(`<description>&lt;p>A<br/>B&lt;/p></description>`):                                   `<p>A<br/>B</p>`,
		rssItem(`<description>&lt;iframe src="/a"/>After</description>`):                             `<iframe src="/a"></iframe>After`,
		rssItem(`<description><![CDATA[<mml:math><mml:mn>1</mml:mn></mml:math>]]></description>`):    `<math><mn>1</mn></math>`,
		rssItem(`<body xmlns="http://www.w3.org/1999/xhtml"><p>Body</p></body>`):                     `<p>Body</p>`,
		atomEntry(`<content type="xhtml"><![CDATA[<p>Escaped</p>]]></content>`):                      `<p>Escaped</p>`,
		rssItem(`<content:encoded>&lt;p> &lt;/p></content:encoded><description>Short</description>`): `<p>Short</p>`,
	} {
		item := onlyItem(t, document)
		equal(t, strings.Replace(asHTML(item.markup, item.isXHTML), ` xmlns="http://www.w3.org/1999/xhtml"`, "", 1), want)
	}
	if text := onlyItem(t, xhtml(`<video src="/a.mp4"/><p>After</p>`)).Content().Text; !strings.HasSuffix(text, "After") {
		t.Errorf("the text is %q", text)
	}
}

func TestPlainTextFlowsButListsAndVerseKeepTheirLines(t *testing.T) {
	const long = "The harbour wall was rebuilt after the storm, and the ferry now leaves"
	for text, want := range map[string]string{
		long + "\nfrom the eastern steps.\n\nTimes follow.": long + " from the eastern steps.</p><p>Times follow.",
		"  " + long + "\r\n  Dover at noon.":                long + " Dover at noon.",
		long + "\nfrom:\n- the steps\n- the quay":           long + " from:<br>- the steps<br>- the quay",
		long + "\n1. early\n2. late":                        long + "<br>1. early<br>2. late",
		long + "\n00:00 Intro":                              long + "<br>00:00 Intro",
		long + ".\nSubscribe for more.":                     long + ".<br>Subscribe for more.",
		"the tide goes out\nand leaves the boats\nto lean":  "the tide goes out<br>and leaves the boats<br>to lean",
		long + "\n" + long + "\n" + long:                    long + "<br>" + long + "<br>" + long,
		strings.Repeat("港", 36) + "\n町。":                    strings.Repeat("港", 36) + "町。",
		"See (https://a.example/?a&b).":                     `See (<a href="https://a.example/?a&amp;b">https://a.example/?a&amp;b</a>).`,
	} {
		equal(t, paragraphs(text), "<p>"+want+"</p>")
	}
	wrapped := long + "\nfrom the steps."
	for _, document := range []string{
		rssItem("<description>" + wrapped + "</description>"), atomEntry(`<summary type="text">` + wrapped + "</summary>"),
		jsonItem(`"summary": "` + wrapped + `"`),
	} {
		equal(t, shown(t, document), "<p>"+long+" from the steps.</p>")
	}
}

func TestAnyWrappedParagraphFlowsAgain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfN(rapid.StringMatching(`[a-z]{2,10},?`), 1, 100).Draw(t, "words")
		width, lines := rapid.IntRange(64, 100).Draw(t, "width"), []string{words[0]}
		for _, word := range words[1:] {
			if last := &lines[len(lines)-1]; len(*last)+1+len(word) <= width {
				*last += " " + word
			} else {
				lines = append(lines, word)
			}
		}
		if got := unwrap(strings.Join(lines, "\n")); got != strings.Join(words, " ") {
			t.Fatalf("got %q", got)
		}
	})
}

func TestPicturesAreShownOnceWithTheirDescriptions(t *testing.T) {
	const text, figure = "<description>Text</description>", `<figure><img src="/a.jpg"/></figure>`
	const captioned = `<figure><img src="/a.jpg"/><figcaption>Low tide</figcaption></figure>`
	const description = "<media:description>Low tide</media:description>"
	for inner, want := range map[string]string{
		`<media:content url="/a.jpg">` + description + `</media:content>`:                                                                 captioned,
		`<media:thumbnail url="/a.jpg"/>` + text + description:                                                                            captioned + "<p>Text</p>",
		`<enclosure url="/a.jpg" type="image/jpeg"/>` + text + description:                                                                captioned + "<p>Text</p>",
		`<media:thumbnail url="/a.jpg"/>` + description:                                                                                   figure + "<p>Low tide</p>",
		`<enclosure url="/a.jpg"/><media:content url="/a.jpg">` + description + `</media:content>`:                                        captioned,
		`<media:thumbnail url="/a-150x150.jpg"/><media:content url="/a.jpg" medium="image"/>`:                                             figure,
		`<media:content url="/a.jpg?w=140" width="140"/><media:content url="/a.jpg" width="900"/>`:                                        figure,
		`<media:thumbnail url="/x.jpg" width="90"/><media:thumbnail url="/a.jpg" width="900"/>`:                                           figure,
		`<media:content url="/a.jpg"><media:thumbnail url="/x.jpg"/></media:content>`:                                                     figure,
		`<media:group><media:content url="/x.jpg" width="90"/><media:content url="/a.jpg" width="900"/></media:group>`:                    figure,
		`<media:group><media:content url="/a.jpg"/><media:content url="/b.jpg"/></media:group>`:                                           figure + `<figure><img src="/b.jpg"/></figure>`,
		`<enclosure url="/a.jpg"/><enclosure url="/b/a.jpg"/>` + text:                                                                     figure + `<p>Text</p><figure><img src="/b/a.jpg"/></figure>`,
		`<m:content xmlns:m="http://search.yahoo.com/mrss" url="/i?id=1" medium="image"/><media:content url="/i?id=2" type="image/png"/>`: `<figure><img src="/i?id=1"/></figure><figure><img src="/i?id=2"/></figure>`,
		`<media:thumbnail url="/a.jpg" width="30"/>`:                                                                                      `<figure><img src="/a.jpg" width="30"/></figure>`,
		`<itunes:image href="/a.jpg"/>`:                                                                                                   figure,
		`<image><url>/a.jpg</url></image>`:                                                                                                figure,
		`<media:content url="/a.jpg"><media:title>A quay</media:title><media:credit>Ada</media:credit></media:content>`:                   `<figure><img src="/a.jpg" alt="A quay"/><figcaption>A quay <small>Ada</small></figcaption></figure>`,
		`<description>&lt;img src="/a-640x480.jpg"></description><media:content url="/a.jpg">` + description + `</media:content>`:         `<img src="/a-640x480.jpg"/><p>Low tide</p>`,
		`<description>&lt;img src="//cdn.example/site.example/a.jpg"></description><enclosure url="/a.jpg"/>`:                             `<img src="https://cdn.example/site.example/a.jpg"/>`,
		`<description>&lt;img src="/a.jpg">&lt;img src="/count" width="1"></description><content:encoded>Text</content:encoded>`:          figure + "<p>Text</p>",
		`<media:content url="javascript:x" medium="image"/>` + text:                                                                       "<p>Text</p>",
	} {
		equal(t, shown(t, rssItem("<title>T</title>"+inner)), want)
	}
	equal(t, shown(t, atomEntry(`<link rel="enclosure" type="image/jpeg" href="/a.jpg"/>`)), figure)
	equal(t, shown(t, atomEntry(`<id>1</id><content type="image/jpeg" src="/a.jpg"/>`)), figure)
	equal(t, shown(t, jsonItem(`"image": "/a.jpg", "banner_image": "/b.jpg", "attachments": [{"url": "/a.jpg"}]`)), figure+`<figure><img src="/b.jpg"/></figure>`)
}

func TestFilesAreLinked(t *testing.T) {
	for document, want := range map[string]string{
		rssItem(`<enclosure url="/1.mp3"/><media:content url="/1.mp3"/><enclosure url="/2.mp3"/><enclosure url="/Tide%20table.pdf"/>`): `<a href="/2.mp3">2.mp3</a></li><li><a href="/Tide%20table.pdf">Tide table.pdf</a>`,
		rssItem(`<media:content url="/a.zip"><media:description>All charts</media:description></media:content>`):                       `<a href="/a.zip">a.zip</a><br/>All charts`,
		rssItem(`<media:content medium="video"><media:player url="/watch"/></media:content>`):                                          `<a href="/watch">site.example/watch</a>`,
		atomEntry(`<link rel="enclosure" title="Chart" href="/a.pdf"/>`):                                                               `<a href="/a.pdf">Chart</a> <small>a.pdf</small>`,
		jsonItem(`"attachments": {"url": "/a.pdf", "title": "Chart"}`):                                                                 `<a href="/a.pdf">Chart</a> <small>a.pdf</small>`,
		jsonItem(`"url": "/a", "external_url": "https://b.example/"`):                                                                  `<a href="https://b.example/">b.example</a>`,
	} {
		equal(t, shown(t, document), "<ul><li>"+want+"</li></ul>")
	}
	equal(t, shown(t, rssItem(`<description>&lt;a href="/a.pdf">Chart&lt;/a></description><enclosure url="/a.pdf"/>`)), `<a href="/a.pdf">Chart</a>`)
}

func TestAVideoSitesEntry(t *testing.T) {
	document := atomEntry(`<title>Ebb</title><link rel="alternate" href="/watch?v=1"/><media:group><media:title>Ebb</media:title>
		<media:content url="/v/1" type="application/x-shockwave-flash" width="640"/><media:thumbnail url="/1/hq.jpg" width="480"/>
		<media:description>How tides work.` + "\n0:00 Moon\n1:30 Sun" + `</media:description></media:group>`)
	equal(t, shown(t, document), `<figure><img src="/1/hq.jpg"/></figure><p>How tides work.<br/>0:00 Moon<br/>1:30 Sun</p>`)
}

func TestAnExcerptHasNeitherTheTitleNorACaption(t *testing.T) {
	item := onlyItem(t, rssItem(`<title>Low tide</title><description>&lt;h1>Low tide&lt;/h1>The boats lean.</description>
		<media:content url="/a.jpg"><media:description>The quay</media:description></media:content>`))
	equal(t, item.Content().Excerpt, "The boats lean.")
}

func TestFormulasAndChartsSurviveAnyFeed(t *testing.T) {
	const half = `<mfrac><mn>1</mn><mn>2</mn></mfrac>`
	const bare = `<math xmlns="http://www.w3.org/1998/Math/MathML">` + half + `</math>`
	const katex = `<span class="katex"><span class="katex-mathml"><math><semantics><mrow>` + half + `</mrow>` +
		`<annotation encoding="application/x-tex">\frac12</annotation></semantics></math></span>` +
		`<span class="katex-html" aria-hidden="true"><span>2</span><span>1</span></span></span>`
	const prefixed = `<m:math xmlns:m="http://www.w3.org/1998/Math/MathML"><m:mspace/><m:mfrac><m:mn>1</m:mn><m:mn>2</m:mn></m:mfrac></m:math>`
	const chart = `<svg viewBox="0 0 400 200" width="400" height="200"><title>Tides</title><rect width="90" height="90"/></svg>`
	for markup, want := range map[string]string{bare: half, katex: half, prefixed: half, chart: "Tides"} {
		markup = "<p>Before " + markup + " after</p>"
		for _, document := range []string{
			xhtml(markup), rssItem("<description>" + markup + "</description>"),
			rssItem("<description>" + html.EscapeString(markup) + "</description>"),
			rssItem("<content:encoded><![CDATA[" + markup + "]]></content:encoded>"), jsonItem(`"content_html": ` + strconv.Quote(markup)),
		} {
			content := onlyItem(t, document).Content()
			if !strings.Contains(content.HTML, want) || !strings.HasSuffix(content.Text, "after") || strings.Contains(content.Text, "12") {
				t.Errorf("%s\ngave %s\nand %s", document, content.HTML, content.Text)
			}
		}
	}
}

func TestAnItemsOnlyWordsAreShown(t *testing.T) {
	const summary = `<description>The only words</description>`
	for document, want := range map[string]string{
		rssItem(summary + `<content:encoded>&lt;img src="/a.jpg"></content:encoded>`):                            `<p>The only words</p><img src="/a.jpg"/>`,
		rssItem(summary + `<content:encoded>&lt;a href="/a">More&lt;/a></content:encoded>`):                      `<p>The only words</p><a href="/a">More</a>`,
		rssItem(`<description>Ep. 1</description><itunes:summary>The whole of the notes to it</itunes:summary>`): `<p>The whole of the notes to it</p>`,
		rssItem(summary + `<content:encoded>Whole</content:encoded>`):                                            `<p>Whole</p>`,
		rssItem(`<description>&amp;lt;p&amp;gt;Twice&amp;lt;/p&amp;gt;</description>`):                           `<p>Twice</p>`,
	} {
		equal(t, shown(t, document), want)
	}
}
