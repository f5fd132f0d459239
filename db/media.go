package db

import (
	"context"
	"slices"
)

const (
	mediaPartBytes = 256 << 10
	// mediaPerSweep is low because each may be megabytes.
	mediaPerSweep = 2
)

// Media is a stored image or file, without its bytes.
type Media struct {
	ID int64
	// Token names it in an address, and Type is what its bytes showed it to be.
	Token, Type string
	// Width and Height are in pixels, as it is shown. They are zero if it has none.
	Width, Height int
	// Size and ThumbnailSize are in bytes. What is small, or could not be scaled, has no thumbnail.
	Size, ThumbnailSize int64
}

// Thumbnail is an image made small.
type Thumbnail struct {
	Type    string
	Content []byte
}

// NewMedia is what InsertMedia stores.
type NewMedia struct {
	Token, Type   string
	Hash, Content []byte
	Width, Height int
	Thumbnail     Thumbnail
}

const selectMedia = `SELECT id, token, type, width, height, size, thumbnail_size FROM media `

func scanMedia(row scanner) (m Media, err error) {
	err = row.Scan(&m.ID, &m.Token, &m.Type, &m.Width, &m.Height, &m.Size, &m.ThumbnailSize)
	return m, err
}

// MediaByToken finds what one of the user's links or feeds uses.
func (r Reader) MediaByToken(ctx context.Context, userID int64, token string) (Media, error) {
	return one(ctx, r, scanMedia, selectMedia+`WHERE token = ? AND user_id = ? AND uses > 0`, token, userID)
}

// MediaOfBearer is MediaByToken for the owner of an API token, unless that account is disabled.
func (r Reader) MediaOfBearer(ctx context.Context, bearerID int64, token string) (m Media, owner int64, err error) {
	owner, err = one(ctx, r, value[int64], `
		SELECT user_id FROM tokens JOIN users ON users.id = user_id WHERE tokens.id = ? AND NOT disabled`, bearerID)
	if err == nil {
		m, err = r.MediaByToken(ctx, owner, token)
	}
	return m, owner, err
}

// MediaByHash finds content that one of the user's links or feeds uses already.
func (r Reader) MediaByHash(ctx context.Context, userID int64, hash []byte) (Media, error) {
	return one(ctx, r, scanMedia, selectMedia+`WHERE user_id = ? AND hash = ? AND uses > 0`, userID, hash)
}

// MediaPart reads one part of the bytes. They count from 0.
func (r Reader) MediaPart(ctx context.Context, mediaID int64, position int) ([]byte, error) {
	return one(ctx, r, value[[]byte], `SELECT content FROM media_parts WHERE media_id = ? AND position = ?`, mediaID, position)
}

// MediaThumbnail returns ErrNoRow if there is none.
func (r Reader) MediaThumbnail(ctx context.Context, mediaID int64) (Thumbnail, error) {
	return one(ctx, r, func(row scanner) (t Thumbnail, err error) {
		err = row.Scan(&t.Type, &t.Content)
		return t, err
	}, `SELECT type, content FROM media_thumbnails WHERE media_id = ?`, mediaID)
}

// MediaUsage is how many bytes the user's links and feeds use.
func (r Reader) MediaUsage(ctx context.Context, userID int64) (int64, error) {
	return one(ctx, r, value[int64], `SELECT coalesce((SELECT size FROM media_usage WHERE user_id = ?), 0)`, userID)
}

// InsertMedia stores content that no link or feed of the user's has. It is swept unless one takes it in this transaction.
func (tx *Tx) InsertMedia(ctx context.Context, userID int64, m NewMedia) (int64, error) {
	if err := tx.run(ctx, `DELETE FROM media WHERE user_id = ? AND hash = ? AND uses = 0`, userID, m.Hash); err != nil {
		return 0, err
	}
	id, err := tx.insert(ctx, `
		INSERT INTO media (user_id, token, hash, type, width, height, size, thumbnail_size) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
		userID, m.Token, m.Hash, m.Type, m.Width, m.Height, len(m.Content), len(m.Thumbnail.Content))
	if err != nil {
		return 0, err
	}
	for position, part := range slices.Collect(slices.Chunk(m.Content, mediaPartBytes)) {
		if err := tx.run(ctx, `INSERT INTO media_parts (media_id, position, content) VALUES (?, ?, ?)`, id, position, part); err != nil {
			return 0, err
		}
	}
	if m.Thumbnail.Content == nil {
		return id, nil
	}
	return id, tx.run(ctx, `INSERT INTO media_thumbnails (media_id, type, content) VALUES (?, ?, ?)`, id, m.Thumbnail.Type, m.Thumbnail.Content)
}

// HasUnusedMedia reports whether SweepMedia has anything to do.
func (r Reader) HasUnusedMedia(ctx context.Context) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM media WHERE uses = 0)`)
}

// SweepMedia deletes a little of what no link or feed uses any more.
func (tx *Tx) SweepMedia(ctx context.Context) (more bool, err error) {
	deleted, err := tx.exec(ctx, `DELETE FROM media WHERE id IN (SELECT id FROM media WHERE uses = 0 LIMIT ?)`, mediaPerSweep)
	return deleted == mediaPerSweep, err
}
