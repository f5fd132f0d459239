package epub_test

import (
	"flag"
	"fmt"
	"net/url"
	"strings"
	"testing"
	"unicode"

	"github.com/PuerkitoBio/goquery"

	"dogear/app/article"
	"dogear/app/epub"
	"dogear/app/epub/epubtest"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the first seed of the random chapters that epubcheck gets")
	seeds     = flag.Uint64("chapters", 10, "how many random chapters epubcheck gets")
)

var origin = &url.URL{Scheme: "https", Host: "site.test", Path: "/page"}

func randomArticle(seed uint64) string { return article.Sanitize(scribble(seed).page("", 6), origin) }

// awkward has what HTML allows, or browsers put up with, and what the book must have in its place.
var awkward = []struct{ given, want string }{
	{"<p>a\x01b\x0cc\uffff&nbsp;]]></p>", "<p>ab c\u00a0]]&gt;</p>"},
	{`<p id="1 é">a</p><p id="1 é">b</p><a href="#1%20%C3%A9">up</a>`, `<p id="place-1">a</p><p>b</p><a href="#place-1">up</a>`},
	{`<a href="#nowhere">a</a><a href="javascript:x">b</a><a href="http://-/">c</a>`, `<a>a</a><a>b</a><a>c</a>`},
	{`<a href="https://me:secret@bücher.test/a b|%?q=[1]#x#y">a</a>`, `<a href="https://xn--bcher-kva.test/a%20b%7C%25?q=%5B1%5D#x%23y">a</a>`},
	{`<a href="mailto:a@site.test?subject=é">a</a>`, `<a href="mailto:a@site.test?subject=%C3%A9">a</a>`},
	{`<b><p>a</p></b>`, `<div class="b"><p>a</p></div>`},
	{`<h1><div>a</div></h1>`, `<h1><span class="block">a</span></h1>`},
	{`<li>a</li><dd>b</dd><figcaption>c</figcaption>`, `<div class="li">a</div><div class="dd">b</div><div class="figcaption">c</div>`},
	{`<details><summary>a</summary>b</details>`, `<div class="details"><div class="summary">a</div>b</div>`},
	{`<ul>a<li value="2">b</li><ol start="x"><li value="2">c</li></ol></ul>`, `a<ul><li>b<ol><li value="2">c</li></ol></li></ul>`},
	{`<dl><dd>a</dd><div><dt>b</dt></div></dl>`, `<dl><dt></dt><dd>a</dd><dt>b</dt><dd></dd></dl>`},
	{`<figure><figcaption>a</figcaption>b<figcaption>c</figcaption>&nbsp;</figure>`, `<figure><div class="figcaption">a</div>b<figcaption>c</figcaption></figure>`},
	{`<table tabindex="0"><tfoot><tr><td colspan="0" scope="row">a<thead><tr><th scope="col" rowspan="2">b</table>`,
		`<table><tbody><tr><td>a</td></tr></tbody><tbody><tr><th scope="col" rowspan="2">b</th></tr></tbody></table>`},
	{`<time>noon</time><dfn><dfn>a</dfn></dfn>`, `<span>noon</span><i><i>a</i></i>`},
	{`<ruby>漢<rt>kan</rt>字</ruby>`, `<span><ruby>漢<rp>(</rp><rt>kan</rt><rp>)</rp></ruby><span>字</span></span>`},
	{"<pre>\n\na</pre>", "<pre>\na</pre>"},
	{`<p lang="EN_gb" dir="up">a</p><p lang="{{lang}}">b</p>`, `<p lang="en-GB" xml:lang="en-GB">a</p><p>b</p>`},
	{`<math display="block" tabindex="0"><mfrac><mi form="prefix">a</mi></mfrac><msup><mi>b</mi><mn>2</mn></msup></math>`,
		`<math display="block" xmlns="http://www.w3.org/1998/Math/MathML"><mrow><mi>a</mi></mrow><msup><mi>b</mi><mn>2</mn></msup></math>`},
	{`<img src="https://site.test/gone.png" alt="A gull">`, `<span class="picture"><a href="https://site.test/gone.png">[A gull]</a></span>`},
	{`<a href="https://site.test/"><img src="data:image/png;base64,AAAA"></a>`,
		`<a href="https://site.test/"><span class="picture" lang="en" xml:lang="en">[Image]</span></a>`},
}

func TestAwkwardMarkupIsMended(t *testing.T) {
	for _, c := range awkward {
		chapter := open(t, epub.Chapter{HTML: c.given})["chapter-001.xhtml"]
		if got := between(chapter, "<body>", "</body>"); got != c.want {
			t.Errorf("%q\n gives %q\n  want %q", c.given, got, c.want)
		}
	}
}

func TestEveryLetterOfAnArticleIsKeptInOrder(t *testing.T) {
	letters := func(markup string) string {

		page, err := goquery.NewDocumentFromReader(strings.NewReader(markup))
		if err != nil {
			t.Fatal(err)
		}
		page.Find("head, .picture, rp").Remove()
		return strings.Map(func(letter rune) rune {
			if unicode.IsLetter(letter) {
				return letter
			}
			return -1
		}, page.Text())
	}
	for seed := range uint64(200) {
		given := randomArticle(seed)
		// A caption may move to before its table, and the brackets of a ruby are replaced.
		if strings.Contains(given, "<caption") || strings.Contains(given, "<rp") {
			continue
		}
		if got := open(t, epub.Chapter{HTML: given})["chapter-001.xhtml"]; letters(got) != letters(given) {
			t.Fatalf("seed %d: %s\nbecame %s", seed, given, got)
		}
	}
}

func TestEpubcheckPassesAwkwardAndRandomChapters(t *testing.T) {
	t.Parallel()
	var mended epub.Chapter
	for _, c := range awkward {
		mended.HTML += c.given
	}
	for _, c := range drawings {
		mended.HTML += `<img src="` + embedded([]byte(c.given)) + `">`
	}
	chapters := []epub.Chapter{mended, illustrated(t)}
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		s := scribble(seed)
		chapter := epub.Chapter{
			Title: fmt.Sprint("Seed ", seed, s.pick(words)), Author: s.pick(words), Source: s.address(),
			Language: s.pick(pageMarkup.values), Direction: s.pick(pageMarkup.values),
			// A stored drawing has not been through the sanitiser.
			HTML: `<img src="https://site.test/drawing.svg">`, Picture: func(string) ([]byte, error) { return []byte(s.drawing()), nil },
		}
		for range 8 {
			chapter.HTML += randomArticle(s.Uint64())
		}
		chapters = append(chapters, chapter)
	}
	epubtest.Check(t, write(t, "<h1>Awkward</h1>", chapters...))
}
