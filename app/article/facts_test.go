package article

import (
	"strings"
	"testing"
	"time"
)

func TestTitleIsWholeAndWithoutTheSite(t *testing.T) {
	for _, row := range []struct{ head, want string }{
		{`<title>Harbour 18: what is new in this year's release</title>`, "Harbour 18: what is new in this year's release"},
		{`<title>Harbour 18 - what is new in this release of ours</title>`, "Harbour 18 - what is new in this release of ours"},
		{`<title>Either/or: a walk – there and back</title>`, "Either/or: a walk – there and back"},
		{`<title>What is new at the harbour | Coast News</title>`, "What is new at the harbour"},
		{`<title>Tides - Coast News</title><meta property="og:site_name" content="Coast News">`, "Tides"},
		{`<title>Site » Tides</title>`, "Tides"},
		{`<title>Tides and their tables - Coast</title><h1>Tides and their tables</h1>`, "Tides and their tables"},
		{`<title>Coast</title><meta property="og:site_name" content="Coast"><h1>Tides</h1>`, "Tides"},
		{`<title>x</title><meta property="og:title" content="Boats &amp;amp; walls">`, "Boats & walls"},
		{`<title>Tides</title><script type="application/ld+json">{"@type":"Article","headline":"rise of the sea"}</script><h1>Tides</h1>`, "Tides"},
		{`<title>Tides | Coast Notes</title><h1><a href="/">Coast Notes</a></h1><h2>Tides</h2>`, "Tides"},
		{`<svg><title>Menu</title></svg><h1>Tides</h1>`, "Tides"},
	} {
		if got := articleOf(t, row.head+opening).Title; got != row.want {
			t.Errorf("%s: got %q", row.head, got)
		}
	}
}

func TestTitleIsShownOnce(t *testing.T) {
	for _, title := range []string{"Harbour walks", "Прогулки по гавани", "טיולים בנמל", "港の散歩"} {
		for _, heading := range []string{"<h1>%</h1>", "<h2>%</h2>", "<h1>%</h1><h2>%</h2>", `<p class="title"><b>%</b></p>`} {
			found := articleOf(t, "<title>"+title+" | X</title><article>"+strings.ReplaceAll(heading, "%", title)+opening+"<h2>Next</h2>"+sequel+"</article>")
			if expect(t, found, "!"+title, "<h2>Next</h2>"); found.Title != title {
				t.Errorf("got the title %q", found.Title)
			}
		}
	}
}

func TestExcerptIsTheDescriptionOrElseTheOpening(t *testing.T) {
	for head, want := range map[string]string{
		`<meta name="description" content="Boats and walls">`:                "Boats and walls",
		`<meta name="description" content="Harbour walks: boats and walls">`: "boats and walls",
		`<meta name="description" content="Harbour walks">`:                  "The harbour wall, old",
	} {
		if got := articleOf(t, head+amid("")).Excerpt; !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q", head, got)
		}
	}
}

func TestExcerptStartsAtTheFirstSentence(t *testing.T) {
	found := articleOf(t, `<h1>Walls</h1><figure><img src="a.jpg"><figcaption>The pier.</figcaption></figure><p>It was calm.</p>`+opening)
	if found.Excerpt != "It was calm." {
		t.Errorf("got %q", found.Excerpt)
	}
}

