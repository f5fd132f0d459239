package syndication

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"dogear/app/article"
)

// maxAuthors is more than maxAuthor has room for.
const maxAuthors = 100

var (
	// authorNames are the elements that name authors, the most trusted first.
	authorNames = []string{"dc:creator", "author", "dc:author", "atom:author", "dcterms:creator", "itunes:author"}
	// mailbox takes the brackets around it, so that what is left is the name.
	mailbox = regexp.MustCompile(`(?:^|[\s<(]+)(?:mailto:)?([\w.+%'-]+@[\w.-]+\w)[>)]?`)
	byline  = regexp.MustCompile(`^(?i:by):? `)
)

// authors gathers those of one item. An e-mail address counts only where nobody has a name.
type authors struct{ names, addresses []string }

func authorsOf(parent *node) string {
	var found authors
	for _, name := range authorNames {
		for _, person := range parent.all(name) {
			found.addElement(person)
		}
		if len(found.names) > 0 {
			break
		}
	}
	return found.String()
}

// addElement reads a name, an Atom or FOAF person, or an RDF list of those.
func (a *authors) addElement(person *node) {
	if name := person.pick((*node).value, "name", "atom:name", "foaf:name"); name != "" {
		a.add(name)
		return
	}
	a.add(person.value())
	for _, child := range person.children {
		if local := localName(child.name); local != "uri" && local != "url" {
			a.addElement(child)
		}
	}
}

// add reads "Ada", "ada@site.example (Ada)", "Ada <ada@site.example>" and the like.
func (a *authors) add(written string) {
	if len(a.names)+len(a.addresses) >= maxAuthors {
		return
	}
	name := article.OneLine(lineOf(cut(written, 8*maxAuthor)), 2*maxAuthor)
	if match := mailbox.FindStringSubmatch(name); match != nil {
		a.addresses = append(a.addresses, match[1])
		name = strings.Trim(strings.Replace(name, match[0], "", 1), ` ",-`)
		if strings.HasPrefix(name, "(") && strings.HasSuffix(name, ")") {
			name = strings.TrimSpace(name[1 : len(name)-1])
		}
	}
	name = byline.ReplaceAllString(name, "")
	if name != "" && !strings.EqualFold(name, "by") && !slices.Contains(a.names, name) {
		a.names = append(a.names, name)
	}
}

func (a *authors) String() string {
	return article.OneLine(cmp.Or(strings.Join(a.names, ", "), strings.Join(slices.Compact(a.addresses), ", ")), maxAuthor)
}
