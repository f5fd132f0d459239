package search

import (
	"context"
	"slices"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
)

// maxLookedThrough is how far past the request's place a link is looked for among ranked matches.
const maxLookedThrough = 2 * rankedMatches

// After returns the link that follows one in the results, or the zero Link if none does. The link may
// have left them by being read or starred. The request's After must not lie beyond it.
func (s *Service) After(ctx context.Context, link links.Link, request Request) (links.Link, error) {
	q := request.query()
	request.Limit = 1
	switch {
	case q.matchesNothing:
		return links.Link{}, nil
	case q.IsList():
		request.After = Cursor{listed: db.LinkPosition{Key: link.SavedAt.UnixMilli(), ID: link.ID}}
	default:
		at, err := s.positionOf(ctx, link, q.Search, request.After.ranked)
		if at == (position{}) {
			return links.Link{}, fault.FromDB(err, fault.Meaning{})
		}
		request.After = Cursor{ranked: at}
	}
	results, err := s.Find(ctx, link.UserID, request)
	if err != nil || len(results.Links) == 0 {
		return links.Link{}, err
	}
	return results.Links[0], nil
}

// positionOf is zero for a link that is not among the matches, whatever its marks.
func (s *Service) positionOf(ctx context.Context, link links.Link, search db.Search, from position) (position, error) {
	if excludedBy(search).has(link.Read, link.Starred) {
		search.Is, search.IsNot = 0, 0
	}
	ctx = s.db.ForSearch(ctx, link.UserID)
	if possible, err := SettlePhrases(ctx, link.UserID, &search, s.db.MayMatch); !possible {
		return position{}, err
	}
	hits, err := s.linkIndex(ctx, link.UserID, search).hits(from, maxLookedThrough)
	at := slices.IndexFunc(hits, func(h hit) bool { return h.id == link.ID })
	if err != nil || at < 0 {
		return position{}, err
	}
	return hits[at].position, nil
}
