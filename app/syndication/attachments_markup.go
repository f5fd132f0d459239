package syndication

import (
	"html"
	"net/url"
	"path"
	"strconv"
	"strings"

	"dogear/app/article"
)

// iconWidth is that of a portrait or a badge, whose file may be much larger than it is meant to be shown.
const iconWidth = 100

// layOut leaves out whatever the text, or an earlier caption, shows already.
func (d *draft) layOut(pictures, files []attachment) {
	text := surveyOf(d.markup, d.base)
	var below, list strings.Builder
	for _, picture := range pictures {
		caption := text.unsaid(picture.description)
		switch {
		case text.shows(picture):
			below.WriteString(wrap("p", html.EscapeString(caption)))
		case d.above == "":
			d.above = picture.figure(caption)
		default:
			below.WriteString(picture.figure(caption))
		}
	}
	for _, file := range files {
		caption := html.EscapeString(text.unsaid(file.description))
		switch {
		case file.url == d.EnclosureURL, file.url == d.URL, text.links[file.url]:
			below.WriteString(wrap("p", caption))
		case caption == "":
			list.WriteString(wrap("li", file.link()))
		default:
			list.WriteString(wrap("li", file.link()+"<br>"+caption))
		}
	}
	d.below = below.String() + wrap("ul", list.String())
}

func (a attachment) figure(description string) string {
	caption := html.EscapeString(description)
	if a.description == "" && strings.Contains(a.title, " ") { // a single word is often the file's name
		caption = html.EscapeString(a.title)
	}
	caption = strings.TrimSpace(caption + " " + wrap("small", html.EscapeString(a.credit)))
	image := `<img src="` + html.EscapeString(a.url) + `" alt="` + html.EscapeString(a.title) + `"`
	if a.width > 0 && a.width <= iconWidth {
		image += ` width="` + strconv.Itoa(a.width) + `"`
	}
	return wrap("figure", image+">"+wrap("figcaption", caption))
}

// link is named by the file's title, or else by its name or its host.
func (a attachment) link() string {
	name := a.url
	if address, err := url.Parse(a.url); err == nil {
		if name = path.Base(address.Path); path.Ext(name) == "" {
			name = address.Host + strings.TrimSuffix(address.Path, "/")
		}
	}
	if a.title != "" && a.title != name {
		return linkTo(a.url, html.EscapeString(article.OneLine(a.title, maxTitle))) + " " + wrap("small", html.EscapeString(name))
	}
	return linkTo(a.url, html.EscapeString(name))
}

// wrap is empty if there is nothing to wrap.
func wrap(element, markup string) string {
	if markup == "" {
		return ""
	}
	return "<" + element + ">" + markup + "</" + element + ">"
}
