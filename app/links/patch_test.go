package links

import (
	"testing"
	"time"

	"dogear/app/collections"
	"dogear/app/rules"
)

func TestCreateNeedsOnlyAnAddress(t *testing.T) {
	l := newLibrary(t)
	link := l.must(l.Create(t.Context(), l.ada, Patch{URL: new(l.site.URL)}))
	expect(t, "saved at", link.SavedAt, l.now())
	expect(t, "title", l.fetched(link).DisplayTitle(), "Harbour walks")

	_, err := l.Create(t.Context(), l.ada, Patch{URL: new(l.site.URL + "/")})
	expectError(t, err, ErrAlreadySaved)
	_, err = l.Create(t.Context(), l.ada, Patch{})
	expectError(t, err, rules.ErrRequired)
	_, err = l.Put(t.Context(), l.ada, Patch{})
	expectError(t, err, rules.ErrRequired)
}

func TestUpdateKeepsWhatThePatchLeavesOut(t *testing.T) {
	l := newLibrary(t)
	then := l.now().Add(-time.Hour)
	want := l.must(l.Create(t.Context(), l.ada, Patch{
		URL: new(l.site.URL), Title: new("Quay"), Notes: new("tides"), Description: new("why"), Tags: &[]string{"sea"},
		Starred: new(true), ToRead: new(true), ToShare: new(true), SavedAt: &then,
	}))
	expect(t, "marks", []any{want.Description, want.Starred, want.ToRead, want.ToShare, want.SavedAt}, []any{"why", true, true, true, then})

	l.advance(time.Minute)
	expect(t, "after an empty patch", l.must(l.Update(t.Context(), l.ada, want.ID, Patch{})), want)
	want.Read, want.ModifiedAt = true, l.now()
	expect(t, "after a mark", l.must(l.Update(t.Context(), l.ada, want.ID, Patch{Read: new(true)})), want)
	want.Title, want.Version = "", 2
	expect(t, "after an edit", l.must(l.Update(t.Context(), l.ada, want.ID, Patch{Title: new(""), Version: new(1)})), want)
}

func TestARefusedUpdateChangesNothing(t *testing.T) {
	l := newLibrary(t)
	link, other := l.save("/a"), l.save("/b")
	for want, patch := range map[error]Patch{
		ErrEditConflict:         {Read: new(true), Version: new(2)},
		ErrAlreadySaved:         {Read: new(true), URL: &other.URL},
		collections.ErrNotFound: {Title: new("Quay"), Collections: &[]int64{7}},
	} {
		_, err := l.Update(t.Context(), l.ada, link.ID, patch)
		expectError(t, err, want)
	}
	_, err := l.Update(t.Context(), l.grace, link.ID, Patch{Read: new(true)})
	expectError(t, err, ErrNotFound)
	expect(t, "link", l.reload(link), link)

	_, err = l.Update(t.Context(), l.ada, l.trash(link).ID, Patch{Read: new(true), Version: new(2)})
	expectError(t, err, ErrTrashed)
}

func TestPutUpdatesOrRestoresAKnownAddress(t *testing.T) {
	l := newLibrary(t)
	link := l.must(l.Put(t.Context(), l.ada, Patch{URL: new(l.site.URL), Notes: new("tides")}))
	again := l.must(l.Put(t.Context(), l.ada, Patch{URL: &link.URL, Title: new("Quay")}))
	expect(t, "updated", []any{again.ID, again.Title, again.Notes}, []any{link.ID, "Quay", "tides"})

	again = l.must(l.Put(t.Context(), l.ada, Patch{URL: new(l.trash(link).URL), Read: new(true)}))
	expect(t, "restored", []any{again.ID, again.Notes, again.Read, again.Trashed()}, []any{link.ID, "tides", true, false})
}

func TestCompleteFillsOnlyTheUsersOwnLinks(t *testing.T) {
	l := newLibrary(t)
	hers := l.must(l.Save(t.Context(), l.ada, Input{URL: l.site.URL, Notes: "hers"}))
	others := l.must(l.Save(t.Context(), l.grace, Input{URL: l.site.URL, Notes: "private"}))
	listed := []Link{{ID: others.ID}, {ID: hers.ID}}
	succeed(t, l.Complete(t.Context(), l.ada, listed))
	expect(t, "notes", []string{listed[0].Notes, listed[1].Notes}, []string{"", "hers"})
}
