package pages

import (
	"context"
	"io"

	"dogear/app/accounts"
	"dogear/app/links"
	"dogear/app/media"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type mediaQuery struct {
	Size string `query:"size,optional" choices:"thumbnail"`
}

func (s site) sendMedia() p.Route[mediaQuery, media.Item] {
	return p.Route[mediaQuery, media.Item]{
		DuringJobs: true,
		Load:       func(c *call) (media.Item, error) { return s.Media.Get(c, c.User.ID, c.Token) },
		View: func(c *call, in mediaQuery, item media.Item) (reply, error) {
			if in.Size != "" && item.ThumbnailSize > 0 {
				return s.sendThumbnail(c, item)
			}
			owner := c.User.ID
			return p.SendForeign(p.ForeignFile{
				Type: item.Type, Size: item.Size, Tag: item.Token, Saved: item.Type == media.PDFType,
				Write: func(ctx context.Context, out io.Writer) error {
					return s.Media.WriteTo(accounts.OnBehalfOf(ctx, owner), out, item)
				},
			}), nil
		},
	}
}

func (s site) sendThumbnail(c *call, item media.Item) (reply, error) {
	thumbnail, err := s.Media.Thumbnail(c, item)
	return p.SendForeign(p.ForeignFile{
		Type: thumbnail.Type, Size: item.ThumbnailSize, Tag: item.Token + "-thumbnail",
		Write: func(_ context.Context, out io.Writer) error {
			_, err := out.Write(thumbnail.Content)
			return err
		},
	}), err
}

func (s site) linkImages() p.Route[readerQuery, links.Link] {
	return p.Route[readerQuery, links.Link]{
		Load:  s.ownLink,
		State: readable,
		View: func(c *call, in readerQuery, link links.Link) (reply, error) {
			state, err := s.Media.StateOf(c, link)
			return p.Show(components.LinkImages(link, state, in.list(c))), err
		},
		Do: func(c *call, in readerQuery, link links.Link) (reply, error) {
			err := s.Media.Request(c, c.User.ID, link.ID)
			return p.Redirect(ui.WithQuery(components.LinkPath(link.ID, ""), "list", in.List)).Refreshing(), err
		},
	}
}

func (s site) allImages() p.Route[none, none] {
	return p.Route[none, none]{
		View: func(c *call, _ none, _ none) (reply, error) {
			space, err := s.Media.Space(c, c.User.ID)
			if err != nil {
				return reply{}, err
			}
			waiting, err := s.Media.LinksWaiting(c, c.User.ID)
			return p.Show(components.AllImages(space, waiting, !s.Links.FetchingOff())), err
		},
		Do: func(c *call, _ none, _ none) (reply, error) {
			err := s.Media.RequestAll(c, c.User.ID)
			return p.Redirect(components.AllImagesPath).Saying(allImagesNotice()).Refreshing(), err
		},
	}
}

func allImagesNotice() ui.Notice { return ui.Say("all_images.requested") }
