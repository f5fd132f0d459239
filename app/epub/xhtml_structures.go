package epub

import (
	"slices"

	"golang.org/x/net/html"
)

// The elements whose children must be of certain kinds, in a certain order.

// copyList puts whatever lies between the items into the one before, where a browser shows it.
func (c *converter) copyList(to, source *html.Node, at place) {
	list := c.open(to, source.Data, source)
	for child := range source.ChildNodes() {
		switch {
		case nameOf(child) == "li":
			row := c.open(list, "li", child)
			if number := valueOf(child, "value"); list.Data == "ol" && wholeNumber.MatchString(number) {
				setAttribute(row, "value", number)
			}
			c.copyChildren(row, child, at)
		case list.LastChild != nil:
			c.copyNode(list.LastChild, child, at)
		default:
			c.copyBefore(list, child, at)
		}
	}
}

// copyBefore is copyNode to the place before the last child of some element.
func (c *converter) copyBefore(last, source *html.Node, at place) {
	parent := last.Parent
	parent.RemoveChild(last)
	c.copyNode(parent, source, at)
	parent.AppendChild(last)
}

// copyDefinitions makes the list start with a term and end with a description, if need be empty ones.
func (c *converter) copyDefinitions(to, source *html.Node, at place) {
	list := c.open(to, "dl", source)
	c.copyTerms(list, source, at)
	if nameOf(list.FirstChild) == "dd" {
		list.InsertBefore(newElement("dt"), list.FirstChild)
	}
	if nameOf(list.LastChild) == "dt" {
		addElement(list, "dd")
	}
}

func (c *converter) copyTerms(list, source *html.Node, at place) {
	for child := range source.ChildNodes() {
		switch name := nameOf(child); {
		case name == "dt", name == "dd":
			c.copyChildren(c.open(list, name, child), child, at)
		case name == "div" && slices.ContainsFunc(partsOf(child), func(part *html.Node) bool { return nameOf(part) == "dt" }):
			c.copyTerms(list, child, at)
		case list.LastChild != nil:
			c.copyNode(list.LastChild, child, at)
		default:
			c.copyBefore(list, child, at)
		}
	}
}

// copyFigure keeps one caption, which must come first or last.
func (c *converter) copyFigure(to, source *html.Node, at place) {
	figure, parts := c.open(to, "figure", source), partsOf(source)
	if len(parts) == 0 {
		return
	}
	first, last := parts[0], parts[len(parts)-1]
	caption := last
	if nameOf(last) != "figcaption" {
		caption = first
	}
	for child := first; child != last.NextSibling; child = child.NextSibling {
		if child == caption && nameOf(child) == "figcaption" {
			c.copyChildren(c.open(figure, "figcaption", child), child, at)
		} else {
			c.copyNode(figure, child, at)
		}
	}
}

// copyTable relies on the parser, which leaves only captions and groups of rows in a table, and only cells in a row.
func (c *converter) copyTable(to, source *html.Node, at place) {
	table, groups := c.open(to, "table", source), []*html.Node{}
	for _, part := range partsOf(source) {
		switch name := nameOf(part); {
		case name == "thead", name == "tbody", name == "tfoot":
			groups = append(groups, part)
		case name == "caption" && table.FirstChild == nil && !c.holdsBlock[part]:
			c.copyChildren(c.open(table, name, part), part, at)
		default:
			c.copyBefore(table, part, at)
		}
	}
	for i, group := range groups {
		name := group.Data
		if name == "thead" && i > 0 || name == "tfoot" && i < len(groups)-1 {
			name = "tbody"
		}
		rows := c.open(table, name, group)
		for _, row := range partsOf(group) {
			cells := c.open(rows, "tr", row)
			for _, cell := range partsOf(row) {
				if name := nameOf(cell); name == "td" || name == "th" {
					c.copyChildren(c.open(cells, name, cell), cell, at)
				}
			}
		}
	}
}

// copyRuby gives each annotation a ruby of its own, with brackets for a device that cannot set it above the line.
func (c *converter) copyRuby(to, source *html.Node, at place) {
	whole := c.open(to, "span", source)
	var base *html.Node
	for child := range source.ChildNodes() {
		if base == nil {
			base = addElement(whole, "span")
		}
		switch name := nameOf(child); {
		case name == "rp" && len(oneLine(textOf(child))) <= len("（"):
		case name == "rt":
			base.Data = "ruby"
			addText(addElement(base, "rp"), "(")
			c.copyChildren(c.open(base, "rt", child), child, at)
			addText(addElement(base, "rp"), ")")
			base = nil
		default:
			c.copyNode(base, child, at)
		}
	}
}
