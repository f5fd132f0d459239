package wallabag_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"dogear/app/bulk"
	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/app/pictures/picturetest"
	"dogear/handlers/internal/webtest"
)

func second[T any](_ T, err error) error { return err }

func (c client) importFile(name, content string) error {
	if _, err := c.Server.Imports.StartFrom(c.T.Context(), c.owner, name, strings.NewReader(content)); err != nil {
		return err
	}
	return c.Server.Imports.RunDue(c.T.Context())
}

// The clock stands still, so every change falls in the second of the sync before it.
func TestEveryChangeIsSyncedOnce(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	ctx, site, phone := t.Context(), webtest.NewFeedSite(t), newPhone(c)
	c.supply("Bystander", "<p>Still.</p>", "other")
	id := c.save(site.URL + "/tides").ID
	phone.sync()

	publish := func(status int) error {
		site.Answer("/tides", status, "<p>"+strings.Repeat("Ebb and flow. ", 40)+`<img src="`+site.Answer("/chart", 200, string(picturetest.PNG(400, 300, 1)))+`">`)
		if _, err := s.Links.Refetch(ctx, c.owner, id); err != nil {
			return err
		}
		phone.sync()
		return s.Links.FetchDue(ctx)
	}
	tagID := func() int64 { return int64(phone.entries[int32(id)].Tags[0].ID) }
	var marked highlights.Highlight
	var bulkChange bulk.Change
	for _, change := range []struct {
		name string
		make func() error
	}{
		{"a failed fetch", func() error { return publish(404) }},
		{"a finished fetch", func() error { return publish(200) }},
		{"a stored image", func() error { return s.Media.FetchDue(ctx) }},
		{"a star", func() error { return second(s.Links.SetStarred(ctx, c.owner, id, true)) }},
		{"an edit", func() error { return second(s.Links.Update(ctx, c.owner, id, links.Patch{Tags: &[]string{"sea"}})) }},
		{"a renamed tag", func() error { return second(s.Tags.Rename(ctx, c.owner, tagID(), "ocean")) }},
		{"a merged tag", func() error { return second(s.Tags.Merge(ctx, c.owner, tagID(), "other")) }},
		{"a bulk change", func() (err error) {
			bulkChange, err = s.Bulk.Apply(ctx, c.owner, bulk.Request{Kind: bulk.Read, IDs: []int64{id}})
			return err
		}},
		{"its undoing", func() error { return second(s.Bulk.Undo(ctx, c.owner, bulkChange.ID)) }},
		{"a highlight", func() (err error) {
			marked, err = s.Highlights.Create(ctx, c.owner, id, highlights.Quote{Text: "Ebb"}, "")
			return err
		}},
		{"its note", func() error { return second(s.Highlights.Update(ctx, marked, highlights.Patch{Note: new("Low")})) }},
		{"its deletion", func() error {
			_, _, err := s.Changes.DeleteHighlight(ctx, c.owner, marked.ID)
			return err
		}},
		{"a return from the trash", func() error {
			webtest.Check(t, second(s.Links.Trash(ctx, c.owner, id)))
			same(t, "a sync of a trashed link", phone.sync(), nil)
			return second(s.Links.Restore(ctx, c.owner, id))
		}},
		{"an imported highlight", func() error { return c.importFile("links.csv", "url,highlights\n"+site.URL+"/tides,flow\n") }},
	} {
		webtest.Check(t, change.make())
		same(t, "the sync after "+change.name, phone.sync(), []int32{int32(id)})
		same(t, "the second sync after "+change.name, phone.sync(), nil)
	}

	webtest.Check(t, second(s.Links.SetProgress(ctx, c.owner, id, 0.5)))
	same(t, "a sync after reading", phone.sync(), nil)
	webtest.Check(t, c.importFile("links.csv", "url,created\nhttps://site.test/old,2001-01-01\n"))
	same(t, "a sync after importing an old link", phone.sync(), []int32{int32(id) + 1})
}

