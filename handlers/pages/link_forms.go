package pages

import (
	"dogear/app/links"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type linkFields struct {
	Title       string   `body:"title,optional" rule:"title"`
	Notes       string   `body:"notes,optional" rule:"notes"`
	Tags        []string `body:"tags,optional" rule:"tags"`
	Collections []int64  `body:"collections,optional,hidden" rule:"ids"`
}

func (in linkFields) input(url string) links.Input {
	return links.Input{URL: url, Title: in.Title, Notes: in.Notes, Tags: in.Tags, Collections: in.Collections}
}

const suggestedTags = 30

func (s site) linkChoices(c *call) (choices components.LinkChoices, err error) {
	if choices.Tags, err = s.Tags.Popular(c, c.User.ID, suggestedTags); err == nil {
		choices.Collections, err = s.Collections.List(c, c.User.ID)
	}
	return choices, err
}

func savedNotice(link links.Link) ui.Notice {
	return ui.Say("link.done.saved").WithLink(components.LinkPath(link.ID, ""), "link.open")
}

type newLink struct {
	URL string `body:"url" rule:"pasted_url"`
	linkFields
	// Add is the button that the form offers for an address that is saved already.
	Add bool `body:"add,optional,hidden"`
	// What the address suggests is judged only when the form is sent.
	SuggestedURL         string  `query:"url,optional"`
	SuggestedTitle       string  `query:"title,optional"`
	SuggestedNotes       string  `query:"notes,optional"`
	SuggestedTags        string  `query:"tags,optional"`
	SuggestedCollections []int64 `query:"collection,optional" rule:"ids"`
}

func (s site) newLink() p.Route[newLink, none] {
	return p.Route[newLink, none]{
		MayWait: true,
		Refs:    func(c *call, in newLink) error { return s.Collections.Exist(c, c.User.ID, in.Collections...) },
		View: func(c *call, in newLink, _ none) (reply, error) {
			choices, err := s.linkChoices(c)
			return p.Show(components.NewLink(links.Input{
				URL: in.SuggestedURL, Title: in.SuggestedTitle, Notes: in.SuggestedNotes,
				Tags: []string{in.SuggestedTags}, Collections: in.SuggestedCollections,
			}, choices)), err
		},
		Do: func(c *call, in newLink, _ none) (reply, error) {
			if !in.Add {
				link, err := s.Links.Save(c, c.User.ID, in.input(in.URL))
				return p.Redirect(homePage).Saying(savedNotice(link)), err
			}
			link, added, err := s.Links.SaveOrAdd(c, c.User.ID, in.input(in.URL))
			notice := savedNotice(link)
			if added {
				notice.Key = "link.done.added"
			}
			return p.Redirect(homePage).Saying(notice), err
		},
	}
}

type quickLink struct {
	URL string `body:"url" rule:"pasted_url"`
}

func (s site) quickAdd() p.Route[quickLink, none] {
	return p.Route[quickLink, none]{
		MayWait: true,
		View:    func(*call, quickLink, none) (reply, error) { return p.Show(components.QuickAddPage()), nil },
		Do: func(c *call, in quickLink, _ none) (reply, error) {
			link, err := s.Links.Save(c, c.User.ID, links.Input{URL: in.URL})
			// A link that comes back from the trash keeps its date.
			row := components.ChangedLink{Link: link, Newest: link.SavedAt.Equal(link.ModifiedAt)}
			return p.Redirect(homePage).Saying(savedNotice(link)).Swapping(components.QuickAddAgain()).Changing(row), err
		},
	}
}

type editedLink struct {
	URL string `body:"url" rule:"url"`
	linkFields
	Version int `body:"version,hidden" rule:"count"`
}

func (s site) editLink() p.Route[editedLink, links.Link] {
	return p.Route[editedLink, links.Link]{
		MayWait: true,
		Load:    s.ownLink,
		Refs:    func(c *call, in editedLink) error { return s.Collections.Exist(c, c.User.ID, in.Collections...) },
		State:   notTrashed,
		View: func(c *call, _ editedLink, link links.Link) (reply, error) {
			choices, err := s.linkChoices(c)
			return p.Show(components.EditLink(c.ID, link, choices)), err
		},
		Do: func(c *call, in editedLink, link links.Link) (reply, error) {
			link, err := s.Links.Edit(c, c.User.ID, link.ID, in.Version, in.input(in.URL))
			saved := p.Redirect(components.LinkPath(link.ID, "")).Saying(ui.Say("link.done.edited"))
			return saved.AtVersion(link.Version).Changing(components.ChangedLink{Link: link}), err
		},
	}
}
