package handlers

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"sync"
	"testing"

	"dogear/app/collections"
	"dogear/app/fault"
	"dogear/app/links"
)

// adasCollection creates a collection, and saves the links into it.
func (s *testServer) adasCollection(name string, held ...links.Input) int64 {
	s.t.Helper()
	owner := s.user(ada).ID
	created, err := s.Collections.Create(s.t.Context(), owner, collections.Input{Name: name})
	check(s.t, err)
	for _, in := range held {
		in.Collections = []int64{created.ID}
		_, err := s.Links.Save(s.t.Context(), owner, in)
		check(s.t, err)
	}
	return created.ID
}

var twoCollected = []links.Input{{URL: "https://site.test/one"}, {URL: "https://site.test/two"}}

func TestACollectionsName(t *testing.T) {
	t.Run("is taken in any case, but only for its owner", func(t *testing.T) {
		s, c := adaAtWork(t)
		s.adasCollection("Été")
		create := func(c *testClient) *answer {
			return c.submit(c.get("/collections/new").form("/collections/new").set("name", " ÉTÉ "))
		}
		create(c).expect(http.StatusBadRequest, "VALIDATION_FAILED").expectCount("#collections-new-name-error [data-code=COLLECTION_NAME_TAKEN]", 1)
		create(s.signedIn(bob)).expectRedirect("/collections/2", "")
		c.post("/collections/1/edit", url.Values{"csrf": {c.token()}, "name": {"ÉTÉ"}}).expectRedirect("/collections/1", "")
		s.expectRows("SELECT name, version FROM collections ORDER BY id", "ÉTÉ|2", "ÉTÉ|1")
	})
	t.Run("goes to one of the requests that race for it", func(t *testing.T) {
		s := newServer(t, serverOptions{})
		answers, start := make([]*answer, 6), make(chan struct{})
		var racing sync.WaitGroup
		for i := range answers {
			c := s.signedIn(ada)
			form := c.get("/collections/new").form("/collections/new").set("name", "Trips")
			racing.Go(func() {
				<-start
				answers[i] = c.submit(form)
			})
		}
		close(start)
		racing.Wait()
		refused := slices.DeleteFunc(answers, func(a *answer) bool { return !a.has(".field-error[data-code=COLLECTION_NAME_TAKEN]") })
		if len(refused) != 5 {
			t.Errorf("%d of 6 were told that the name is taken, want 5", len(refused))
		}
		s.expectRows("SELECT name FROM collections", "Trips")
	})
}

func TestEditingACollection(t *testing.T) {
	const edit = "/collections/1/edit"
	t.Run("that changed shows the saved text, then overwrites it", func(t *testing.T) {
		s, c := adaAtWork(t)
		s.adasCollection("Trips")
		mine := c.get(edit).form(edit).set("name", "Mine")
		c.submit(c.get(edit).form(edit).set("description", "Theirs")).expectRedirect("/collections/1", "")
		a := c.submit(mine).expect(http.StatusConflict, "EDIT_CONFLICT").expectText(".saved-version", "Theirs")
		c.submit(a.form(edit)).expectRedirect("/collections/1", "")
		s.expectRows("SELECT name, description FROM collections", "Mine|")
	})
	t.Run("that was deleted offers to save a new one", func(t *testing.T) {
		s, c := adaAtWork(t)
		s.adasCollection("Trips")
		mine := c.get(edit).form(edit).set("name", "Mine")
		c.submit(c.get("/collections/1").form("/collections/1/delete")).expectRedirect("/collections", "")
		a := c.submit(mine).expect(http.StatusNotFound, "COLLECTION_NOT_FOUND")
		c.submit(a.form("/collections/new")).expectRedirect("/collections/2", "")
		s.expectRows("SELECT name FROM collections", "Mine")
	})
}

func TestDeletingACollection(t *testing.T) {
	t.Run("that holds links leads to a page that keeps them", func(t *testing.T) {
		s, c := adaAtWork(t)
		s.adasCollection("Trips", twoCollected...)
		const dissolve = "/collections/1/dissolve"
		c.get("/collections").expectText(".row .facts", "2 links")
		c.get("/collections/1").expectCount(`form[action="/collections/1/delete"]`, 0).expectCount(`a[href="`+dissolve+`"]`, 1)
		refused := c.pressAt("/collections/1/delete", "/collections").expectRedirect("/collections", "COLLECTION_NOT_EMPTY")
		c.follow(refused).expectCount(`[data-code=COLLECTION_NOT_EMPTY] a[href="`+dissolve+`"]`, 1)
		c.submit(c.get(dissolve).expectText("main", "The 2 links").form(dissolve)).expectRedirect("/collections", "")
		s.expectRows("SELECT id FROM collections")
		s.expectRows("SELECT version FROM links", "2", "2")
	})
	t.Run("is refused by the foreign key until its links are all in the trash", func(t *testing.T) {
		s, c := adaAtWork(t)
		id := s.adasCollection("Trips", twoCollected...)
		c.pressAt("/links/1/trash", "/links").expectRedirect("/links", "")
		before := s.snapshot()
		err := s.Collections.Delete(t.Context(), s.user(ada).ID, id)
		if !errors.Is(err, collections.ErrNotEmpty) || fault.From(err).Meta()["count"] != 1 || fault.From(err).Meta()["id"] != id {
			t.Fatalf("got %v, want COLLECTION_NOT_EMPTY with the id and a count of 1", err)
		}
		if s.snapshot() != before {
			t.Error("the refusal changed the database")
		}
		c.pressAt("/links/2/trash", "/links").expectRedirect("/links", "")
		c.pressAt("/collections/1/delete", "/collections").expectRedirect("/collections", "")
		s.expectRows("SELECT id FROM collections")
		s.expectRows("SELECT count(*) FROM links", "2")
	})
	t.Run("goes with its owner's account", func(t *testing.T) {
		s := newServer(t, serverOptions{})
		s.adasCollection("Trips", twoCollected...)
		_, err := s.database().Exec("PRAGMA foreign_keys = ON; DELETE FROM users")
		check(t, err)
		s.expectRows("SELECT id FROM collections UNION ALL SELECT link_id FROM link_collections")
	})
}

func TestSavingIntoADeletedCollectionShowsTheFilledForm(t *testing.T) {
	s, c := adaAtWork(t)
	id := s.adasCollection("Trips")
	form := c.get("/links/new?collection=1").expectField("/links/new", "collections", "1").form("/links/new")
	check(t, s.Collections.Delete(t.Context(), s.user(ada).ID, id))
	a := c.submit(form.set("url", draftedURL).set("notes", draftedNotes)).expect(http.StatusNotFound, "COLLECTION_NOT_FOUND")
	a.expectField("/links/new", "url", draftedURL).expectField("/links/new", "notes", draftedNotes)
	s.expectRows("SELECT url FROM links")
	c.submit(a.form("/links/new")).expectRedirect("/links", "")
	s.expectRows("SELECT url FROM links", draftedURL)
}

func TestCollectionsPageByID(t *testing.T) {
	s := newServer(t, serverOptions{})
	for _, name := range []string{"d", "c", "b", "a"} {
		s.adasCollection(name)
	}
	var after int64
	for _, want := range []struct{ first, next int64 }{{1, 2}, {3, 0}} {
		page, next, err := s.Collections.Page(t.Context(), s.user(ada).ID, after, 2)
		check(t, err)
		if len(page) != 2 || page[0].ID != want.first || next != want.next {
			t.Fatalf("after %d: got %v and next %d, want %+v", after, page, next, want)
		}
		after = next
	}
}
