package wallabag

import (
	"context"
	"encoding/hex"
	"errors"

	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

// Saved gives the id of the user's link for each address and each SHA-1 of one, in hex, or else zero.
// A hash is of the address as it was saved, or as links.Key spells it, which is how a browser does.
func (s *Service) Saved(ctx context.Context, userID int64, addresses, hashes []string) (map[string]int64, error) {
	ids := make(map[string]int64, len(addresses)+len(hashes))
	var err error
	for _, address := range addresses {
		if ids[address], err = s.savedAt(ctx, userID, address); err != nil {
			return nil, err
		}
	}
	if len(hashes) > 0 {
		if err := s.stamp(ctx, userID, db.StampUnpublished); err != nil {
			return nil, err
		}
	}
	for _, hash := range hashes {
		if ids[hash], err = s.savedUnder(ctx, userID, hash); err != nil {
			return nil, err
		}
	}
	return ids, nil
}

func (s *Service) savedAt(ctx context.Context, userID int64, address string) (int64, error) {
	address, _ = rules.URL.CheckText(address) // what is no address becomes empty, and no link has that
	link, err := s.links.ByURL(ctx, userID, address)
	if errors.Is(err, links.ErrNotFound) || link.Trashed() {
		return 0, nil
	}
	return link.ID, err
}

func (s *Service) savedUnder(ctx context.Context, userID int64, hash string) (int64, error) {
	sum, _ := hex.DecodeString(hash) // the length tells
	if len(sum) != len(db.AddressHash{}) {
		return 0, nil
	}
	id, err := s.db.LinkByHash(ctx, userID, db.AddressHash(sum))
	if errors.Is(err, db.ErrNoRow) {
		return 0, nil
	}
	return id, fromDB(err)
}
