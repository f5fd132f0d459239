package books

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"dogear/app/article"
	"dogear/app/epub"
	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/pictures"
	"dogear/db"
)

// Wording is a book's own words and markup, in its reader's language.
type Wording struct {
	Language, Contents, Picture string
	// Front is the HTML above the contents of a list's book, which came to so many chapters.
	Front func(ctx context.Context, book Book, chapters int) (string, error)
	// Chapter is the HTML of a link around its stored text, which may be empty.
	Chapter func(ctx context.Context, link links.Link, text string) (string, error)
}

// Write streams a book. It reads one link or picture at a time, and holds no reader while it waits
// for to. After an error, what was written is not a zip file.
func (s *Service) Write(ctx context.Context, book Book, words Wording, to io.Writer) error {
	if err := s.writing.take(book.userID); err != nil {
		return err
	}
	defer s.writing.release(book.userID)

	ctx = db.ForWork(ctx, book.userID)
	out := bufio.NewWriterSize(to, 64<<10)
	file, err := epub.Start(out, epub.Book{
		Title: book.Title, Modified: s.now(), Language: words.Language, ContentsLabel: words.Contents, PictureLabel: words.Picture,
		Convert: func(picture []byte) ([]byte, error) { return pictures.Convert(ctx, picture) },
	})
	if err != nil {
		return err
	}
	chapters := 0
	for _, id := range book.ids {
		chapter, err := s.chapter(ctx, book.userID, id, words)
		if errors.Is(err, links.ErrNotFound) { // deleted for good since the book was chosen
			continue
		} else if err != nil {
			return err
		}
		if err := file.Add(chapter); err != nil {
			return err
		}
		chapters++
	}
	if chapters == 0 {
		return ErrEmpty
	}
	var front string
	if book.Total > 0 {
		if front, err = words.Front(ctx, book, chapters); err != nil {
			return err
		}
	}
	if err := file.Finish(front); err != nil {
		return err
	}
	return out.Flush()
}

func (s *Service) chapter(ctx context.Context, userID, id int64, words Wording) (epub.Chapter, error) {
	link, err := s.links.Get(ctx, userID, id)
	if err != nil {
		return epub.Chapter{}, err
	}
	stored, err := s.links.Article(ctx, userID, id)
	if err != nil {
		return epub.Chapter{}, err
	}
	copies, err := s.media.Copies(ctx, userID, id)
	if err != nil {
		return epub.Chapter{}, err
	}
	markup, err := words.Chapter(ctx, link, stored.HTML)
	return epub.Chapter{
		Title: link.DisplayTitle(), Author: link.Author, Source: link.URL, Published: link.PublishedAt, HTML: markup, Language: link.Language,
		// A link that was imported, or fetched by an early release, has no direction.
		Direction: cmp.Or(link.Direction, article.Direction(link.Language, cmp.Or(stored.Text, link.DisplayTitle()))),
		Picture: func(address string) ([]byte, error) {
			item, found := copies[address]
			if !found || !strings.HasPrefix(item.Type, "image/") {
				return nil, nil
			}
			content, err := s.media.Read(ctx, item)
			if errors.Is(err, fault.ErrNotFound) { // a new fetch has let go of it
				return nil, nil
			}
			return content, err
		},
	}, err
}
