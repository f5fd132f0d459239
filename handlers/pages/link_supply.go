package pages

import (
	"dogear/app/article"
	"dogear/app/links"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type suppliedPage struct {
	File p.File `body:"file,optional"`
	Text string `body:"text,optional"`
	readerQuery
}

func (s site) supplyLink() p.Route[suppliedPage, links.Link] {
	return p.Route[suppliedPage, links.Link]{
		Load:         s.ownLink,
		State:        notTrashed,
		FileTooLarge: article.ErrFileTooLarge,
		View: func(c *call, in suppliedPage, link links.Link) (reply, error) {
			return p.Show(components.SupplyForm(c.ID, link, in.list(c))), nil
		},
		Do: func(c *call, in suppliedPage, link links.Link) (reply, error) {
			_, err := s.Links.Supply(c, c.User.ID, link.ID, links.Supplied{FileName: in.File.Name, FilePath: in.File.Path, Text: in.Text})
			return p.Redirect(ui.WithQuery(components.LinkPath(link.ID, ""), "list", in.List)).Saying(ui.Say("supply.done")), err
		},
	}
}

// mayFetch leads a fetch that would replace supplied text to the page that asks first.
func mayFetch(c *call, link links.Link) error {
	if c.Changes() && link.Supplied() && !link.Trashed() {
		return p.Detour(links.ErrSupplied, components.LinkPath(link.ID, "/refetch"))
	}
	return notTrashed(c, link)
}

func (s site) fetchOverSupplied() p.Route[readerQuery, links.Link] {
	return p.Route[readerQuery, links.Link]{
		Load:  s.ownLink,
		State: notTrashed,
		View: func(c *call, in readerQuery, link links.Link) (reply, error) {
			return p.Show(components.ConfirmFetch(link, in.list(c))), nil
		},
		Do: func(c *call, in readerQuery, link links.Link) (reply, error) {
			_, err := s.Links.RefetchSupplied(c, c.User.ID, link.ID)
			return p.Redirect(ui.WithQuery(components.LinkPath(link.ID, "/fetch"), "list", in.List)), err
		},
	}
}
