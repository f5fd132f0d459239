// Package books makes an EPUB of a link or of a list of them. Any way in can serve one: it chooses the
// book, and passes Write the wording that components.BookWording gives.
package books

import (
	"context"
	"slices"
	"strings"
	"time"
	"unicode"

	"dogear/app/article"
	"dogear/app/epub"
	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/media"
	"dogear/app/search"
)

const (
	// MaxArticles is the most that a book holds.
	MaxArticles = 500
	// MediaType is that of a book.
	MediaType = epub.MediaType
)

// Why there is no book.
var (
	// ErrTooLarge carries the list's "count" and the "max".
	ErrTooLarge = fault.Declare(fault.Validation, "EPUB_TOO_LARGE", "The list has too many links for one book: narrow it, or ask for a part")
	// ErrEmpty has the reason "part" if the list ends before the part that was asked for.
	ErrEmpty = fault.Declare(fault.Validation, "EPUB_EMPTY", "The list has no links to make a book of")
	// ErrBusy carries the "max" that an account can download at once.
	ErrBusy = fault.Declare(fault.RateLimited, "TOO_MANY_EPUBS", "Too many books are being downloaded at once")
)

// Service is safe for concurrent use.
type Service struct {
	links   *links.Service
	search  *search.Service
	media   *media.Service
	now     func() time.Time
	writing turns
}

// New returns a service.
func New(saved *links.Service, finder *search.Service, stored *media.Service, now func() time.Time) *Service {
	return &Service{links: saved, search: finder, media: stored, now: now}
}

// Book is a choice of one user's links.
type Book struct {
	// Title is the link's own. A list's is for its caller to give.
	Title string
	// Total is how many links the whole list has. Part counts from 1, and is zero for the whole.
	Total, Part int
	// Hints name the parts of the search that were left out.
	Hints []*fault.Error

	userID int64
	ids    []int64
}

// OfLink is a book of one article.
func OfLink(link links.Link) Book {
	return Book{Title: link.DisplayTitle(), userID: link.UserID, ids: []int64{link.ID}}
}

// OfList is a book of what a search finds, in its order: all of it, or else one part of MaxArticles.
// Total is set even with ErrTooLarge or ErrEmpty.
func (s *Service) OfList(ctx context.Context, userID int64, request search.Request, part int) (Book, error) {
	found, err := s.search.InOrder(ctx, userID, request)
	if err != nil {
		return Book{}, err
	}
	book := Book{Total: len(found.IDs), Hints: found.Hints, userID: userID}
	switch {
	case book.Total == 0:
		return book, ErrEmpty
	case part > book.Parts():
		return book, ErrEmpty.With("reason", "part")
	case book.Parts() == 1:
		book.ids = found.IDs
	case part < 1:
		return book, ErrTooLarge.With("count", book.Total).With("max", MaxArticles)
	default:
		first, last := book.Span(part)
		book.Part, book.ids = part, slices.Clone(found.IDs[first-1:last])
	}
	return book, nil
}

// Parts is how many books the whole list takes.
func (b Book) Parts() int { return (b.Total + MaxArticles - 1) / MaxArticles }

// Span is where a part starts and ends in the list, counting from 1.
func (b Book) Span(part int) (first, last int) {
	return (part-1)*MaxArticles + 1, min(part*MaxArticles, b.Total)
}

// FileName is the title, as far as every file system takes it.
func (b Book) FileName() string {
	const maxBytes = 200
	name := article.OneLine(strings.Map(func(letter rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, letter) || unicode.In(letter, unicode.Cc, unicode.Bidi_Control) {
			return ' '
		}
		return letter
	}, b.Title), maxBytes)
	if name = strings.Trim(strings.ToValidUTF8(name[:min(len(name), maxBytes)], ""), ". "); name == "" {
		name = "dogear"
	}
	return name + ".epub"
}
