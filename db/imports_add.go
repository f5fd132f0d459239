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
	// Highlights must be within their limits. Their ids are not read, and a version or a time may be zero.
	Highlights []Highlight
	// FetchHost is the queue that a pending link joins.
	FetchHost string
	// Plain says that the link is new as of now: no version but the first, no progress, nothing known of its page, not in the trash.
	Plain bool

	tokens string
}

// A link from another app has half of the columns, and each that is given costs time.
const plainLinkColumns = "id, user_id, url, url_key, title, page_title, description, notes, tags, saved_at, modified_at, read, starred"

var (
	insertPlainLinks = newBulkInsert("links", plainLinkColumns)
	insertWholeLinks = newBulkInsert("links", plainLinkColumns+`, version, to_read, to_share, trashed_at, trash_mark,
		fetch_state, fetch_error, fetched_at, minutes, site, language, media_type, image_url, excerpt,
		direction, author, published_at, remarks, progress, supplied_at`)
	insertLinkTags        = newBulkInsert("link_tags", "link_id, tag_id, position, listed_at")
	insertLinkCollections = newBulkInsert("link_collections", "link_id, collection_id, listed_at")
	insertFetchJobs       = newBulkInsert("fetch_jobs", "link_id, host, due_at, priority")
	insertArticles        = newBulkInsert("articles", "link_id, html, text")
)

// newLinks is what Add writes, by statement. The counts are of links outside the trash, by id.
type newLinks struct {
	plain, whole, tags, collections, jobs, articles rowList
	tagCounts, collectionCounts                     map[int64]int
}

// Add stores links whose keys are new to the user, with their tags, collections, articles, fetch
// jobs and search entries, and sets their IDs.
func (im *Importer) Add(ctx context.Context, links []*ImportedLink) error {
	last, err := one(ctx, im.tx.Reader, value[int64], `SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'links'`)
	if err != nil {
		return err
	}
	tags, err := im.ensureTags(ctx, links)
	if err != nil {
		return err
	}
	rows := newLinks{tagCounts: map[int64]int{}, collectionCounts: map[int64]int{}}
	for i, l := range links {
		l.ID = last + 1 + int64(i)
		if err := im.gather(ctx, &rows, l, tags); err != nil {
			return err
		}
	}
	// Tag by tag, the rows fall on the same few pages of the index that lists a tag.
	rows.tags.sortBy(1)
	insert := func(into bulkInsert, rows rowList) {
		if err == nil {
			err = into.run(ctx, im.tx, rows)
		}
	}
	run := func(query string, args ...any) {
		if err == nil {
			err = im.tx.run(ctx, query, args...)
		}
	}
	run(`INSERT INTO adding_in_bulk VALUES (1)`)
	insert(insertPlainLinks, rows.plain)
	insert(insertWholeLinks, rows.whole)
	insert(insertLinkTags, rows.tags)
	insert(insertLinkCollections, rows.collections)
	insert(insertFetchJobs, rows.jobs)
	insert(insertArticles, rows.articles)
	if err == nil {
		err = im.addHighlightsOf(ctx, links)
	}
	run(`DELETE FROM adding_in_bulk`)
	for id, count := range rows.tagCounts {
		run(`UPDATE tags SET link_count = link_count + ? WHERE id = ?`, count, id)
	}
	for id, count := range rows.collectionCounts {
		run(`UPDATE collections SET link_count = link_count + ? WHERE id = ?`, count, id)
	}
	run(`INSERT OR FAIL INTO import_links (link_id, import_id) SELECT id, ? FROM links WHERE id > ?`, im.importID, last)
	if err != nil {
		return err
	}
	return im.index(ctx, links)
}

func (im *Importer) gather(ctx context.Context, rows *newLinks, l *ImportedLink, tags map[string]knownTag) error {
	collections, err := im.Collections(ctx, l.CollectionNames)
	if err != nil {
		return err
	}
	var listed, due, mark any = l.SavedAt.UnixMilli(), im.now.UnixMilli(), nil
	counted := 1
	if l.Trashed() {
		listed, due, counted = nil, nil, 0
		if mark, err = im.tx.NextTrashMark(ctx, im.userID); err != nil {
			return err
		}
	}
	var spellings []string
	for _, name := range l.Tags {
		if tag := tags[NameKey(name)]; !slices.Contains(spellings, tag.spelling) {
			rows.tags.add(l.ID, tag.id, int64(len(spellings)), listed)
			rows.tagCounts[tag.id] += counted
			spellings = append(spellings, tag.spelling)
		}
	}
	if l.tokens == "" {
		l.Tokenise(im.userID)
	}
	for _, id := range collections {
		rows.collections.add(l.ID, id, listed)
		rows.collectionCounts[id] += counted
	}
	if l.FetchState == FetchPending {
		rows.jobs.add(l.ID, l.FetchHost, due, int64(FetchBacklog))
	}
	if l.Article.HTML != "" {
		rows.articles.add(l.ID, l.Article.HTML, l.Article.Text)
	}
	modified := l.ModifiedAt
	if l.Plain {
		modified = im.now
	}
	plain := []any{
		l.ID, im.userID, l.URL, l.Key, l.Title, l.PageTitle, l.Description, l.Notes, strings.Join(spellings, "\n"),
		l.SavedAt.UnixMilli(), modified.UnixMilli(), l.Read, l.Starred,
	}
	if l.Plain {
		rows.plain.add(plain...)
		return nil
	}
	rows.whole.add(append(plain, l.Version, l.ToRead, l.ToShare, millis(l.TrashedAt), mark,
		l.FetchState, l.FetchError, millis(l.FetchedAt), l.Minutes, l.Site, l.Language, l.MediaType, l.ImageURL, l.Excerpt,
		l.Direction, l.Author, millis(l.PublishedAt), l.Remarks, l.Progress, millis(l.SuppliedAt))...)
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
