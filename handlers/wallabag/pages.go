package wallabag

import (
	"dogear/app/links"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

// pages are those of wallabag's that Wallabagger opens in the browser. Each leads to its counterpart.
func (s site) pages() []p.Endpoint {
	pages := []p.Endpoint{
		leading("", "/links"),
		leading("/tag/list", "/tags"),
		p.Page(base+"/view/:id", p.Route[none, links.Link]{
			Load: func(c *call) (links.Link, error) { return s.Links.Get(c, c.User.ID, c.ID) },
			View: func(_ *call, _ none, link links.Link) (reply, error) {
				return p.Redirect(components.LinkPath(link.ID, "")), nil
			},
		}),
	}
	for _, view := range []links.View{links.Unread, links.Starred, links.Archive, links.All} {
		pages = append(pages, leading("/"+string(view)+"/list", "/links?view="+string(view)))
	}
	return pages
}

func leading(path, to string) p.Endpoint {
	return p.Page(base+path, p.Route[none, none]{View: func(*call, none, none) (reply, error) { return p.Redirect(to), nil }})
}
