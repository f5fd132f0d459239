package pages

import (
	"context"
	"io"

	"dogear/app/exports"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

type exportQuery struct {
	Format string `query:"format,optional" choices:"json,html,csv,opml"`
}

// export offers the formats, or downloads the one that is named.
func (s site) export() p.Route[exportQuery, none] {
	return p.Route[exportQuery, none]{
		View: func(c *call, in exportQuery, _ none) (reply, error) {
			if in.Format == "" {
				return p.Show(components.Export(exports.Formats)), nil
			}
			format, err := exports.FormatNamed(in.Format)
			if err != nil {
				return reply{}, err
			}
			userID := c.User.ID
			return p.Download(p.Attachment{
				Name: s.Exports.FileName(format), Type: format.MediaType,
				Write: func(ctx context.Context, out io.Writer) error { return s.Exports.Write(ctx, userID, format, out) },
			}), nil
		},
	}
}
