package feeds

import (
	"context"
	"strings"

	"dogear/app/links"
	"dogear/db"
)

// pageCounts says how many items of a document lead to each page, by its key without a fragment.
type pageCounts map[string]int

func countPages(listed []listing) pageCounts {
	counts := pageCounts{}
	for _, l := range listed {
		page, _, _ := strings.Cut(l.key, "#")
		counts[page]++
	}
	return counts
}

// isAnchored reports whether an entry is one part of a page, as in a changelog. A fragment alone does
// not tell, since many feeds end every link in one. It takes another entry on that page, listed or stored.
func isAnchored(ctx context.Context, r db.Reader, userID, feedID, entryID int64, url string, listed pageCounts) (bool, error) {
	key := links.Key(url)
	page, _, hasFragment := strings.Cut(key, "#")
	if !hasFragment || listed[page] > 1 {
		return hasFragment, nil
	}
	return r.PageHasOtherEntry(ctx, userID, feedID, entryID, page, key)
}
