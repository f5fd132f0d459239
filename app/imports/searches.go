package imports

import (
	"context"
	"errors"

	"dogear/app/bookmarks"
	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/app/searches"
)

// prepareSearch gives the record a saved search, or a note that says why it cannot have one. A query is
// never cut to fit: it would then find other links.
func (r *record) prepareSearch(entry bookmarks.Entry) {
	from := entry.Search
	r.title, r.isSearch = from.Name, true
	name := r.text(rules.Name, "title", from.Name)
	query, _ := rules.Title.CheckText(from.Query)
	if entry.Unreadable != nil {
		r.note(Skipped, entry.Unreadable)
		return
	}
	if name == "" || query == "" {
		r.note(Skipped, bookmarks.ErrEntryUnreadable.With("reason", "saved_search").With("max", rules.Title.Max))
		return
	}
	r.search = &searches.Search{
		Name: name, Query: query, InNews: from.InNews, Tags: r.tags(from.Tags), Collection: r.searchCollection(from.Collection, from.CollectionDeleted),
		Star: from.Star, Archive: from.Archive, CreatedAt: r.date(from.CreatedAt, anyTime),
	}
	if !from.InNews {
		r.search.Within = r.searchCollection(from.Within, from.WithinDeleted)
	}
}

// searchCollection has no ID yet, unless it is gone.
func (r *record) searchCollection(name string, deleted bool) searches.Collection {
	named := searches.Collection{Name: r.text(rules.Name, "folder", name)}
	if deleted {
		named.ID = searches.Gone
	}
	return named
}

// saveSearch leaves alone a search of that name that the user has already.
func (b batchWriter) saveSearch(ctx context.Context, r *record) (err error) {
	search := *r.search
	for _, named := range []*searches.Collection{&search.Within, &search.Collection} {
		if named.Name == "" || named.Gone() {
			continue
		}
		if named.ID, err = b.importer.Collection(ctx, named.Name, "", r.now); err != nil {
			return err
		}
	}
	_, err = searches.Add(ctx, b.tx, b.job.UserID, search)
	if errors.Is(err, searches.ErrTooMany) {
		r.notes = []Note{{Kind: Skipped, Reason: fault.From(err)}}
		return nil
	}
	if !isRefusal(err) {
		return err
	}
	r.notes = nil
	if reason := fault.From(err).Fields()[0].Err; !errors.Is(reason, searches.ErrNameTaken) {
		r.note(Skipped, reason)
	}
	return nil
}
