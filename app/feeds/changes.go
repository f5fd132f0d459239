package feeds

import (
	"context"
	"slices"
	"time"

	"dogear/app/article"
	"dogear/app/fault"
	"dogear/app/syndication"
	"dogear/db"
)

// changes is what a document means for one follower.
type changes struct {
	// pending is what is to be stored, oldest first, so that ids order entries of one date.
	pending []listing
	hasNews bool
	remarks syndication.Remarks
}

func (s *Service) changesIn(ctx context.Context, feed Feed, doc document, now time.Time) (changes, error) {
	c := changes{remarks: slices.Clone(doc.Remarks)}
	if len(doc.listed) == 0 {
		return c, nil
	}
	listed := slices.Clone(doc.listed)
	slices.SortStableFunc(listed, func(a, b listing) int { return b.date(now).Compare(a.date(now)) })
	if len(listed) > maxEntries {
		c.remarks = append(c.remarks, syndication.ErrItemsLeftOut.With("reason", "count").With("max", maxEntries).With("count", len(listed)-maxEntries))
		listed = listed[:maxEntries]
	}
	if err := s.recognise(ctx, feed, doc, listed); err != nil {
		return c, err
	}
	var unchanged []int64
	for _, l := range slices.Backward(listed) {
		if l.Published.After(now.Add(day)) {
			c.remarks.Add(ErrDateInFuture.With("value", l.Published.Format(time.DateOnly)))
		}
		if l.unchanged {
			unchanged = append(unchanged, l.seen.EntryID)
		} else {
			c.pending, c.hasNews = append(c.pending, l), c.hasNews || l.seen.EntryID == 0
		}
	}
	if len(unchanged) == 0 {
		return c, nil
	}
	flawed, err := s.db.RemarksOfEntries(ctx, unchanged)
	for _, entry := range flawed {
		c.remarkOn(entry)
	}
	return c, err
}

// remarkOn makes what is missing from an entry a remark on its feed too.
func (c *changes) remarkOn(entry db.EntryRemarks) {
	const longestTitle = 80
	for _, remark := range fault.RestoreAll(entry.Remarks) {
		title := db.Entry{Title: entry.Title, Excerpt: entry.Excerpt, FeedTitle: "…"}.DisplayTitle()
		c.remarks.Add(remark.With("reason", "feed").With("title", article.OneLine(title, longestTitle)))
	}
}
