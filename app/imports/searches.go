package imports

import (
	"context"
	"errors"
	"slices"

	"dogear/app/bookmarks"
	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/app/searches"
	"dogear/db"
)

// prepareSearch gives the record a saved search, or a note that says why it cannot have one. A query is
// never cut to fit: it would then find other links.
func (r *record) prepareSearch(entry bookmarks.Entry) {
	from := entry.Search
	r.title, r.isSearch = from.Name, true
	name := r.text(rules.Name, "title", from.Name)
	query, _ := rules.Title.CheckText(from.Query)
	if entry.Unreadable != nil {
		r.skip(entry.Unreadable)
		return
	}
	if name == "" || query == "" {
		r.skip(bookmarks.ErrEntryUnreadable.With("reason", "saved_search").With("max", rules.Title.Max))
		return
	}
	search := searches.Search{
		Name: name, Query: query, InNews: from.InNews, Tags: r.tags(from.Tags),
		Star: from.Star, Archive: from.Archive, CreatedAt: r.date(from.CreatedAt, anyTime),
	}
	usable := true
	if !from.InNews {
		search.Within, usable = r.searchCollection("within", from.Within, from.WithinDeleted)
	}
	if usable {
		search.Collection, usable = r.searchCollection("collection", from.Collection, from.CollectionDeleted)
	}
	if usable {
		r.search = &search
	}
}

// searchCollection has no ID yet, unless it is gone. One without a name skips the search, which would
// otherwise reach all links, or do less than it says.
func (r *record) searchCollection(key, name string, deleted bool) (named searches.Collection, usable bool) {
	named.Name = r.text(rules.Name, "folder", name)
	if named.Name == "" && (name != "" || deleted) {
		r.skip(bookmarks.ErrEntryUnreadable.With("reason", "search_collection").With("key", key))
		return named, false
	}
	if deleted {
		named.ID = searches.Gone
	}
	return named, true
}

// saveSearch leaves alone a search of that name that the user has already. It makes collections only
// for a search that it adds.
func (b batchWriter) saveSearch(ctx context.Context, r *record) error {
	search := *r.search
	mine, err := b.tx.SavedSearchCalled(ctx, b.job.UserID, search.Name)
	switch {
	case err == nil && sameSearch(mine, search):
		r.notes = nil
		return nil
	case err == nil:
		r.skip(ErrSearchNameTaken.With("query", search.Query))
		return nil
	case !errors.Is(err, db.ErrNoRow):
		return err
	}
	if refused, err := b.refuseSearch(ctx, r); refused || err != nil {
		return err
	}
	for _, named := range []*searches.Collection{&search.Within, &search.Collection} {
		if named.Name == "" || named.Gone() {
			continue
		}
		if named.ID, err = b.importer.Collection(ctx, named.Name, "", r.now); err != nil {
			return err
		}
	}
	added := ErrSearchAdded.With("query", search.Query)
	if search.IsRule() {
		added = added.With("reason", "rule")
	}
	r.note(Remark, added)
	_, err = searches.Add(ctx, b.tx, b.job.UserID, search)
	return err
}

// refuseSearch notes why the record's search cannot be added, if so.
func (b batchWriter) refuseSearch(ctx context.Context, r *record) (refused bool, err error) {
	search := *r.search
	if search.Collection.Name != "" {
		search.Collection.ID = searches.Gone // any id makes it the rule that it will be
	}
	switch err = searches.Admit(ctx, b.tx, b.job.UserID, search); {
	case errors.Is(err, searches.ErrTooMany):
		r.skip(fault.From(err))
	case isRefusal(err):
		r.skip(fault.From(err).Fields()[0].Err)
	default:
		return false, err
	}
	return true, nil
}

// sameSearch compares what two searches find and do. Collections go by name, as one from a file has no id.
func sameSearch(a, b searches.Search) bool {
	sameName := func(a, b string) bool { return db.NameKey(a) == db.NameKey(b) }
	sameCollection := func(a, b searches.Collection) bool { return sameName(a.Name, b.Name) && a.Gone() == b.Gone() }
	return a.Query == b.Query && a.InNews == b.InNews && sameCollection(a.Within, b.Within) &&
		slices.EqualFunc(a.Tags, b.Tags, sameName) && sameCollection(a.Collection, b.Collection) && a.Star == b.Star && a.Archive == b.Archive
}
