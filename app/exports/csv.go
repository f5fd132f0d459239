package exports

import (
	"bufio"
	"context"
	"strconv"
	"strings"
	"time"

	"dogear/app/archive"
)

// The byte order mark is what tells Excel that the file is UTF-8.
const csvHead = "\uFEFFurl,title,description,notes,tags,collections,read,starred,saved_at\r\n"

func (s *Service) writeCSV(ctx context.Context, userID int64, out *bufio.Writer) error {
	_, _ = out.WriteString(csvHead)
	for link, err := range s.db.ExportListed(ctx, userID) {
		if err != nil {
			return err
		}
		_, err = out.WriteString(csvRow(link.URL, titleOf(link), link.Summary(), link.Notes,
			strings.Join(link.Tags, ","), strings.Join(link.CollectionNames, "\n"),
			strconv.FormatBool(link.Read), strconv.FormatBool(link.Starred), link.SavedAt.Format(time.RFC3339)))
		if err != nil {
			return err
		}
	}
	return nil
}

// csvRow quotes every cell, which encoding/csv cannot: a spreadsheet that also splits at semicolons
// or tabs would find an unguarded cell in a bare a;=b.
func csvRow(cells ...string) string {
	for i, cell := range cells {
		cells[i] = `"` + strings.ReplaceAll(archive.GuardCell(cell), `"`, `""`) + `"`
	}
	return strings.Join(cells, ",") + "\r\n"
}
