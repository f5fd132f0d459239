package api

import (
	"dogear/app/links"
	"dogear/app/media"
	p "dogear/handlers/pipeline"
)

type apiImages struct {
	Images []apiImage `json:"images" doc:"Each of the article's images on the web once, in order."`
	File   *apiImage  `json:"file,omitempty" doc:"Only for a link that is itself a PDF or an image."`
}

type apiImage struct {
	URL    string          `json:"url" doc:"As in the article."`
	Status media.Status    `json:"status" choices:"stored,waiting,failed,unasked"`
	Copy   *apiImageCopy   `json:"copy,omitempty" doc:"Only if it is stored."`
	Error  *p.FieldProblem `json:"error,omitempty" doc:"Only if it failed."`
}

type apiImageCopy struct {
	Path   string `json:"path" doc:"Where its owner's browser gets it."`
	Type   string `json:"type"`
	Width  int    `json:"width" doc:"In pixels; 0 for a PDF."`
	Height int    `json:"height"`
	Size   int64  `json:"size" doc:"In bytes."`
}

func imageOf(image media.Image) apiImage {
	shown := apiImage{URL: image.Address, Status: image.Status}
	if item := image.Copy; image.Status == media.Stored {
		shown.Copy = &apiImageCopy{Path: media.Path(item.Token), Type: item.Type, Width: item.Width, Height: item.Height, Size: item.Size}
	}
	if image.Failure != nil {
		shown.Error = new(p.ProblemOf(image.Failure))
	}
	return shown
}

func (s site) imagesOf(c *call, _ none, link links.Link) (reply, error) {
	state, err := s.Media.StateOf(c, link)
	answer := apiImages{Images: listOf(state.Images, imageOf)}
	if state.File != nil {
		answer.File = new(imageOf(*state.File))
	}
	return p.JSON(answer), err
}

func (s site) readImages() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Doc:  p.Doc{Summary: "See which of a link's images are stored", Answer: p.Gives[apiImages](), Errors: raises(links.ErrNotFound)},
		Load: s.ownLink,
		Do:   s.imagesOf,
	}
}

func (s site) storeImages() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Doc: p.Doc{
			Summary: "Ask for the images that a link lacks; they are stored in the background",
			Answer:  p.Gives[apiImages](), Errors: raises(links.ErrNotFound, links.ErrTrashed),
		},
		Load:  s.ownLink,
		State: notTrashed,
		Do: func(c *call, in none, link links.Link) (reply, error) {
			if err := s.Media.Request(c, c.User.ID, link.ID); err != nil {
				return reply{}, err
			}
			return s.imagesOf(c, in, link)
		},
	}
}
