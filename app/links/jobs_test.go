package links

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"testing"
	"time"

	"dogear/app/article"
	"dogear/app/fault"
	"dogear/app/fetch"
)

// whileFetching runs meddle in the middle of the next fetch, which then finds the title "Stale".
func (l *library) whileFetching(meddle func() error) {
	l.serve(func(w http.ResponseWriter, r *http.Request) {
		l.serve(articleTitled("Fresh"))
		if err := meddle(); err != nil {
			l.t.Error(err)
		}
		articleTitled("Stale")(w, r)
	})
}

func TestFetchSucceeds(t *testing.T) {
	ctx := t.Context()
	t.Run("the article is stored and the user's title stays", func(t *testing.T) {
		l := newLibrary(t)
		link := l.fetched(l.must(l.Save(ctx, l.ada, Input{URL: l.site.URL, Title: "Mine"})))
		expect(t, "titles", link.DisplayTitle()+", "+link.PageTitle, "Mine, Harbour walks")
		expect(t, "fetched at", link.FetchedAt, l.now())
		expect(t, "no next try", link.NextTry.IsZero(), true)
		expect(t, "has text", strings.Contains(l.text(link), "past the boats"), true)
		expect(t, "is file", link.IsFile(), false)
	})
	t.Run("a PDF is a file", func(t *testing.T) {
		l := newLibrary(t)
		l.serve(func(w http.ResponseWriter, r *http.Request) {
			http.ServeContent(w, r, "tides.pdf", time.Time{}, strings.NewReader("%PDF-1.7"))
		})
		link := l.fetched(l.save("/tides.pdf"))
		expect(t, "is file", link.IsFile(), true)
		expect(t, "text", l.text(link), "")
	})
	t.Run("the result for an address that was edited away is dropped", func(t *testing.T) {
		l := newLibrary(t)
		link := l.save("/old")
		l.whileFetching(func() error {
			_, err := l.Edit(ctx, l.ada, link.ID, 1, Input{URL: l.site.URL + "/new"})
			return err
		})
		expect(t, "title", l.fetched(link).PageTitle, "Fresh")
	})
	t.Run("the result for a deleted link is dropped", func(t *testing.T) {
		l := newLibrary(t)
		link := l.save("/a")
		l.whileFetching(func() error {
			_, trashErr := l.Trash(ctx, l.ada, link.ID)
			_, err := l.EmptyTrash(ctx, l.ada, 1)
			return errors.Join(trashErr, err)
		})
		succeed(t, l.FetchDue(ctx))
		_, err := l.Get(ctx, l.ada, link.ID)
		expectError(t, err, ErrNotFound)
	})
}

func TestFetchFails(t *testing.T) {
	ctx := t.Context()
	t.Run("after a 404 the stored text stays beside the failure", func(t *testing.T) {
		l := newLibrary(t)
		link := l.fetched(l.save("/private-path"))
		text := l.text(link)
		l.serve(status(http.StatusNotFound))
		expect(t, "state", l.must(l.Refetch(ctx, l.ada, link.ID)).FetchState, Pending)
		failed := l.fetched(link)
		expectError(t, fault.Restore(failed.FetchError), fetch.ErrNotFound)
		link.FetchState, link.FetchError = Failed, failed.FetchError
		expect(t, "link", failed, link)
		expect(t, "text", l.text(link), text)
		expect(t, "address in the log", strings.Contains(l.logged.String(), "private-path"), false)
	})
	t.Run("a temporary failure is retried four times, then on request", func(t *testing.T) {
		l := newLibrary(t)
		l.serve(status(http.StatusBadGateway))
		link := l.save("/a")
		for _, wait := range []time.Duration{time.Minute, 10 * time.Minute, time.Hour, 6 * time.Hour} {
			link = l.fetched(link)
			expect(t, "state", link.FetchState, Failed)
			expect(t, "wait", link.NextTry.Sub(l.now()), wait)
			l.advance(wait)
		}
		expect(t, "given up", l.fetched(link).NextTry.IsZero(), true)
		expect(t, "requests", l.requests.Load(), 5)
		l.must(l.Refetch(ctx, l.ada, link.ID))
		expect(t, "wait", l.fetched(link).NextTry.Sub(l.now()), time.Minute)
	})
	t.Run("Retry-After is honoured, and recovery clears the failure", func(t *testing.T) {
		l := newLibrary(t)
		l.serve(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Retry-After", "300")
			w.WriteHeader(http.StatusTooManyRequests)
		})
		link := l.fetched(l.save("/a"))
		expect(t, "wait", link.NextTry.Sub(l.now()), 5*time.Minute)
		l.serve(articleTitled("Back"))
		l.advance(5 * time.Minute)
		link = l.fetched(link)
		expect(t, "state and failure", link.FetchState+link.FetchError, Fetched)
	})
	t.Run("a panic fails its own job only", func(t *testing.T) {
		l := newLibrary(t)
		bad, good := l.save("/private-path"), l.save("/good")
		l.download = func(ctx context.Context, client *fetch.Client, address string) (article.Article, error) {
			if address == bad.URL {
				panic(address)
			}
			return article.Fetch(ctx, client, address)
		}
		expect(t, "state", l.fetched(good).FetchState, Fetched)
		expectError(t, fault.Restore(l.reload(bad).FetchError), fault.ErrInternal)
		expect(t, "panic in the log", strings.Contains(l.logged.String(), "fetch panicked"), true)
		expect(t, "address in the log", strings.Contains(l.logged.String(), "private-path"), false)
	})
}

func TestFetchWaits(t *testing.T) {
	t.Run("a trashed link is fetched once it is restored", func(t *testing.T) {
		l := newLibrary(t)
		link := l.fetched(l.trash(l.save("/a")))
		_, err := l.Refetch(t.Context(), l.ada, link.ID)
		expectError(t, err, ErrTrashed)
		expect(t, "requests", l.requests.Load(), 0)
		expect(t, "state", l.fetched(l.must(l.Restore(t.Context(), l.ada, link.ID))).FetchState, Fetched)
	})
	t.Run("with fetching off links stay pending", func(t *testing.T) {
		l := newLibrary(t)
		l.client = newClient(t, "none")
		expect(t, "off", l.FetchingOff(), true)
		expect(t, "state", l.fetched(l.save("/a")).FetchState, Pending)
	})
}
