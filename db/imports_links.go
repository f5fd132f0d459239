package db

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"
)

// ImportedLink is a whole link, ready to be stored. Of Link, the ids and Collections are not read.
type ImportedLink struct {
	Link
	Key             string
	CollectionNames []string
	Article         Article
	// FetchHost is the queue that a pending link joins.
	FetchHost string
}

// KnownLink is what an import needs to know of a link that the user has already.
type KnownLink struct {
	ID int64
	// ImportID is the import that added the link, or zero.
	ImportID int64
	// Undone says that it is in the trash because that import was undone.
	Trashed, Undone bool
}

// Importer adds one import's links. It is valid for as long as its transaction.
type Importer struct {
	tx               *Tx
	userID, importID int64
	now              time.Time
	tags             map[string]knownTag
	collections      map[string]int64
}

type knownTag struct {
	id       int64
	spelling string
}

// Importer starts a batch of an import.
func (tx *Tx) Importer(job Import, now time.Time) *Importer {
	return &Importer{tx: tx, userID: job.UserID, importID: job.ID, now: now, tags: map[string]knownTag{}, collections: map[string]int64{}}
}

// Known finds the user's link that has this key, or returns ErrNoRow.
func (im *Importer) Known(ctx context.Context, key string) (KnownLink, error) {
	return one(ctx, im.tx.Reader, func(row scanner) (k KnownLink, err error) {
		err = row.Scan(&k.ID, &k.ImportID, &k.Trashed, &k.Undone)
		return k, err
	}, `SELECT id, coalesce(import_id, 0), trash_mark IS NOT NULL, coalesce(trash_mark = undo_mark, 0)
		FROM links LEFT JOIN import_links ON link_id = id WHERE user_id = ? AND url_key = ?`, im.userID, key)
}

// Collection returns the id of the user's collection of that name. One that is new gets this
// description and date; one that exists is left as it is.
func (im *Importer) Collection(ctx context.Context, name, description string, created time.Time) (id int64, err error) {
	if id = im.collections[name]; id != 0 {
		return id, nil
	}
	if id, err = im.tx.CollectionCalled(ctx, im.userID, name); errors.Is(err, ErrNoRow) {
		id, err = im.tx.InsertCollection(ctx, im.userID, name, description, created)
	}
	im.collections[name] = id
	return id, err
}

