package db

import (
	"context"
	"slices"
	"strings"
)

// ImportedLink is a whole link, ready to be stored. Of Link, the ids and Collections are not read.
type ImportedLink struct {
	Link
	Key             string
	CollectionNames []string
	Article         Article
	// FetchHost is the queue that a pending link joins.
	FetchHost string
	// Plain says that the link is new as of now: no version but the first, nothing fetched, not in the trash.
	Plain bool
}

// A link from another app has a third of the columns, and each that is read costs time.
const plainLinkColumns = "id, url, url_key, title, page_title, description, notes, tags, saved_at, read, starred"

var (
	insertPlainLinks = rowInsert("links", plainLinkColumns, "user_id", "modified_at")
	insertWholeLinks = rowInsert("links", plainLinkColumns+`, modified_at, version, to_read, to_share, trashed_at, trash_mark,
		fetch_state, fetch_error, fetched_at, minutes, site, language, media_type, image_url, excerpt`, "user_id")
	insertLinkTags        = rowInsert("link_tags", "link_id, tag_id, position, listed_at")
	insertLinkCollections = rowInsert("link_collections", "link_id, collection_id, listed_at")
	insertFetchJobs       = rowInsert("fetch_jobs", "link_id, host, due_at", "priority")
)

// newLinks is what Add writes, by statement.
type newLinks struct{ plain, whole, tags, collections, jobs rowList }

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
	runRows := func(query string, rows rowList, args ...any) {
		if err == nil {
			err = im.tx.runRows(ctx, query, rows, args...)
		}
	}
	run := func(query string, args ...any) {
		if err == nil {
			err = im.tx.run(ctx, query, args...)
		}
	}
	runRows(insertPlainLinks, rows.plain, im.userID, millis(im.now))
	runRows(insertWholeLinks, rows.whole, im.userID)
	runRows(insertLinkTags, rows.tags)
	runRows(insertLinkCollections, rows.collections)
	runRows(insertFetchJobs, rows.jobs, FetchBacklog)
	for _, l := range links {
		if l.Article.HTML != "" {
			run(`INSERT INTO articles (link_id, html, text) VALUES (?, ?, ?)`, l.ID, l.Article.HTML, l.Article.Text)
		}
	}
	run(`INSERT INTO import_links (link_id, import_id) SELECT id, ? FROM links WHERE id > ?`, im.importID, last)
	return err
}

func (im *Importer) gather(ctx context.Context, rows *newLinks, l *ImportedLink, tags map[string]knownTag) error {
	collections, err := im.Collections(ctx, l.CollectionNames)
	if err != nil {
		return err
	}
	listed, due := jsonMillis(l.SavedAt), jsonMillis(im.now)
	var mark *int64
	if l.Trashed() {
		listed, due, mark = nil, nil, new(int64)
		if *mark, err = im.tx.NextTrashMark(ctx, im.userID); err != nil {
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
	plain := []any{
		l.ID, l.URL, l.Key, l.Title, l.PageTitle, l.Description, l.Notes, strings.Join(spellings, "\n"), jsonMillis(l.SavedAt), l.Read, l.Starred,
	}
	if l.Plain {
		rows.plain.add(plain...)
		return nil
	}
	rows.whole.add(append(plain, jsonMillis(l.ModifiedAt), l.Version, l.ToRead, l.ToShare, jsonMillis(l.TrashedAt), mark,
		l.FetchState, l.FetchError, jsonMillis(l.FetchedAt), l.Minutes, l.Site, l.Language, l.MediaType, l.ImageURL, l.Excerpt)...)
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
	err := im.tx.runRows(ctx, `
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
