package media

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"

	"dogear/app/fault"
	"dogear/app/pictures"
	"dogear/db"
)

// PDFType is the type of the one kind of item that is no image.
const PDFType = "application/pdf"

// Adopt stores the images that came with a link's text, as those of a saved page do, by their
// addresses. Call it once the text is stored. What it lacks or cannot take is left to the link's job.
func (s *Service) Adopt(ctx context.Context, userID, linkID int64, contents map[string][]byte) error {
	defer s.Wake()
	job, err := s.db.MediaJob(ctx, linkID)
	if err == nil && !job.Planned {
		err = s.plan(ctx, job)
	}
	if err := unlessGone(err); err != nil {
		return fromDB(err)
	}
	wanted, err := s.db.LinkMedia(ctx, userID, linkID)
	for _, m := range wanted {
		if content, given := contents[m.Address]; given && !m.Stored() {
			if err := unlessGone(s.store(ctx, place{userID, linkID, m.Address, m.Roles}, content)); err != nil && !isRefusal(err) {
				return fromDB(err)
			}
		}
	}
	return fromDB(err)
}

// place is one address of one link.
type place struct {
	userID, linkID int64
	address        string
	roles          db.MediaRole
}

// store makes content the copy for a place. The account keeps it once, however many places have it.
func (s *Service) store(ctx context.Context, at place, content []byte) error {
	hash := sha256.Sum256(content)
	isPDF := at.roles.Has(db.MediaFile) && looksLikePDF(content)
	attachKnown := func(tx *db.Tx) (found bool, err error) {
		known, err := tx.MediaByHash(ctx, at.userID, hash[:])
		if err != nil {
			return false, unlessGone(err)
		}
		if known.Type == PDFType && !isPDF {
			return true, pictures.ErrNotAnImage
		}
		return true, tx.AttachMedia(ctx, at.linkID, at.address, known.ID)
	}
	var found bool
	if err := s.db.Write(ctx, func(tx *db.Tx) (err error) { found, err = attachKnown(tx); return err }); err != nil || found {
		return err
	}

	picture := pictures.Picture{File: pictures.File{Type: PDFType, Content: content}}
	if !isPDF {
		var err error
		if picture, err = pictures.Prepare(ctx, content); err != nil {
			return err
		}
	}
	return s.db.Write(ctx, func(tx *db.Tx) error {
		if found, err := attachKnown(tx); err != nil || found {
			return err
		}
		return s.insert(ctx, tx, at, hash[:], picture)
	})
}

func (s *Service) insert(ctx context.Context, tx *db.Tx, at place, hash []byte, picture pictures.Picture) error {
	used, err := tx.MediaUsage(ctx, at.userID)
	if err != nil {
		return err
	}
	if used+int64(len(picture.Content)+len(picture.Thumbnail.Content)) > s.quota {
		return ErrNoRoom
	}
	id, err := tx.InsertMedia(ctx, at.userID, db.NewMedia{
		Token: rand.Text(), Hash: hash, Type: picture.Type, Content: picture.Content,
		Width: picture.Size.X, Height: picture.Size.Y, Thumbnail: db.Thumbnail(picture.Thumbnail),
	})
	if err != nil {
		return err
	}
	return tx.AttachMedia(ctx, at.linkID, at.address, id)
}

// looksLikePDF allows a little before the mark, as PDF readers do, but no markup.
func looksLikePDF(content []byte) bool {
	before, _, found := bytes.Cut(content[:min(len(content), 1024)], []byte("%PDF-"))
	return found && !bytes.Contains(before, []byte("<"))
}

// isRefusal tells what is wrong with one address from what is wrong with the database.
func isRefusal(err error) bool {
	_, declared := errors.AsType[*fault.Error](err)
	return declared
}

// unlessGone drops the error of a link that was deleted, or got another text, while we were away.
func unlessGone(err error) error {
	if errors.Is(err, db.ErrNoRow) || errors.Is(err, db.ErrForeignKey) {
		return nil
	}
	return err
}
