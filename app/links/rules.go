package links

import (
	"context"
	"errors"
	"slices"

	"dogear/app/rules"
	"dogear/db"
)

// catchUp brings an edit up to date if only rules have changed the link since it was begun: it gains what
// they added, which its author has not seen. Any other edit is returned as it is.
func catchUp(ctx context.Context, tx *db.Tx, link Link, version int, in Input) (int, Input, error) {
	if version != link.Version-1 {
		return version, in, nil
	}
	added, err := tx.AddedByRules(ctx, link.ID, link.Version)
	if errors.Is(err, db.ErrNoRow) {
		return version, in, nil
	}
	in.Tags = db.DistinctTags(slices.Concat(in.Tags, added.Tags))
	in.Tags = in.Tags[:min(len(in.Tags), rules.Tags.MaxItems)]
	in.Collections = slices.Concat(in.Collections, added.Collections)
	return link.Version, in, err
}
