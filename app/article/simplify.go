package article

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

// disguise is put before the names of formatting elements. The parser reopens every unclosed one
// in each later block, so a few kilobytes can grow into gigabytes; an unknown element is spared
// that. Only a, b and i keep the treatment, with few enough attributes to bound it.
const disguise = "dogear-"

const (
	maxTagAttributes = 100
	maxNameBytes     = 400
	// pleaBytes is more than a noscript takes to ask for scripts.
	pleaBytes = 600
)

var (
	disguisedElements = wordset.Of("big code em font nobr s small strike strong tt u")
	namingAttributes  = wordset.Of("class id role rel itemprop epub:type property")
	linkAttributes    = wordset.Of("href id name class rel title aria-hidden role itemprop")
	// The content of these is not markup, and no reader sees it.
	opaqueElements = wordset.Of("script style iframe noembed noframes textarea")
	swallowers     = wordset.Of("a title audio video object canvas button select template")
	// standIns are what a noscript holds in place of something that a script would load.
	standIns        = wordset.Of("img iframe")
	mentionsScripts = regexp.MustCompile(`(?i)s[ck]ript|browser|navigat|cookie`)
	textEscaper     = strings.NewReplacer("<", "&lt;")
	jsonEscaper     = strings.NewReplacer("<", `\u003c`)
)

// simplifier writes markup again without comments, scripts and styles, counting as it goes. Every
// "<" in its output starts a tag that was counted, however the parser reads the context.
type simplifier struct {
	output           bytes.Buffer
	tags, attributes int
	// inside is the opaque element that the last token opened, if any. escape is set if its text is wanted.
	inside   string
	escape   func(string) string
	drawings int
	noscript *noscript
}

// A noscript holds the real image behind a lazy one, a plea to turn scripts on, or the whole article.
type noscript struct {
	start, textBytes int
	pleads           bool
	standIns         strings.Builder
}

func simplify(markup string) (string, error) {
	var s simplifier
	tokens := newTokenizer(markup)
	for {
		// One tag with millions of attributes is costly; a huge script is common and is not.
		if s.inside == "" {
			tokens.SetMaxBuf(maxTokenBytes)
		} else {
			tokens.SetMaxBuf(0)
		}
		switch tokens.Next() {
		case html.ErrorToken:
			if err := tokens.Err(); !errors.Is(err, io.EOF) {
				return "", err
			}
			s.endNoscript()
			return s.output.String(), nil
		case html.TextToken:
			s.text(tokens.Raw())
		case html.StartTagToken, html.EndTagToken, html.SelfClosingTagToken:
			token := tokens.Token()
			if token.Type == html.SelfClosingTagToken || token.Data == "noscript" {
				tokens.NextIsNotRawText()
			}
			s.tag(token)
		case html.DoctypeToken:
			if s.output.Len() == 0 {
				s.output.WriteString("<!DOCTYPE html>")
			}
		case html.CommentToken:
		}
		if s.tags > maxTags || s.attributes > maxAttributes || s.output.Len() > maxTreeBytes {
			return "", errTooComplex
		}
	}
}

func (s *simplifier) text(raw []byte) {
	switch {
	case s.escape != nil:
		s.output.WriteString(s.escape(string(raw)))
	case s.inside == "":
		s.output.WriteString(textEscaper.Replace(string(raw)))
		if s.noscript != nil {
			s.noscript.textBytes += len(bytes.TrimSpace(raw))
			s.noscript.pleads = s.noscript.pleads || s.noscript.textBytes < pleaBytes && mentionsScripts.Match(raw)
		}
	}
}

func (s *simplifier) tag(token html.Token) {
	s.tags++
	s.attributes += len(token.Attr)
	token = tamed(token)
	name, opens := token.Data, token.Type == html.StartTagToken
	s.inside, s.escape = "", nil
	switch {
	case name == "noscript":
		if s.endNoscript(); opens {
			s.noscript = &noscript{start: s.output.Len()}
		}
		return
	case name == "svg" && opens:
		s.drawings++
	case name == "svg" && token.Type == html.EndTagToken:
		s.drawings = max(s.drawings-1, 0)
	case opens && opaqueElements[name]:
		s.inside, s.escape = name, s.escapeFor(&html.Node{Data: name, Attr: token.Attr})
	}
	written := token.String()
	// XHTML's <script/> would otherwise swallow the rest of the page.
	if token.Type == html.SelfClosingTagToken && (opaqueElements[name] || swallowers[name]) {
		token.Type = html.StartTagToken
		written = token.String() + "</" + name + ">"
	}
	s.output.WriteString(written)
	if s.noscript != nil && standIns[name] {
		s.noscript.standIns.WriteString(written)
	}
}

// escapeFor is nil unless the element's text is data about the article, a listing, a formula or a drawing's style.
func (s *simplifier) escapeFor(element *html.Node) func(string) string {
	switch kind := scriptType(element); {
	case kind == jsonLDType:
		return jsonEscaper.Replace
	case isShownField(element):
		return textEscaper.Replace
	case strings.HasPrefix(kind, formulaType):
		return func(text string) string { return html.EscapeString(cdataMarks.Replace(text)) }
	case element.Data == "style" && s.drawings > 0:
		return func(text string) string { return strings.ReplaceAll(cdataMarks.Replace(text), "<", `\3c `) }
	}
	return nil
}

var cdataMarks = strings.NewReplacer("% <![CDATA[", "", "%]]>", "", "<![CDATA[", "", "]]>", "")

func scriptType(element *html.Node) string {
	if element.Data != "script" {
		return ""
	}
	return strings.ToLower(strings.TrimSpace(attribute(element, "type")))
}

func (s *simplifier) endNoscript() {
	if s.noscript != nil && (s.noscript.textBytes < proseLetters || s.noscript.pleads && s.noscript.textBytes < pleaBytes) {
		s.output.Truncate(s.noscript.start)
		s.output.WriteString(s.noscript.standIns.String())
	}
	s.noscript = nil
}

func tamed(token html.Token) html.Token {
	token.Attr = token.Attr[:min(len(token.Attr), maxTagAttributes)]
	// These are read again for each block in the element.
	for i, attr := range token.Attr {
		if namingAttributes[attr.Key] && len(attr.Val) > maxNameBytes {
			token.Attr[i].Val = strings.ToValidUTF8(attr.Val[:maxNameBytes], "")
		}
	}
	// XHTML may write <m:mfrac>, which means nothing to a parser of HTML.
	// Under its prefix, the tokenizer has not read on from a style or a title as raw text.
	prefix, local, _ := strings.Cut(token.Data, ":")
	if isMathML(local) || prefix == "svg" && drawingElements[local] && local != "style" && local != "title" {
		token.Data = local
	}
	switch name := token.Data; {
	case disguisedElements[name]:
		token.Data = disguise + name
	case name == "a":
		token.Attr = slices.DeleteFunc(token.Attr, func(attr html.Attribute) bool { return !linkAttributes[attr.Key] })
		token.Attr = token.Attr[:min(len(token.Attr), len(linkAttributes))]
	case name == "b", name == "i":
		token.Attr = nil
	case name == "xmp", name == "plaintext":
		token.Data = "pre"
	}
	return token
}

func restoreNames(root *html.Node) {
	for node := range root.Descendants() {
		if name, ok := strings.CutPrefix(node.Data, disguise); ok && node.Type == html.ElementNode && disguisedElements[name] {
			rename(node, name)
		}
	}
}
