package db

import (
	"context"
	"slices"
	"strings"
	"time"
)

// GoneCollection stands for the id of a collection that was deleted while a saved search named it.
const GoneCollection = -1

// SearchCollection is a collection that a saved search names. Its ID is zero for none.
type SearchCollection struct {
	ID   int64
	Name string
}

// Gone reports whether the collection has been deleted. Its Name is then the last that it had.
func (c SearchCollection) Gone() bool { return c.ID == GoneCollection }

// SavedSearch is a search with a name, and what it does to the links that it finds, if anything.
type SavedSearch struct {
	ID          int64
	Name, Query string
	// InNews searches entries. Otherwise links are searched, and only those Within a collection if there is one.
	InNews bool
	Within SearchCollection

	Tags          []string
	Collection    SearchCollection
	Star, Archive bool

	// Version counts the changes to all of the above.
	Version   int
	CreatedAt time.Time
	// GaveUp says that the search has taken too long for some link since it was last changed.
	GaveUp bool
}

// IsRule reports whether the search was given something to do.
func (s SavedSearch) IsRule() bool {
	return len(s.Tags) > 0 || s.Collection.ID != 0 || s.Star || s.Archive
}

// Filing is what the rule can still do.
func (s SavedSearch) Filing() Filing {
	filing := Filing{Tags: s.Tags, Star: s.Star, Archive: s.Archive}
	if s.Collection.ID > 0 {
		filing.Collections = []int64{s.Collection.ID}
	}
	return filing
}

const (
	selectSavedSearch = `
		SELECT id, name, query, in_news, within_id, coalesce((SELECT name FROM collections WHERE id = within_id), within_name),
			tags, collection_id, coalesce((SELECT name FROM collections WHERE id = collection_id), collection_name),
			star, archive, version, created_at, gave_up FROM saved_searches `
	isRule = `(star OR archive OR collection_id <> 0 OR tags <> '')`
)

func scanSavedSearch(row scanner) (s SavedSearch, err error) {
	var tags string
	err = row.Scan(&s.ID, &s.Name, &s.Query, &s.InNews, &s.Within.ID, &s.Within.Name, &tags, &s.Collection.ID, &s.Collection.Name,
		&s.Star, &s.Archive, &s.Version, (*millis)(&s.CreatedAt), &s.GaveUp)
	if tags != "" {
		s.Tags = strings.Split(tags, "\n")
	}
	return s, err
}

// SavedSearch reads one of the user's saved searches.
func (r Reader) SavedSearch(ctx context.Context, userID, id int64) (SavedSearch, error) {
	return one(ctx, r, scanSavedSearch, selectSavedSearch+`WHERE user_id = ? AND id = ?`, userID, id)
}

// SavedSearchCalled reads the user's saved search of that name, in any case.
func (r Reader) SavedSearchCalled(ctx context.Context, userID int64, name string) (SavedSearch, error) {
	return one(ctx, r, scanSavedSearch, selectSavedSearch+`WHERE user_id = ? AND name_key = ?`, userID, NameKey(name))
}

// SavedSearches lists the user's saved searches by name.
func (r Reader) SavedSearches(ctx context.Context, userID int64) ([]SavedSearch, error) {
	return all(ctx, r, scanSavedSearch, selectSavedSearch+`WHERE user_id = ? ORDER BY name_key`, userID)
}

// RulesFor lists, by name, the user's searches that were rules when a link arrived.
func (r Reader) RulesFor(ctx context.Context, userID, linkID int64) ([]SavedSearch, error) {
	return all(ctx, r, scanSavedSearch, selectSavedSearch+`WHERE user_id = ? AND after_link < ? AND `+isRule+` ORDER BY name_key`, userID, linkID)
}

// CountSavedSearches counts the user's saved searches, but for one with this name.
func (r Reader) CountSavedSearches(ctx context.Context, userID int64, butName string) (int, error) {
	return one(ctx, r, value[int], `SELECT count(*) FROM saved_searches WHERE user_id = ? AND name_key <> ?`, userID, NameKey(butName))
}

