package epub

import (
	"encoding/xml"
	"strconv"

	"golang.org/x/net/html"
)

const navID, ncxID = "contents", "ncx"

type heading struct {
	level    int
	id, text string
}

// ncx is the contents as EPUB 2 has them, for devices that know no better.
type ncx struct {
	XMLName xml.Name `xml:"http://www.daisy.org/z3986/2005/ncx/ ncx"`
	Version string   `xml:"version,attr"`
	Meta    struct {
		Name    string `xml:"name,attr"`
		Content string `xml:"content,attr"`
	} `xml:"head>meta"`
	Title  string  `xml:"docTitle>text"`
	Points []point `xml:"navMap>navPoint"`
}

// point is a line of the contents.
type point struct {
	ID     string `xml:"id,attr"`
	Order  int    `xml:"playOrder,attr"`
	Label  string `xml:"navLabel>text"`
	Target struct {
		Address string `xml:"src,attr"`
	} `xml:"content"`
	Below    []point `xml:"navPoint"`
	language string
}

// outline numbers the lines in the order in which they are made.
type outline struct{ lines int }

func (o *outline) point(chapter entry, label, fragment string) point {
	o.lines++
	line := point{ID: "point-" + strconv.Itoa(o.lines), Order: o.lines, Label: label, language: chapter.language}
	line.Target.Address = chapter.file + fragment
	return line
}

// nest puts each heading below the last one of a higher rank.
func (o *outline) nest(chapter entry, headings []heading) (points []point) {
	for len(headings) > 0 {
		top, end := headings[0], 1
		for end < len(headings) && headings[end].level > top.level {
			end++
		}
		line := o.point(chapter, top.text, "#"+top.id)
		line.Below = o.nest(chapter, headings[1:end])
		points, headings = append(points, line), headings[end:]
	}
	return points
}

func (w *Writer) outline() (points []point) {
	var o outline
	for _, chapter := range w.chapters {
		points = append(points, o.point(chapter, chapter.title, ""))
	}
	if only := w.chapters[0]; len(w.chapters) == 1 {
		points[0].Below = o.nest(only, only.headings)
	}
	return points
}

func (w *Writer) addContents(front string) error {
	text, err := w.convert(front, nil)
	if err != nil {
		return err
	}
	points := w.outline()
	nav := addElement(text.body, "nav", "xmlns:epub", "http://www.idpf.org/2007/ops", "epub:type", "toc", "role", "doc-toc")
	addText(addElement(nav, "h2"), w.book.ContentsLabel)
	addPoints(nav, points)
	page, err := document(w.book.Title, w.book.Language, false, text.body)
	if err != nil {
		return err
	}
	if err := w.add(item{ID: navID, File: "contents.xhtml", Type: xhtmlType, Properties: "nav"}, page); err != nil {
		return err
	}

	older := ncx{Version: "2005-1", Title: w.book.Title, Points: points}
	older.Meta.Name, older.Meta.Content = "dtb:uid", w.identifier()
	encoded, err := marshal(older)
	if err != nil {
		return err
	}
	return w.add(item{ID: ncxID, File: "contents.ncx", Type: "application/x-dtbncx+xml"}, encoded)
}

func addPoints(parent *html.Node, points []point) {
	if len(points) == 0 {
		return
	}
	list := addElement(parent, "ol")
	for _, line := range points {
		row := addElement(list, "li")
		link := addElement(row, "a", "href", line.Target.Address, "dir", "auto")
		setLanguage(link, line.language)
		addText(link, line.Label)
		addPoints(row, line.Below)
	}
}
