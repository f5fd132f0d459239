package links

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/db"
)

var pasted = strings.Repeat("The keeper wrote down every tide. ", 20) + "End."

func (l *library) supply(link Link) Link {
	l.t.Helper()
	return l.must(l.Supply(l.t.Context(), link.UserID, link.ID, Supplied{Text: pasted}))
}

func pageOf(page string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprint(w, "<!doctype html>", page) } // the client may have left
}

var teaser = pageOf(`<html lang="nl"><title>A teaser</title><p>` + strings.Repeat("The path starts here, by the quay. ", 9) + `</p><div class="paywall">Pay</div>`)

func TestSupplyKeepsWhatATextDoesNotSay(t *testing.T) {
	l, ctx := newLibrary(t), t.Context()
	l.serve(teaser)
	before := l.fetched(l.must(l.Create(ctx, l.ada, Patch{URL: &l.site.URL, Title: new("Mine"), Progress: new(1.0)})))
	l.advance(time.Hour)
	link := l.must(l.Supply(ctx, l.ada, before.ID, Supplied{Text: strings.Repeat(pasted, 3)}))
	expect(t, "kept", []string{link.Title, link.PageTitle, link.Language}, []string{"Mine", "A teaser", "nl"})
	expect(t, "supplied at", link.SuppliedAt, l.now())
	expect(t, "version", link.Version, before.Version)
	expect(t, "minutes", link.Minutes, 2)
	expect(t, "progress", link.Progress, 0)
	expect(t, "remarks", link.Remarks, "")
	expect(t, "a new excerpt", strings.HasPrefix(link.Excerpt, "The keeper"), true)

	_, err := l.Supply(ctx, l.grace, link.ID, Supplied{Text: pasted})
	expectError(t, err, ErrNotFound)
	_, err = l.Supply(ctx, l.ada, l.trash(link).ID, Supplied{Text: pasted})
	expectError(t, err, ErrTrashed)
}

func TestNoFetchReplacesSuppliedTextUnasked(t *testing.T) {
	ctx := t.Context()
	for name, story := range map[string]func(*library, Link){
		"a fetch that waits": func(l *library, link Link) { l.supply(link) },
		"a retry": func(l *library, link Link) {
			l.serve(status(http.StatusBadGateway))
			l.supply(l.fetched(link))
			l.serve(articleTitled("Back"))
		},
		"a fetch under way": func(l *library, link Link) {
			l.whileFetching(func() error {
				_, err := l.Supply(ctx, l.ada, link.ID, Supplied{Text: pasted})
				return err
			})
		},
		"a new address": func(l *library, link Link) {
			l.must(l.Edit(ctx, l.ada, l.supply(link).ID, link.Version, Input{URL: l.site.URL + "/new"}))
		},
		"a new address, after agreeing to a fetch of the old one": func(l *library, link Link) {
			l.must(l.RefetchSupplied(ctx, l.ada, l.supply(link).ID))
			l.must(l.Update(ctx, l.ada, link.ID, Patch{URL: new(l.site.URL + "/new")}))
		},
		"saving it again": func(l *library, link Link) {
			l.must(l.Put(ctx, l.ada, Patch{URL: new(l.supply(link).URL)}))
			l.must(l.Save(ctx, l.ada, Input{URL: l.trash(link).URL}))
		},
		"restoring it": func(l *library, link Link) { l.must(l.Restore(ctx, l.ada, l.trash(l.supply(link)).ID)) },
		"a job from an import": func(l *library, link Link) {
			l.supply(link)
			succeed(l.t, l.db.Write(ctx, func(tx *db.Tx) error { return tx.QueueFetch(ctx, l.ada, link.ID, "site", db.FetchBacklog, l.now()) }))
		},
		"fetching again without agreeing": func(l *library, link Link) {
			_, err := l.Refetch(ctx, l.ada, l.supply(link).ID)
			expectError(l.t, err, ErrSupplied)
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			l := newLibrary(t)
			link := l.save("/a")
			story(l, link)
			l.advance(24 * time.Hour)
			link = l.fetched(link)
			expect(t, "text", l.text(link), pasted)
			expect(t, "supplied", link.Supplied(), true)
			expect(t, "state and failure", link.FetchState+link.FetchError, Fetched)
		})
	}
}

func TestAnAgreedFetchReplacesSuppliedTextOnlyWithAnArticle(t *testing.T) {
	l := newLibrary(t)
	link := l.supply(l.save("/a"))
	for _, c := range []struct {
		site http.HandlerFunc
		want error
	}{
		{status(http.StatusBadGateway), fetch.ErrSiteError},
		{teaser, errFoundLess},
		{pageOf(`<title>An application</title><div id="app"></div>`), errFoundLess},
	} {
		l.serve(c.site)
		failed := l.fetched(l.must(l.RefetchSupplied(t.Context(), l.ada, link.ID)))
		expectError(t, fault.Restore(failed.FetchError), c.want)
		link.FetchState, link.FetchError = Failed, failed.FetchError
		expect(t, "link, with no next try", failed, link)
		expect(t, "text", l.text(link), pasted)
	}
	l.serve(articleTitled("Whole"))
	link = l.fetched(l.must(l.RefetchSupplied(t.Context(), l.ada, link.ID)))
	expect(t, "supplied", link.Supplied(), false)
	expect(t, "has the site's text", strings.Contains(l.text(link), "past the boats"), true)
}

func TestATeaserDoesNotReplaceAWholeCopy(t *testing.T) {
	l := newLibrary(t)
	link := l.fetched(l.save("/a"))
	whole := l.text(link)
	l.serve(teaser)
	link = l.fetched(l.must(l.Refetch(t.Context(), l.ada, link.ID)))
	expectError(t, fault.Restore(link.FetchError), errFoundLess)
	expect(t, "title and text", link.PageTitle+l.text(link), "Harbour walks"+whole)
}

func TestWaybackURL(t *testing.T) {
	for address, want := range map[string]string{
		"https://site.test/100%-cotton?a=b#part": "https://site.test/100%-cotton?a=b",
		"http://ada:p@ss@site.test:81/@ada":      "http://site.test:81/@ada",
		"https://site.test?from=a@b":             "https://site.test?from=a@b",
	} {
		expect(t, address, WaybackURL(Link{URL: address}), "https://web.archive.org/web/"+want)
	}
}
