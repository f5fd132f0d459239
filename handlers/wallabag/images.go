package wallabag

import (
	"context"
	"io"

	"dogear/app/accounts"
	"dogear/app/wallabag"
	p "dogear/handlers/pipeline"
)

const imagesPath = "/images/"

// sendImage asks for no token, since an app's web view sends none: the address is the secret.
func (s site) sendImage() p.Route[none, wallabag.Image] {
	return p.Route[none, wallabag.Image]{
		Access: p.Impersonal,
		Load:   func(c *call) (wallabag.Image, error) { return s.Wallabag.Image(c, c.Token) },
		Do: func(_ *call, _ none, image wallabag.Image) (reply, error) {
			return p.SendForeign(p.ForeignFile{
				Type: image.Type, Size: image.Size, Tag: image.Token, AnySite: true,
				Write: func(ctx context.Context, out io.Writer) error {
					return s.Media.WriteTo(accounts.OnBehalfOf(ctx, image.Owner), out, image.Item)
				},
			}), nil
		},
	}
}
