// Package exports writes a library out as a file, a piece at a time. docs/export-format.md
// describes the formats.
package exports

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"io"
	"slices"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/db"
)

// Format is a kind of file.
type Format struct {
	Name, MediaType string
	extension       string
	// write may leave errors unchecked until the end of a record: a bufio.Writer keeps its first.
	write func(s *Service, ctx context.Context, userID int64, out *bufio.Writer) error
}

// Formats lists what can be exported, the most complete first.
var Formats = []Format{
	{"json", "application/json", "json", (*Service).writeJSON},
	{"html", "text/html; charset=utf-8", "html", (*Service).writeNetscape},
	{"csv", "text/csv; charset=utf-8", "csv", (*Service).writeCSV},
	{"opml", "text/x-opml; charset=utf-8", "opml", (*Service).writeOPML},
	{"markdown", "text/markdown; charset=utf-8", "md", (*Service).writeMarkdown},
	{"obsidian", "application/zip", "zip", (*Service).writeObsidian},
}

// FormatNamed returns INVALID_CHOICE on "format" for a name that is not in Formats.
func FormatNamed(name string) (Format, error) {
	var names []string
	for _, format := range Formats {
		names = append(names, format.Name)
	}
	if i := slices.Index(names, name); i >= 0 {
		return Formats[i], nil
	}
	return Format{}, rules.ErrNotAChoice.With("choices", strings.Join(names, ", ")).On("format")
}

// Service is safe for concurrent use.
type Service struct {
	db  *db.DB
	now func() time.Time
}

// New returns a service.
func New(database *db.DB, now func() time.Time) *Service { return &Service{db: database, now: now} }

// FileName suggests a name for an export made now.
func (s *Service) FileName(format Format) string {
	return "dogear-" + s.now().UTC().Format(time.DateOnly) + "." + format.extension
}

// Write streams the user's library. After an error, what was written is not a whole file.
func (s *Service) Write(ctx context.Context, userID int64, format Format, to io.Writer) error {
	out := bufio.NewWriterSize(to, 64<<10)
	if err := format.write(s, db.ForWork(ctx, userID), userID, out); err != nil {
		return fault.FromDB(err, fault.Meaning{})
	}
	return out.Flush()
}

// WriteCompressed is Write through gzip.
func (s *Service) WriteCompressed(ctx context.Context, userID int64, format Format, to io.Writer) error {
	packer := gzip.NewWriter(to)
	if err := s.Write(ctx, userID, format, packer); err != nil {
		return err
	}
	return packer.Close()
}

// titleOf is the user's title, else the page's. Unlike a list, it does not fall back on the address.
func titleOf(link db.ExportedLink) string { return cmp.Or(link.Title, link.PageTitle) }
