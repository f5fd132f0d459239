package pages

import (
	"strings"

	"dogear/app/links"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func (s site) markRead(read bool) p.Route[none, links.Link] {
	done, undo := "link.done.read", "/unread"
	if !read {
		done, undo = "link.done.unread", "/read"
	}
	return p.Route[none, links.Link]{
		Load:  s.ownLink,
		State: notTrashed,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			_, err := s.Links.SetRead(c, c.User.ID, link.ID, read)
			return p.Redirect(homePage).Saying(ui.Say(done).WithUndo(components.LinkPath(link.ID, undo), nil)).Refreshing(), err
		},
	}
}

func (s site) star(starred bool) p.Route[none, links.Link] {
	done := "link.done.starred"
	if !starred {
		done = "link.done.unstarred"
	}
	return p.Route[none, links.Link]{
		Load:  s.ownLink,
		State: notTrashed,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			link, err := s.Links.SetStarred(c, c.User.ID, link.ID, starred)
			back := p.Redirect(homePage).Saying(ui.Say(done))
			if listsOnlyStarred := strings.Contains(strings.ToLower(c.From), "starred"); listsOnlyStarred {
				return back.Refreshing(), err
			}
			return back.Swapping(components.LinkStar(link)), err
		},
	}
}

func (s site) trashLink() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.ownLink,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			_, err := s.Links.Trash(c, c.User.ID, link.ID)
			notice := ui.Say("link.done.trashed").WithUndo(components.LinkPath(link.ID, "/restore"), nil)
			return p.Redirect(homePage).Saying(notice).Refreshing(), err
		},
	}
}

func (s site) restoreLink() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.ownLink,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			_, err := s.Links.Restore(c, c.User.ID, link.ID)
			notice := ui.Say("link.done.restored").WithLink(components.LinkPath(link.ID, ""), "link.open")
			return p.Redirect(homePage).Saying(notice).Refreshing(), err
		},
	}
}
