package db

import (
	"encoding/json"
	"strings"
)

// The ways to select for a linkScanner. The driver's cost is by the column, so a list of links
// outside the trash reads few, and five marks share one. octet_length does not read the notes.
const (
	liveColumns = `id, user_id, url, title, description,
		read + 2 * starred + 4 * to_read + 8 * to_share + 16 * (octet_length(notes) > 0),
		version, saved_at, modified_at, progress, page_title, excerpt, site, language, direction,
		image_url, media_type, minutes, fetched_at, fetch_state, fetch_error, tags,
		CASE WHEN fetch_state <> 'fetched' THEN (SELECT due_at FROM fetch_jobs WHERE link_id = links.id) END`
	linkColumns      = liveColumns + `, trashed_at, trash_mark, author, published_at, remarks, supplied_at`
	linkCollections  = `(SELECT json_group_array(collection_id ORDER BY collection_id) FROM link_collections WHERE link_id = links.id)`
	selectWholeLink  = `SELECT ` + linkColumns + `, notes, ` + linkCollections + ` FROM links `
	selectListedLink = `SELECT ` + linkColumns + `, '', '' FROM links `
)

// linkScanner reads any number of rows through one set of destinations.
type linkScanner struct {
	link              Link
	marks             int64
	tags, collections string
	into              []any
}

// newLiveScanner reads liveColumns. It takes the destinations of any columns that follow them.
func newLiveScanner(more ...any) *linkScanner {
	s := &linkScanner{}
	l := &s.link
	s.into = append([]any{
		&l.ID, &l.UserID, &l.URL, &l.Title, &l.Description, &s.marks,
		&l.Version, (*millis)(&l.SavedAt), (*millis)(&l.ModifiedAt), &l.Progress, &l.PageTitle, &l.Excerpt, &l.Site, &l.Language, &l.Direction,
		&l.ImageURL, &l.MediaType, &l.Minutes, (*millis)(&l.FetchedAt), &l.FetchState, &l.FetchError, &s.tags, (*millis)(&l.NextTry),
	}, more...)
	return s
}

// newLinkScanner is newLiveScanner for linkColumns, the notes and the collections.
func newLinkScanner(more ...any) *linkScanner {
	s := newLiveScanner()
	l := &s.link
	s.into = append(s.into, (*millis)(&l.TrashedAt), &l.trashMark, &l.Author, (*millis)(&l.PublishedAt), &l.Remarks,
		(*millis)(&l.SuppliedAt), &l.Notes, &s.collections)
	s.into = append(s.into, more...)
	return s
}

func (s *linkScanner) scan(row scanner) (Link, error) {
	s.link = Link{}
	if err := row.Scan(s.into...); err != nil {
		return Link{}, err
	}
	for bit, mark := range [...]*bool{&s.link.Read, &s.link.Starred, &s.link.ToRead, &s.link.ToShare, &s.link.HasNotes} {
		*mark = s.marks>>bit&1 == 1
	}
	if s.tags != "" {
		s.link.Tags = strings.Split(s.tags, "\n")
	}
	if len(s.collections) <= len("[]") {
		return s.link, nil
	}
	err := json.Unmarshal([]byte(s.collections), &s.link.Collections)
	return s.link, err
}
