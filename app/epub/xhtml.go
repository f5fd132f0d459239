package epub

import (
	"cmp"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

var (
	isInline  = names("a abbr b bdi cite code del dfn em i ins kbd mark q rp rt ruby s samp small span strong sub sup time u var")
	isHeading = names("h1 h2 h3 h4 h5 h6")
	// isPart is for what is valid only in one kind of parent, if that. A device could not open details.
	isPart  = names("caption dd details dt figcaption li summary tbody td tfoot th thead tr")
	isBlock = names("blockquote div dl figure h1 h2 h3 h4 h5 h6 hr ol p pre table ul")
	// The others have rules of their own, which a plainer element with the same look does without.
	plainer = map[string]string{"dfn": "i", "time": "span", "rp": "span", "rt": "small"}

	wholeNumber    = regexp.MustCompile(`^\d{1,4}$`)
	positiveNumber = regexp.MustCompile(`^[1-9]\d{0,2}$`)
	anyText        = regexp.MustCompile(`\S`)
	// keptAttributes has the values that are kept, by "element attribute", or by the attribute for any element.
	keptAttributes = map[string]*regexp.Regexp{
		"class": anyText, "title": anyText, "dir": regexp.MustCompile(`^(ltr|rtl|auto)$`),
		"img width":  regexp.MustCompile(`^[1-9]\d{0,3}$`),
		"td colspan": positiveNumber, "td rowspan": wholeNumber, "th colspan": positiveNumber, "th rowspan": wholeNumber,
		"th scope": regexp.MustCompile(`^(row|col)(group)?$`),
		"ol start": wholeNumber, "ol type": regexp.MustCompile(`^[aAiI]$`), "ol reversed": regexp.MustCompile(`^$`),
	}
)

// converter copies HTML as valid XHTML. It keeps every word, and changes only the elements around them.
type converter struct {
	book    *Writer
	picture func(address string) ([]byte, error)
	// failure is the first picture that could not be read or written.
	failure error

	body       *html.Node
	headings   []heading
	hasFormula bool

	holdsBlock map[*html.Node]bool
	// ids has the new id for each old one, which may have held any character. jumps has the old id that
	// each link within the text leads to, until all are known.
	ids    map[string]string
	lastID int
	jumps  map[*html.Node]string
}

// place is what an element's ancestors allow.
type place struct{ inLine, inLink bool }

func (w *Writer) convert(markup string, picture func(string) ([]byte, error)) (*converter, error) {
	parsed, err := html.Parse(strings.NewReader("<!DOCTYPE html><body>" + markup))
	if err != nil {
		return nil, err
	}
	c := &converter{
		book: w, picture: picture, body: newElement("body"),
		holdsBlock: map[*html.Node]bool{}, ids: map[string]string{}, jumps: map[*html.Node]string{},
	}
	for node := range parsed.Descendants() {
		if name := nameOf(node); isBlock(name) || isPart(name) {
			for above := node.Parent; above != nil && !c.holdsBlock[above]; above = above.Parent {
				c.holdsBlock[above] = true
			}
		}
	}
	c.copyChildren(c.body, parsed, place{})
	// A link to nothing stays an a without an address, which is valid and shows as text.
	for link, target := range c.jumps {
		if id := c.ids[target]; id != "" {
			setAttribute(link, "href", "#"+id)
		}
	}
	return c, c.failure
}

func (c *converter) copyChildren(to, from *html.Node, at place) {
	for child := range from.ChildNodes() {
		c.copyNode(to, child, at)
	}
}

func (c *converter) copyNode(to, source *html.Node, at place) {
	switch name := nameOf(source); {
	case source.Type == html.TextNode:
		addText(to, source.Data)
	case name == "img":
		c.copyImage(to, source, at)
	case name == "math":
		c.hasFormula = true
		copyFormula(to, source)
	case name == "br", name == "wbr":
		c.open(to, name, source)
	case name == "a" && !at.inLink:
		c.copyLink(to, source, at)
	case isInline(name):
		c.copyInline(to, source, at)
	case (isBlock(name) || isPart(name)) && at.inLine:
		c.copyChildren(c.openAs(to, "span", "block", source), source, at)
	case isPart(name):
		c.copyChildren(c.openAs(to, "div", name, source), source, at)
	case isBlock(name):
		c.copyBlock(to, source, at)
	default:
		c.copyChildren(to, source, at)
	}
}

func (c *converter) copyInline(to, source *html.Node, at place) {
	name := cmp.Or(plainer[source.Data], source.Data)
	if c.holdsBlock[source] && !at.inLine {
		c.copyChildren(c.openAs(to, "div", name, source), source, at)
		return
	}
	at.inLine = true
	switch name {
	case "ruby":
		c.copyRuby(to, source, at)
	case "a":
		c.copyChildren(c.open(to, "span", source), source, at)
	default:
		c.copyChildren(c.open(to, name, source), source, at)
	}
}

func (c *converter) copyBlock(to, source *html.Node, at place) {
	switch name := source.Data; {
	case name == "ul", name == "ol":
		c.copyList(to, source, at)
	case name == "dl":
		c.copyDefinitions(to, source, at)
	case name == "table":
		c.copyTable(to, source, at)
	case name == "figure":
		c.copyFigure(to, source, at)
	case name == "p" && c.holdsBlock[source]:
		c.copyChildren(c.openAs(to, "div", name, source), source, at)
	default:
		element := c.open(to, name, source)
		if name == "pre" {
			addText(element, "") // or Render doubles a first line break, which only an HTML parser takes off again
		}
		at.inLine = name == "p" || name == "pre" || isHeading(name)
		c.copyChildren(element, source, at)
		if isHeading(name) && name != "h1" {
			c.noteHeading(element)
		}
	}
}

func (c *converter) noteHeading(element *html.Node) {
	if text := oneLine(textOf(element)); text != "" {
		if valueOf(element, "id") == "" {
			setAttribute(element, "id", c.newID())
		}
		c.headings = append(c.headings, heading{level: int(element.Data[1] - '0'), id: valueOf(element, "id"), text: text})
	}
}

func (c *converter) copyLink(to, source *html.Node, at place) {
	link, href := c.open(to, "a", source), valueOf(source, "href")
	if fragment, within := strings.CutPrefix(href, "#"); within {
		c.jumps[link], _ = url.PathUnescape(fragment) // a broken one leads to nothing
	} else if address := outsideAddress(href); address != "" {
		setAttribute(link, "href", address)
	}
	at.inLink = true
	c.copyChildren(link, source, at)
}

// open adds an empty element with those of the source's attributes that are valid on it.
func (c *converter) open(to *html.Node, name string, source *html.Node) *html.Node {
	element := addElement(to, name)
	for _, attribute := range source.Attr {
		key, value := attribute.Key, attribute.Val
		switch valid := cmp.Or(keptAttributes[key], keptAttributes[name+" "+key]); {
		case key == "id" && value != "" && c.ids[value] == "":
			c.ids[value] = c.newID()
			setAttribute(element, key, c.ids[value])
		case key == "lang":
			setLanguage(element, languageTag(value))
		case valid != nil && valid.MatchString(value):
			setAttribute(element, key, value)
		}
	}
	return element
}

// openAs is open for an element that stands in for another, whose look the style sheet gives the class.
func (c *converter) openAs(to *html.Node, name, class string, source *html.Node) *html.Node {
	element := c.open(to, name, source)
	setAttribute(element, "class", class)
	return element
}

func (c *converter) newID() string {
	c.lastID++
	return "place-" + strconv.Itoa(c.lastID)
}
