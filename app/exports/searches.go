package exports

import (
	"bufio"
	"context"

	"dogear/app/archive"
)

func (s *Service) writeSearches(ctx context.Context, userID int64, out *bufio.Writer) error {
	saved, err := s.db.SavedSearches(ctx, userID)
	if err != nil || len(saved) == 0 {
		return err
	}
	list := startList[archive.Search](out, "searches")
	for _, search := range saved {
		err := list.add(archive.Search{
			Name: search.Name, Query: search.Query, InNews: search.InNews, Within: search.Within.Name, WithinDeleted: search.Within.Gone(),
			Tags: search.Tags, Collection: search.Collection.Name, CollectionDeleted: search.Collection.Gone(),
			Star: search.Star, Archive: search.Archive, CreatedAt: search.CreatedAt,
		})
		if err != nil {
			return err
		}
	}
	list.end()
	return nil
}
