package article

import (
	"net/url"
	"strings"
	"testing"

	"dogear/app/fault"
	"dogear/app/fetch"
)

// Three paragraphs that differ, so that none is taken for a repeat.
var (
	opening = "<p>" + strings.Repeat("The harbour wall, old as it is, keeps the boats safe. ", 8) + "</p>"
	sequel  = "<p>" + strings.Repeat("At low tide, when the sand is firm, people walk to the island. ", 8) + "</p>"
	ending  = "<p>" + strings.Repeat("In winter, with the ferry laid up, the town is quiet. ", 8) + "</p>"
)

const sentence = "The lamp on the pier is lit by hand every evening, as it has been since the wall was built."

func articleOf(t *testing.T, markup string) Article {
	t.Helper()
	address := &url.URL{Scheme: "https", Host: "site.test", Path: "/a/page"}
	found, err := read(&fetch.Response{URL: address, MediaType: "text/html", Body: []byte(markup)})
	if err != nil {
		t.Fatal(err)
	}
	checkSafe(t, found.HTML)
	return found
}

// sitePage is a page as a site has it, with parts before the article, amid its text, at its end and after it.
func sitePage(before, amid, end, after string) string {
	return `<title>Harbour walks</title><nav><a href="/">Home</a></nav>` + before + `<main><article><h1>Harbour walks</h1>` +
		opening + amid + sequel + ending + end + `</article>` + after + `</main><footer>Imprint</footer>`
}

func amid(part string) string  { return sitePage("", part, "", "") }
func atEnd(part string) string { return sitePage("", "", part, "") }

// expect checks the HTML for each wanted piece, and for the absence of each that starts with "!".
func expect(t *testing.T, found Article, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		unwanted, isUnwanted := strings.CutPrefix(piece, "!")
		if isUnwanted && strings.Contains(found.HTML+found.Excerpt, unwanted) || !isUnwanted && !strings.Contains(found.HTML, piece) {
			short := strings.NewReplacer(opening, "[opening]", sequel, "[sequel]", ending, "[ending]")
			t.Errorf("want %s in %s", piece, short.Replace(found.HTML))
		}
	}
}

// remarksOf lists the codes, each with its reason if it has one.
func remarksOf(found Article) string {
	var said []string
	for _, remark := range fault.RestoreAll(found.Remarks) {
		reason, _ := remark.Meta()["reason"].(string)
		said = append(said, strings.TrimSuffix(remark.Code()+" "+reason, " "))
	}
	return strings.Join(said, ", ")
}

