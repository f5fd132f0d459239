package article

import (
	"encoding/base64"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"dogear/app/fetch"
	"dogear/app/internal/apptest"
	"dogear/app/internal/wordset"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 100) }

var (
	safeAttributes = wordset.Of("id lang dir title href rel src alt loading width height colspan rowspan scope start tabindex reversed type value")
	// The test's own lists: no element that takes HTML again, and no attribute that links, styles or runs.
	safeMath = wordset.Of(`math mi mn mo ms mtext mrow mfrac msqrt mroot msub msup msubsup munder mover munderover mtable mtr mtd
		mspace mstyle mpadded mphantom merror menclose mmultiscripts mprescripts`)
	unsafeInMath  = regexp.MustCompile(`^(on|hx-|data-|xlink|href|src|style|class|id$|encoding|actiontype)`)
	safePicture   = regexp.MustCompile(`^(?:https?://|data:image/(?:png|jpeg|gif|webp);base64,|data:image/svg\+xml;base64,(.*))`)
	unsafeDrawing = wordset.Of("script foreignObject image a iframe set animate")
	safeAddress   = regexp.MustCompile(`^(https?://|mailto:|#` + idPrefix + `)`)
)

// checkSafe reads markup as a browser would in the middle of a page.
func checkSafe(t rapid.TB, markup string) {
	t.Helper()
	if validText(markup) != markup {
		t.Fatalf("not clean UTF-8: %q", markup)
	}
	root, err := parseInDiv(strings.NewReader("<div>" + markup + "<br></div>"))
	if err != nil || root.FirstChild != root.LastChild || !isElement(root.FirstChild.LastChild, "br") {
		t.Fatalf("not balanced (%v): %q", err, markup)
	}
	for node := range root.Descendants() {
		if node.Type != html.TextNode && !isSafeElement(node) {
			t.Fatalf("<%s %v> in %q", node.Data, node.Attr, markup)
		}
	}
}

func isSafeElement(node *html.Node) bool {
	if node.Namespace != "" || node.Parent.Namespace != "" {
		return node.Namespace == "math" && safeMath[node.Data] &&
			!slices.ContainsFunc(node.Attr, func(attr html.Attribute) bool { return unsafeInMath.MatchString(attr.Key) })
	}
	for _, attr := range node.Attr {
		if !safeAttributes[attr.Key] || attr.Key == "id" && !strings.HasPrefix(attr.Val, idPrefix) {
			return false
		}
	}
	switch node.Data {
	case "a":
		return safeAddress.MatchString(attribute(node, "href")) && attribute(node, "rel") != "" && hasContent(node)
	case "img":
		return isSafePicture(attribute(node, "src")) && attribute(node, "loading") == "lazy"
	}
	return keptElements[node.Data]
}

// isSafePicture wants a drawing to be well-formed XML that neither runs nor loads anything.
func isSafePicture(source string) bool {
	match := safePicture.FindStringSubmatch(source)
	if match == nil {
		return false
	}
	drawing := xml.NewDecoder(base64.NewDecoder(base64.StdEncoding, strings.NewReader(match[1])))
	for {
		token, err := drawing.Token()
		if err != nil {
			return errors.Is(err, io.EOF)
		}
		element, _ := token.(xml.StartElement)
		if unsafeDrawing[element.Name.Local] || slices.ContainsFunc(element.Attr, func(attr xml.Attr) bool {
			return strings.HasPrefix(attr.Name.Local, "on") || attr.Name.Local == "href" && !strings.HasPrefix(attr.Value, "#")
		}) {
			return false
		}
	}
}

func checkMarkup(t rapid.TB, markup string) {
	t.Helper()
	checkSafe(t, Sanitize(markup, testBase))
	checkSafe(t, Sanitize(markup, nil))
	for _, mediaType := range []string{"text/html", "text/markdown", "text/plain"} {
		found, err := read(&fetch.Response{URL: testBase, MediaType: mediaType, Body: []byte(markup)})
		if err == nil {
			checkArticle(t, found)
		} else if strings.Contains(err.Error(), "panicked") {
			t.Fatalf("%v in %q", err, markup)
		}
	}
}

