package article

import (
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// disguise is put before the names of formatting elements. The parser reopens every unclosed one
// in each later block, so a few kilobytes can grow into gigabytes; an unknown element is spared
// that. Only a, b and i keep the treatment, with few enough attributes to bound it.
const disguise = "dogear-"

const maxTagAttributes = 100

var (
	disguisedElements = setOf("big code em font nobr s small strike strong tt u")
	linkAttributes    = setOf("href id name class rel title aria-hidden")
	// The content of these is not markup, and no reader sees it.
	opaqueElements = setOf("script style iframe noembed noframes textarea")
	textEscaper    = strings.NewReplacer("<", "&lt;")
	jsonEscaper    = strings.NewReplacer("<", `\u003c`)
)

// simplifier writes markup again without comments, scripts and styles, counting as it goes. Every
// "<" in its output starts a tag that was counted, however the parser reads the context.
type simplifier struct {
	output           strings.Builder
	tags, attributes int
	// inside is the opaque element that the last token opened, if any.
	inside     string
	inJSONLD   bool
	inNoscript bool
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
	case s.inNoscript:
	case s.inJSONLD:
		s.output.WriteString(jsonEscaper.Replace(string(raw)))
	case s.inside == "":
		s.output.WriteString(textEscaper.Replace(string(raw)))
	}
}

func (s *simplifier) tag(token html.Token) {
	s.tags++
	s.attributes += len(token.Attr)
	name, opens := token.Data, token.Type == html.StartTagToken
	s.inside, s.inJSONLD = "", false
	if opens && opaqueElements[name] {
		s.inside = name
		s.inJSONLD = name == "script" && slices.Contains(token.Attr, html.Attribute{Key: "type", Val: "application/ld+json"})
	}
	// A noscript holds either the real image behind a lazy one or a plea to turn scripts on.
	if name == "noscript" {
		s.inNoscript = opens
		return
	}
	if s.inNoscript && name != "img" {
		return
	}
	token = tamed(token)
	s.output.WriteString(token.String())
	// XHTML's <script/> would otherwise swallow the rest of the page.
	if token.Type == html.SelfClosingTagToken && (opaqueElements[name] || name == "title" || name == "a") {
		s.output.WriteString("</" + name + ">")
	}
}

func tamed(token html.Token) html.Token {
	token.Attr = token.Attr[:min(len(token.Attr), maxTagAttributes)]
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