// nameIfGone is all that is stored of a collection's name.
func (c SearchCollection) nameIfGone() string {
	if c.Gone() {
		return c.Name
	}
	return ""
}

// InsertSavedSearch returns the new id, or ErrUnique if the name is taken.
func (tx *Tx) InsertSavedSearch(ctx context.Context, userID int64, s SavedSearch) (int64, error) {
	last, err := tx.LastLinkID(ctx, userID)
	if err != nil {
		return 0, err
	}
	return tx.insert(ctx, `
		INSERT INTO saved_searches (user_id, name, name_key, query, in_news, within_id, within_name,
			tags, collection_id, collection_name, star, archive, after_link, created_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		userID, s.Name, NameKey(s.Name), s.Query, s.InNews, s.Within.ID, s.Within.nameIfGone(),
		strings.Join(s.Tags, "\n"), s.Collection.ID, s.Collection.nameIfGone(), s.Star, s.Archive, last, millis(s.CreatedAt))
}

// UpdateSavedSearch raises the version, and returns ErrUnique if the name is taken. A search that becomes
// a rule is one for the links that arrive from now on.
func (tx *Tx) UpdateSavedSearch(ctx context.Context, userID int64, s SavedSearch) error {
	last, err := tx.LastLinkID(ctx, userID)
	if err != nil {
		return err
	}
	return tx.change(ctx, `
		UPDATE saved_searches SET name = ?, name_key = ?, query = ?, within_id = ?, within_name = ?,
			tags = ?, collection_id = ?, collection_name = ?, star = ?, archive = ?,
			after_link = iif(`+isRule+`, after_link, ?), gave_up = 0, version = version + 1 WHERE user_id = ? AND id = ?`,
		s.Name, NameKey(s.Name), s.Query, s.Within.ID, s.Within.nameIfGone(),
		strings.Join(s.Tags, "\n"), s.Collection.ID, s.Collection.nameIfGone(), s.Star, s.Archive, last, userID, s.ID)
}

// NoteRuleGaveUp sets GaveUp, unless the search has been changed since it was read.
func (tx *Tx) NoteRuleGaveUp(ctx context.Context, userID int64, s SavedSearch) error {
	return tx.run(ctx, `UPDATE saved_searches SET gave_up = 1 WHERE user_id = ? AND id = ? AND version = ?`, userID, s.ID, s.Version)
}

// DeleteSavedSearch returns ErrNoRow if the user has no such search.
func (tx *Tx) DeleteSavedSearch(ctx context.Context, userID, id int64) error {
	return tx.change(ctx, `DELETE FROM saved_searches WHERE user_id = ? AND id = ?`, userID, id)
}

// retagRules makes rules follow a tag that is renamed or merged, or they would bring its old name back.
func (tx jobTx) retagRules(ctx context.Context) error {
	job := tx.job
	tag, err := one(ctx, tx.Reader, value[string], `SELECT name_key FROM tags WHERE user_id = ? AND id = ?`, job.UserID, job.Subject)
	if err != nil {
		return unlessMissing(err)
	}
	searches, err := tx.SavedSearches(ctx, job.UserID)
	if err != nil {
		return err
	}
	for _, search := range searches {
		at := slices.IndexFunc(search.Tags, func(name string) bool { return NameKey(name) == tag })
		if at < 0 {
			continue
		}
		search.Tags[at] = job.Names[len(job.Names)-1]
		search.Tags = DistinctTags(search.Tags)
		if err := tx.UpdateSavedSearch(ctx, job.UserID, search); err != nil {
			return err
		}
	}
	return nil
}

func (tx jobTx) renameTagAndRetagRules(ctx context.Context) error {
	if err := tx.retagRules(ctx); err != nil {
		return err
	}
	return tx.renameTag(ctx)
}
