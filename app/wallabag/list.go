package wallabag

import (
	"cmp"
	"context"
	"math"

	"dogear/app/fault"
	"dogear/app/search"
	"dogear/db"
)

const (
	defaultPageSize = 30
	maxPageSize     = 10_000
)

// Query selects entries. Its zero value is the first page of them all, the last saved first.
type Query struct {
	Archived, Starred *bool
	// Public entries do not exist.
	Public bool
	// An entry must have all of the Tags.
	Tags []string
	Site string
	// Since keeps what changed after that second.
	Since               int64
	ByUpdate, Ascending bool
	// Page counts from 1.
	Page, PageSize int
}

// Page is a stretch of a list, which has at least one.
type Page struct {
	IDs                       []int64
	Number, Size, Last, Total int
}

// selection reports false if nothing can match.
func (q Query) selection() (s db.StampedSelection, possible bool) {
	s = db.StampedSelection{After: q.Since, ByStamp: q.ByUpdate, Ascending: q.Ascending}
	s.Wanted.Tags, possible = q.Tags, !q.Public
	if q.Site != "" {
		onSite, _ := search.Criteria("site:" + q.Site)
		s.Wanted.Sites = onSite.Wanted.Sites
		possible = possible && len(s.Wanted.Sites) == 1
	}
	for state, wanted := range map[db.States]*bool{db.StateRead: q.Archived, db.StateStarred: q.Starred} {
		if wanted != nil && *wanted {
			s.Is |= state
		} else if wanted != nil {
			s.IsNot |= state
		}
	}
	return s, possible
}

// List answers fault.ErrNotFound past the last page, without which some clients never stop asking.
func (s *Service) List(ctx context.Context, userID int64, query Query) (page Page, err error) {
	page = Page{Number: max(query.Page, 1), Size: min(cmp.Or(query.PageSize, defaultPageSize), maxPageSize)}
	// An entry that moved between two pages would push another past the client.
	scope := db.StampAll
	if page.Number > 1 {
		scope = db.StampUnlisted
	}
	if err := s.stamp(ctx, userID, scope); err != nil {
		return Page{}, err
	}
	if selection, possible := query.selection(); possible {
		if selection.Wanted.Count() > 0 {
			ctx = s.db.ForSearch(ctx, userID)
		}
		offset := min(page.Number-1, math.MaxInt32/page.Size) * page.Size
		if page.IDs, page.Total, err = s.db.StampedIDs(ctx, userID, selection, offset, page.Size); err != nil {
			return Page{}, fromDB(err)
		}
	}
	if page.Last = max(1, (page.Total+page.Size-1)/page.Size); page.Number > page.Last {
		return Page{}, fault.ErrNotFound
	}
	return page, nil
}
