// Package bookfile serves an EPUB, for every way in that offers one.
package bookfile

import (
	"context"
	"io"

	"dogear/app/books"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

// Send answers with a book, worded in the caller's language.
func Send(c *p.Call, writer *books.Service, book books.Book) p.Reply {
	words := components.BookWording(c.Language(), c.User)
	return p.Download(p.Attachment{Name: book.FileName(), Type: books.MediaType, Write: func(ctx context.Context, out io.Writer) error {
		return writer.Write(ctx, book, words, out)
	}})
}
