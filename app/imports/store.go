package imports

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"dogear/app/rules"
	"dogear/db"
)

// store writes a batch, and counts it in job.
func store(ctx context.Context, tx *db.Tx, job *Import, batch []record, now time.Time) error {
	b := batchWriter{tx: tx, importer: tx.Importer(*job, now), job: job}
	for i := range batch {
		r := &batch[i]
		var err error
		switch {
		case r.link != nil:
			err = b.storeLink(ctx, r)
		case r.collection == nil:
			job.Skipped++
		case r.collection.Name != "":
			_, err = b.importer.Collection(ctx, r.collection.Name, r.collection.Description, r.collection.CreatedAt)
		}
		if err == nil {
			err = b.report(ctx, r)
		}
		if err != nil {
			return err
		}
	}
	job.RecordsDone += len(batch)
	return nil
}

type batchWriter struct {
	tx       *db.Tx
	importer *db.Importer
	job      *Import
}

func (b batchWriter) storeLink(ctx context.Context, r *record) error {
	known, err := b.importer.Known(ctx, r.link.Key)
	switch {
	case errors.Is(err, db.ErrNoRow):
		b.job.Added++
		return b.importer.Add(ctx, r.link)
	case err != nil:
		return err
	case known.Undone && !r.link.Trashed():
		b.job.Added++
		if err := b.importer.Revive(ctx, known.ID); err != nil {
			return err
		}
		return b.merge(ctx, known.ID, r)
	case known.ImportID == b.job.ID:
		b.job.Present++
		return b.merge(ctx, known.ID, r)
	}
	b.job.Present++
	r.notes = nil // nothing of the entry was stored, so nothing was shortened or guessed
	if known.Trashed && !r.link.Trashed() {
		r.note(Remark, ErrInTrash)
	}
	return nil
}

// merge adds what a repeat says to a link that this import brought, and takes nothing away.
func (b batchWriter) merge(ctx context.Context, id int64, r *record) error {
	link, err := b.tx.Link(ctx, b.job.UserID, id)
	if err != nil {
		return err
	}
	collections, err := b.importer.Collections(ctx, r.link.CollectionNames)
	if err != nil {
		return err
	}
	for _, collection := range collections {
		switch {
		case slices.Contains(link.Collections, collection):
		case len(link.Collections) < rules.IDs.MaxItems:
			link.Collections = append(link.Collections, collection)
		default:
			r.note(Shortened, ErrFoldersDropped.With("max", rules.IDs.MaxItems))
		}
	}
	link.Tags = r.tags(slices.Concat(link.Tags, r.link.Tags))
	link.Title, link.Description = cmp.Or(link.Title, r.link.Title), cmp.Or(link.Description, r.link.Description)
	link.Starred = link.Starred || r.link.Starred
	if !strings.Contains(link.Notes, r.link.Notes) {
		link.Notes = r.text(rules.Notes, "notes", link.Notes+"\n\n"+r.link.Notes)
	}
	return b.importer.Enrich(ctx, link)
}

func (b batchWriter) report(ctx context.Context, r *record) error {
	position := b.job.Handled()
	if r.collection != nil {
		position = 0
	}
	for _, note := range r.notes {
		err := b.tx.InsertImportNote(ctx, b.job.ID, db.ImportNote{
			Position: position, Line: r.line, Kind: string(note.Kind), Label: r.label(), Reason: note.Reason.Store(),
		})
		if err != nil {
			return err
		}
		b.job.NoteCount++
	}
	return nil
}
