package pages_test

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
	"dogear/handlers/internal/webtest"
)

// adasCollection creates a collection, and saves the links into it.
func adasCollection(s *webtest.Server, name string, held ...links.Input) int64 {
	s.T.Helper()
	owner := s.User(webtest.Ada).ID
	created, err := s.Collections.Create(s.T.Context(), owner, collections.Input{Name: name})
	webtest.Check(s.T, err)
	for _, in := range held {
		in.Collections = []int64{created.ID}
		_, err := s.Links.Save(s.T.Context(), owner, in)
		webtest.Check(s.T, err)
	}
	return created.ID
}

var twoCollected = []links.Input{{URL: "https://site.test/one"}, {URL: "https://site.test/two"}}

func TestACollectionsName(t *testing.T) {
	t.Run("is taken in any case, but only for its owner", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		adasCollection(s, "Été")
		create := func(c *webtest.Client) *webtest.Answer {
			return c.Submit(c.Get("/collections/new").Form("/collections/new").Set("name", " ÉTÉ "))
		}
		create(c).Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectCount("#collections-new-name-error [data-code=COLLECTION_NAME_TAKEN]", 1)
		create(s.SignedIn(webtest.Bob)).ExpectRedirect("/collections/2", "")
		c.Post("/collections/1/edit", url.Values{"csrf": {c.Token()}, "name": {"ÉTÉ"}}).ExpectRedirect("/collections/1", "")
		s.ExpectRows("SELECT name, version FROM collections ORDER BY id", "ÉTÉ|2", "ÉTÉ|1")
	})
	t.Run("goes to one of the requests that race for it", func(t *testing.T) {
		s := webtest.NewServer(t, webtest.Options{})
		answers, start := make([]*webtest.Answer, 6), make(chan struct{})
		var racing sync.WaitGroup
		for i := range answers {
			c := s.SignedIn(webtest.Ada)
			form := c.Get("/collections/new").Form("/collections/new").Set("name", "Trips")
			racing.Go(func() {
				<-start
				answers[i] = c.Submit(form)
			})
		}
		close(start)
		racing.Wait()
		refused := slices.DeleteFunc(answers, func(a *webtest.Answer) bool { return !a.Has(".field-error[data-code=COLLECTION_NAME_TAKEN]") })
		if len(refused) != 5 {
			t.Errorf("%d of 6 were told that the name is taken, want 5", len(refused))
		}
		s.ExpectRows("SELECT name FROM collections", "Trips")
	})
}

func TestEditingACollection(t *testing.T) {
	const edit = "/collections/1/edit"
	t.Run("that changed shows the saved text, then overwrites it", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		adasCollection(s, "Trips")
		mine := c.Get(edit).Form(edit).Set("name", "Mine")
		c.Submit(c.Get(edit).Form(edit).Set("description", "Theirs")).ExpectRedirect("/collections/1", "")
		a := c.Submit(mine).Expect(http.StatusConflict, "EDIT_CONFLICT").ExpectText(".saved-version", "Theirs")
		c.Submit(a.Form(edit)).ExpectRedirect("/collections/1", "")
		s.ExpectRows("SELECT name, description FROM collections", "Mine|")
	})
	t.Run("that was deleted offers to save a new one", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		adasCollection(s, "Trips")
		mine := c.Get(edit).Form(edit).Set("name", "Mine")
		c.Submit(c.Get("/collections/1").Form("/collections/1/delete")).ExpectRedirect("/collections", "")
		a := c.Submit(mine).Expect(http.StatusNotFound, "COLLECTION_NOT_FOUND")
		c.Submit(a.Form("/collections/new")).ExpectRedirect("/collections/2", "")
		s.ExpectRows("SELECT name FROM collections", "Mine")
	})
}

