package feeds

import (
	"context"
	"maps"
	"slices"

	"dogear/app/syndication"
	"dogear/db"
)

// maxEarlierItems is how far back an upgrade looks. Older items are still known by their GUID or link.
const maxEarlierItems = 10 * maxEntries

// recognise gives the listings that the feed has had before the ids of their entries.
func (s *Service) recognise(ctx context.Context, feed Feed, doc document, listed []listing) error {
	r := recognition{listed: listed, taken: map[int64]bool{}}
	if feed.ReadAt.IsZero() {
		if err := s.recogniseEarlier(ctx, feed, doc, r); err != nil {
			return err
		}
	}
	var guids, links []int64
	for _, l := range listed {
		guids, links = append(guids, l.seen.GUID), append(links, l.seen.Link)
	}
	isNone := func(hash int64) bool { return hash == 0 }
	before, err := s.db.SeenItems(ctx, feed.ID, slices.DeleteFunc(guids, isNone), slices.DeleteFunc(links, isNone))
	if err != nil {
		return err
	}
	r.byNames(before, doc.SiteURL)

	unknown := map[[2]int64]bool{}
	for _, l := range listed {
		if l.seen.EntryID == 0 {
			unknown[[2]int64{l.seen.Words, l.seen.Date}] = true
		}
	}
	if len(unknown) == 0 {
		return nil
	}
	before, err = s.db.SeenItemsLike(ctx, feed.ID, slices.Collect(maps.Keys(unknown)))
	r.byGist(before, func(item db.SeenItem) gist { return gist{item.Title, item.Date, item.Words} })
	return err
}

// recogniseEarlier compares like with like after an upgrade: what an earlier release stored, with what
// it would make of this document. The entries are then stored anew, which brings their hashes up to date.
func (s *Service) recogniseEarlier(ctx context.Context, feed Feed, doc document, today recognition) error {
	before, err := s.db.EarlierSeenItems(ctx, feed.ID, maxEarlierItems)
	if err != nil || len(before) == 0 {
		return err
	}
	return s.compute(func() error {
		items := syndication.Earlier(doc.Body, doc.ContentType, doc.URL)
		earlier := recognition{listed: listItems(items), taken: today.taken}
		earlier.byNames(before, doc.SiteURL)
		earlier.byGist(before, func(item db.SeenItem) gist { return gist{item.Title, item.Date, item.Digest} })
		ids := map[int]int64{}
		for _, l := range earlier.listed {
			ids[l.position] = l.seen.EntryID
		}
		for i, l := range today.listed {
			today.listed[i].seen.EntryID = ids[l.position]
		}
		return nil
	})
}
