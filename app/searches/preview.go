package searches

import (
	"context"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/app/search"
)

const (
	previewed = 5
	// countedEntries is how far the news is counted.
	countedEntries = 50
)

// Preview is what a search finds now.
type Preview struct {
	// Of is the search. Nothing was looked for if its Query is empty.
	Of    Search
	Count int
	// More says that counting stopped at Count.
	More bool
	// Titles are those of the first few matches.
	Titles []string
	Hints  []*fault.Error
	// GaveUp is why the search was given up, or nil.
	GaveUp *fault.Error
}

// Preview runs a search, saved or not. One that runs out of time is no error.
func (s *Service) Preview(ctx context.Context, userID int64, of Search, zone *time.Location) (preview Preview, err error) {
	of.Query = strings.TrimSpace(of.Query)
	switch {
	case of.Query == "":
	case of.InNews:
		preview, err = s.previewNews(ctx, userID, of, zone)
	default:
		preview, err = s.previewLinks(ctx, userID, of, zone)
	}
	if fault.SearchGaveUp(err) {
		preview, err = Preview{Hints: preview.Hints, GaveUp: fault.From(err)}, nil
	}
	preview.Of = of
	return preview, err
}

func (s *Service) previewLinks(ctx context.Context, userID int64, of Search, zone *time.Location) (Preview, error) {
	asked := Request(of, zone)
	asked.Limit = previewed
	found, err := s.search.Find(ctx, userID, asked)
	preview := Preview{Count: len(found.Links), Hints: found.Hints}
	for _, link := range found.Links {
		preview.Titles = append(preview.Titles, link.DisplayTitle())
	}
	if err != nil || found.Next.IsZero() {
		return preview, err
	}
	ids, err := s.search.IDs(ctx, userID, asked)
	preview.Count = len(ids)
	return preview, err
}

func (s *Service) previewNews(ctx context.Context, userID int64, of Search, zone *time.Location) (Preview, error) {
	found, err := s.search.FindEntries(ctx, userID, search.EntryRequest{Text: of.Query, Limit: countedEntries, Zone: zone})
	preview := Preview{Count: len(found.Entries), More: !found.Next.IsZero(), Hints: found.Hints}
	for _, entry := range found.Entries[:min(previewed, len(found.Entries))] {
		preview.Titles = append(preview.Titles, entry.DisplayTitle())
	}
	return preview, err
}
