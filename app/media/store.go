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

// attacher gives an item to the link or the feed that wants it.
type attacher func(tx *db.Tx, mediaID int64) error

// store keeps content once for the account, however many links and feeds have it.
func (s *Service) store(ctx context.Context, userID int64, content []byte, mayBePDF bool, attach attacher) error {
	hash := sha256.Sum256(content)
	isPDF := mayBePDF && looksLikePDF(content)
	attachKnown := func(tx *db.Tx) (found bool, err error) {
		known, err := tx.MediaByHash(ctx, userID, hash[:])
		if err != nil {
			return false, unlessGone(err)
		}
		if known.Type == PDFType && !isPDF {
			return true, pictures.ErrNotAnImage
		}
		return true, attach(tx, known.ID)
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
		return s.insert(ctx, tx, userID, hash[:], picture, attach)
	})
}

func (s *Service) insert(ctx context.Context, tx *db.Tx, userID int64, hash []byte, picture pictures.Picture, attach attacher) error {
	used, err := tx.MediaUsage(ctx, userID)
	if err != nil {
		return err
	}
	if used+int64(len(picture.Content)+len(picture.Thumbnail.Content)) > s.quota {
		return ErrNoRoom
	}
	id, err := tx.InsertMedia(ctx, userID, db.NewMedia{
		Token: rand.Text(), Hash: hash, Type: picture.Type, Content: picture.Content,
		Width: picture.Size.X, Height: picture.Size.Y, Thumbnail: db.Thumbnail(picture.Thumbnail),
	})
	if err != nil {
		return err
	}
	return attach(tx, id)
}

// checkRoom comes before a request: with next to no room, a whole library's images would be downloaded for nothing.
func (s *Service) checkRoom(ctx context.Context, userID int64) error {
	used, err := s.db.MediaUsage(ctx, userID)
	if err == nil && s.quota-used <= s.quota/1000 {
		return ErrNoRoom
	}
	return err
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
