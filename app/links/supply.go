package links

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"os"
	"strings"

	"dogear/app/article"
	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/rules"
	"dogear/db"
)

// Supplied is what a user gives in place of a fetch: a file or a text.
type Supplied struct {
	// FilePath is where the upload is, and FileName what the user called it.
	FileName, FilePath string
	Text               string
}

// Supply makes a saved page or a pasted text the link's article, in place of any that it has. It returns
// ErrTrashed, or an error on "file" or "text": rules.ErrRequired, ErrFileAndText or one of article.FromFile.
func (s *Service) Supply(ctx context.Context, userID, id int64, given Supplied) (Link, error) {
	link, err := s.Get(ctx, userID, id)
	if err != nil {
		return Link{}, err
	}
	var page article.Article
	switch hasFile, hasText := given.FilePath != "", strings.TrimSpace(given.Text) != ""; {
	case hasFile && hasText:
		err = ErrFileAndText.On("file")
	case hasFile:
		page, err = s.readSupplied(userID, "file", link.URL, given.readFile)
	case hasText:
		page, err = s.readSupplied(userID, "text", link.URL, func(address *url.URL) (article.Article, error) {
			return article.FromPaste(given.Text, address)
		})
	default:
		err = rules.ErrRequired.With("reason", "page").On("text")
	}
	if err != nil {
		return Link{}, err
	}
	return s.change(ctx, userID, id, func(tx *db.Tx, link Link) error { return s.storeSupplied(ctx, tx, link, page) })
}

func (given Supplied) readFile(address *url.URL) (article.Article, error) {
	file, err := os.Open(given.FilePath)
	if err != nil {
		return article.Article{}, err
	}
	defer file.Close()
	return article.FromFile(given.FileName, file, address)
}

// readSupplied waits for the user's turn, and blames the field for what is wrong with its content.
func (s *Service) readSupplied(userID int64, field, address string, read func(*url.URL) (article.Article, error)) (article.Article, error) {
	defer s.extractions.take(userID)()
	page, err := read(cmp.Or(fetch.Resolve(address, nil), &url.URL{}))
	if refusal, ok := errors.AsType[*fault.Error](err); ok {
		return page, refusal.On(field)
	}
	return page, err
}

// writeWithHTML is write, and then supplies the link with the patch's HTML, unless that is empty.
func (s *Service) writeWithHTML(ctx context.Context, userID int64, patch Patch, address string, do func(*db.Tx) (int64, error)) (Link, error) {
	if patch.HTML == "" {
		return s.write(ctx, userID, do)
	}
	page, err := s.readSupplied(userID, "html", address, func(address *url.URL) (article.Article, error) {
		return article.FromSource(patch.HTML, address)
	})
	if err != nil {
		return Link{}, err
	}
	return s.write(ctx, userID, func(tx *db.Tx) (int64, error) {
		id, err := do(tx)
		if err != nil {
			return 0, err
		}
		link, err := tx.Link(ctx, userID, id)
		if err != nil {
			return 0, err
		}
		if err := s.storeSupplied(ctx, tx, link, page); err != nil {
			return 0, err
		}
		// A new text starts unread, unless the patch says otherwise.
		return id, s.mark(ctx, tx, link, Patch{Progress: patch.Progress})
	})
}

// storeSupplied keeps what a teaser told of the page, where a bare text does not say.
func (s *Service) storeSupplied(ctx context.Context, tx *db.Tx, link Link, page article.Article) error {
	if link.Trashed() {
		return ErrTrashed
	}
	page.Title = cmp.Or(page.Title, link.PageTitle)
	page.Site = cmp.Or(page.Site, link.Site, link.Host())
	page.Language = cmp.Or(page.Language, link.Language)
	page.ImageURL = cmp.Or(page.ImageURL, link.ImageURL)
	return tx.StoreSuppliedPage(ctx, link.ID, fetchedPage(page), s.now())
}
