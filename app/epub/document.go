package epub

import (
	"bytes"
	"encoding/xml"
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/text/language"
)

// document is an XHTML file. html.Render writes XML, since it closes void elements and uses no named
// entity that XML lacks; addText and setAttribute see to the characters.
func document(title, tag string, rightToLeft bool, body *html.Node) ([]byte, error) {
	root := newElement("html", "xmlns", "http://www.w3.org/1999/xhtml", "dir", direction(rightToLeft))
	setLanguage(root, tag)
	head := addElement(root, "head")
	addElement(head, "meta", "charset", "utf-8")
	addText(addElement(head, "title"), title)
	addElement(head, "link", "rel", "stylesheet", "type", "text/css", "href", styleFile)
	root.AppendChild(body)
	page := bytes.NewBufferString(xml.Header + "<!DOCTYPE html>\n")
	err := html.Render(page, root)
	return page.Bytes(), err
}

func direction(rightToLeft bool) string {
	if rightToLeft {
		return "rtl"
	}
	return "ltr"
}

// languageTag is as much of a tag as is BCP 47, or empty if that names no language.
func languageTag(given string) string {
	tag, _ := language.Parse(given) // what it could read comes with the error
	base, script, region := tag.Raw()
	if base == (language.Base{}) {
		return ""
	}
	known, _ := language.Compose(base, script, region) // these parts have been read already
	return known.String()
}

func setLanguage(element *html.Node, tag string) {
	if tag != "" {
		setAttribute(element, "lang", tag)
		setAttribute(element, "xml:lang", tag)
	}
}

// inXML leaves out the characters that XML forbids. Those that part words become a space.
func inXML(text string) string {
	return strings.Map(func(letter rune) rune {
		switch {
		case letter == '\t', letter == '\n', letter == '\r':
		case letter == '\v', letter == '\f':
			return ' '
		case letter < ' ', letter == '\uFFFE', letter == '\uFFFF':
			return -1
		}
		return letter
	}, text)
}

// oneLine is a copy, so that keeping it does not keep the article that it came from.
func oneLine(text string) string {
	return strings.Clone(strings.Join(strings.FieldsFunc(inXML(text), unicode.IsSpace), " "))
}
