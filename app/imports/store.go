package imports

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"dogear/app/bookmarks"
	"dogear/app/rules"
	"dogear/db"
)

// store writes a batch, and counts it in job.
func store(ctx context.Context, tx *db.Tx, job *Import, batch []record, now time.Time) error {
	b := batchWriter{tx: tx, importer: tx.Importer(*job, now), job: job, known: map[string]db.KnownLink{}}
	if err := b.addWhatIsNew(ctx, batch); err != nil {
		return err
	}
	for i := range batch {
		r := &batch[i]
		var err error
		skipped := job.Skipped
		switch {
		case r.link != nil:
			err = b.settle(ctx, r)
		case r.feed != nil:
			err = b.follow(ctx, r, now)
		case r.search != nil:
			err = b.saveSearch(ctx, r)
		case r.collection == nil && !r.isSearch:
			job.Skipped++
		}
		if err != nil {
			return err
		}
		if r.isFeed {
			job.FeedsSeen++
			job.FeedsSkipped += job.Skipped - skipped
		}
		if err := b.report(ctx, r); err != nil {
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
	// known has the user's links that the batch names, by key.
	known map[string]db.KnownLink
}

// addWhatIsNew stores the collections, and the first link with each new key, which then has an ID.
func (b batchWriter) addWhatIsNew(ctx context.Context, batch []record) error {
	var keys []string
	for _, r := range batch {
		if r.link != nil {
			keys = append(keys, r.link.Key)
		}
		if c := cmp.Or(r.collection, r.folder); c != nil && c.Name != "" {
			if _, err := b.importer.Collection(ctx, c.Name, c.Description, c.CreatedAt); err != nil {
				return err
			}
		}
	}
	found, err := b.importer.Known(ctx, keys)
	if err != nil {
		return err
	}
	for _, link := range found {
		b.known[link.Key] = link
	}
	var fresh []*db.ImportedLink
	for _, r := range batch {
		if r.link != nil && b.known[r.link.Key].Key == "" {
			fresh, b.known[r.link.Key] = append(fresh, r.link), db.KnownLink{Key: r.link.Key}
		}
	}
	if err := b.importer.Add(ctx, fresh); err != nil {
		return err
	}
	var arrived []int64
	for _, r := range batch {
		if r.awaitsRules && r.link.ID != 0 {
			arrived = append(arrived, r.link.ID)
		}
	}
	return b.tx.AwaitRules(ctx, b.job.UserID, arrived...)
}

// settle counts a link, and deals with one that was not new.
func (b batchWriter) settle(ctx context.Context, r *record) error {
	known := b.known[r.link.Key]
	switch {
	case r.link.ID != 0:
		b.job.Added++
		b.job.HighlightsAdded += len(r.link.Highlights)
		b.known[known.Key] = db.KnownLink{ID: r.link.ID, ImportID: b.job.ID}
		return nil
	case known.Undone && !r.link.Trashed():
		b.job.Added++
		b.known[known.Key] = db.KnownLink{ID: known.ID, ImportID: b.job.ID}
		if err := b.importer.Revive(ctx, known.ID); err != nil {
			return err
		}
		revived, err := b.tx.CountHighlights(ctx, known.ID)
		if b.job.HighlightsAdded += revived; err != nil {
			return err
		}
		return b.merge(ctx, known.ID, r)
	case known.ImportID == b.job.ID:
		b.job.Present++
		return b.merge(ctx, known.ID, r)
	}
	b.job.Present++
	notes := r.notes
	r.notes = nil // what is not stored was not shortened or guessed
	if known.Trashed && !r.link.Trashed() {
		r.note(Remark, ErrInTrash)
		return nil
	}
	return b.gain(ctx, known.ID, r, notes)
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
	link.Starred, link.Progress = link.Starred || r.link.Starred, cmp.Or(link.Progress, r.link.Progress)
	if !strings.Contains(link.Notes, r.link.Notes) {
		link.Notes = r.text(rules.Notes, "notes", link.Notes+"\n\n"+r.link.Notes)
	}
	added, tooMany, err := b.importer.AddHighlights(ctx, id, r.link.Highlights)
	if err != nil {
		return err
	}
	b.countHighlights(r, added, tooMany)
	return b.importer.Enrich(ctx, link)
}

func (b batchWriter) report(ctx context.Context, r *record) error {
	position := b.job.Handled()
	if r.collection != nil || r.isSearch {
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

// reportFile adds what is said of the file as a whole, and counts it in job.
func reportFile(ctx context.Context, tx *db.Tx, job *Import, notes []bookmarks.FileNote) error {
	for _, note := range notes {
		kind := FileRemark
		if errors.Is(note.Reason, bookmarks.ErrFileUnused) {
			kind = Unused
		}
		label, _ := fit(rules.Title, note.Name)
		if err := tx.InsertImportNote(ctx, job.ID, db.ImportNote{Kind: string(kind), Label: label, Reason: note.Reason.Store()}); err != nil {
			return err
		}
		job.NoteCount++
	}
	return nil
}