func TestContentStaysWhateverItsName(t *testing.T) {
	for name, row := range map[string]struct {
		part string
		want []string
	}{
		"section named after its heading": {`<section id="extra-options"><h2>Extra options</h2><p>Use the flag.</p></section>`, []string{"Extra options", "Use the flag."}},
		"section with another name":       {`<section class="social-history"><h2>Who lived here</h2><p>` + sentence + `</p></section>`, []string{"Who lived here", sentence}},
		"section on cookies":              {`<section id="cookies"><h2>Cookies</h2><p>` + sentence + `</p></section>`, []string{">Cookies<", sentence}},
		"section on comments":             {`<div class="section" id="comments"><h2>Comments</h2><p>` + sentence + `</p></div>`, []string{">Comments<", sentence}},
		"heading with an id":              {`<h3 id="related-work">Related work</h3><p>` + sentence + `</p>`, []string{`<h3 id="src-related-work">Related work</h3>`, sentence}},
		"heading with a class":            {`<h2 class="header menu-title">What we ate</h2><p>` + sentence + `</p>`, []string{"<h2>What we ate</h2>"}},
		"heading that links to itself":    {`<h2 id="tides"><a href="#tides">Tides</a><a href="#tides">¶</a></h2><p>` + sentence + `</p>`, []string{">Tides<", "!¶"}},
		"heading in a wrapper":            {`<div class="mw-heading"><h2>History</h2><span class="mw-editsection"><a href="/e">edit</a></span></div><p>` + sentence + `</p>`, []string{"History", "!edit"}},
		"note in a box":                   {`<aside class="note"><p>` + sentence + `</p></aside>`, []string{sentence}},
		"remark":                          {`<div class="remark extra"><p>` + sentence + `</p></div>`, []string{sentence}},
		"comment in code":                 {"<pre><span class=\"token comment\"># twice</span>\nrun()</pre>", []string{"# twice\nrun()"}},
		"code in a toolbar":               {`<div class="code-toolbar"><pre><code>run()</code></pre><button>Copy</button></div>`, []string{"run()", "!Copy"}},
		"inline code":                     {`<p>Write <code class="comment">// so</code> and <span class="menu">File</span> there.</p>`, []string{"<code>// so</code>", "File"}},
		"table":                           {`<div class="share-prices"><table><tr><th>Year<th>Price<tr><td>1900<td>4</table></div>`, []string{"<th>Year</th>", "<td>1900</td>"}},
		"gallery":                         {`<div><img src="a.jpg" width=600><img src="b.jpg" width=600><img src="c.jpg" width=600></div>`, []string{"a/a.jpg", "a/c.jpg"}},
		"figure":                          {`<figure><a class="popup" href="big.jpg"><img src="a.jpg"></a><figcaption>The pier <footer>1900</footer></figcaption></figure>`, []string{"a/a.jpg", "The pier", "1900"}},
		"quotation with its source":       {`<blockquote><p>` + sentence + `</p><footer>The keeper</footer></blockquote>`, []string{"The keeper"}},
		"list of sources":                 {`<h2>Sources</h2><ul><li><a href="https://other.test/a">A history of the harbour wall</a><li><a href="https://other.test/b">Tide tables of the northern coast</a></ul>`, []string{"Sources", "history of the", "northern coast"}},
		"link that is introduced":         {`<p>The rest is here:</p><p><a href="/guide">The whole guide to the harbour</a></p>`, []string{"The rest is here:", "whole guide"}},
		"folded answer":                   {`<div class="accordion"><h3><button>Is it safe?</button></h3><div class="collapse" hidden><p>` + sentence + `</p></div></div>`, []string{"Is it safe?", sentence}},
		"details":                         {`<details><summary>The answer</summary><p>Forty boats.</p></details>`, []string{"<summary>The answer</summary>", "Forty boats."}},
		"short callout":                   {`<div class="alert" role="alert">This is deprecated.</div><aside><p>Correction: it was forty.</p></aside>`, []string{"This is deprecated.", "it was forty"}},
		"admonition of links":             {`<div class="admonition"><p>See also</p><p><a href="/t">Tide tables</a></p></div>`, []string{"See also", "Tide tables"}},
		"download":                        {`<div><p><a href="/report.pdf">Download the full report (PDF)</a></p></div>`, []string{"full report"}},
		"link under a heading":            {`<h2>Licence</h2><p><a href="/licence">MIT</a></p>`, []string{"Licence", "MIT"}},
		"term with an id":                 {`<dl><dt id="tide.comment">comment(x)</dt><dd><p>Does a thing.</p></dd></dl>`, []string{"comment(x)"}},
		"words of a plea":                 {`<p>Follow me, said the diver, and we did.</p><p>Copyright in the drawings is the county's.</p><p>Read more slowly next time.</p>`, []string{"Follow me", "Copyright in", "Read more"}},
		"ornate letter":                   {`<p><span aria-hidden="true">O</span><span class="sr-only">O</span>nce it was so.</p>`, []string{"<span>O</span>nce"}},
		"button in a sentence":            {`<p>Then press <button>Save</button> to finish.</p>`, []string{"press Save to"}},
		"source of a quotation":           {`<blockquote><p>Stone lasts.</p><p class="author">A mason</p></blockquote>`, []string{"A mason"}},
		"section on whom to ask":          {`<section id="contact"><h2>Contact</h2><p>Ask the keeper.</p></section><h2 id="authors">Authors</h2><p>The crew.</p>`, []string{"Ask the keeper.", ">Authors<"}},
		"one word":                        {`<p>Close.</p>`, []string{"Close."}},
		"refrain":                         {"<p>" + sentence + "</p><p>" + sentence + "</p>", []string{sentence + "</p><p>" + sentence}},
		"word that a button could have":   {`<h2>Команда print</h2><p>Команда print</p><p>` + sentence + `</p>`, []string{"<p>Команда print</p>"}},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, articleOf(t, amid(row.part)), row.want...)
			expect(t, articleOf(t, atEnd(row.part)), row.want...)
		})
	}
}

