package db

import (
	"cmp"
	"context"
	"slices"
)

// Tokenise works out the link's entry in the search index, which Add would otherwise do while
// other writes wait. The link must not change afterwards.
func (l *ImportedLink) Tokenise(userID int64) {
	l.UserID = userID
	l.tokens = new(indexEntry).ofLink(&l.Link, l.Article.Text, joinedHighlightTexts(l.Highlights))
}

var insertPlaces = newBulkInsert("link_places", "place, link_id, state")

// index does for new links what refreshSearch would, without reading them back.
func (im *Importer) index(ctx context.Context, links []*ImportedLink) error {
	links = slices.SortedFunc(slices.Values(links), func(a, b *ImportedLink) int {
		return cmp.Or(cmp.Compare(firstPlace(a.SavedAt), firstPlace(b.SavedAt)), cmp.Compare(a.ID, b.ID))
	})
	places := make([]int64, len(links))
	for i, l := range links {
		places[i] = firstPlace(l.SavedAt)
	}
	taken, err := all(ctx, im.tx.Reader, value[int64], `
		SELECT (SELECT max(place) FROM link_places WHERE place BETWEEN value AND value + 0xFFFFF) FROM json_each(?)
		WHERE EXISTS (SELECT 1 FROM link_places WHERE place BETWEEN value AND value + 0xFFFFF)`, idList(slices.Compact(slices.Clone(places))))
	if err != nil {
		return err
	}
	lastTie := map[int64]int64{}
	for _, place := range taken {
		lastTie[place>>tieBits<<tieBits] = place & (1<<tieBits - 1)
	}
	var rows rowList
	for i, l := range links {
		lastTie[places[i]]++
		places[i] += lastTie[places[i]]
		rows.add(places[i], l.ID, l.placeState())
	}
	if err := insertPlaces.run(ctx, im.tx, rows); err != nil {
		return err
	}
	for i, l := range links {
		if err := im.tx.run(ctx, insertSearchEntry, places[i], l.tokens); err != nil {
			return err
		}
	}
	if err := im.tx.mergeIfOverrun(ctx); err != nil {
		return err
	}
	// Left to the commit, the tags of many batches would keep other writes waiting.
	return im.tx.refreshTagWords(ctx)
}

func (l *ImportedLink) placeState() (state int64) {
	for bit, set := range []bool{l.Read, l.Starred, l.Trashed()} {
		if set {
			state |= 1 << bit
		}
	}
	return state
}
