package news

import "context"

// Released names that something else has superseded. Nothing in Dogear calls them.

// After returns the entry that follows another in a list. Its ID is zero if none does.
//
// Deprecated: use Around.
func (s *Service) After(ctx context.Context, userID int64, entry Entry, scope Scope, unread bool) (Entry, error) {
	found, _, err := s.db.Entries(ctx, userID, scope, unread, entry.Position(), 1)
	if len(found) == 0 {
		return Entry{}, fromDB(err)
	}
	return found[0], nil
}

// Sources returns the user's feeds, by folder and then by title.
//
// Deprecated: use package places.
func (s *Service) Sources(ctx context.Context, userID int64) ([]Source, error) {
	sources, err := s.db.NewsSources(ctx, userID)
	return sources, fromDB(err)
}

// SourcesOf returns the feeds that count an entry, or a copy of it.
//
// Deprecated: use package places.
func (s *Service) SourcesOf(ctx context.Context, userID, id int64) ([]Source, error) {
	sources, err := s.db.NewsSourcesOf(ctx, userID, id)
	return sources, fromDB(err)
}