func TestClutterGoes(t *testing.T) {
	notice := strings.Repeat("We use cookies, and so do our partners, to learn about you. ", 40)
	for name, part := range map[string]string{
		"cookie notice":      `<div id="cookie-notice"><p>Noise: ` + notice + `</p></div>`,
		"notice in no words": `<div class="consentBanner"><p>Noise: ` + strings.Repeat("Käytämme evästeitä, kuten kaikki. ", 20) + `</p></div>`,
		"nameless notice":    `<div><p>` + notice + ` Noise</p><button>Agree</button></div>`,
		"share bar":          `<div class="share-bar"><span>Noise</span><a href="https://other.test/share">Post</a></div>`,
		"newsletter":         `<div class="newsletter"><h3>Noise</h3><p>` + sentence + `</p><form><input name=e></form></div>`,
		"advertisement":      `<div class="ad-slot"><p>Noise. ` + sentence + `</p></div>`,
		"related links":      `<div class="related-posts"><h3>Noise</h3><ul><li><a href="/b">Noise about the northern coast</a></ul></div>`,
		"labelled teaser":    `<p>Read also: <a href="/b">Noise about the northern coast</a></p>`,
		"teaser list":        `<h3>Mehr zum Thema</h3><ul><li><a href="/b">Noise</a><li><a href="/c">Noise again</a></ul>`,
		"bare teaser":        `<p><a href="/b">NOISE ABOUT THE NORTHERN COAST, Noise</a></p>`,
		"card":               `<div><a href="/b"><img src="Noise.jpg"></a><h3><a href="/b">Noise about the northern coast</a></h3><p>Noise. ` + sentence + `</p></div>`,
		"menu":               `<ul role="menu"><li><a href="/b">Noise</a></ul>`,
		"comments":           `<div id="comments"><div class="comment"><p>Noise. ` + strings.Repeat(sentence, 30) + `</p></div></div>`,
		"hidden":             `<div style="display: none" itemscope><h1>Noise</h1><p>` + sentence + `</p></div><span class="sr-only">Noise</span>`,
		"plea amid the text": `<p><em><a href="https://other.test/">Sign up for</a> our Noise newsletter.</em></p>`,
		"player":             `<div class="video-player"><p>Noise 0:00 / 1:30</p></div>`,
		"plea for scripts":   `<noscript><p>Noise: turn scripts on.</p></noscript>`,
	} {
		t.Run(name, func(t *testing.T) {
			for _, markup := range []string{sitePage(part, "", "", ""), amid(part), atEnd(part), sitePage("", "", "", part)} {
				expect(t, articleOf(t, markup), opening, sequel, ending, "!Noise", "!Mehr zum", "!Home", "!Imprint")
			}
		})
	}
}

func TestEdgesAreTrimmed(t *testing.T) {
	found := articleOf(t, `<title>Harbour walks</title><article><h1>Harbour walks</h1><p>Published 5 March 2024</p><p>4 min read</p>`+
		opening+`<p>Advertisement</p>`+sequel+`<p>Follow us on <a href="https://other.test/us">the network</a>.</p>
		<div class="author"><p>Writes about the sea. `+sentence+`</p></div><h2>Nothing follows</h2></article>`)
	if found.HTML != opening+sequel {
		t.Errorf("got %s", found.HTML)
	}
}

func TestPullQuoteIsReadOnce(t *testing.T) {
	found := articleOf(t, amid(`<blockquote class="pullquote"><p>“`+sentence+`”</p></blockquote><p>It is so. `+sentence+`</p>`))
	if strings.Count(found.Text, sentence) != 1 || !strings.Contains(found.Text, "It is so. "+sentence) {
		t.Errorf("got %s", found.HTML)
	}
}

