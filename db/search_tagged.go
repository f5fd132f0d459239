package db

import (
	"context"
	"math"
)

// tagSet is the tags that one criterion of a search names. Its links are those outside the trash
// that have any of them.
type tagSet struct {
	// ids is an idList, or empty if there is no tag.
	ids string
	// links counts a link once for each of its tags.
	links int
}

func newTagSet(tags []Tag) (set tagSet) {
	if len(tags) == 0 {
		return set
	}
	ids := make([]int64, len(tags))
	for i, tag := range tags {
		ids[i] = tag.ID
		set.links += tag.LinkCount
	}
	set.ids = idList(ids)
	return set
}

func (s tagSet) isEmpty() bool { return s.ids == "" }

// dates bounds the times of saving that have their places in the range.
func (p Places) dates() (first, last int64) {
	first, last = p.Low>>tieBits, p.High>>tieBits
	if first <= -maxPlaceAge {
		first = math.MinInt64
	}
	if last >= maxPlaceAge {
		last = math.MaxInt64
	}
	return first, last
}

const listedInTags = `tag_id IN (SELECT value FROM json_each(?1)) AND listed_at BETWEEN ?2 AND ?3`

// taggedWithin reads the places of the set's links in a range, in no order and with repeats.
func (r Reader) taggedWithin(ctx context.Context, set tagSet, within Places) ([]int64, error) {
	first, last := within.dates()
	return all(ctx, r, value[int64], `SELECT place FROM link_tags CROSS JOIN link_places USING (link_id)
		WHERE `+listedInTags+` AND +place BETWEEN ?4 AND ?5`, set.ids, first, last, within.Low, within.High)
}

// taggedFloor is how far down a range the newest count of the set's links reach.
func (r Reader) taggedFloor(ctx context.Context, set tagSet, within Places, count int) (int64, error) {
	first, last := within.dates()
	dates, err := all(ctx, r, value[int64], `SELECT listed_at FROM link_tags WHERE `+listedInTags+` ORDER BY listed_at DESC LIMIT 1 OFFSET ?4 + 0`,
		set.ids, max(first, 1-maxPlaceAge), last, count-1)
	if len(dates) == 0 {
		return within.Low, err
	}
	return max(within.Low, min(dates[0], maxPlaceAge)<<tieBits), err
}

// taggedAmong tells which of the places, given newest first, are of the set's links. It may name
// others of its links as well.
func (r Reader) taggedAmong(ctx context.Context, set tagSet, places []int64) ([]int64, error) {
	switch {
	case set.isEmpty() || len(places) == 0:
		return nil, nil
	case set.links <= len(places):
		return r.taggedWithin(ctx, set, spanOf(places))
	}
	return all(ctx, r, value[int64], `SELECT place FROM json_each(?2) CROSS JOIN link_places ON place = value
		WHERE EXISTS (SELECT 1 FROM link_tags WHERE link_id = link_places.link_id AND +tag_id IN (SELECT value FROM json_each(?1)))`,
		set.ids, idList(places))
}

// spanOf is the range of places that come newest first.
func spanOf(places []int64) Places { return Places{Low: places[len(places)-1], High: places[0]} }
