package pages

import (
	"dogear/app/links"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type trashQuery struct {
	Cursor links.Cursor `query:"cursor,optional"`
	Link   int64        `query:"link,optional" rule:"count"`
}

func (s site) listTrash() p.Route[trashQuery, none] {
	return p.Route[trashQuery, none]{
		View: func(c *call, in trashQuery, _ none) (_ reply, err error) {
			list := components.TrashList{Later: !in.Cursor.IsZero()}
			if wanted, err := s.Links.Get(c, c.User.ID, in.Link); err == nil && wanted.Trashed() {
				list.Wanted = &wanted
			} else if err == nil && c.Next != "" {
				return p.Redirect(c.Next), nil // it has just been restored
			}
			list.Page, err = s.Links.List(c, c.User.ID, links.Query{View: links.Trash, After: in.Cursor})
			return p.Show(components.Trash(list)), err
		},
		Row: forRow(func(c *call, in trashQuery, _ none, changed components.ChangedLink) (reply, error) {
			if changed.ID == in.Link {
				return p.Redirect(c.URL), nil // the page is about that link
			}
			return p.Show(components.TrashRowPart(changed)), nil
		}),
	}
}

type trashMark struct {
	// Mark limits the deletion to what the confirmation page counted.
	Mark int64 `body:"mark,hidden"`
}

func (s site) emptyTrash() p.Route[trashMark, none] {
	return p.Route[trashMark, none]{
		View: func(c *call, _ trashMark, _ none) (reply, error) {
			contents, err := s.Links.TrashContents(c, c.User.ID)
			return p.Show(components.EmptyTrash(contents)), err
		},
		Do: func(c *call, in trashMark, _ none) (reply, error) {
			deleted, err := s.Links.EmptyTrash(c, c.User.ID, in.Mark)
			return p.Redirect("/trash").Saying(emptiedNotice(deleted)), err
		},
	}
}

func emptiedNotice(deleted int) ui.Notice { return ui.SayCount("trash.emptied", deleted) }
