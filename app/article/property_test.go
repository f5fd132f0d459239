package article

import (
	"flag"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"dogear/app/fetch"
)

var (
	safeAttributes = setOf("id lang dir title href rel src alt loading width height colspan rowspan scope start tabindex")
	safeAddress    = regexp.MustCompile(`^(https?://|mailto:|#` + idPrefix + `)`)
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
	for _, attr := range node.Attr {
		if !safeAttributes[attr.Key] || attr.Key == "id" && !strings.HasPrefix(attr.Val, idPrefix) {
			return false
		}
	}
	switch node.Data {
	case "a":
		return safeAddress.MatchString(attribute(node, "href")) && attribute(node, "rel") != "" && hasContent(node)
	case "img":
		return strings.HasPrefix(attribute(node, "src"), "http") && attribute(node, "loading") == "lazy"
	}
	return keptElements[node.Data]
}

func checkMarkup(t rapid.TB, markup string) {
	t.Helper()
	checkSafe(t, Sanitize(markup, testBase))
	checkSafe(t, Sanitize(markup, nil))
	found, err := read(&fetch.Response{URL: testBase, MediaType: "text/html", Body: []byte(markup)})
	if err != nil {
		return
	}
	checkSafe(t, found.HTML)
	texts := strings.Join([]string{found.Title, found.Site, found.Excerpt, found.ImageURL, found.Text}, " ")
	if validText(texts) != texts || found.Title == "" || utf8.RuneCountInString(found.Title) > maxTitle {
		t.Fatalf("got %+v", found)
	}
}

func tagSoup() *rapid.Generator[string] {
	names := rapid.SampledFrom(strings.Fields(`a a b em p div li ul dd h1 h2 table tr td caption pre img picture
		source iframe object form button fieldset svg math mtext style script noscript title textarea select
		template marquee xmp ruby rt base`))
	attributes := rapid.SampledFrom([]string{
		"", "", "/", " href=/b", " href=#n", " id=n", " href=javascript:1", " src=i.png", " data-src=//i.test/i",
		" onerror=1", " hx-get=/", ` title="</title><img src=x onerror=1>"`, " srcset='a 1x,b'",
	})
	return rapid.OneOf(
		rapid.Custom(func(t *rapid.T) string { return "<" + names.Draw(t, "name") + attributes.Draw(t, "attribute") + ">" }),
		rapid.Map(names, func(name string) string { return "</" + name + ">" }),
		rapid.SampledFrom([]string{"words, and more words", "\n", "<", "&#0;", "&#13;", "\xff", "<!--", "-->", "<![CDATA["}),
	)
}

func TestAnyMarkupComesOutSafe(t *testing.T) {
	// The seed is fixed unless -rapid.seed gives another.
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		checkMarkup(t, strings.Join(rapid.SliceOfN(tagSoup(), 10, 60).Draw(t, "pieces"), ""))
	})
}

func FuzzMarkup(f *testing.F) {
	f.Add(`<title>T</title><h1 id=n>A</h1><p><a href="#n">b</a><img data-src=c.png srcset="d 2x"><iframe src=//e></iframe>`)
	f.Add(`<li><fieldset><li>a</li></fieldset><math><mtext><table><mglyph><style><img src=x onerror=1>`)
	f.Add(`<meta charset=shift_jis><script type="application/ld+json">{"@context":"https://schema.org","@type":"Article","name":"\u0000"}</script>`)
	f.Fuzz(func(t *testing.T, markup string) { checkMarkup(t, markup) })
}
