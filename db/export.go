package db

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"slices"
	"strings"
)

// ExportedLink is a whole link, with what it takes other tables to say.
type ExportedLink struct {
	Link
	CollectionNames []string
	// ArticleHTML is read by ExportEverything only.
	ArticleHTML string
	// Highlights are read by that and by ExportHighlighted, in the order in which they were stored.
	Highlights []Highlight

	highlightBytes int
}

// A batch ends at whichever comes first, so long articles take no more memory than short ones.
const (
	exportBatchLinks = 500
	exportBatchBytes = 1 << 20
)

// Each query takes the user, the saved_at and id of the last link read, and a limit. Walking by id
// meets a link once whatever happens to it meanwhile; the + keeps SQLite on the primary key.
const (
	exportedColumns = `SELECT ` + linkColumns + `, notes, '', coalesce((
		SELECT group_concat(name, char(10) ORDER BY name_key) FROM link_collections
		JOIN collections ON collections.id = collection_id WHERE link_id = links.id), '')`
	exportedHTML       = `, coalesce((SELECT html FROM articles WHERE link_id = links.id), '')`
	exportedHighlights = `, ` + highlightBytes
	exportedByID       = ` FROM links WHERE +user_id = ?1 AND id > ?3 `

	exportEverything  = exportedColumns + exportedHTML + exportedHighlights + exportedByID + `ORDER BY id LIMIT ?4`
	exportHighlighted = exportedColumns + `, ''` + exportedHighlights + exportedByID + `AND trash_mark IS NULL ORDER BY id LIMIT ?4`
	exportListed      = exportedColumns + `, '', 0` + exportedByID + `AND trash_mark IS NULL ORDER BY id LIMIT ?4`
	exportUnfiled     = exportedColumns + `, '', 0` + exportedByID + `AND trash_mark IS NULL
		AND NOT EXISTS (SELECT 1 FROM link_collections WHERE link_id = links.id) ORDER BY id LIMIT ?4`
	exportCollection = exportedColumns + `, '', 0 FROM link_collections AS filed CROSS JOIN links ON id = filed.link_id
		WHERE user_id = ?1 AND filed.collection_id = ?5 AND (filed.listed_at, filed.link_id) > (?2, ?3)
		ORDER BY filed.listed_at, filed.link_id LIMIT ?4`
)

const exportOne = exportedColumns + exportedHTML + exportedHighlights + ` FROM links WHERE user_id = ? AND id = ?`

// ExportEverything yields the user's links with their articles: by id, and then the trash in the
// order of trashing, which an import thereby keeps. Only the ids of the trash are held meanwhile.
func (r Reader) ExportEverything(ctx context.Context, userID int64) iter.Seq2[ExportedLink, error] {
	return func(yield func(ExportedLink, error) bool) {
		var trash []LinkPosition
		for link, err := range r.export(ctx, exportEverything, userID) {
			if link.Trashed() {
				trash = append(trash, LinkPosition{Key: link.trashMark.Int64, ID: link.ID})
			} else if !yield(link, err) || err != nil {
				return
			}
		}
		slices.SortStableFunc(trash, func(a, b LinkPosition) int { return cmp.Compare(a.Key, b.Key) })
		for _, place := range trash {
			found, err := r.exportBatch(ctx, exportOne, []any{userID, place.ID})
			if err != nil {
				yield(ExportedLink{}, err)
				return
			}
			// There is none if it was deleted meanwhile.
			if len(found) > 0 && !yield(found[0], nil) {
				return
			}
		}
	}
}

// ExportListed yields the user's links outside the trash, by id.
func (r Reader) ExportListed(ctx context.Context, userID int64) iter.Seq2[ExportedLink, error] {
	return r.export(ctx, exportListed, userID)
}

// ExportHighlighted is ExportListed with the links' highlights.
func (r Reader) ExportHighlighted(ctx context.Context, userID int64) iter.Seq2[ExportedLink, error] {
	return r.export(ctx, exportHighlighted, userID)
}

// ExportUnfiled is ExportListed for the links that are in no collection.
func (r Reader) ExportUnfiled(ctx context.Context, userID int64) iter.Seq2[ExportedLink, error] {
	return r.export(ctx, exportUnfiled, userID)
}

// ExportCollection yields a collection's links outside the trash, oldest first.
func (r Reader) ExportCollection(ctx context.Context, userID, id int64) iter.Seq2[ExportedLink, error] {
	return r.export(ctx, exportCollection, userID, id)
}

// export holds no connection while it yields, so a slow caller keeps nobody waiting.
func (r Reader) export(ctx context.Context, query string, userID int64, more ...any) iter.Seq2[ExportedLink, error] {
	return func(yield func(ExportedLink, error) bool) {
		for after := (LinkPosition{Key: math.MinInt64}); ; {
			batch, err := r.exportBatch(ctx, query, append([]any{userID, after.Key, after.ID, exportBatchLinks}, more...))
			if err != nil {
				yield(ExportedLink{}, err)
				return
			}
			if len(batch) == 0 {
				return
			}
			for _, link := range batch {
				if !yield(link, nil) {
					return
				}
				after = LinkPosition{Key: link.SavedAt.UnixMilli(), ID: link.ID}
			}
		}
	}
}

var errBatchFull = errors.New("the batch is full")

func (r Reader) exportBatch(ctx context.Context, query string, args []any) (batch []ExportedLink, err error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	size := 0
	err = eachRow(ctx, r, func(row scanner) error {
		link, err := scanExportedLink(row)
		batch = append(batch, link)
		size += len(link.ArticleHTML) + len(link.Notes) + len(link.Description) + link.highlightBytes
		if err == nil && size >= exportBatchBytes {
			return errBatchFull
		}
		return err
	}, query, args...)
	if err != nil && !errors.Is(err, errBatchFull) {
		return nil, err
	}
	return batch, r.addHighlights(ctx, batch)
}

// addHighlights asks once for all the links of a batch that have any.
func (r Reader) addHighlights(ctx context.Context, batch []ExportedLink) error {
	var ids []int64
	for _, link := range batch {
		if link.highlightBytes > 0 {
			ids = append(ids, link.ID)
		}
	}
	if ids == nil {
		return nil
	}
	byLink, err := r.HighlightsOfLinks(ctx, batch[0].UserID, ids)
	for i := range batch {
		batch[i].Highlights = byLink[batch[i].ID]
	}
	return err
}

func scanExportedLink(row scanner) (exported ExportedLink, err error) {
	var collections string
	exported.Link, err = newLinkScanner(&collections, &exported.ArticleHTML, &exported.highlightBytes).scan(row)
	if collections != "" {
		exported.CollectionNames = strings.Split(collections, "\n")
	}
	return exported, err
}
