package links

import (
	"testing"

	"dogear/app/collections"
)

func TestFiling(t *testing.T) {
	ctx := t.Context()
	t.Run("a tag keeps its first spelling, and its place", func(t *testing.T) {
		l := newLibrary(t)
		l.must(l.Save(ctx, l.ada, Input{URL: l.site.URL + "/a", Tags: []string{"Été"}}))
		link := l.must(l.Save(ctx, l.ada, Input{URL: l.site.URL + "/b", Tags: []string{"walks", "ÉTÉ", "été"}}))
		expect(t, "tags", link.Tags, []string{"walks", "Été"})
	})
	t.Run("only other tags raise the version", func(t *testing.T) {
		l := newLibrary(t)
		link := l.must(l.Save(ctx, l.ada, Input{URL: l.site.URL, Tags: []string{"one", "two"}}))
		link = l.must(l.Edit(ctx, l.ada, link.ID, 1, Input{URL: link.URL, Tags: []string{"ONE", "two", "one"}}))
		expect(t, "version", link.Version, 1)
		link = l.must(l.Edit(ctx, l.ada, link.ID, 1, Input{URL: link.URL, Tags: []string{"three", "one"}}))
		expect(t, "version", link.Version, 2)
		expect(t, "tags", link.Tags, []string{"three", "one"})
	})
	t.Run("saving a trashed link again keeps both sets of tags", func(t *testing.T) {
		l := newLibrary(t)
		link := l.trash(l.must(l.Save(ctx, l.ada, Input{URL: l.site.URL, Tags: []string{"old"}})))
		expect(t, "tags", l.must(l.Save(ctx, l.ada, Input{URL: link.URL, Tags: []string{"new"}})).Tags, []string{"old", "new"})
	})
	t.Run("a collection that is gone saves nothing", func(t *testing.T) {
		l := newLibrary(t)
		_, err := l.Save(ctx, l.ada, Input{URL: l.site.URL, Collections: []int64{7}})
		expectError(t, err, collections.ErrNotFound)
		l.expectView(All)
	})
}
