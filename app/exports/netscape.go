package exports

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"iter"
	"strings"

	"dogear/db"
)

// Some browsers read this format by line and by exact spelling: keep its capitals and line breaks.
const netscapeHead = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">
<META NAME="generator" CONTENT="Dogear">
<TITLE>Bookmarks</TITLE>
<H1>Bookmarks</H1>
<DL><p>
`

// escape is not html.EscapeString, whose &#34; such a reader may not know.
var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace

func (s *Service) writeNetscape(ctx context.Context, userID int64, out *bufio.Writer) error {
	collections, err := s.db.Collections(ctx, userID)
	if err != nil {
		return err
	}
	_, _ = out.WriteString(netscapeHead)
	for _, c := range collections {
		_, _ = fmt.Fprintf(out, "<DT><H3 ADD_DATE=\"%d\">%s</H3>\n%s<DL><p>\n", c.CreatedAt.Unix(), escape(c.Name), remark(c.Description))
		if err := writeBookmarks(out, s.db.ExportCollection(ctx, userID, c.ID)); err != nil {
			return err
		}
	}
	return writeBookmarks(out, s.db.ExportUnfiled(ctx, userID))
}

// writeBookmarks also closes the list that they are in.
func writeBookmarks(out *bufio.Writer, links iter.Seq2[db.ExportedLink, error]) error {
	for link, err := range links {
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(out, "<DT><A HREF=\"%s\" ADD_DATE=\"%d\" LAST_MODIFIED=\"%d\"%s>%s</A>\n%s",
			escape(link.URL), link.SavedAt.Unix(), link.ModifiedAt.Unix(), marks(link),
			escape(cmp.Or(titleOf(link), link.URL)), remark(link.Notes))
		if err != nil {
			return err
		}
	}
	_, err := out.WriteString("</DL><p>\n")
	return err
}

// marks gives a link's tags and states as attributes. TOREAD is how other apps say unread.
func marks(link db.ExportedLink) string {
	attributes := ` TOREAD="1"`
	if link.Read {
		attributes = ` READ="1"`
	}
	if link.Starred {
		attributes += ` STARRED="1"`
	}
	if len(link.Tags) > 0 {
		attributes += ` TAGS="` + escape(strings.Join(link.Tags, ",")) + `"`
	}
	return attributes
}

func remark(text string) string {
	if text == "" {
		return ""
	}
	return "<DD>" + escape(text) + "\n"
}
