package db

import (
	"context"
	"crypto/sha1"
	"encoding/binary"
	"slices"
	"time"
)

// A link's stamp is the second of its last change, but always later than its last stamp and than any that a
// list has shown. So "what is later than the latest that I have" misses nothing.

const stampsPerBatch = 200

// AddressHash is the SHA-1 of an address.
type AddressHash [sha1.Size]byte

// stored is enough of the hash to tell one account's addresses apart.
func (h AddressHash) stored() int64 { return int64(binary.BigEndian.Uint64(h[:])) }

func storedHash(address string) int64 { return AddressHash(sha1.Sum([]byte(address))).stored() }

// StampScope says which stale links a round stamps.
type StampScope int

// The scopes.
const (
	StampAll StampScope = iota
	// StampUnlisted leaves every link that has a stamp in its place.
	StampUnlisted
	// StampUnpublished is StampAll for an answer that is no list. Links that are saved one after another
	// would otherwise each be a second further ahead of the clock.
	StampUnpublished
)

// StampLinks runs a round in short steps. It writes nothing if nothing has changed.
func (d *DB) StampLinks(ctx context.Context, userID int64, scope StampScope, now func() time.Time) error {
	var complete, due bool
	_, err := one(ctx, d.Reader, func(row scanner) (struct{}, error) { return struct{}{}, row.Scan(&complete, &due) }, `
		SELECT complete, EXISTS (SELECT 1 FROM link_stamps WHERE user_id = ?1 AND stale AND (?2 OR stamp IS NULL))
			OR ?3 AND EXISTS (SELECT 1 FROM link_stamps WHERE user_id = ?1 AND stamp > published)
		FROM stamped_accounts WHERE user_id = ?1`, userID, scope != StampUnlisted, scope != StampUnpublished)
	if err = unlessMissing(err); err != nil || complete && !due {
		return err
	}
	if !complete {
		if err := d.startStamping(ctx, userID); err != nil {
			return err
		}
	}
	return d.WriteInSteps(ctx, func(tx *Tx) (bool, error) { return tx.stampSome(ctx, userID, scope, now()) })
}

// startStamping lists the links only once the triggers see to any that are added.
func (d *DB) startStamping(ctx context.Context, userID int64) error {
	err := d.Write(ctx, func(tx *Tx) error {
		return tx.run(ctx, `INSERT INTO stamped_accounts (user_id) VALUES (?) ON CONFLICT DO NOTHING`, userID)
	})
	if err != nil {
		return err
	}
	ids, err := all(ctx, d.Reader, value[int64], `SELECT id FROM links WHERE user_id = ?`, userID)
	if err != nil {
		return err
	}
	slices.Sort(ids)
	return d.WriteInSteps(ctx, func(tx *Tx) (bool, error) {
		batch := ids[:min(len(ids), stampsPerBatch)]
		if ids = ids[len(batch):]; len(batch) == 0 {
			return false, tx.run(ctx, `UPDATE stamped_accounts SET complete = 1 WHERE user_id = ?`, userID)
		}
		return true, tx.run(ctx, `
			INSERT OR IGNORE INTO link_stamps (link_id, user_id)
			SELECT links.id, user_id FROM json_each(?) CROSS JOIN links ON links.id = value`, idList(batch))
	})
}

// staleLink is what stamping needs of a link.
type staleLink struct {
	id             int64
	url, key       string
	trashed, dated bool
	changed        time.Time
}

const selectStaleLinks = `
	SELECT id, url, url_key, trash_mark IS NOT NULL, stale = 1, max(modified_at, coalesce(fetched_at, modified_at))
	FROM link_stamps INDEXED BY link_stamps_stale CROSS JOIN links ON id = link_id WHERE link_stamps.user_id = ? AND stale `

func (r Reader) staleLinks(ctx context.Context, userID int64, scope StampScope) ([]staleLink, error) {
	scan := func(row scanner) (l staleLink, err error) {
		err = row.Scan(&l.id, &l.url, &l.key, &l.trashed, &l.dated, (*millis)(&l.changed))
		return l, err
	}
	if scope == StampUnlisted {
		return all(ctx, r, scan, selectStaleLinks+`AND stamp IS NULL LIMIT ? + 0`, userID, stampsPerBatch)
	}
	return all(ctx, r, scan, selectStaleLinks+`LIMIT ? + 0`, userID, stampsPerBatch)
}

// stampSome publishes the round with its last batch.
func (tx *Tx) stampSome(ctx context.Context, userID int64, scope StampScope, now time.Time) (more bool, err error) {
	stale, err := tx.staleLinks(ctx, userID, scope)
	if err != nil {
		return false, err
	}
	var rows rowList
	for _, l := range stale {
		at := now
		if l.dated && l.changed.Before(now) {
			at = l.changed
		}
		rows.add(l.id, l.trashed, at.Unix(), storedHash(l.url), storedHash(l.key))
	}
	err = tx.runRows(ctx, `
		UPDATE link_stamps SET stale = 0, url_hash = value->>3, key_hash = nullif(value->>4, value->>3),
			stamp = iif(value->>1, NULL, max(value->>2, coalesce(stamp + 1, 0), (SELECT published + 1 FROM stamped_accounts WHERE user_id = ?2)))
		FROM jsonb_each(?1) WHERE link_id = value->>0`, rows, userID)
	if more = len(stale) == stampsPerBatch; err != nil || more || scope == StampUnpublished {
		return more, err
	}
	return false, tx.run(ctx, `
		UPDATE stamped_accounts SET published = max(published, coalesce(
			(SELECT max(stamp) FROM link_stamps WHERE user_id = ?1 AND stamp IS NOT NULL), 0))
		WHERE user_id = ?1`, userID)
}

// LinkByHash finds the user's link outside the trash whose address, or else whose key, had that hash when it was stamped.
func (r Reader) LinkByHash(ctx context.Context, userID int64, hash AddressHash) (int64, error) {
	return one(ctx, r, value[int64], `
		SELECT link_id FROM link_stamps WHERE user_id = ?1 AND url_hash = ?2 AND +stamp IS NOT NULL UNION ALL
		SELECT link_id FROM link_stamps WHERE user_id = ?1 AND key_hash = ?2 AND +stamp IS NOT NULL LIMIT 1`, userID, hash.stored())
}
