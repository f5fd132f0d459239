package pages

import (
	"path"

	"dogear/app/fault"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
	"dogear/static"
)

type draftPage struct {
	Page string `body:"page,hidden"`
}

func (s site) discardDraft() p.Route[draftPage, none] {
	return p.Route[draftPage, none]{
		Do: func(c *call, in draftPage, _ none) (reply, error) {
			return p.Redirect(homePage).Saying(ui.Say("draft.discarded")), s.Drafts.Discard(c, c.User.ID, in.Page)
		},
	}
}

func (s site) health() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Impersonal,
		View: func(c *call, _, _ none) (reply, error) {
			return p.Text("ok\n"), s.Healthy(c)
		},
	}
}

func staticFile() p.Route[none, static.File] {
	return p.Route[none, static.File]{
		Access: p.Impersonal,
		Load: func(c *call) (static.File, error) {
			if file, found := static.Named(path.Join(c.Token, c.Name)); found {
				return file, nil
			}
			return static.File{}, fault.ErrNotFound
		},
		View: func(_ *call, _ none, file static.File) (reply, error) {
			return p.Send(p.Content{Type: file.Type, Body: file.Content, Gzipped: file.Gzipped, Forever: true}), nil
		},
	}
}
