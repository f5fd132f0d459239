package pages

import (
	"dogear/app/links"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

const shareTargetPath = "/share-target"

// sharedByApp is judged only when the form that it fills is sent.
type sharedByApp struct {
	URL   string `query:"url,optional"`
	Title string `query:"title,optional"`
	Text  string `query:"text,optional"`
}

// shareTarget leaves signing in to the form that it leads to.
func shareTarget() p.Route[sharedByApp, none] {
	return p.Route[sharedByApp, none]{
		Access: p.Anyone,
		View: func(_ *call, in sharedByApp, _ none) (reply, error) {
			link := links.FromShared(in.URL, in.Title, in.Text)
			return p.Redirect(ui.WithQuery("/links/new", "url", link.URL, "title", link.Title, "notes", link.Notes)), nil
		},
	}
}
