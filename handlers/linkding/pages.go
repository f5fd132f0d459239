package linkding

import (
	"strings"
	"unicode"

	"dogear/app/links"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

// Clients open these pages of linkding's in the browser. Each leads to its counterpart.

type searchText struct {
	Text string `query:"q,optional" rule:"text"`
}

// searchPage is where the extension sends a search from the address bar.
func (s site) searchPage() p.Route[searchText, none] {
	return p.Route[searchText, none]{
		View: func(c *call, in searchText, _ none) (reply, error) {
			if in.Text == "" {
				return p.Redirect("/links"), nil
			}
			text, err := s.Linkding.OwnSearch(c, c.User.ID, in.Text)
			return p.Redirect(ui.WithQuery("/links", "q", text, "view", "all")), err
		},
	}
}

// suggestedBookmark is judged only when the form that it fills is sent.
type suggestedBookmark struct {
	URL         string `query:"url,optional"`
	Title       string `query:"title,optional"`
	Description string `query:"description,optional"`
	Notes       string `query:"notes,optional"`
	Tags        string `query:"tags,optional"`
}

// newBookmarkPage is where linkding's bookmarklet and share sheets lead. Our form has no description,
// so that goes into the notes.
func (s site) newBookmarkPage() p.Route[suggestedBookmark, none] {
	return p.Route[suggestedBookmark, none]{
		View: func(c *call, in suggestedBookmark, _ none) (reply, error) {
			sent := strings.FieldsFunc(in.Tags, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
			tags, err := s.Linkding.OwnTags(c, c.User.ID, sent, nil)
			notes := strings.TrimSpace(in.Description + "\n\n" + in.Notes)
			return p.Redirect(ui.WithQuery("/links/new", "url", in.URL, "title", in.Title, "notes", notes, "tags", strings.Join(tags, ", "))), err
		},
	}
}

func (s site) editBookmarkPage() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: func(c *call) (links.Link, error) { return s.Links.Get(c, c.User.ID, c.ID) },
		View: func(_ *call, _ none, link links.Link) (reply, error) {
			return p.Redirect(components.LinkPath(link.ID, "/edit")), nil
		},
	}
}
