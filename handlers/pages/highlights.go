package pages

import (
	"cmp"
	"strings"

	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type highlightsQuery struct {
	Text   string        `query:"q,optional"`
	Cursor search.Cursor `query:"cursor,optional"`
}

func (in highlightsQuery) request(c *call) search.HighlightRequest {
	if strings.TrimSpace(in.Text) == "" {
		in.Text = ""
	}
	return search.HighlightRequest{Text: in.Text, After: in.Cursor, Zone: c.User.Zone()}
}

func (s site) listHighlights() p.Route[highlightsQuery, none] {
	view := func(c *call, in highlightsQuery, _ none) (reply, error) {
		request := in.request(c)
		found, err := s.Search.FindHighlights(c, c.User.ID, request)
		return showResults(components.Highlights(components.HighlightList{HighlightResults: found, Text: request.Text, Later: !in.Cursor.IsZero()}), err)
	}
	return p.Route[highlightsQuery, none]{
		View: view,
		Row: func(c *call, in highlightsQuery, _ none, row ui.Row) (reply, error) {
			switch changed := row.(type) {
			case components.ChangedHighlight:
				found, err := s.Search.FindHighlightsAmong(c, changed.Highlight, in.request(c))
				return p.Show(components.HighlightRowPart(changed, found.Highlights)), err
			case components.ChangedLink: // its highlights come and go with it
				return view(c, in, none{})
			}
			return reply{}, nil
		},
	}
}

func markOf(h highlights.Highlight) string { return "#" + highlights.MarkID(h) }

// selection is what our script sends: a passage, and the text on each side of it. The script
// keeps one that fails, so none of it is a draft.
type selection struct {
	Text   string `body:"text,hidden" rule:"passage"`
	Prefix string `body:"prefix,optional,hidden" rule:"description"`
	Suffix string `body:"suffix,optional,hidden" rule:"description"`
}

func (s site) highlightSelection() p.Route[selection, links.Link] {
	return p.Route[selection, links.Link]{
		MayWait: true,
		Load:    s.ownLink,
		State:   notTrashed,
		Do: func(c *call, in selection, link links.Link) (reply, error) {
			h, err := s.Highlights.Create(c, c.User.ID, link.ID, highlights.Quote{Before: in.Prefix, Text: in.Text, After: in.Suffix}, "")
			reader := components.LinkPath(link.ID, "")
			back, _, _ := strings.Cut(cmp.Or(c.From, reader), "#")
			note := ui.WithQuery(components.HighlightPath(h.ID, "/edit"), "redirect_to", back+markOf(h))
			notice := ui.Say("highlights.done.made").WithLink(note, "highlights.add_note")
			return p.Redirect(reader).Saying(notice).Changing(components.ChangedHighlight{Highlight: h}), err
		},
	}
}

type highlightFields struct {
	Text string `body:"text" rule:"passage"`
	Note string `body:"note,optional" rule:"notes"`
}

func (s site) newHighlight() p.Route[highlightFields, links.Link] {
	return p.Route[highlightFields, links.Link]{
		MayWait: true,
		Load:    s.ownLink,
		State:   notTrashed,
		View: func(c *call, _ highlightFields, link links.Link) (reply, error) {
			return p.Show(components.NewHighlight(c.ID, link)), nil
		},
		Do: func(c *call, in highlightFields, link links.Link) (reply, error) {
			h, err := s.Highlights.Create(c, c.User.ID, link.ID, highlights.Quote{Text: in.Text}, in.Note)
			notice := ui.Say("highlights.done.made").WithLink(markOf(h), "highlights.show")
			return p.Redirect(components.LinkPath(link.ID, "")).Saying(notice), err
		},
	}
}

func linkNotTrashed(c *call, h highlights.OnLink) error { return notTrashed(c, h.Link) }

type editedHighlight struct {
	highlightFields
	Version int `body:"version,hidden" rule:"count"`
}

func (s site) editHighlight() p.Route[editedHighlight, highlights.OnLink] {
	return p.Route[editedHighlight, highlights.OnLink]{
		MayWait: true,
		Load:    func(c *call) (highlights.OnLink, error) { return s.Highlights.Get(c, c.User.ID, c.ID) },
		State:   linkNotTrashed,
		View: func(c *call, _ editedHighlight, h highlights.OnLink) (reply, error) {
			return p.Show(components.EditHighlight(c.ID, h)), nil
		},
		Do: func(c *call, in editedHighlight, h highlights.OnLink) (reply, error) {
			saved, err := s.Highlights.Edit(c, h.Highlight, int64(in.Version), in.Text, in.Note)
			back := p.Redirect(components.HighlightsPath).Saying(ui.Say("highlights.done.edited"))
			return back.AtVersion(int(saved.Version)).Changing(components.ChangedHighlight{Highlight: saved}), err
		},
	}
}

func (s site) deleteHighlight() p.Route[none, highlights.OnLink] {
	return p.Route[none, highlights.OnLink]{
		MayWait: true,
		Load:    func(c *call) (highlights.OnLink, error) { return s.Highlights.GetEvenIfDeleted(c, c.User.ID, c.ID) },
		State:   linkNotTrashed,
		Do: func(c *call, _ none, h highlights.OnLink) (reply, error) {
			deleted, changeID, err := s.Changes.DeleteHighlight(c, c.User.ID, h.ID)
			row, notice := components.ChangedHighlight{Highlight: deleted}, ui.Say("highlights.done.deleted")
			notice.About = highlights.Opening(deleted)
			return p.Redirect(components.HighlightsPath).Saying(undoable(notice, row, changeID)).Changing(row), err
		},
	}
}