func TestDeletingACollection(t *testing.T) {
	t.Run("that holds links leads to a page that keeps them", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		adasCollection(s, "Trips", twoCollected...)
		const dissolve = "/collections/1/dissolve"
		c.Get("/collections").ExpectText(".row .facts", "2 links")
		c.Get("/collections/1").ExpectCount(`form[action="/collections/1/delete"]`, 0).ExpectCount(`a[href="`+dissolve+`"]`, 1)
		refused := c.PressAt("/collections/1/delete", "/collections").ExpectRedirect("/collections", "COLLECTION_NOT_EMPTY")
		c.Follow(refused).ExpectCount(`[data-code=COLLECTION_NOT_EMPTY] a[href="`+dissolve+`"]`, 1)
		c.Submit(c.Get(dissolve).ExpectText("main", "The 2 links").Form(dissolve)).ExpectRedirect("/collections", "")
		s.ExpectRows("SELECT id FROM collections")
		s.ExpectRows("SELECT version FROM links", "2", "2")
	})
	t.Run("is refused by the foreign key until its links are all in the trash", func(t *testing.T) {
		s, c := webtest.AdaAtWork(t)
		id := adasCollection(s, "Trips", twoCollected...)
		c.PressAt("/links/1/trash", "/links").ExpectRedirect("/links", "")
		before := s.Snapshot()
		err := s.Collections.Delete(t.Context(), s.User(webtest.Ada).ID, id)
		if !errors.Is(err, collections.ErrNotEmpty) || fault.From(err).Meta()["count"] != 1 || fault.From(err).Meta()["id"] != id {
			t.Fatalf("got %v, want COLLECTION_NOT_EMPTY with the id and a count of 1", err)
		}
		if s.Snapshot() != before {
			t.Error("the refusal changed the database")
		}
		c.PressAt("/links/2/trash", "/links").ExpectRedirect("/links", "")
		c.PressAt("/collections/1/delete", "/collections").ExpectRedirect("/collections", "")
		s.ExpectRows("SELECT id FROM collections")
		s.ExpectRows("SELECT count(*) FROM links", "2")
	})
	t.Run("goes with its owner's account", func(t *testing.T) {
		s := webtest.NewServer(t, webtest.Options{})
		adasCollection(s, "Trips", twoCollected...)
		_, err := s.Database().Exec("PRAGMA foreign_keys = ON; DELETE FROM users")
		webtest.Check(t, err)
		s.ExpectRows("SELECT id FROM collections UNION ALL SELECT link_id FROM link_collections")
	})
}

func TestSavingIntoADeletedCollectionShowsTheFilledForm(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	id := adasCollection(s, "Trips")
	form := c.Get("/links/new?collection=1").ExpectField("/links/new", "collections", "1").Form("/links/new")
	webtest.Check(t, s.Collections.Delete(t.Context(), s.User(webtest.Ada).ID, id))
	a := c.Submit(form.Set("url", webtest.DraftedURL).Set("notes", webtest.DraftedNotes)).Expect(http.StatusNotFound, "COLLECTION_NOT_FOUND")
	a.ExpectField("/links/new", "url", webtest.DraftedURL).ExpectField("/links/new", "notes", webtest.DraftedNotes)
	s.ExpectRows("SELECT url FROM links")
	c.Submit(a.Form("/links/new")).ExpectRedirect("/links", "")
	s.ExpectRows("SELECT url FROM links", webtest.DraftedURL)
}

func TestCollectionsPageByID(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{})
	for _, name := range []string{"d", "c", "b", "a"} {
		adasCollection(s, name)
	}
	var after int64
	for _, want := range []struct{ first, next int64 }{{1, 2}, {3, 0}} {
		page, next, err := s.Collections.Page(t.Context(), s.User(webtest.Ada).ID, after, 2)
		webtest.Check(t, err)
		if len(page) != 2 || page[0].ID != want.first || next != want.next {
			t.Fatalf("after %d: got %v and next %d, want %+v", after, page, next, want)
		}
		after = next
	}
}
