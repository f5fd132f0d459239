package pages

import (
	"dogear/app/links"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func readNotice(read bool) ui.Notice {
	if read {
		return ui.Say("link.done.read")
	}
	return ui.Say("link.done.unread")
}

func (s site) markRead(read bool) p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		MayWait: true,
		Load:    s.ownLink,
		State:   notTrashed,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			changeID, err := s.Changes.MarkLink(c, c.User.ID, link.ID, read)
			link.Read = read
			row := components.ChangedLink{Link: link}
			return p.Redirect(homePage).Saying(undoable(readNotice(read), row, changeID)).Changing(row), err
		},
	}
}

func starNotice(starred bool) ui.Notice {
	if starred {
		return ui.Say("link.done.starred")
	}
	return ui.Say("link.done.unstarred")
}

func (s site) star(starred bool) p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		MayWait: true,
		Load:    s.ownLink,
		State:   notTrashed,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			link, err := s.Links.SetStarred(c, c.User.ID, link.ID, starred)
			return p.Redirect(homePage).Saying(starNotice(starred)).Changing(components.ChangedLink{Link: link}), err
		},
	}
}

func (s site) trashLink() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		MayWait: true,
		Load:    s.ownLink,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			link, err := s.Links.Trash(c, c.User.ID, link.ID)
			row := components.ChangedLink{Link: link}
			notice := ui.Say("link.done.trashed").WithUndoOf(row, components.LinkPath(link.ID, "/restore"))
			return p.Redirect(homePage).Saying(notice).Changing(row), err
		},
	}
}

func (s site) restoreLink() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		MayWait: true,
		Load:    s.ownLink,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			link, err := s.Links.Restore(c, c.User.ID, link.ID)
			notice := ui.Say("link.done.restored").WithLink(components.LinkPath(link.ID, ""), "link.open")
			return p.Redirect(homePage).Saying(notice).Changing(components.ChangedLink{Link: link}), err
		},
	}
}