func checkArticle(t rapid.TB, found Article) {
	t.Helper()
	checkSafe(t, found.HTML)
	texts := strings.Join([]string{found.Title, found.Site, found.Excerpt, found.ImageURL, found.Text, found.Author, found.Remarks}, " ")
	if validText(texts) != texts || found.Title == "" || utf8.RuneCountInString(found.Title) > maxTitle {
		t.Fatalf("got %+v", found)
	}
}

func tagSoup() *rapid.Generator[string] {
	names := rapid.SampledFrom(strings.Fields(`a a b em p div li ul dd h1 h2 table tr td caption pre img picture
		source iframe object form button fieldset svg math mtext style script noscript title textarea select
		template marquee xmp ruby rt base
		math mi mfrac m:mi semantics annotation-xml maction mglyph mfenced svg text use rect foreignObject svg:style image
		video canvas span figure figcaption section aside code`))
	attributes := rapid.SampledFrom([]string{
		"", "", "/", " href=/b", " href=#n", " id=n", " href=javascript:1", " src=i.png", " data-src=//i.test/i",
		" onerror=1", " hx-get=/", ` title="</title><img src=x onerror=1>"`, " srcset='a 1x,b'",
		" class=katex", " type=math/tex", " type=math/mml", " encoding=text/html", " xlink:href=javascript:1", " viewBox='0 0 99 99'",
		" mathvariant=bold", " src='data:image/svg+xml,<svg onload=1><text>a</text><script>1</script>'", " src=data:text/html,a",
	})
	return rapid.OneOf(
		rapid.Custom(func(t *rapid.T) string { return "<" + names.Draw(t, "name") + attributes.Draw(t, "attribute") + ">" }),
		rapid.Map(names, func(name string) string { return "</" + name + ">" }),
		rapid.SampledFrom([]string{"words, and more words", "\n", "<", "&#0;", "&#13;", "\xff", "<!--", "-->", "<![CDATA[", "$$", "\x01", "\uFFFF"}),
	)
}

func TestAnyMarkupComesOutSafe(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		checkMarkup(t, strings.Join(rapid.SliceOfN(tagSoup(), 10, 60).Draw(t, "pieces"), ""))
	})
}

func FuzzMarkup(f *testing.F) {
	f.Add(`<title>T</title><h1 id=n>A</h1><p><a href="#n">b</a><img data-src=c.png srcset="d 2x"><iframe src=//e></iframe>`)
	f.Add(`<li><fieldset><li>a</li></fieldset><math><mtext><table><mglyph><style><img src=x onerror=1>`)
	f.Add(`<meta charset=shift_jis><script type="application/ld+json">{"@context":"https://schema.org","@type":"Article","name":"\u0000"}</script>`)
	f.Add(amid(`<span class=katex><math><mfrac><mn>1</mn><mi mathvariant=bold>x</mi></mfrac></math></span><script type=math/tex>a</script>`))
	f.Add(amid(`<svg viewBox="0 0 99 99"><style>a{}</style><text>a</text></svg><video src=a.mp4></video><table><td class=gutter><td><pre>a</table>`))
	f.Add(atEnd(`<p class=byline>By A B<sup><a href=#n>1</a></sup><aside role=doc-endnotes><p id=n>a</aside><a rel=next href=?page=2>`))
	f.Add("---\ntitle: a\nauthor: [b]\n---\n# a\n$b$ $$c\nd$$[^1]\n\n[^1]: e\n\n  f   g\n")
	f.Add(`<math><mtext><p><math></math>a<img src=b.png>`)
	f.Fuzz(func(t *testing.T, markup string) { checkMarkup(t, markup) })
}
