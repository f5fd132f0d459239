package db

import "context"

// Counts are the totals that triggers keep for an account. Only followed feeds count.
type Counts struct{ UnreadLinks, UnreadEntries, Feeds, TroubledFeeds int }

// Counts reads one row, whatever the library's size.
func (r Reader) Counts(ctx context.Context, userID int64) (Counts, error) {
	return one(ctx, r, func(row scanner) (c Counts, err error) {
		err = row.Scan(&c.UnreadLinks, &c.UnreadEntries, &c.Feeds, &c.TroubledFeeds)
		return c, err
	}, `SELECT unread_links, unread_entries, feed_count, troubled_feeds FROM counts WHERE user_id = ?`, userID)
}

// FirstFolders lists at most limit of the user's folders, by name. Unread is what a folder's list shows.
func (r Reader) FirstFolders(ctx context.Context, userID int64, limit int) ([]Folder, error) {
	return all(ctx, r, func(row scanner) (f Folder, err error) {
		err = row.Scan(&f.Name, &f.Feeds, &f.Unread)
		return f, err
	}, `SELECT name, feed_count, unread_entries FROM folders WHERE user_id = ? AND name <> '' ORDER BY name COLLATE NOCASE LIMIT ? + 0`, userID, limit)
}

// HasFolder reports whether a followed feed is in the folder.
func (r Reader) HasFolder(ctx context.Context, userID int64, name string) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM folders WHERE user_id = ? AND name = ?)`, userID, name)
}

// CountedFeed is a followed feed, as the navigation offers it.
type CountedFeed struct {
	NewsSource
	Troubled bool
}

const (
	selectCountedFeed = `SELECT id, ` + shownFeedTitle + `, folder, unread_count, problem <> '' FROM feeds INDEXED BY feeds_by_folder
		WHERE user_id = ?1 AND left_at IS NULL `
	byFolderAndTitle = ` ORDER BY folder, ` + shownFeedTitle + ` COLLATE NOCASE LIMIT ?2 + 0`
)

func scanCountedFeed(row scanner) (f CountedFeed, err error) {
	err = row.Scan(&f.ID, &f.Title, &f.Folder, &f.Unread, &f.Troubled)
	return f, err
}

// FirstFeeds lists at most limit of the user's feeds, by folder and then by title.
func (r Reader) FirstFeeds(ctx context.Context, userID int64, limit int) ([]CountedFeed, error) {
	return all(ctx, r, scanCountedFeed, selectCountedFeed+byFolderAndTitle, userID, limit)
}

// FirstFeedsBeside is FirstFeeds for one folder: the scope's, or that of its feed.
func (r Reader) FirstFeedsBeside(ctx context.Context, userID int64, scope NewsScope, limit int) ([]CountedFeed, error) {
	return all(ctx, r, scanCountedFeed, selectCountedFeed+`AND folder = coalesce((SELECT folder FROM feeds WHERE user_id = ?1 AND id = ?3), ?4)`+
		byFolderAndTitle, userID, limit, scope.Feed, scope.Folder)
}

// CountedCollections lists at most limit of the user's collections by name, with only ID, Name and LinkCount.
func (r Reader) CountedCollections(ctx context.Context, userID int64, limit int) ([]Collection, error) {
	return all(ctx, r, func(row scanner) (c Collection, err error) {
		err = row.Scan(&c.ID, &c.Name, &c.LinkCount)
		return c, err
	}, `SELECT id, name, link_count FROM collections WHERE user_id = ? ORDER BY name_key LIMIT ? + 0`, userID, limit)
}

// FirstSavedSearches lists at most limit of the user's saved searches by name, with only what leads to their results.
func (r Reader) FirstSavedSearches(ctx context.Context, userID int64, limit int) ([]SavedSearch, error) {
	return all(ctx, r, func(row scanner) (s SavedSearch, err error) {
		err = row.Scan(&s.ID, &s.Name, &s.Query, &s.InNews, &s.Within.ID)
		return s, err
	}, `SELECT id, name, query, in_news, within_id FROM saved_searches WHERE user_id = ? ORDER BY name_key LIMIT ? + 0`, userID, limit)
}