func TestUpdatedAtIsApartFromModifiedAt(t *testing.T) {
	t.Parallel()
	w := webtest.StartWorld(t, nil)
	c := newClient(w.Server)
	link := c.save(w.NewArticle())
	w.Advance(time.Hour)
	webtest.Check(t, w.Links.FetchDue(t.Context()))
	fetched := instant(w.Now().Unix())
	w.Advance(time.Hour)
	w.ExpectRows(`SELECT count(*) FROM link_stamps`, "0")

	same(t, "updated_at", c.list("").Embedded.Items[0].Updated, fetched)
	after, err := w.Links.Get(t.Context(), c.owner, link.ID)
	webtest.Check(t, err)
	same(t, "modified_at", after.ModifiedAt, link.ModifiedAt)

	before := w.Snapshot()
	c.list("sort=updated")
	same(t, "the database after an idle sync", w.Snapshot(), before)
}

func addresses(count int) string {
	var list strings.Builder
	for i := range count {
		fmt.Fprintf(&list, "https://site.test/%d\n", i)
	}
	return list.String()
}

func TestChangesBetweenPagesHideNothing(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	phone := newPhone(c)
	c.supply("First", "<p>Words.</p>")
	phone.sync()
	webtest.Check(t, c.importFile("links.txt", addresses(450)))

	// Each change is to an entry that the phone has just been sent.
	changed := int64(1)
	phone.betweenPages = func() {
		changed += 2
		webtest.Check(t, second(s.Links.SetStarred(t.Context(), c.owner, changed, true)))
		webtest.Check(t, second(s.Links.Trash(t.Context(), c.owner, changed-1)))
	}
	same(t, "entries sent", len(phone.sync()), 450)
	same(t, "entries known", len(phone.entries), 451)
	phone.betweenPages = nil
	same(t, "starred meanwhile", len(phone.sync()), 14)
}

func TestAnInterruptedRoundOfStampsLosesNothing(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	webtest.Check(t, c.importFile("links.txt", addresses(3)))
	s.Exec(`INSERT INTO stamped_accounts (user_id) VALUES (?)`, c.owner)
	s.Exec(`INSERT INTO link_stamps (link_id, user_id) SELECT min(id), user_id FROM links`)
	phone := newPhone(c)
	same(t, "after a start that broke off", len(phone.sync()), 3)

	s.Exec(`UPDATE link_stamps SET stamp = stamp + 5 WHERE link_id = 1`)
	same(t, "after a round that was not published", phone.sync(), []int32{1})
	same(t, "and then", phone.sync(), nil)
}

func TestUpdatedAtKeepsToTheClock(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	var saved entry
	for i := range 5 {
		saved = read[entry](c.json("POST", "/api/entries", fields{"url": fmt.Sprint("https://site.test/", i)}))
		same(t, "updated_at of a new link", saved.Updated, instant(s.Now().Unix()))
	}
	id := int64(saved.ID)
	s.Advance(time.Hour)
	webtest.Check(t, second(s.Links.SetStarred(t.Context(), c.owner, id, true)))
	starred := s.Now().Unix()
	s.Advance(time.Hour)
	same(t, "entries since the star", len(c.list(fmt.Sprint("since=", starred)).Embedded.Items), 0)

	// Each change moves it, even within a second.
	webtest.Check(t, second(s.Links.SetStarred(t.Context(), c.owner, id, false)))
	same(t, "updated_at after one change", read[entry](c.get(saved.path(""))).Updated, instant(s.Now().Unix()))
	webtest.Check(t, second(s.Links.SetStarred(t.Context(), c.owner, id, true)))
	same(t, "updated_at after another", read[entry](c.get(saved.path(""))).Updated, instant(s.Now().Unix()+1))
}

func TestTagsThatAreOneToLinkdingAreTwo(t *testing.T) {
	t.Parallel()
	_, c := start(t)
	c.supply("Trench", "<p>Dark.</p>", "deep sea", "deep-sea")
	c.Get("/wallabag/api/tags.json").ExpectBody(`[{"id":1,"label":"deep sea","slug":"deep-sea"},{"id":2,"label":"deep-sea","slug":"deep-sea"}]`)
}
