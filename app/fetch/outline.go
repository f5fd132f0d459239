package fetch

import (
	"cmp"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"dogear/app/internal/htmlattr"
)

const (
	// outlineBytes is how much of a page is looked at. A longer one is neither a stub nor a wall.
	outlineBytes = 2 << 20
	// Texts are measured in letters: a stub has a sentence or two, a notice a few paragraphs.
	stubText   = 500
	noticeText = 1500
	ampleText  = 20_000
)

// outline is what decides whether a page is the one that was asked for.
type outline struct {
	title, heading, base string
	// opening is the start of the prose: what is shown outside links, menus and <noscript>.
	opening      string
	prose, shown int
	// refresh and noscriptRefresh are the first <meta http-equiv=refresh> of each kind.
	refresh, noscriptRefresh            *refresh
	frames                              frames
	hasPicture, hasPassword, hasArticle bool
	// hasButton says that one of the page's buttons or links gives consent.
	hasButton bool

	// open counts the elements of each name around the current token.
	open map[string]int
}

func newOutline(page string) *outline {
	found := &outline{open: map[string]int{}}
	tokens := html.NewTokenizer(strings.NewReader(page))
	for raw := ""; found.prose < ampleText; {
		kind := tokens.Next()
		if kind == html.ErrorToken {
			break
		}
		switch token := tokens.Token(); kind {
		case html.StartTagToken, html.SelfClosingTagToken:
			if raw = token.Data; raw == "noscript" {
				tokens.NextIsNotRawText()
			}
			found.startTag(token)
		case html.EndTagToken:
			raw = ""
			found.endTag(token.Data)
		case html.TextToken:
			found.text(raw, token.Data)
		}
	}
	return found
}

func attribute(tag html.Token, name string) string {
	return strings.TrimSpace(htmlattr.Value(tag.Attr, name))
}

func (o *outline) within(names ...string) bool {
	for _, name := range names {
		if o.open[name] > 0 {
			return true
		}
	}
	return false
}

func (o *outline) startTag(tag html.Token) {
	if o.within("template") && tag.Data != "template" {
		return
	}
	switch tag.Data {
	case "a", "button", "h1", "select": // They do not nest, and end tags get forgotten.
		o.open[tag.Data] = 1
	case "nav", "footer", "noscript", "template":
		o.open[tag.Data]++
	case "p", "article", "main":
		o.open["a"], o.open["h1"] = 0, 0
		o.hasArticle = o.hasArticle || tag.Data == "article"
	case "base":
		o.base = cmp.Or(o.base, attribute(tag, "href"))
	case "meta":
		o.meta(tag)
	case "img", "video", "audio":
		o.hasPicture = o.hasPicture || !o.within("noscript")
	case "input":
		kind := strings.ToLower(attribute(tag, "type"))
		o.hasPassword = o.hasPassword || kind == "password"
		o.hasButton = o.hasButton || kind == "submit" && givesConsent(attribute(tag, "value"))
	case "frameset", "frame", "iframe":
		if !o.within("noscript") {
			o.frames.add(tag)
		}
	}
}

func (o *outline) endTag(name string) {
	if o.open[name] > 0 {
		o.open[name]--
	} else if name == "frameset" {
		o.frames.endSet()
	}
}

func (o *outline) meta(tag html.Token) {
	if !strings.EqualFold(attribute(tag, "http-equiv"), "refresh") {
		return
	}
	if found := parseRefresh(attribute(tag, "content")); o.within("noscript") {
		o.noscriptRefresh = cmp.Or(o.noscriptRefresh, found)
	} else {
		o.refresh = cmp.Or(o.refresh, found)
	}
}

// text takes the name of the start tag just before it, if there is one.
func (o *outline) text(after, text string) {
	switch after {
	case "script", "style", "noframes", "iframe", "noembed":
		return
	}
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, "’", "'")), " ")
	switch {
	case text == "" || o.within("noscript", "template"):
		return
	case after == "title":
		o.title = cmp.Or(o.title, text)
		return
	case o.within("h1"):
		o.heading = cmp.Or(o.heading, text)
	case o.within("a", "button"):
		o.hasButton = o.hasButton || givesConsent(text)
	}
	length := weight(text)
	o.shown += length
	if !o.within("a", "button", "select", "nav", "footer") {
		if o.prose += length; o.prose <= noticeText {
			o.opening += text + " "
		}
	}
}

// weight counts an ideograph as the several letters that it stands for.
func weight(text string) (letters int) {
	for _, char := range text {
		if letters++; char > unicode.MaxLatin1 && unicode.In(char, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana) {
			letters += 2
		}
	}
	return letters
}