func TestWholeArticleIsFound(t *testing.T) {
	box := func(text string) string {
		return `<div class="row"><div class="col"><div class="text">` + text + `</div></div></div>`
	}
	for name, markup := range map[string]string{
		"lead in the header":  `<header class="header"><h1>Harbour walks</h1><p class="standfirst">` + sentence + `</p></header><div><div class="body">` + opening + sequel + ending + `</div></div>`,
		"lead as a heading":   `<div class="banner"><h1>Harbour walks</h1><h2>` + sentence + `</h2></div><div><div class="body">` + opening + sequel + ending + `</div></div>`,
		"lead without title":  `<meta name="description" content="` + sentence + `"><div class="header"><p>` + sentence + `</p></div><div><div class="body">` + opening + sequel + ending + `</div></div>`,
		"a box for each part": `<h1>Harbour walks</h1><div>` + box(opening+sequel+ending) + `</div><div>` + box("<p>"+sentence+"</p>") + `</div>`,
		"misleading wrapper":  `<h1>Harbour walks</h1><aside class="sidebar-layout">` + opening + sequel + ending + "<p>" + sentence + `</p></aside>`,
		"about cookies":       `<main><h1>Harbour walks</h1><div class="cookie-recipe">` + opening + sequel + ending + "<p>" + sentence + `</p></div></main>`,
		"hidden until loaded": `<div style="display:none"><h1>Harbour walks</h1>` + opening + sequel + ending + "<p>" + sentence + `</p></div>`,
		"all in a noscript":   `<div id="app"></div><noscript>` + opening + sequel + ending + "<p>" + sentence + `</p></noscript>`,
		"laid out in a table": `<table><tr><td><a href="/">Home</a><td><font>` + PlainText(opening) + "<br><br>" + sentence + "<br><br></font>" + sequel + ending + `</table>`,
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, articleOf(t, "<title>Harbour walks</title>"+markup), sentence, PlainText(opening), ending, "!Harbour walks", "!<table", "!Home")
		})
	}
}

func TestShortPartsInBoxesOfTheirOwnStay(t *testing.T) {
	box := func(part string) string { return "<div><div>" + part + "</div></div>" }
	found := articleOf(t, "<article><h1>Harbour walks</h1>"+box("<p>It was calm.</p>")+box(opening+sequel+ending)+
		box("<h2>Ingredients</h2>")+box("<ul><li>2 eggs<li>300 g cod</ul>")+box("<p>That is all.</p>")+"</article>")
	expect(t, found, "It was calm.", "Ingredients", "300 g cod", "That is all.")
}

func TestShortPostIsNotItsSidebar(t *testing.T) {
	const post = "<h1>Done</h1><p>It is done at last.</p>"
	for _, markup := range []string{
		"<article>" + post + `</article><div class="sidebar">`, "<main>" + post + "</main><aside>", "<div>" + post + `</div><div id="sidebar">`,
	} {
		expect(t, articleOf(t, "<title>Done</title>"+markup+"<h3>About me</h3>"+opening+sequel), "It is done at last.", "!harbour wall")
	}
}

func TestFootnotesAreKeptAndLinked(t *testing.T) {
	const mark = `<p>The wall leaks.<sup id="ref"><a href="#note">1</a></sup></p>`
	const note = `Only at spring tide. <a href="#ref">↩</a>`
	for name, notes := range map[string]string{
		"endnotes":    `<aside role="doc-endnotes"><ol><li id="note">` + note + `</ol></aside>`,
		"in a footer": `<footer class="footnotes"><p id="note">` + note + `</p></footer>`,
		"nameless":    `<div class="sidebar"><p><a name="note"></a>` + note + `</p></div>`,
		"hidden":      `<div hidden><div id="note">` + note + `</div></div>`,
	} {
		t.Run(name, func(t *testing.T) {
			for _, markup := range []string{sitePage("", mark, notes, ""), sitePage("", mark, "", notes)} {
				expect(t, articleOf(t, markup), "Only at spring tide.", `href="#src-note"`, `id="src-note"`, `href="#src-ref"`, `id="src-ref"`)
			}
		})
	}
	found := articleOf(t, amid(`<p>The wall leaks.<span class="sidenote">Only at spring tide.</span> Nobody minds.</p>`))
	if !strings.Contains(found.Text, "leaks. [Only at spring tide.] Nobody") {
		t.Errorf("the side note runs into the text: %s", found.Text)
	}
}

