package syndication

import (
	"bytes"
	"cmp"
	"hash/fnv"
	"io"
	"net/url"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/article"
	"dogear/app/fault"
)

// Content sanitises the item's text, and adds its pictures and files. That is the costly part of
// reading a feed, so it is left until the item is known to be new.
func (item Item) Content() Content {
	base, err := url.Parse(item.base)
	if err != nil {
		return Content{}
	}
	sanitise := func(markup string) article.Article {
		if markup == "" {
			return article.Article{}
		}
		return article.FromMarkup(markup, base)
	}
	var remarks []*fault.Error
	markup := asHTML(item.markup, item.isXHTML)
	body := sanitise(markup)
	if body.HTML == "" && isTooComplex(markup) {
		body = sanitise("<p>" + plainLines(article.PlainText(markup)) + "</p>")
		remarks = append(remarks, ErrTextTooComplex)
	}
	if body.Remarks != "" {
		remarks = append(remarks, ErrPartsLeftOut)
	}
	if item.isCut {
		remarks = append(remarks, ErrTextCut)
	}
	if item.lacksFiles {
		remarks = append(remarks, ErrFilesLeftOut)
	}
	above, below := sanitise(item.above), sanitise(item.below)
	return Content{
		HTML: above.HTML + body.HTML + below.HTML, Text: strings.TrimSpace(body.Text + "\n" + above.Text + "\n" + below.Text),
		Excerpt: article.Excerpt(item.Title, cmp.Or(body.Text, above.Text)), Minutes: body.Minutes, Remarks: fault.StoreAll(remarks),
	}
}

// isTooComplex tells why the sanitiser left nothing: a few tags may well hold nothing to show.
func isTooComplex(markup string) bool {
	const fewTags = 50
	return strings.Count(markup, "<") > fewTags && article.PlainText(markup) != ""
}

// plainLines keeps as many line breaks as the sanitiser surely takes.
func plainLines(text string) string {
	const maxLines = 10_000
	return strings.Replace(html.EscapeString(text), "\n", "<br>", maxLines)
}

// Digest changes when the item is edited, but not with its date, address or identifier. It is stored,
// so the way it is computed must not change.
func (item Item) Digest() uint64 {
	hash := fnv.New64a()
	for _, part := range []string{item.markup, item.Title, item.Author, item.EnclosureURL} {
		_, _ = io.WriteString(hash, part+"\x00") // a hash never fails
	}
	_, _ = io.WriteString(hash, item.above+item.below)
	return hash.Sum64()
}

// Words is the item's text with the names of its pictures and its sound or film, and no white space:
// what stays when a site changes its markup or its addresses. Its hash is stored too.
func (item Item) Words() string {
	var words strings.Builder
	tokens := html.NewTokenizer(strings.NewReader(item.above + item.markup + item.below))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if kind == html.TextToken {
			for word := range bytes.FieldsSeq(tokens.Text()) {
				words.Write(word)
			}
		}
		tokens.NextIsNotRawText()
		for _, more := tokens.TagName(); more; {
			var key, value []byte
			if key, value, more = tokens.TagAttr(); string(key) == "src" {
				words.WriteString(fileName(string(value)))
			}
		}
	}
	return words.String() + fileName(item.EnclosureURL)
}

func fileName(address string) string {
	address, _, _ = strings.Cut(address, "?")
	return address[strings.LastIndexByte(address, '/')+1:]
}
