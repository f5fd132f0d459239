package db

import "context"

// Trait is something that is true of a link or not, and that neither its words nor its marks show.
// Every entry is untagged, and has none of the other traits.
type Trait int

// The traits.
const (
	TraitUntagged Trait = iota + 1
	// TraitFailed is about the link's latest fetch.
	TraitFailed
	// TraitHighlighted counts no highlight that was deleted.
	TraitHighlighted
	// TraitToRead is Link.ToRead.
	TraitToRead
)

const chosenPlaces = `SELECT place FROM (SELECT value AS chosen FROM json_each(?)) CROSS JOIN link_places ON place = chosen `

func (c corpus) withTrait(trait Trait) condition {
	switch {
	case c.isNews && trait == TraitUntagged:
		return c.everything()
	case c.isNews:
		return indexed{in: c, query: c.words().nothing()}
	case trait == TraitFailed:
		return &gathered{gather: c.failed, test: c.failedAmong}
	case trait == TraitHighlighted:
		return &gathered{gather: c.highlighted, test: c.highlightedAmong}
	case trait == TraitToRead:
		return tested{c.everything(), c.toReadAmong}
	}
	return tested{c.everything(), c.untaggedAmong}
}

func (c corpus) untaggedAmong(ctx context.Context, places []int64) ([]int64, error) {
	return all(ctx, c.Reader, value[int64], chosenPlaces+`WHERE NOT EXISTS (SELECT 1 FROM link_tags WHERE link_id = link_places.link_id)`, idList(places))
}

func (c corpus) toReadAmong(ctx context.Context, places []int64) ([]int64, error) {
	return all(ctx, c.Reader, value[int64], chosenPlaces+`CROSS JOIN links ON id = link_id WHERE to_read`, idList(places))
}

func (c corpus) failed(ctx context.Context) ([]int64, error) {
	return all(ctx, c.Reader, value[int64], `
		SELECT place FROM links INDEXED BY links_failed CROSS JOIN link_places ON link_id = id WHERE user_id = ? AND fetch_state = 'failed'`, c.userID)
}

func (c corpus) failedAmong(ctx context.Context, places []int64) ([]int64, error) {
	return all(ctx, c.Reader, value[int64], chosenPlaces+`CROSS JOIN links ON id = link_id WHERE fetch_state = 'failed'`, idList(places))
}

func (c corpus) highlighted(ctx context.Context) ([]int64, error) {
	return all(ctx, c.Reader, value[int64], `
		SELECT place FROM link_places WHERE link_id IN (SELECT link_id FROM highlights WHERE user_id = ? AND deleted_at IS NULL)`, c.userID)
}

func (c corpus) highlightedAmong(ctx context.Context, places []int64) ([]int64, error) {
	return all(ctx, c.Reader, value[int64],
		chosenPlaces+`WHERE EXISTS (SELECT 1 FROM highlights WHERE link_id = link_places.link_id AND deleted_at IS NULL)`, idList(places))
}
