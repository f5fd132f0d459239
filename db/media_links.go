package db

import "context"

// MediaRole says what a link wants an address for. One address can have several.
type MediaRole int

// The roles, as stored.
const (
	MediaInText MediaRole = 1 << iota
	MediaLead
	MediaIcon
	// MediaFile is the link's own address, when that is a PDF or an image.
	MediaFile
)

// Has reports whether any of the roles is among r.
func (r MediaRole) Has(roles MediaRole) bool { return r&roles != 0 }

// LinkMedia is an address that a link wants stored, and what came of it.
type LinkMedia struct {
	Address string
	Roles   MediaRole
	// Media is zero until the address has been stored.
	Media Media
	// Failure is the stored error of the last try, if it failed.
	Failure string
}

// Stored reports whether there is a copy.
func (m LinkMedia) Stored() bool { return m.Media.ID != 0 }

// LinkMedia lists what one of the user's links wants, in order.
func (r Reader) LinkMedia(ctx context.Context, userID, linkID int64) ([]LinkMedia, error) {
	return all(ctx, r, func(row scanner) (l LinkMedia, err error) {
		m := &l.Media
		err = row.Scan(&l.Address, &l.Roles, &l.Failure, &m.ID, &m.Token, &m.Type, &m.Width, &m.Height, &m.Size, &m.ThumbnailSize)
		return l, err
	}, `SELECT address, roles, failure, coalesce(id, 0), coalesce(token, ''), coalesce(type, ''),
			coalesce(width, 0), coalesce(height, 0), coalesce(size, 0), coalesce(thumbnail_size, 0)
		FROM link_media LEFT JOIN media ON id = media_id WHERE link_id = ? AND link_media.user_id = ? ORDER BY position`, linkID, userID)
}

// PlanLinkMedia makes these the addresses that a link wants, each with its Roles and Failure. Copies
// of those that it wanted before stay, and the others are let go. The Media of a new address stands in
// until that is stored.
func (tx *Tx) PlanLinkMedia(ctx context.Context, userID, linkID int64, wanted []LinkMedia) error {
	var rows rowList
	var addresses []string
	for position, m := range wanted {
		rows.add(position, m.Roles, m.Failure, m.Address, m.Media.ID)
		addresses = append(addresses, m.Address)
	}
	err := tx.run(ctx, `DELETE FROM link_media WHERE link_id = ? AND address NOT IN (SELECT value FROM json_each(?))`, linkID, textList(addresses))
	if err != nil {
		return err
	}
	return tx.runRows(ctx, `
		INSERT INTO link_media (link_id, user_id, position, roles, failure, address, media_id, renewing)
		SELECT ?2, ?3, value->>0, value->>1, value->>2, value->>3, nullif(value->>4, 0), value->>4 <> 0 FROM jsonb_each(?1) WHERE true
		ON CONFLICT DO UPDATE SET position = excluded.position, roles = excluded.roles, failure = iif(media_id IS NULL, excluded.failure, '')`,
		rows, linkID, userID)
}

// AttachMedia records the copy of an address. It returns ErrNoRow if the link no longer wants that.
func (tx *Tx) AttachMedia(ctx context.Context, linkID int64, address string, mediaID int64) error {
	return tx.change(ctx, `UPDATE link_media SET media_id = ?, failure = '', renewing = 0 WHERE link_id = ? AND address = ?`, mediaID, linkID, address)
}

// StoreMediaFailure records why an address has no copy, unless it has one after all.
func (tx *Tx) StoreMediaFailure(ctx context.Context, linkID int64, address, failure string) error {
	return tx.run(ctx, `UPDATE link_media SET failure = iif(media_id IS NULL, ?, ''), renewing = 0 WHERE link_id = ? AND address = ?`, failure, linkID, address)
}

// renewFile has the file that a link is downloaded again.
func (tx *Tx) renewFile(ctx context.Context, linkID int64) error {
	return tx.run(ctx, `UPDATE link_media SET renewing = 1 WHERE link_id = ? AND roles & ? AND media_id IS NOT NULL`, linkID, MediaFile)
}

// StoredIcon finds the copy of an icon that another link of the user's has.
func (r Reader) StoredIcon(ctx context.Context, userID int64, address string) (mediaID int64, err error) {
	return one(ctx, r, value[int64], `
		SELECT media_id FROM link_media WHERE user_id = ? AND address = ? AND media_id IS NOT NULL AND roles = 4 LIMIT 1`, userID, address)
}

// Emblems are the tokens of what stands for a link in a list. Either may be empty.
type Emblems struct {
	LinkID int64
	// Picture is the lead image, or the image that the link itself is.
	Icon, Picture string
}

// Emblems reads those of the user's links that have any, in one query.
func (r Reader) Emblems(ctx context.Context, userID int64, linkIDs []int64) ([]Emblems, error) {
	return all(ctx, r, func(row scanner) (e Emblems, err error) {
		err = row.Scan(&e.LinkID, &e.Icon, &e.Picture)
		return e, err
	}, `SELECT link_id, max(iif(roles & ?3, token, '')), max(iif(roles & ?4 AND type LIKE 'image/%', token, ''))
		FROM link_media INDEXED BY link_media_emblems CROSS JOIN media ON id = media_id
		WHERE link_id IN (SELECT value FROM json_each(?2)) AND media_id IS NOT NULL AND roles > 1 AND link_media.user_id = ?1
		GROUP BY link_id`, userID, idList(linkIDs), MediaIcon, MediaLead|MediaFile)
}

// forgetLinkMedia lets go of all that a link has or waits for.
func (tx *Tx) forgetLinkMedia(ctx context.Context, linkID int64) error {
	if err := tx.run(ctx, `DELETE FROM media_jobs WHERE link_id = ?`, linkID); err != nil {
		return err
	}
	return tx.run(ctx, `DELETE FROM link_media WHERE link_id = ?`, linkID)
}
