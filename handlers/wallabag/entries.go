package wallabag

import (
	"dogear/app/article"
	"dogear/app/books"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/handlers/internal/bookfile"
	p "dogear/handlers/pipeline"
)

// maxPageBytes is for an extension that sends a whole page as the browser has it.
const maxPageBytes = 16 << 20

func (s site) loadLink(c *call) (links.Link, error) { return s.Wallabag.Link(c, c.User.ID, c.ID) }

// answerEntry takes what a change returns.
func (s site) answerEntry(c *call, link links.Link, err error) (reply, error) {
	if err != nil {
		return reply{}, err
	}
	entry, err := s.Wallabag.Entry(c, c.User.ID, link.ID)
	if err != nil {
		return reply{}, err
	}
	document, err := s.audienceOf(c).entry(c, entry, true)
	return p.JSON(document), err
}

func (s site) update(c *call, link links.Link, patch links.Patch) (reply, error) {
	link, err := s.Wallabag.Update(c, link, patch)
	return s.answerEntry(c, link, err)
}

func (s site) showEntry() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.loadLink,
		Do:   func(c *call, _ none, link links.Link) (reply, error) { return s.answerEntry(c, link, nil) },
	}
}

// entryFields keep their saved values when they are left out or empty.
type entryFields struct {
	Content string   `body:"content,optional" rule:"text"`
	Tags    []string `body:"tags,optional" rule:"tags"`
	Archive flag     `body:"archive,optional,verbatim"`
	Starred flag     `body:"starred,optional,verbatim"`
}

// patch leaves the tags to the route.
func (in entryFields) patch(title string) links.Patch {
	return links.Patch{Title: p.NullIfZero(title), HTML: in.Content, Read: in.Archive.given, Starred: in.Starred.given}
}

type newEntry struct {
	URL string `body:"url" rule:"url"`
	// Title is a tab's, which its user cannot shorten.
	Title string `body:"title,optional" rule:"text"`
	entryFields
}

func (s site) saveEntry() p.Route[newEntry, none] {
	return p.Route[newEntry, none]{
		MaxBody: maxPageBytes,
		Do: func(c *call, in newEntry, _ none) (reply, error) {
			patch := in.patch(article.OneLine(in.Title, rules.Title.Max))
			patch.AddedTags = &in.Tags
			link, err := s.Wallabag.Save(c, c.User.ID, in.URL, patch)
			return s.answerEntry(c, link, err)
		},
	}
}

type changedEntry struct {
	Title string `body:"title,optional" rule:"title"`
	entryFields
}

func (s site) changeEntry() p.Route[changedEntry, links.Link] {
	return p.Route[changedEntry, links.Link]{
		Load: s.loadLink,
		Do: func(c *call, in changedEntry, link links.Link) (reply, error) {
			patch := in.patch(in.Title)
			if len(in.Tags) > 0 {
				patch.Tags = &in.Tags
			}
			return s.update(c, link, patch)
		},
	}
}

// deleteEntry answers with the entry as it was, whose id is all that expect=id asks for.
func (s site) deleteEntry() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.loadLink,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			before, err := s.answerEntry(c, link, nil)
			if err == nil {
				_, err = s.Links.Trash(c, c.User.ID, link.ID)
			}
			return before, err
		},
	}
}

func (s site) exportEntry() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.loadLink,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			return bookfile.Send(c, s.Books, books.OfLink(link)), nil
		},
	}
}
