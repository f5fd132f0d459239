package opds

import (
	"cmp"

	"dogear/app/byname"
	"dogear/components/ui"
	"dogear/handlers/internal/atom"
	p "dogear/handlers/pipeline"
)

type navigationQuery struct {
	Cursor byname.Cursor `query:"cursor,optional"`
}

// offerLists leads to each list's route with this suffix. Only collections can be many, so they are
// paged: the views come before the first, and the saved searches after the last.
func (s site) offerLists(suffix string) p.Route[navigationQuery, none] {
	return p.Route[navigationQuery, none]{Do: func(c *call, in navigationQuery, _ none) (reply, error) {
		language := c.Language()
		shown := catalogue{mediaType: navigationType, title: "Dogear", first: root + suffix}
		offer := func(l list, about string) {
			shown.entries = append(shown.entries, s.section(c, l.title(language, 0), about, l.address(suffix), acquisitionType))
		}
		if in.Cursor.IsZero() {
			for _, view := range views {
				offer(ofView(c, view), language.Text("private_feeds.of_list"))
			}
		}
		if suffix == asBooks {
			shown.title = language.Text("opds.as_books")
		} else if in.Cursor.IsZero() {
			shown.entries = append(shown.entries, s.section(c, language.Text("opds.as_books"), language.Text("opds.as_books_about"), root+asBooks, navigationType))
		}

		page, more, err := s.Collections.PageByName(c, c.User.ID, in.Cursor.Key())
		if err != nil {
			return reply{}, err
		}
		for _, collection := range page {
			offer(ofCollection(c, collection), cmp.Or(collection.Description, language.Text("private_feeds.of_collection")))
		}
		if more {
			shown.next = ui.WithQuery(shown.first, "cursor", byname.After(page[len(page)-1].Name).String())
			return s.send(c, shown)
		}

		saved, err := s.Searches.List(c, c.User.ID)
		if err != nil {
			return reply{}, err
		}
		for _, each := range saved {
			if !each.InNews {
				offer(ofSearch(c, each), each.Query)
			}
		}
		return s.send(c, shown)
	}}
}

// section has no author, whom KOReader would add to its title.
func (s site) section(c *call, title, about, address, mediaType string) atom.Entry {
	return atom.Entry{
		ID: atom.ID(c.User, address), Title: title, Updated: atom.Date(s.Now()), Content: &atom.Content{Type: "text", Body: about},
		Links: []atom.Link{{Rel: "subsection", Type: mediaType, Href: atom.IRI(address)}},
	}
}
