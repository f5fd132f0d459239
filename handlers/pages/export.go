package pages

import (
	"context"
	"io"

	"dogear/app/exports"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

type exportQuery struct {
	Format     string `query:"format,optional" choices:"json,html,csv,opml,markdown,obsidian"`
	Compressed bool   `query:"compressed,optional"`
}

// export offers the formats, or downloads the one that is named.
func (s site) export() p.Route[exportQuery, none] {
	return p.Route[exportQuery, none]{
		View: func(c *call, in exportQuery, _ none) (reply, error) {
			if in.Format == "" {
				forecast, err := s.Exports.Forecast(c, c.User.ID)
				return p.Show(components.ExportOf(exports.Formats, forecast)), err
			}
			format, err := exports.FormatNamed(in.Format)
			if err != nil {
				return reply{}, err
			}
			userID, write := c.User.ID, s.Exports.Write
			file := p.Attachment{Name: s.Exports.FileName(format), Type: format.MediaType}
			if in.Compressed {
				file.Name, file.Type, write = file.Name+".gz", "application/gzip", s.Exports.WriteCompressed
			}
			file.Write = func(ctx context.Context, out io.Writer) error { return write(ctx, userID, format, out) }
			return p.Download(file), nil
		},
	}
}