func TestLinkedDataStandsInForATeaser(t *testing.T) {
	body := PlainText(opening) + `\n\n` + PlainText(sequel)
	for name, data := range map[string]string{
		"plain":       `{"@context":"https://schema.org","@type":"NewsArticle","articleBody":"` + body + `"}`,
		"in a graph":  `{"@graph":[{"@type":"WebSite"},{"@type":["BlogPosting"],"articleBody":["` + body + `"]}]}`,
		"line breaks": `[{"@type":"Article","articleBody":"` + strings.ReplaceAll(body, `\n`, "\n") + `",}]`,
		"markup":      `//<![CDATA[` + "\n" + `{"@type":"Article","articleBody":"` + opening + sequel + `<script>1<\/script>"}]]>`,
	} {
		t.Run(name, func(t *testing.T) {
			script := `<script type="application/ld+json">` + data + `</script>`
			found := articleOf(t, script+`<h1>Harbour walks</h1><p>The harbour wall, old as it is…</p>`)
			expect(t, found, "<p>"+PlainText(opening), "<p>"+PlainText(sequel))
			if got := remarksOf(found); got != "ARTICLE_TEXT_FROM_DATA" {
				t.Errorf("got the remarks %q", got)
			}
			if whole := articleOf(t, script+amid("")); whole.HTML != opening+sequel+ending || whole.Remarks != "" {
				t.Errorf("a page that has its text gave %+v", whole)
			}
		})
	}
}

func TestWhatIsMissingIsSaid(t *testing.T) {
	data := func(members string) string {
		return `<script type="application/ld+json">{"@type":"Article",` + members + `}</script>`
	}
	for name, row := range map[string]struct{ markup, want string }{
		"whole":              {amid(""), ""},
		"short":              {"<h1>Note</h1><p>" + sentence + "</p>", ""},
		"declared as paid":   {data(`"isAccessibleForFree":"False"`) + opening, "ARTICLE_MAY_BE_PARTIAL paywall"},
		"paid but all there": {data(`"isAccessibleForFree":false`) + amid(prose), ""},
		"paywall":            {opening + `<div class="paywall"><a href="/pay">Pay</a></div>`, "ARTICLE_MAY_BE_PARTIAL paywall"},
		"more words":         {data(`"wordCount":2000`) + opening, "ARTICLE_MAY_BE_PARTIAL teaser"},
		"trails off":         {"<p>" + sentence + " And then…</p>", "ARTICLE_MAY_BE_PARTIAL teaser"},
		"goes on elsewhere":  {opening + `<p><a href="/pay">Subscribe to continue reading</a></p>`, "ARTICLE_MAY_BE_PARTIAL teaser"},
		"needs scripts":      {`<title>App</title><div id="app"></div>`, "ARTICLE_NO_TEXT"},
		"canvas":             {amid(`<canvas aria-label="Boats by year"></canvas>`), "ARTICLE_PARTS_LEFT_OUT picture"},
		"canvas elsewhere":   {sitePage(`<nav><canvas></canvas></nav>`, "", "", ""), ""},
		"streamed video":     {amid(`<video src="blob:1"></video>`), "ARTICLE_PARTS_LEFT_OUT video"},
		"formula":            {amid(`<p>So <mjx-container><mjx-math><mjx-c class="mjx-c31"></mjx-c></mjx-math></mjx-container> holds.</p>`), "ARTICLE_PARTS_LEFT_OUT formula"},
		"unreadable date":    {`<meta name="date" content="Q3 of 24">` + amid(""), "ARTICLE_DATE_UNCLEAR"},
		"ambiguous date":     {`<meta name="date" content="03/04/2024">` + amid(""), "ARTICLE_DATE_UNCLEAR swapped"},
	} {
		if got := remarksOf(articleOf(t, row.markup)); got != row.want {
			t.Errorf("%s: got %q, want %q", name, got, row.want)
		}
	}
}
