package db

import (
	"context"
	"net/url"
	"slices"
	"strings"
	"time"

	"golang.org/x/net/idna"

	"dogear/db/terms"
)

// maxIndexedBytes is how much of an article can be found: about 40,000 words of English.
const maxIndexedBytes = 256 << 10

// linksPerRead bounds how many entries, articles included, are in memory at once.
const linksPerRead = 16

// A place has room for the dates within 270 years of 1970. Those beyond share the first or last.
const (
	tieBits     = 20
	maxPlaceAge = 8_600_000_000_000
	placeDate   = `max(-8600000000000, min(saved_at, 8600000000000))`
)

// firstPlace is the lowest place that a link saved at that time can have.
func firstPlace(saved time.Time) int64 {
	return max(-maxPlaceAge, min(saved.UnixMilli(), maxPlaceAge)) << tieBits
}

const linkIsGone = `NOT EXISTS (SELECT 1 FROM links WHERE id = stale_links.link_id)`

// replaceStaleLinks hides the entries of deleted links, as if in the trash, until a scrub. It removes
// those of the other stale links, and gives a place to each that needs one.
var replaceStaleLinks = []string{
	`INSERT OR IGNORE INTO removed_links (link_id) SELECT link_id FROM stale_links CROSS JOIN link_places USING (link_id) WHERE ` + linkIsGone,
	`UPDATE link_places SET state = 4 WHERE link_id IN (SELECT link_id FROM stale_links WHERE ` + linkIsGone + `)`,
	`DELETE FROM stale_links WHERE ` + linkIsGone,
	`DELETE FROM link_search WHERE rowid IN (SELECT place FROM stale_links CROSS JOIN link_places USING (link_id))`,
	`DELETE FROM link_places WHERE link_id IN (SELECT link_id FROM stale_links)
		AND place >> 20 IS NOT (SELECT ` + placeDate + ` FROM links WHERE id = link_id)`,
	`INSERT INTO link_places (place, link_id, state)
		SELECT row_number() OVER (PARTITION BY base ORDER BY id) + coalesce(
			(SELECT max(place) FROM link_places WHERE place BETWEEN base AND base + 0xFFFFF), base), id, state
		FROM (SELECT id, ` + placeDate + ` << 20 AS base, read + 2 * starred + 4 * (trash_mark IS NOT NULL) AS state
			FROM stale_links CROSS JOIN links ON id = link_id
			WHERE NOT EXISTS (SELECT 1 FROM link_places WHERE link_places.link_id = id))`,
}

const insertSearchEntry = `INSERT INTO link_search (rowid, tokens) VALUES (?, ?)`

// refreshSearch brings the index up to date with what the transaction has changed.
func (tx *Tx) refreshSearch(ctx context.Context) error {
	stale, err := one(ctx, tx.Reader, value[bool], `SELECT EXISTS (SELECT 1 FROM stale_links)`)
	if err != nil || !stale {
		return err
	}
	for _, statement := range replaceStaleLinks {
		if err := tx.run(ctx, statement); err != nil {
			return err
		}
	}
	// In any other order, FTS5 would write a segment each time the rowid fell.
	places, err := all(ctx, tx.Reader, scanMatch, `SELECT place, link_id FROM stale_links CROSS JOIN link_places USING (link_id) ORDER BY place`)
	if err != nil {
		return err
	}
	var e indexEntry
	for chunk := range slices.Chunk(places, linksPerRead) {
		if err := tx.index(ctx, &e, chunk); err != nil {
			return err
		}
	}
	if err := tx.run(ctx, `DELETE FROM stale_links`); err != nil || len(places) == 0 {
		return err
	}
	return tx.keepUp(ctx, linkIndex)
}

func (tx *Tx) index(ctx context.Context, e *indexEntry, places []Match) error {
	ids := make([]int64, len(places))
	for i, each := range places {
		ids[i] = each.ID
	}
	// The list is the outer loop, so the rows come in its order.
	entries, err := all(ctx, tx.Reader, e.scanLink, `
		SELECT user_id, url, title, page_title, site, excerpt, description, notes, coalesce(text, ''), `+highlightTexts+`
		FROM json_each(?1) CROSS JOIN links ON links.id = value LEFT JOIN articles ON link_id = links.id`, idList(ids), maxIndexedHighlightBytes)
	if err != nil {
		return err
	}
	for i, tokens := range entries {
		if err := tx.run(ctx, insertSearchEntry, places[i].Place, tokens); err != nil {
			return err
		}
	}
	return nil
}

func (e *indexEntry) scanLink(row scanner) (string, error) {
	var l Link
	var article, highlights string
	if err := row.Scan(&l.UserID, &l.URL, &l.Title, &l.PageTitle, &l.Site, &l.Excerpt, &l.Description, &l.Notes, &article, &highlights); err != nil {
		return "", err
	}
	return e.ofLink(&l, article, highlights), nil
}

// ofLink returns a link's tokens. Those of its tags are in tag_words.
func (e *indexEntry) ofLink(l *Link, article, highlights string) string {
	e.start(l.UserID)
	e.add(gapToken, "")
	e.addSite(l.Host())
	e.addHeading(l.Title)
	e.addHeading(l.PageTitle)
	for _, text := range []string{l.readableURL(), l.Site, l.Excerpt, l.Description, l.Notes, terms.Clip(article, maxIndexedBytes)} {
		e.addText(text)
	}
	e.addHighlights(highlights)
	return e.finish()
}

// readableURL is the address as it was saved, so that a pasted one is found, and then as a person
// would read it, if that differs.
func (l Link) readableURL() string {
	host, rest := l.splitURL()
	scheme, _, _ := strings.Cut(l.URL, "://")
	text := scheme + " " + host + rest
	if decoded, err := url.PathUnescape(rest); err == nil && decoded != rest {
		text += " " + decoded
	}
	if decoded, err := idna.ToUnicode(host); err == nil && decoded != host {
		text += " " + decoded
	}
	return text
}