func TestAuthorAndDate(t *testing.T) {
	data := func(json string) string { return `<script type="application/ld+json">` + json + `</script>` }
	for name, row := range map[string]struct{ head, byline, author, date string }{
		"none":       {"", "", "", ""},
		"meta":       {`<meta name="author" content="A. Keeper"><meta property="article:published_time" content="2024-03-05T10:00:00+01:00">`, "", "A. Keeper", "2024-03-05T09:00:00Z"},
		"paper":      {`<meta name="citation_author" content="Keeper, A."><meta name="citation_author" content="Pilot, B."><meta name="citation_date" content="2024/03/05">`, "", "Keeper, A.; Pilot, B.", "2024-03-05T00:00:00Z"},
		"Dublin":     {`<meta name="DC.creator" content="A. Keeper"><meta name="DC.date.issued" content="2024-03-05">`, "", "A. Keeper", "2024-03-05T00:00:00Z"},
		"data":       {data(`{"@type":"Article","author":[{"name":"A. Keeper"},"B. Pilot"],"datePublished":"2024-03-05T10:00:00Z"}`), "", "A. Keeper, B. Pilot", "2024-03-05T10:00:00Z"},
		"data by id": {data(`{"@graph":[{"@type":"Article","author":{"@id":"#a"}},{"@type":"WebPage","datePublished":"2024-03-05"},{"@id":"#a","name":"A. Keeper"}]}`), "", "A. Keeper", "2024-03-05T00:00:00Z"},
		"no values":  {`<meta property="article:author" content="https://other.test/keeper"><meta name="date" content="0001-01-01T00:00:00Z">`, "", "", ""},
		"microdata":  {"", `<p><span itemprop="author"><span itemprop="name">A. Keeper</span>, our editor</span> <time itemprop="datePublished" datetime="2024-03-05">Tuesday</time></p>`, "A. Keeper", "2024-03-05T00:00:00Z"},
		"links":      {"", `<div class="meta"><a rel="author" href="/k">A. Keeper</a> and <a rel="author" href="/p">B. Pilot</a> <time class="updated" datetime="2025-01-01"></time><time datetime="2024-03-05">then</time></div>`, "A. Keeper, B. Pilot", "2024-03-05T00:00:00Z"},
		"byline":     {"", `<p class="byline">By A. Keeper | Coast</p><span class="date">5. März 2024</span>`, "A. Keeper", "2024-03-05T00:00:00Z"},
		"words":      {"", `<p>By Anna Keeper on March 5, 2024</p>`, "Anna Keeper", "2024-03-05T00:00:00Z"},
		"parts":      {"", `<p class="byline">By Anna Keeper | May 3, 2021 | 4 min read</p>`, "Anna Keeper", "2021-05-03T00:00:00Z"},
		"set apart":  {"", `<div class="author"><span>A. Keeper</span><span>Reporter</span><a href="/f">Follow</a></div>`, "A. Keeper", ""},
		"two lines":  {"", `<p class="author">A. Keeper</p><p class="author">B. Pilot</p>`, "A. Keeper, B. Pilot", ""},
		"recipe":     {data(`{"@type":"Recipe","author":{"name":"A. Keeper"},"datePublished":"2024-03-05"}`), "", "A. Keeper", "2024-03-05T00:00:00Z"},
		"a teaser's": {`<div><span class="byline">By Some Other</span> <time datetime="2020-02-02">then</time></div>`, "", "", ""},
		"quoted":     {"", `<blockquote><p>Stone lasts.</p><p class="author">A mason</p></blockquote><p>It fell on <time datetime="1953-02-01">a Sunday</time>.</p>`, "", ""},
		"no byline":  {"", `<p>By the way, it rained on 5 March 2024.</p>`, "", ""},
	} {
		found := articleOf(t, row.head+"<article><h1>Harbour walks</h1>"+row.byline+opening+sequel+`</article>
			<div id="comments"><div class="comment"><span class="author">A reader</span><time datetime="2030-01-01">later</time></div></div>`)
		date := ""
		if !found.Published.IsZero() {
			date = found.Published.Format(time.RFC3339)
		}
		if found.Author != row.author || date != row.date || found.Remarks != "" {
			t.Errorf("%s: got %q, %q, %s", name, found.Author, date, found.Remarks)
		}
	}
}

func TestLineThatOnlyMentionsTheAuthorStays(t *testing.T) {
	found := articleOf(t, `<meta name="author" content="A. Keeper"><article><h1>Walls</h1><p>By A. Keeper</p><p>A walk with A. Keeper</p>`+opening+sequel)
	expect(t, found, "A walk with", "!By A.")
}

func TestPageDirection(t *testing.T) {
	hebrew := "<p>Linux " + strings.Repeat("היא מערכת הפעלה, והיא חופשית. ", 10) + "</p>"
	for markup, want := range map[string]string{
		`<html dir="rtl">` + hebrew + opening: "rtl",
		`<body dir="RTL">` + hebrew + opening: "rtl",
		`<html lang="he">` + hebrew + opening: "rtl",
		hebrew:                                "rtl",
		`<html dir="rtl"><div dir="ltr">` + hebrew + opening + "</div>":    "ltr",
		`<html dir="rtl"><title>Words</title><div>` + opening + "</div>":   "",
		`<p>שלום is the greeting that you hear at the harbour</p>` + prose: "ltr",
	} {
		if got := articleOf(t, markup).Direction; got != want {
			t.Errorf("%.60s: got %q, want %q", markup, got, want)
		}
	}
}