// Collections is Collection for those that have only a name.
func (im *Importer) Collections(ctx context.Context, names []string) (ids []int64, err error) {
	for _, name := range names {
		id, err := im.Collection(ctx, name, "", im.now)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids, nil
}

func (im *Importer) ensureTags(ctx context.Context, names []string) (ids []int64, spellings []string, err error) {
	for _, name := range names {
		tag, known := im.tags[name]
		if !known {
			tag, err = one(ctx, im.tx.Reader, func(row scanner) (t knownTag, err error) {
				err = row.Scan(&t.id, &t.spelling)
				return t, err
			}, `SELECT id, name FROM tags WHERE user_id = ? AND name_key = ?`, im.userID, NameKey(name))
			if errors.Is(err, ErrNoRow) {
				tag.id, tag.spelling, err = im.tx.EnsureTag(ctx, im.userID, name, im.now)
			}
			if err != nil {
				return nil, nil, err
			}
			im.tags[name] = tag
		}
		if !slices.Contains(ids, tag.id) {
			ids, spellings = append(ids, tag.id), append(spellings, tag.spelling)
		}
	}
	return ids, spellings, nil
}

// Add stores a link whose key is new to the user, with its tags, collections, article and fetch job.
func (im *Importer) Add(ctx context.Context, l *ImportedLink) error {
	tagIDs, spellings, err := im.ensureTags(ctx, l.Tags)
	if err != nil {
		return err
	}
	collectionIDs, err := im.Collections(ctx, l.CollectionNames)
	if err != nil {
		return err
	}
	id, err := im.insert(ctx, l, strings.Join(spellings, "\n"))
	if err != nil {
		return err
	}
	listed, due := l.SavedAt, im.now
	if l.Trashed() {
		listed, due = time.Time{}, time.Time{}
	}
	run := func(query string, args ...any) {
		if err == nil {
			err = im.tx.run(ctx, query, args...)
		}
	}
	run(`INSERT INTO import_links (link_id, import_id) VALUES (?, ?)`, id, im.importID)
	for position, tagID := range tagIDs {
		run(`INSERT INTO link_tags (link_id, tag_id, position, listed_at) VALUES (?, ?, ?, ?)`, id, tagID, position, millis(listed))
	}
	for _, collectionID := range collectionIDs {
		run(`INSERT INTO link_collections (link_id, collection_id, listed_at) VALUES (?, ?, ?)`, id, collectionID, millis(listed))
	}
	if l.Article.HTML != "" {
		run(`INSERT INTO articles (link_id, html, text) VALUES (?, ?, ?)`, id, l.Article.HTML, l.Article.Text)
	}
	if l.FetchState == FetchPending {
		run(`INSERT INTO fetch_jobs (link_id, host, priority, due_at) VALUES (?, ?, ?, ?)`, id, l.FetchHost, FetchBacklog, millis(due))
	}
	return err
}

func (im *Importer) insert(ctx context.Context, l *ImportedLink, tags string) (id int64, err error) {
	var mark int64
	if l.Trashed() {
		if mark, err = im.tx.NextTrashMark(ctx, im.userID); err != nil {
			return 0, err
		}
	}
	return one(ctx, im.tx.Reader, value[int64], `
		INSERT INTO links (user_id, read, starred, to_read, to_share, version, saved_at, modified_at, trashed_at, trash_mark,
			fetched_at, fetch_state, fetch_error, minutes, url, url_key, title, page_title, site, language, media_type,
			image_url, excerpt, description, tags, notes)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, 0), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id`,
		im.userID, l.Read, l.Starred, l.ToRead, l.ToShare, l.Version, millis(l.SavedAt), millis(l.ModifiedAt), millis(l.TrashedAt), mark,
		millis(l.FetchedAt), l.FetchState, l.FetchError, l.Minutes, l.URL, l.Key, l.Title, l.PageTitle, l.Site, l.Language, l.MediaType,
		l.ImageURL, l.Excerpt, l.Description, tags, l.Notes)
}

// Revive takes a link of an undone import out of the trash, and makes it this import's.
func (im *Importer) Revive(ctx context.Context, id int64) error {
	if err := im.tx.RestoreLink(ctx, im.userID, id, im.now); err != nil {
		return err
	}
	return im.tx.change(ctx, `UPDATE import_links SET import_id = ?, undo_mark = NULL WHERE link_id = ?`, im.importID, id)
}

// Enrich stores a link's texts, star, tags and collections without raising its version.
func (im *Importer) Enrich(ctx context.Context, l Link) error {
	err := im.tx.change(ctx, `UPDATE links SET title = ?, description = ?, notes = ?, starred = ? WHERE user_id = ? AND id = ?`,
		l.Title, l.Description, l.Notes, l.Starred, im.userID, l.ID)
	if err != nil {
		return err
	}
	if err := im.tx.SetLinkTags(ctx, im.userID, l.ID, l.Tags, im.now); err != nil {
		return err
	}
	return im.tx.SetLinkCollections(ctx, im.userID, l.ID, l.Collections)
}

// TrashImportedLinks deals with up to limit of the links that an import added, each once only. It
// returns how many it moved to the trash, and whether that was the last of them.
func (tx *Tx) TrashImportedLinks(ctx context.Context, job Import, limit int, now time.Time) (moved int, last bool, err error) {
	mark, err := tx.NextTrashMark(ctx, job.UserID)
	if err != nil {
		return 0, false, err
	}
	ids, err := all(ctx, tx.Reader, value[int64], `
		UPDATE import_links SET undo_mark = ? WHERE link_id IN (
			SELECT link_id FROM import_links WHERE import_id = ? AND undo_mark IS NULL LIMIT ?) RETURNING link_id`, mark, job.ID, limit)
	if err != nil {
		return 0, false, err
	}
	trashed, err := tx.TrashLinks(ctx, job.UserID, ids, mark, now)
	return len(trashed), len(ids) < limit, err
}
