package api

import (
	"cmp"
	"time"

	"dogear/app/fault"
	"dogear/app/highlights"
	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

type apiHighlight struct {
	ID         int64     `json:"id"`
	LinkID     int64     `json:"link_id"`
	Text       string    `json:"text" doc:"In the article's own words, with a line for each paragraph."`
	Note       string    `json:"note" doc:"Plain text."`
	Before     string    `json:"before" doc:"The words before the passage, or empty."`
	After      string    `json:"after" doc:"The words after the passage, or empty."`
	CreatedAt  time.Time `json:"created_at"`
	ModifiedAt time.Time `json:"modified_at"`
	Version    int64     `json:"version" doc:"Rises when text or note is changed."`
}

func highlightOf(h highlights.Highlight) apiHighlight {
	return apiHighlight{
		ID: h.ID, LinkID: h.LinkID, Text: h.Text, Note: h.Note, Before: h.Before, After: h.After,
		CreatedAt: h.CreatedAt, ModifiedAt: h.ModifiedAt, Version: h.Version,
	}
}

var errNotInArticle = highlights.ErrNotInArticle.On("text")

func (s site) ownHighlight(c *call) (highlights.OnLink, error) {
	return s.Highlights.Get(c, c.User.ID, c.ID)
}

func linkNotTrashed(c *call, h highlights.OnLink) error { return notTrashed(c, h.Link) }

func (s site) listHighlights() p.Route[paging[idCursor], links.Link] {
	return p.Route[paging[idCursor], links.Link]{
		Doc: p.Doc{
			Summary: "List a link's highlights, the first made first",
			Answer:  p.Gives[apiPage[apiHighlight]](), Errors: raises(links.ErrNotFound, links.ErrTrashed, errCursor),
		},
		Load:  s.ownLink,
		State: notTrashed,
		Do: func(c *call, in paging[idCursor], link links.Link) (reply, error) {
			page, next, err := s.Highlights.List(c, c.User.ID, link.ID, int64(in.Cursor), cmp.Or(in.Limit, links.PageSize))
			return p.JSON(pageOf(page, highlightOf, idCursor(next).String())), err
		},
	}
}

type newHighlight struct {
	Text   string `body:"text" rule:"passage" doc:"A passage of the article. White space, case and the style of quotation marks may differ."`
	Note   string `body:"note,optional" rule:"notes"`
	Before string `body:"before,optional" rule:"description" doc:"The words before a passage that occurs more than once."`
	After  string `body:"after,optional" rule:"description" doc:"The words after it."`
}

func (s site) createHighlight() p.Route[newHighlight, links.Link] {
	return p.Route[newHighlight, links.Link]{
		Doc: p.Doc{
			Summary: "Highlight a passage; a repeat gives the same highlight", Answer: p.Creates[apiHighlight](),
			Errors: raises(links.ErrNotFound, links.ErrTrashed, highlights.ErrTooMany, errNotInArticle),
		},
		Load:  s.ownLink,
		State: notTrashed,
		Do: func(c *call, in newHighlight, link links.Link) (reply, error) {
			h, err := s.Highlights.Create(c, c.User.ID, link.ID, highlights.Quote{Before: in.Before, Text: in.Text, After: in.After}, in.Note)
			return p.JSON(highlightOf(h)).Created(recordPath("highlights", h.ID)), err
		},
	}
}

func (s site) readHighlight() p.Route[none, highlights.OnLink] {
	return p.Route[none, highlights.OnLink]{
		Doc:   p.Doc{Summary: "Read a highlight", Answer: p.Gives[apiHighlight](), Errors: raises(highlights.ErrNotFound, links.ErrTrashed)},
		Load:  s.ownHighlight,
		State: linkNotTrashed,
		Do: func(_ *call, _ none, h highlights.OnLink) (reply, error) {
			return p.JSON(highlightOf(h.Highlight)), nil
		},
	}
}

type highlightPatch struct {
	Text    *string `body:"text" rule:"passage" doc:"Other words must be in the article; the present ones need not be."`
	Note    *string `body:"note,optional" rule:"notes"`
	Version *int64  `body:"version" rule:"count" doc:"If given, the patch is refused unless this is the highlight's version."`
}

func (s site) patchHighlight() p.Route[highlightPatch, highlights.OnLink] {
	return p.Route[highlightPatch, highlights.OnLink]{
		Doc: p.Doc{
			Summary: "Change the given fields of a highlight", Answer: p.Gives[apiHighlight](),
			Errors: raises(highlights.ErrNotFound, links.ErrTrashed, fault.ErrEditConflict, errNotInArticle),
		},
		Load:  s.ownHighlight,
		State: linkNotTrashed,
		Do: func(c *call, in highlightPatch, h highlights.OnLink) (reply, error) {
			saved, err := s.Highlights.Update(c, h.Highlight, highlights.Patch(in))
			return p.JSON(highlightOf(saved)), err
		},
	}
}

func (s site) deleteHighlight() p.Route[none, highlights.OnLink] {
	return p.Route[none, highlights.OnLink]{
		Doc:   p.Doc{Summary: "Delete a highlight", Errors: raises(highlights.ErrNotFound, links.ErrTrashed)},
		Load:  s.ownHighlight,
		State: linkNotTrashed,
		Do: func(c *call, _ none, h highlights.OnLink) (reply, error) {
			_, _, err := s.Changes.DeleteHighlight(c, c.User.ID, h.ID)
			return p.NoContent(), err
		},
	}
}
