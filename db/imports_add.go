package db

import (
	"context"
	"encoding/json"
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

// rowList is the rows for one statement, as one argument. SQLite journals every page that a
// statement changes, so a statement per row would cost several times as much.
type rowList [][]any

func (rows *rowList) add(columns ...any) { *rows = append(*rows, columns) }

// insertRows runs a statement that reads the rows from ?1 with jsonb_each.
func (tx *Tx) insertRows(ctx context.Context, query string, rows rowList, args ...any) error {
	if len(rows) == 0 {
		return nil
	}
	encoded, err := json.Marshal(rows)
	if err != nil {
		return err
	}
	return tx.run(ctx, query, append([]any{string(encoded)}, args...)...)
}

// jsonMillis is millis for a rowList.
func jsonMillis(t time.Time) *int64 {
	if t.IsZero() {
		return nil
	}
	return new(t.UnixMilli())
}

// newLinks is what Add inserts, by table.
type newLinks struct{ links, tags, collections, jobs rowList }

// Add stores links whose keys are new to the user, with their tags, collections, articles and fetch
// jobs, and sets their IDs.
func (im *Importer) Add(ctx context.Context, links []*ImportedLink) error {
	last, err := one(ctx, im.tx.Reader, value[int64], `SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'links'`)
	if err != nil {
		return err
	}
	tags, err := im.ensureTags(ctx, links)
	if err != nil {
		return err
	}
	var rows newLinks
	for i, l := range links {
		l.ID = last + 1 + int64(i)
		if err := im.gather(ctx, &rows, l, tags); err != nil {
			return err
		}
	}
	insert := func(query string, rows rowList, args ...any) {
		if err == nil {
			err = im.tx.insertRows(ctx, query, rows, args...)
		}
	}
	insert(`INSERT INTO links (user_id, id, url, url_key, title, description, notes, tags, saved_at, modified_at, version,
			read, starred, to_read, to_share, trashed_at, trash_mark, fetch_state, fetch_error, fetched_at, minutes,
			page_title, site, language, media_type, image_url, excerpt)
		SELECT ?2, value->>0, value->>1, value->>2, value->>3, value->>4, value->>5, value->>6, value->>7, value->>8, value->>9,
			value->>10, value->>11, value->>12, value->>13, value->>14, nullif(value->>15, 0), value->>16, value->>17, value->>18, value->>19,
			value->>20, value->>21, value->>22, value->>23, value->>24, value->>25 FROM jsonb_each(?1)`, rows.links, im.userID)
	insert(`INSERT INTO link_tags (link_id, tag_id, position, listed_at)
		SELECT value->>0, value->>1, value->>2, value->>3 FROM jsonb_each(?1)`, rows.tags)
	insert(`INSERT INTO link_collections (link_id, collection_id, listed_at)
		SELECT value->>0, value->>1, value->>2 FROM jsonb_each(?1)`, rows.collections)
	insert(`INSERT INTO fetch_jobs (link_id, host, due_at, priority)
		SELECT value->>0, value->>1, value->>2, ?2 FROM jsonb_each(?1)`, rows.jobs, FetchBacklog)
	for _, l := range links {
		if err == nil && l.Article.HTML != "" {
			err = im.tx.run(ctx, `INSERT INTO articles (link_id, html, text) VALUES (?, ?, ?)`, l.ID, l.Article.HTML, l.Article.Text)
		}
	}
	if err != nil {
		return err
	}
	return im.tx.run(ctx, `INSERT INTO import_links (link_id, import_id) SELECT id, ? FROM links WHERE id > ?`, im.importID, last)
}

func (im *Importer) gather(ctx context.Context, rows *newLinks, l *ImportedLink, tags map[string]knownTag) error {
	collections, err := im.Collections(ctx, l.CollectionNames)
	if err != nil {
		return err
	}
	listed, due, mark := jsonMillis(l.SavedAt), jsonMillis(im.now), int64(0)
	if l.Trashed() {
		listed, due = nil, nil
		if mark, err = im.tx.NextTrashMark(ctx, im.userID); err != nil {
			return err
		}
	}
	var spellings []string
	for _, name := range l.Tags {
		if tag := tags[NameKey(name)]; !slices.Contains(spellings, tag.spelling) {
			rows.tags.add(l.ID, tag.id, len(spellings), listed)
			spellings = append(spellings, tag.spelling)
		}
	}
	for _, id := range collections {
		rows.collections.add(l.ID, id, listed)
	}
	if l.FetchState == FetchPending {
		rows.jobs.add(l.ID, l.FetchHost, due)
	}
	rows.links.add(l.ID, l.URL, l.Key, l.Title, l.Description, l.Notes, strings.Join(spellings, "\n"),
		jsonMillis(l.SavedAt), jsonMillis(l.ModifiedAt), l.Version, l.Read, l.Starred, l.ToRead, l.ToShare,
		jsonMillis(l.TrashedAt), mark, l.FetchState, l.FetchError, jsonMillis(l.FetchedAt), l.Minutes,
		l.PageTitle, l.Site, l.Language, l.MediaType, l.ImageURL, l.Excerpt)
	return nil
}

type knownTag struct {
	id            int64
	key, spelling string
}

// ensureTags returns the links' tags by their keys, creating those that are new.
func (im *Importer) ensureTags(ctx context.Context, links []*ImportedLink) (map[string]knownTag, error) {
	tags := map[string]knownTag{}
	var names rowList
	var keys []string
	for _, l := range links {
		for _, name := range l.Tags {
			if key := NameKey(name); tags[key].key == "" {
				tags[key], keys = knownTag{key: key}, append(keys, key)
				names.add(name, key)
			}
		}
	}
	err := im.tx.insertRows(ctx, `
		INSERT INTO tags (user_id, name, name_key, created_at) SELECT ?2, value->>0, value->>1, ?3 FROM jsonb_each(?1)
		WHERE NOT EXISTS (SELECT 1 FROM tags WHERE user_id = ?2 AND name_key = value->>1)`, names, im.userID, millis(im.now))
	if err != nil {
		return nil, err
	}
	found, err := all(ctx, im.tx.Reader, func(row scanner) (t knownTag, err error) {
		err = row.Scan(&t.id, &t.key, &t.spelling)
		return t, err
	}, `SELECT tags.id, name_key, name FROM json_each(?2) CROSS JOIN tags ON user_id = ?1 AND name_key = value`, im.userID, textList(keys))
	for _, tag := range found {
		tags[tag.key] = tag
	}
	return tags, err
}

// textList is idList for texts.
func textList(texts []string) string {
	encoded, _ := json.Marshal(append([]string{}, texts...)) // strings always encode
	return string(encoded)
}
