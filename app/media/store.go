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

// store makes content the copy of a job's next address. The account keeps it once, however many links have it.
func (s *Service) store(ctx context.Context, job db.MediaJob, content []byte) error {
	hash := sha256.Sum256(content)
	isPDF := job.Roles.Has(db.MediaFile) && looksLikePDF(content)
	attachKnown := func(tx *db.Tx) (found bool, err error) {
		known, err := tx.MediaByHash(ctx, job.UserID, hash[:])
		if err != nil {
			return false, unlessGone(err)
		}
		if known.Type == PDFType && !isPDF {
			return true, pictures.ErrNotAnImage
		}
		return true, tx.AttachMedia(ctx, job.LinkID, job.Next, known.ID)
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
		return s.insert(ctx, tx, job, hash[:], picture)
	})
}

func (s *Service) insert(ctx context.Context, tx *db.Tx, job db.MediaJob, hash []byte, picture pictures.Picture) error {
	used, err := tx.MediaUsage(ctx, job.UserID)
	if err != nil {
		return err
	}
	if used+int64(len(picture.Content)+len(picture.Thumbnail.Content)) > s.quota {
		return ErrNoRoom
	}
	id, err := tx.InsertMedia(ctx, job.UserID, db.NewMedia{
		Token: rand.Text(), Hash: hash, Type: picture.Type, Content: picture.Content,
		Width: picture.Size.X, Height: picture.Size.Y, Thumbnail: db.Thumbnail(picture.Thumbnail),
	})
	if err != nil {
		return err
	}
	return tx.AttachMedia(ctx, job.LinkID, job.Next, id)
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
